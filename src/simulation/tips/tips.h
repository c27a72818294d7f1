/* Spiral tips: where the activator and a recovery variable both cross their levels. A spiral that
 * is pinned to a hole has no such point; its tip is where its front meets the rim. */
#pragma once

#include "geometry/crossings.h"
#include "geometry/metric/loops.h"

/* One frame of a wave, from any source. */
typedef struct sd_wave_fields {
  sd_field_pair pair; /* the activator, then the recovery variable */
  int sense;          /* 1 if that rises during excitation, as an inhibitor does; -1 for a gate */
} sd_wave_fields;

/* Appends an sd_crossing for each time that the phase winds round a hole. */
sd_status sd_pinned_spirals_find(const sd_surface* surface, const sd_loops* loops,
                                 const sd_wave_fields* fields, sd_report* report,
                                 sd_list* crossings);

/* One tip at one time. */
typedef struct sd_tip {
  sd_place place;
  sd_vector position;
  double time;
  double angle; /* that the front has turned since the tip's birth, in its own sense */
  int id, chirality;
  int hole; /* as in sd_crossing */
} sd_tip;

static inline sd_path_point sd_tip_as_point(const sd_tip* tip) {
  return (sd_path_point){.position = {tip->position.x, tip->position.y, tip->position.z},
                         .time = tip->time,
                         .id = tip->id,
                         .chirality = tip->chirality,
                         .pinned = tip->hole != 0};
}

/* Links crossings into paths. Zero it and set the first four. */
typedef struct sd_tracker {
  const sd_metric* metric;
  const sd_loops* loops; /* NULL if there are no holes */
  double front_width;
  double reach;   /* of a tip from one frame to the next, if that is more than usual */
  sd_list tips;   /* every sd_tip so far, in order of time */
  sd_list living; /* private */
  size_t latest;  /* where the tips of the last sample start */
  int id_count;
} sd_tracker;

/* Adds the tips of a frame. A failure changes nothing; SD_ERROR_NUMERIC, without a message, if the
 * fields have blown up. */
sd_status sd_tracker_sample(sd_tracker* tracker, const sd_wave_fields* fields, double time,
                            sd_report* report);
/* Forgets every tip. */
void sd_tracker_release(sd_tracker* tracker);

/* The tips up to `time`, in order of id and then of time. */
sd_status sd_tracker_sort(const sd_tracker* tracker, double time, sd_arena* arena,
                          sd_report* report, sd_tip** tips, size_t* count);
