/* What xml/ declares of each setting, source and filter. The build makes the tables. */
#pragma once

#include "settings/names.h"

#include <stdbool.h>
#include <stddef.h>

/* The setting that follows an array's name says whether the array lies on cells. */
typedef enum sd_form {
  SD_FORM_REAL,
  SD_FORM_INTEGER,
  SD_FORM_VECTOR,
  SD_FORM_LIST,
  SD_FORM_TEXT,
  SD_FORM_ARRAY
} sd_form;

/* All but the first can come from a drift field upstream. */
typedef enum sd_role {
  SD_ROLE_OWN,
  SD_ROLE_MEDIUM, /* the part of the tissue that release 0.1 knew, and did not hand over */
  SD_ROLE_TISSUE,
  SD_ROLE_CHIRALITY
} sd_role;

/* Numbers, or else a text. */
typedef struct sd_value {
  int count;
  double numbers[3];
  const char* text;
} sd_value;

typedef struct sd_declaration {
  const char* name;
  sd_form form;
  sd_role role;
  bool is_switch;
  sd_value initial;
  /* It has an effect only with some values of a choice. */
  struct {
    sd_setting choice;
    unsigned values; /* a bit for each; 0 if it always has an effect */
    const char* labels;
  } needs;
} sd_declaration;

typedef struct sd_filter_setting {
  sd_setting which;
  sd_value initial; /* in this filter */
} sd_filter_setting;

/* In place of a preset's number: all but 0, which is Custom. */
enum { SD_ANY_PRESET = -1 };

typedef struct sd_preset_value {
  sd_setting preset;
  int choice;
  const char* name; /* of a setting, or of a parameter after SD_PARAMETER_PREFIX */
  sd_value value;
} sd_preset_value;

typedef struct sd_filter_declaration {
  const char* name;
  int setting_count;
  const sd_filter_setting* settings;
  int preset_count;
  const sd_preset_value* presets;
} sd_filter_declaration;

extern const sd_declaration sd_declarations[SD_SETTINGS];
/* The last has no name. */
extern const sd_filter_declaration sd_filter_declarations[];

static inline bool sd_filter_has(const sd_filter_declaration* filter, sd_setting which) {
  for (int k = 0; k < filter->setting_count; k++)
    if (filter->settings[k].which == which)
      return true;
  return false;
}
