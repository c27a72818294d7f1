#include "settings/given.h"

#include "base/arena.h"

#include <stdio.h>

static const char separators[] = " ,";

/* NULL if it is not among them. */
static const char* find_word(const char* words, const char* name) {
  for (const char* word = words; *word;) {
    const size_t length = strcspn(word, separators);
    if (length == strlen(name) && strncmp(word, name, length) == 0)
      return word;
    word += length + strspn(word + length, separators);
  }
  return NULL;
}

bool sd_given_has(const sd_settings* settings, const char* name) {
  return sd_settings_origin(settings, SD_SETTING_GivenSettings) != SD_FROM_DEFAULT &&
         find_word(sd_settings_text(settings, SD_SETTING_GivenSettings), name);
}

sd_status sd_given_add(sd_settings* settings, const char* name, sd_report* report) {
  const char* words = sd_settings_text(settings, SD_SETTING_GivenSettings);
  if (find_word(words, name))
    return SD_OK;
  const size_t size = strlen(words) + strlen(name) + 2;
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, char, longer, size);
  (void)snprintf(longer, size, "%s%s%s", words, *words ? " " : "", name);
  return sd_settings_set_text(settings, "GivenSettings", longer, report);
}

sd_status sd_given_remove(sd_settings* settings, const char* name, sd_report* report) {
  const char* words = sd_settings_text(settings, SD_SETTING_GivenSettings);
  const char* word = find_word(words, name);
  if (!word)
    return SD_OK;
  const char* rest = word + strlen(name) + strspn(word + strlen(name), separators);
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, char, shorter, strlen(words) + 1);
  (void)snprintf(shorter, strlen(words) + 1, "%.*s%s", (int)(word - words), words, rest);
  return sd_settings_set_text(settings, "GivenSettings", shorter, report);
}

void sd_given_warn_of_unknown(const sd_settings* settings, sd_report* report) {
  for (const char* word = sd_settings_text(settings, SD_SETTING_GivenSettings); *word;) {
    const size_t length = strcspn(word, separators);
    sd_entry name;
    (void)snprintf(name, sizeof name, "%.*s", (int)length, word);
    if (length > 0 && sd_setting_find(name) == SD_SETTINGS &&
        strcmp(name, SD_GIVEN_IF_CHANGED) != 0 && !sd_is_parameter(name))
      sd_report_warning(report,
                        "GivenSettings names \"%s\", which is no setting. Write its name without "
                        "spaces, or remove it.",
                        name);
    word += length + strspn(word + length, separators);
  }
}

bool sd_given_has_kinetics(const sd_settings* settings) {
  sd_entry name;
  return sd_settings_name(settings, SD_SETTINGS, name) ||
         sd_settings_origin(settings, SD_SETTING_Equations) == SD_FROM_USER;
}

static void keep_given_parameters(sd_settings* settings) {
  sd_entry name;
  for (int k = SD_SETTINGS; sd_settings_name(settings, k, name);) {
    if (sd_given_has(settings, name))
      k++;
    else
      sd_settings_remove_parameter(settings, name);
  }
  if (!sd_given_has(settings, "Equations"))
    sd_settings_reset(settings, SD_SETTING_Equations);
}

sd_status sd_given_keep(const sd_filter_declaration* filter, sd_settings* settings,
                        sd_report* report) {
  const bool has_list = sd_settings_origin(settings, SD_SETTING_GivenSettings) != SD_FROM_DEFAULT;
  if (has_list)
    keep_given_parameters(settings);
  for (int k = 0; k < filter->setting_count; k++) {
    const sd_setting which = filter->settings[k].which;
    const sd_declaration* declared = &sd_declarations[which];
    const bool is_set = sd_settings_origin(settings, which) != SD_FROM_DEFAULT;
    if (is_set && (!has_list || sd_given_has(settings, declared->name))) {
      sd_settings_set_origin(settings, which, SD_FROM_USER);
    } else if (which == SD_SETTING_Kinetics ? sd_given_has_kinetics(settings)
                                            : is_set && declared->role == SD_ROLE_OWN) {
      sd_settings_set_origin(settings, which, SD_FROM_HOST);
    } else if (declared->form != SD_FORM_LIST) {
      sd_settings_reset(settings, which);
      SD_CALL(sd_settings_put(settings, declared->name, filter->settings[k].initial, report));
      sd_settings_set_origin(settings, which, SD_FROM_DEFAULT);
    }
  }
  return SD_OK;
}
