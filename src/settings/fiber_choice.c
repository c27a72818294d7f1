#include "settings/fiber_choice.h"

#include "geometry/fibers/choice.h"

int sd_array_find(int count, const sd_array* arrays, const char* name, bool prefers_cells) {
  int found = -1;
  for (int k = count - 1; k >= 0; k--)
    if (strcmp(arrays[k].name, name) == 0 && (found < 0 || arrays[k].on_cells == prefers_cells))
      found = k;
  return found;
}

static int find_named(const sd_settings* settings, sd_setting which, int count,
                      const sd_array* arrays) {
  return sd_array_find(count, arrays, sd_settings_text(settings, which),
                       sd_settings_integer(settings, which + 1));
}

int sd_fibers_choose_first(const sd_settings* settings, int count, const sd_array* arrays,
                           sd_report* report) {
  const int second = find_named(settings, SD_SETTING_SecondFibers, count, arrays);
  const bool has_other = sd_fibers_choose_besides(count, arrays, second, NULL) >= 0;
  return sd_fibers_choose_besides(count, arrays, has_other ? second : -1, report);
}

int sd_fibers_in_use(const sd_settings* settings, int count, const sd_array* arrays) {
  return strcmp(sd_settings_text(settings, SD_SETTING_Fibers), "Automatic") == 0
             ? sd_fibers_choose_first(settings, count, arrays, NULL)
             : find_named(settings, SD_SETTING_Fibers, count, arrays);
}
