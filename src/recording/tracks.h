/* Phase singularities, linked from frame to frame into tracks.
 *
 * With the fields linear in time, a singularity is a line through the prisms between two frames. It
 * passes a wall of a prism if the phase winds round that. So the links follow from the topology,
 * and need no limit on how far a tip may move. */
#pragma once

#include "geometry/mesh/mesh.h"
#include "simulation/tips/tips.h"

enum { SD_NO_TRACK = -1 };

typedef struct sd_singularity {
  sd_crossing crossing;
  size_t next; /* in its track */
} sd_singularity;

/* It has a singularity in each of its frames. */
typedef struct sd_track {
  size_t first_frame, length; /* a length of 0 marks one that was removed */
  size_t head, tail;
  int born_with, dies_with; /* a track of the other chirality, or SD_NO_TRACK */
} sd_track;

typedef struct sd_tracks {
  const sd_mesh* mesh;
  const sd_loops* loops;
  sd_list singularities, tracks;
  sd_list living;    /* the numbers of the tracks in the last frame */
  int* hole_of_node; /* as in sd_crossing */
  /* A prism stands on each triangle, and then on each hole. */
  int *label, *visited;
} sd_tracks;

sd_status sd_tracks_prepare(const sd_mesh* mesh, const sd_loops* loops, sd_arena* arena,
                            sd_report* report, sd_tracks* tracks);
void sd_tracks_release(sd_tracks* tracks);
/* `before` is NULL for the first frame. The levels of both are 0. */
sd_status sd_tracks_extend(sd_tracks* tracks, const sd_field_pair* before, const sd_field_pair* now,
                           size_t frame, sd_report* report);

/* Removes those whose frames take less time than `shortest`, those of the fewest frames first.
 * A frame takes the time since the one before it. One that was born with one
 * track and dies with another is a fold in a single line, so those two are joined. The sum of the
 * chiralities changes only through a boundary. */
void sd_tracks_simplify(sd_tracks* tracks, const double* times, double shortest);
