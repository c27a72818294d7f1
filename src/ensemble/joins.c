/* Distances here are in the lengths of sd_record_scales. */
#include "ensemble/joins.h"

/* From the last centre to the other path. Twice this saves a fifth of the time on an atrium, and
 * doubles the wrong ends. */
static const double path_gap = 0.25;
/* Between the two centres of a rotation before. Young spirals cross paths that they do not follow,
 * and without this test one join in twelve is wrong. */
static const double earlier_gap = 0.75;

typedef struct meeting {
  double gap;
  int leader, next_waypoint;
} meeting;

static sd_vector between(const sd_waypoint* from, double share) {
  return sd_add(from->position, share, sd_subtract(from[1].position, from->position));
}

static void seek_meeting(const sd_experiment* experiment, const sd_record* own,
                         const sd_record* other, int leader, meeting* best) {
  const sd_surface* surface = experiment->domain.nodes.fine->surface;
  const double length = experiment->scales.data_length;
  const sd_waypoint *last = sd_record_end(own), *path = sd_record_path(other);
  for (int k = 1; k + 1 < (int)other->path.count && path[k + 1].tick <= own->tick; k++) {
    if (path[k + 1].period == 0 || path[k + 1].hole != last->hole)
      continue;
    double share = 0;
    const double gap = sd_distance_to_path(last->position, path + k, 2, &share) / length;
    if (gap < best->gap &&
        sd_distance(last[-1].position, between(path + k - 1, share)) < earlier_gap * length &&
        sd_surface_connects(surface, last->node, path[k].node))
      *best = (meeting){gap, leader, k + 1};
  }
}

void sd_member_try_to_join(sd_member* const* members, int number, const sd_experiment* experiment) {
  enum { START_AND_TWO_CENTRES = 3 };
  sd_member* self = members[number];
  if (self->record.path.count < START_AND_TWO_CENTRES)
    return;
  meeting best = {.gap = path_gap, .leader = -1};
  for (int other = 0; other < number; other++)
    if (members[other]->seed.chirality == self->seed.chirality)
      seek_meeting(experiment, &self->record, &members[other]->record, other, &best);
  if (best.leader < 0)
    return;
  self->record.has_joined = true;
  self->record.leader = best.leader;
  self->record.next_waypoint = best.next_waypoint;
  sd_member_end(self);
}
