/* The table RegionValues: rows of a tag, a property and its value. */
#pragma once

#include "dataset/properties.h"

/* Adds the properties that the table names, from the array of tags with that index. The tag *
 * stands for all that have no row. Without one they have a conductivity of 1, the parameters of the
 * kinetics, and NaN as their thickness. */
sd_status sd_regions_apply(const sd_dataset* dataset, const sd_settings* settings, int tags,
                           sd_arena* arena, sd_report* report, sd_properties* properties);
