/* Which of a data set's arrays the settings call for. */
#pragma once

#include "settings/settings.h"

/* All of them are read, so only the first few are. */
enum { SD_MOST_SUSPECTS = 8 };

/* Indices of arrays; -1 for none. */
typedef struct sd_selection {
  int fibers[3];                  /* one array, or a scalar for each component */
  int suspects[SD_MOST_SUSPECTS]; /* vectors whose names say nothing, if no fibres were found */
  int second_fibers[3];
  int scar, thickness, conductivity;
  int maps[SD_MAX_PARAMETERS]; /* by the number of the parameter */
  int tags;                    /* of the regions, if they have values */
  int state[SD_MAX_VARIABLES];
} sd_selection;

/* Warns of whatever is doubtful about a choice of fibres that the user has not made. */
sd_status sd_select(const sd_dataset* dataset, const sd_settings* settings, sd_report* report,
                    sd_selection* selection);
/* The point array of each variable. */
sd_status sd_select_state(const sd_dataset* dataset, const sd_kinetics* kinetics, sd_report* report,
                          int* state);
/* Fails if the caller has left them out. */
sd_status sd_dataset_values(const sd_dataset* dataset, int index, sd_report* report,
                            const double** values);

static inline size_t sd_dataset_tuple_count(const sd_dataset* dataset, const sd_array* array) {
  return array->on_cells ? dataset->cell_count : dataset->point_count;
}

/* Whether it is a scalar that is not VTK's own. */
bool sd_array_may_be_voltage(const sd_array* array);
