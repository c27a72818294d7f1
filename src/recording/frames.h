/* The frames of a movie on the nodes of a mesh: normalised, with their gaps filled, and smoothed as
 * much as their noise calls for. The last few are kept. */
#pragma once

#include "geometry/mesh/mesh.h"
#include "recording/signal.h"

typedef struct sd_frames {
  const sd_mesh* mesh;
  const sd_signal* signal;
  int smoothing_passes;
  int *first_neighbour, *neighbours; /* those of a node end where the next one's start */
  size_t slot_count;
  size_t* frame_in_slot; /* counted from 1 */
  float* slots;
  double* on_points;
  float* spare;
  int* queue;
} sd_frames;

/* Any `kept` successive frames can be held together. */
sd_status sd_frames_prepare(const sd_mesh* mesh, const sd_signal* signal, size_t kept,
                            sd_arena* arena, sd_report* report, sd_frames* frames);
sd_status sd_frames_get(sd_frames* frames, const sd_movie* movie, size_t frame, sd_report* report,
                        const float** values);
