/* The values of the settings, and where each came from. */
#pragma once

#include "kinetics/kinetics.h"
#include "settings/declaration.h"
#include "spiraldrift_pipeline.h"

#define SD_PARAMETER_PREFIX "Kinetics."

/* A later origin wins over an earlier one. */
typedef enum sd_origin {
  SD_FROM_DEFAULT,
  SD_FROM_HOST, /* a default that the front end has chosen */
  SD_FROM_INPUT,
  SD_FROM_PRESET,
  SD_FROM_USER
} sd_origin;

/* The caller destroys the copy, even after a failure. */
sd_status sd_settings_copy(const sd_settings* original, sd_report* report, sd_settings** settings);

#define SD_SCRATCH_SETTINGS(name)                                                                  \
  __attribute__((cleanup(sd_settings_discard))) __typeof__(sd_settings*)(name) = NULL

static inline void sd_settings_discard(sd_settings** settings) {
  sd_settings_destroy(*settings);
}

/* Moves them out of a scratch variable. */
static inline sd_settings* sd_settings_take(sd_settings** settings) {
  sd_settings* taken = *settings;
  *settings = NULL;
  return taken;
}

/* Whether it starts with SD_PARAMETER_PREFIX. */
bool sd_is_parameter(const char* name);
/* Whether the text of a setting stands for no array. */
bool sd_is_no_array(const char* name);

/* SD_SETTINGS if there is none. */
sd_setting sd_setting_find(const char* name);

/* One setting. An array brings its place, and the kinetics their parameters and equations. */
sd_status sd_settings_assign(sd_settings* settings, const sd_settings* original, sd_setting which,
                             sd_report* report);
/* To the core's default, likewise. */
void sd_settings_reset(sd_settings* settings, sd_setting which);
sd_origin sd_settings_origin(const sd_settings* settings, sd_setting which);
void sd_settings_set_origin(sd_settings* settings, sd_setting which, sd_origin origin);

/* ---- By name, which may be a parameter's ---- */

/* Longer than any name of an array or a parameter. */
typedef char sd_entry[256];

/* The names of the settings, and then of the parameters that are set. False after the last. */
bool sd_settings_name(const sd_settings* settings, int index, sd_entry name);
/* A parameter that is not set has its default, or NaN if the model lacks it. */
sd_value sd_settings_value(const sd_settings* settings, const char* name);
/* Unlike sd_settings_set_text, it keeps the parameters when the model changes. */
sd_status sd_settings_put(sd_settings* settings, const char* name, sd_value value,
                          sd_report* report);
bool sd_settings_agree(const sd_settings* first, const sd_settings* second, const char* name);
bool sd_settings_has_parameter(const sd_settings* settings, const char* name);
void sd_settings_remove_parameter(sd_settings* settings, const char* name);

/* ---- Reading ---- */

size_t sd_settings_list(const sd_settings* settings, sd_setting which, const double** values);
const double* sd_settings_point(const sd_settings* settings, sd_setting which);
const char* sd_settings_text(const sd_settings* settings, sd_setting which);

static inline double sd_settings_real(const sd_settings* settings, sd_setting which) {
  return *sd_settings_point(settings, which);
}

static inline int sd_settings_integer(const sd_settings* settings, sd_setting which) {
  return (int)sd_settings_real(settings, which);
}

/* Copies the next line of a list, without blanks round it, and moves on. False, with an empty
 * entry, at its end. */
bool sd_settings_next_entry(const char** list, sd_entry entry);

sd_status sd_settings_kinetics(const sd_settings* settings, sd_report* report,
                               sd_kinetics* kinetics);
