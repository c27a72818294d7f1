#pragma once

#include "dataset/scar.h"
#include "geometry/geometry.h"
#include "kinetics/kinetics.h"
#include "spiraldrift_pipeline.h"

struct sd_tissue {
  sd_arena arena;
  sd_surface* surface; /* this and the metric are NULL in an idle process */
  sd_metric* metric;
  size_t point_count, cell_count;
  sd_scar scar; /* only its marks and its survey are kept */
  sd_units units;
  sd_parameter_maps maps;
  /* If the maps or the units depend on them: as given, and as they are in most of the tissue. */
  sd_kinetics given, typical;
};

/* Those of the settings, with each mapped parameter at its typical value. */
sd_status sd_tissue_kinetics(const sd_tissue* tissue, const sd_settings* settings,
                             sd_report* report, sd_kinetics* kinetics);
