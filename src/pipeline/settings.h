/* Reading settings. */
#pragma once

#include "kinetics/kinetics.h"
#include "pipeline/setting_table.h"
#include "spiraldrift_pipeline.h"

#define SD_SETTING_ENTRY(form, name, number, text) SD_SETTING_##name,
typedef enum sd_setting { SD_FOR_EACH_SETTING(SD_SETTING_ENTRY) SD_SETTINGS } sd_setting;

/* The caller destroys the copy, even after a failure. */
sd_status sd_settings_copy(const sd_settings* original, sd_report* report, sd_settings** settings);

const double* sd_settings_point(const sd_settings* settings, sd_setting which);
const char* sd_settings_text(const sd_settings* settings, sd_setting which);

static inline double sd_settings_real(const sd_settings* settings, sd_setting which) {
  return *sd_settings_point(settings, which);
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
