/* Distances here are in the lengths of sd_record_scales. */
#include "ensemble/joins.h"

/* From the last centre to the other path. Twice this saves a tenth of the time on an atrium, and
 * doubles the wrong ends. */
static const double path_gap = 0.2;
/* Between the two centres of a rotation before. Young spirals cross paths that they do not follow,
 * and without this test one join in twelve is wrong. */
static const double earlier_gap = 0.5;
/* In rotations. By then most spirals on an atrium are at their sites. A spiral that could not see
 * those at rest would join one that only passes, and take all after it along. */
enum { HORIZON = 6 };
/* Enough to fill the lanes of four threads. */
enum { FIRST_GENERATION = 32 };

typedef struct meeting {
  double misfit; /* the sum of both gaps, each over its limit */
  int leader, next_waypoint;
} meeting;

static sd_vector between(const sd_waypoint* from, double share) {
  return sd_add(from->position, share, sd_subtract(from[1].position, from->position));
}

static void seek_meeting(const sd_experiment* experiment, const sd_record* own,
                         const sd_record* other, int leader, int horizon, meeting* best) {
  const sd_surface* surface = experiment->domain.nodes.fine->surface;
  const double length = experiment->scales.data_length;
  const sd_waypoint *last = sd_record_end(own), *path = sd_record_path(other);
  for (int k = 1; k + 1 < (int)other->path.count && path[k + 1].tick <= horizon; k++) {
    if (path[k + 1].period == 0 || path[k + 1].hole != last->hole)
      continue;
    double share = 0;
    const double gap = sd_distance_to_path(last->position, path + k, 2, &share) / length;
    if (gap > path_gap)
      continue;
    const double earlier = sd_distance(last[-1].position, between(path + k - 1, share)) / length;
    const double misfit = gap / path_gap + earlier / earlier_gap;
    if (earlier < earlier_gap && misfit < best->misfit &&
        sd_surface_connects(surface, last->node, path[k].node))
      *best = (meeting){misfit, leader, k + 1};
  }
}

int sd_join_first_of_generation(int number) {
  int first = 0;
  for (int next = FIRST_GENERATION; next <= number; next *= 2)
    first = next;
  return first;
}

int sd_join_horizon(const sd_record_scales* scales) {
  return HORIZON * scales->ticks_per_turn;
}

void sd_member_try_to_join(sd_member* const* members, int number, const sd_experiment* experiment) {
  sd_member* self = members[number];
  const int tick = self->record.tick, peers = sd_join_first_of_generation(number);
  const int horizon = sd_max(tick, sd_join_horizon(&experiment->scales));
  meeting best = {.misfit = INFINITY, .leader = -1};
  for (int other = 0; other < number; other++)
    if (members[other]->seed.chirality == self->seed.chirality)
      seek_meeting(experiment, &self->record, &members[other]->record, other,
                   other < peers ? horizon : tick, &best);
  if (best.leader < 0)
    return;
  self->record.has_joined = true;
  self->record.leader = best.leader;
  self->record.next_waypoint = best.next_waypoint;
  sd_member_end(self);
}
