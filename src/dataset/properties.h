/* Scalars that vary over the tissue: from the user's arrays or table to the nodes. */
#pragma once

#include "dataset/selection.h"
#include "dataset/surface.h"

/* The parameters of the kinetics come first, by their numbers. */
enum { SD_THICKNESS = SD_MAX_PARAMETERS, SD_CONDUCTIVITY, SD_PROPERTIES };

typedef struct sd_property {
  const sd_array* array; /* NULL if it is uniform */
  const double* values;  /* at each of the array's points or cells */
  const double* tags;    /* NULL unless the array holds these, and the values are from the table */
} sd_property;

typedef struct sd_properties {
  sd_property of[SD_PROPERTIES];
  sd_kinetics kinetics; /* without a model, unless a parameter varies */
} sd_properties;

/* What they need lies in `arena` and in the data set. */
sd_status sd_properties_read(const sd_dataset* dataset, const sd_settings* settings,
                             const sd_selection* selection, sd_arena* arena, sd_report* report,
                             sd_properties* properties);

/* Refuses a value out of range where there is tissue. Thickness and conductivity come as
 * logarithms, so that cells give their geometric mean. NULL if it is uniform. */
sd_status sd_properties_to_nodes(const sd_properties* properties, int which,
                                 const sd_dataset* dataset, const sd_cut_surface* cut,
                                 sd_arena* arena, sd_report* report, const double** on_nodes);
