/* What has been seen of one start. It only grows, so its state at any earlier tick can be read. */
#pragma once

#include "geometry/geometry.h"

/* Nodes are the user's, and times the model's. */
typedef struct sd_waypoint {
  sd_vector position;
  double time, period; /* the period is 0 unless it is the centre of a rotation */
  int node;
  int tick; /* at which it became known */
  int hole; /* that the spiral is pinned to, counted from 1; else 0 */
  bool is_driven;
} sd_waypoint;

/* A tip, whether the start's own or another. */
typedef struct sd_sighting {
  int tick, node;
  bool is_free; /* whether it is a point, and not a wave that goes round a hole */
  bool is_near; /* whether it is another tip than the start's own, and close to that */
} sd_sighting;

typedef struct sd_record {
  sd_list path; /* the start, the centres and, if the spiral is gone, the last place of its tip */
  sd_list sightings;
  int tick;
  bool has_ended;
  double phase; /* that it started at, in radians from the axes of the data */
  /* If it ended by joining another start's path: that start, and its next waypoint from there. */
  bool has_joined;
  int leader, next_waypoint;
} sd_record;

/* The measures that a record is read by. */
typedef struct sd_record_scales {
  double length;      /* a twelfth of the wavelength, in model lengths: about the size of a core */
  double data_length; /* the same across the fibres, in data units */
  double tick;        /* its duration */
  int ticks_per_turn;
  bool is_rigid; /* whether the spiral is known not to meander on a plane */
} sd_record_scales;

static inline const sd_waypoint* sd_record_path(const sd_record* record) {
  return record->path.items;
}

static inline const sd_waypoint* sd_record_end(const sd_record* record) {
  return sd_record_path(record) + record->path.count - 1;
}

/* As it stood at that tick, if it has got so far. The lists are borrowed. */
sd_record sd_record_until(const sd_record* record, int tick);

/* Gives a record that has joined a path the rest of that path, in `arena`. */
sd_status sd_record_continue(sd_record* record, const sd_record* leader, sd_arena* arena,
                             sd_report* report);

typedef struct sd_shared_record {
  sd_record* record;
  bool is_own;
} sd_shared_record;

/* Gives every process each record of the one that owns it. */
sd_status sd_records_share(const sd_shared_record* records, int count, bool with_sightings,
                           const sd_partners* partners, sd_report* report);

void sd_record_release(sd_record* record);

/* From a point to the polyline through waypoints, in space. `along` may be NULL, and else gets the
 * fractional index of the nearest point. */
double sd_distance_to_path(sd_vector point, const sd_waypoint* path, size_t count, double* along);
