#include "settings/effects.h"

#include <limits.h>
#include <stdio.h>

void sd_names_append(char names[SD_MESSAGE_SIZE], const char* name) {
  const size_t used = strlen(names);
  (void)snprintf(names + used, SD_MESSAGE_SIZE - used, "%s%s", used > 0 ? ", " : "", name);
}

bool sd_setting_has_effect(const sd_settings* settings, sd_setting which) {
  const unsigned values = sd_declarations[which].needs.values;
  if (values == 0)
    return true;
  const unsigned chosen = sd_settings_integer(settings, sd_declarations[which].needs.choice);
  return chosen < CHAR_BIT * sizeof values && (values >> chosen & 1);
}

/* A switch that is off asks for nothing. */
static bool is_asked_for(const sd_settings* settings, sd_setting which) {
  return sd_settings_origin(settings, which) == SD_FROM_USER &&
         !(sd_declarations[which].is_switch && sd_settings_integer(settings, which) == 0);
}

static bool have_same_need(const sd_declaration* first, const sd_declaration* second) {
  return first->needs.choice == second->needs.choice && first->needs.values == second->needs.values;
}

void sd_settings_warn_of_needs(const sd_filter_declaration* filter, const sd_settings* settings,
                               sd_report* report) {
  bool is_idle[SD_SETTINGS];
  for (sd_setting which = 0; which < SD_SETTINGS; which++)
    is_idle[which] = sd_filter_has(filter, which) && is_asked_for(settings, which) &&
                     !sd_setting_has_effect(settings, which);
  for (sd_setting first = 0; first < SD_SETTINGS; first++) {
    const sd_declaration* declared = &sd_declarations[first];
    if (!is_idle[first])
      continue;
    char names[SD_MESSAGE_SIZE] = "";
    for (sd_setting which = first; which < SD_SETTINGS; which++) {
      if (is_idle[which] && have_same_need(declared, &sd_declarations[which])) {
        sd_names_append(names, sd_declarations[which].name);
        is_idle[which] = false;
      }
    }
    const bool is_one = !strchr(names, ',');
    sd_report_warning(report, "%s %s no effect unless %s is %s. Choose that, or leave %s out.",
                      names, is_one ? "has" : "have", sd_declarations[declared->needs.choice].name,
                      declared->needs.labels, is_one ? "it" : "them");
  }
  if (strcmp(sd_settings_text(settings, SD_SETTING_Kinetics), "Custom") != 0)
    sd_settings_warn_if_given(settings, SD_SETTING_Equations,
                              "unless Kinetics is Custom. Choose that, or leave it out.", report);
}

void sd_settings_warn_if_given(const sd_settings* settings, sd_setting which, const char* reason,
                               sd_report* report) {
  if (is_asked_for(settings, which) && sd_setting_has_effect(settings, which))
    sd_report_warning(report, "%s has no effect %s", sd_declarations[which].name, reason);
}
