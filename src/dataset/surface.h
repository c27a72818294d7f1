/* The choice between a grid and a mesh. */
#pragma once

#include "base/arena.h"
#include "dataset/scar.h"
#include "spiraldrift_pipeline.h"

/* What is left of a data set. */
typedef struct sd_cut_surface {
  sd_surface* surface;
  bool* is_tissue; /* for each cell; NULL if all are */
} sd_cut_surface;

/* As sd_surface_create, without the scar, which is surveyed. The flags lie in `arena`. */
sd_status sd_surface_create_without(const sd_dataset* dataset, sd_scar* scar, sd_arena* arena,
                                    sd_report* report, sd_cut_surface* cut);
