/* Reading settings. */
#pragma once

#include "kinetics/kinetics.h"
#include "settings/setting_table.h"
#include "spiraldrift_pipeline.h"

#define SD_SETTING_ENTRY(form, name, number, text) SD_SETTING_##name,
typedef enum sd_setting { SD_FOR_EACH_SETTING(SD_SETTING_ENTRY) SD_SETTINGS } sd_setting;

/* The caller destroys the copy, even after a failure. */
sd_status sd_settings_copy(const sd_settings* original, sd_report* report, sd_settings** settings);

#define SD_SCRATCH_SETTINGS(name)                                                                  \
  __attribute__((cleanup(sd_settings_discard))) __typeof__(sd_settings*)(name) = NULL

static inline void sd_settings_discard(sd_settings** settings) {
  sd_settings_destroy(*settings);
}

/* One setting; the kinetics bring their parameters. */
sd_status sd_settings_assign(sd_settings* settings, const sd_settings* original, sd_setting which,
                             sd_report* report);
void sd_settings_reset(sd_settings* settings, sd_setting which);
bool sd_settings_is_set(const sd_settings* settings, sd_setting which);

#define SD_PARAMETER_PREFIX "Kinetics."

/* The name of one of those that were set, or NULL after the last. */
const char* sd_settings_parameter(const sd_settings* settings, int index, double* value);
size_t sd_settings_list(const sd_settings* settings, sd_setting which, const double** values);
const double* sd_settings_point(const sd_settings* settings, sd_setting which);
const char* sd_settings_text(const sd_settings* settings, sd_setting which);

static inline double sd_settings_real(const sd_settings* settings, sd_setting which) {
  return *sd_settings_point(settings, which);
}

/* Where the default depends on who asks. */
static inline double sd_settings_real_or(const sd_settings* settings, sd_setting which,
                                         double unless_set) {
  return sd_settings_is_set(settings, which) ? sd_settings_real(settings, which) : unless_set;
}

static inline int sd_settings_integer(const sd_settings* settings, sd_setting which) {
  return (int)sd_settings_real(settings, which);
}

/* Longer than any name of an array. */
typedef char sd_entry[256];

/* Copies the next line of a list, without blanks round it, and moves on. False, with an empty
 * entry, at its end. */
bool sd_settings_next_entry(const char** list, sd_entry entry);

sd_status sd_settings_kinetics(const sd_settings* settings, sd_report* report,
                               sd_kinetics* kinetics);
