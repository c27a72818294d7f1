/* Every node's trajectory is followed, but only until it enters a triangle whose corners all share
 * one fate. The nodes along a trajectory are done next, the last first, so most end in a few steps.
 *
 * While tracing, a fate below the number of nodes is one of the `rest_sets`; one above is a loop.
 */
#include "drift/flow/fates.h"

#include "base/order.h"

/* In cells. A path that moves less than the first in STALL_STEPS has come to rest; if it comes to
 * rest within the second again after a nudge, it stays. */
static const double stalled = 0.02, same_rest = 2;
/* Steps for one start: a base, and enough to go round the surface some tens of times. Steps for
 * all: a base, and so many for each node. When those are spent, a start gets this fraction. */
enum {
  BASE_STEPS = 20000,
  STEPS_PER_ROOT = 400,
  BASE_BUDGET = 5000000,
  BUDGET_PER_NODE = 100,
  LATE_DIVISOR = 200
};
/* Progress is shown after so many starts or steps. */
enum { STARTS_PER_PROGRESS = 4096, STEPS_PER_PROGRESS = 100000 };

enum { UNKNOWN = -2, CUT_SHORT = -3, STILL = -4, STALL_STEPS = 24 };
/* The step at which the search for a cycle begins, and the laps' worth of steps that a neighbour of
 * one may take. */
enum { FIRST_SECTION = 32, LAP_ALLOWANCE = 3 };

/* In cells: a path that comes back so near after thousands of steps is closed. */
static const double closed_orbit_gap = 0.03;

typedef struct tracer {
  const sd_velocity_field* flow;
  int count;
  int *fate, *loop, *rest_sets;
  bool *at_rest, *has_attractor; /* for each node */
  bool* captures;                /* for each triangle */
  int* visitor;   /* for each triangle: the last start, from 1, to pass it late in its steps */
  bool* is_orbit; /* for each such start: whether its path proved to be closed */
  bool* waiting;
  int *stack, height;
  ptrdiff_t step_limit, spare_steps;
  sd_list* stalls; /* of sd_place */
  sd_list *zeros, *orbits;
  sd_report* report;
} tracer;

static int fate_of(tracer* self, int node) {
  const int fate = self->fate[node];
  return fate >= 0 && fate < self->count ? sd_set_find(self->rest_sets, fate) : fate;
}

/* Triangles of rest that touch are one set. */
static int settle_in(tracer* self, int triangle) {
  const int* corners = sd_triangle_corners(&self->flow->mesh->topology, triangle);
  self->captures[triangle] = true;
  for (int k = 0; k < 3; k++) {
    self->at_rest[corners[k]] = true;
    sd_set_join(self->rest_sets, corners[0], corners[k]);
  }
  return corners[0];
}

/* The fate of whatever enters a triangle, if that is known. */
static int enter(tracer* self, int triangle) {
  const int* corners = sd_triangle_corners(&self->flow->mesh->topology, triangle);
  for (int k = 0; k < 3; k++) {
    if (!self->waiting[corners[k]]) {
      self->waiting[corners[k]] = true;
      self->stack[self->height++] = corners[k];
    }
  }
  if (self->captures[triangle])
    return corners[0];
  if (self->is_orbit[self->visitor[triangle]])
    return SD_FATE_UNSETTLED;
  if (sd_is_still(self->flow, triangle))
    return STILL;
  const int fate = fate_of(self, corners[0]);
  return fate == fate_of(self, corners[1]) && fate == fate_of(self, corners[2]) ? fate : UNKNOWN;
}

/* How far from a point the step between two others passes. */
static double miss_distance(sd_vector point, sd_vector from, sd_vector to) {
  const sd_vector step = sd_subtract(to, from);
  const double share = sd_dot(sd_subtract(point, from), step) / sd_dot(step, step);
  return sd_distance(point, sd_add(from, sd_clamp(share, 0, 1), step));
}

/* Watches whether a path, in the last quarter of its steps, passes where it was after half. */
typedef struct recurrence {
  sd_vector mark, previous;
  bool has_left, has_returned;
} recurrence;

static void watch_recurrence(const sd_velocity_field* flow, const sd_particle* particle,
                             ptrdiff_t steps, ptrdiff_t step_limit, recurrence* self) {
  if (steps == step_limit / 2)
    self->mark = particle->position;
  if (steps > step_limit / 2) {
    const double gap = closed_orbit_gap * sd_velocity_field_cell(flow, particle->place.chart);
    const bool is_near = miss_distance(self->mark, self->previous, particle->position) < gap;
    self->has_returned |= is_near && self->has_left && 4 * steps > 3 * step_limit;
    self->has_left |= !is_near;
  }
  self->previous = particle->position;
}

/* Brent's search for a cycle: the section is moved to the path after twice as many steps each time.
 */
typedef struct cycle_search {
  sd_section section;
  ptrdiff_t moved_at;
  bool is_tested;
} cycle_search;

static sd_status seek_orbit(tracer* self, const sd_particle* particle, ptrdiff_t steps,
                            cycle_search* search, int* fate) {
  if (steps == (search->moved_at ? 2 * search->moved_at : FIRST_SECTION)) {
    *search = (cycle_search){sd_section_through(self->flow, particle), steps, false};
    return SD_OK;
  }
  double gap = 0;
  if (!search->moved_at || search->is_tested || !sd_section_watch(&search->section, particle, &gap))
    return SD_OK;
  search->is_tested = true;
  const ptrdiff_t most_steps = LAP_ALLOWANCE * (steps - search->moved_at);
  if (fabs(gap) > closed_orbit_gap)
    return SD_OK;
  self->spare_steps -= most_steps;
  if (!sd_orbit_attracts(self->flow, &search->section, most_steps))
    return SD_OK;
  sd_zero orbit = {search->section.origin.place, SD_ORBIT, self->orbits->count, 0};
  SD_CALL(sd_orbit_trace(self->flow, &search->section, most_steps, self->report, self->orbits));
  orbit.end = self->orbits->count;
  *fate = settle_in(self, orbit.place.chart);
  for (size_t k = orbit.first; k < orbit.end; k++)
    sd_set_join(self->rest_sets, *fate,
                settle_in(self, ((const sd_orbit_point*)self->orbits->items)[k].place.chart));
  return sd_list_append(self->zeros, &orbit, sizeof orbit, self->report);
}

/* Rounding decides where a path comes to rest on the fringe of a still region. */
static bool borders_stillness(const sd_velocity_field* flow, int triangle) {
  const sd_topology* topology = &flow->mesh->topology;
  for (int k = 0; k < 3; k++)
    SD_EACH_HALFEDGE (halfedge, topology, sd_triangle_corners(topology, triangle)[k])
      if (sd_is_still(flow, halfedge / 3))
        return true;
  return false;
}

static sd_status come_to_rest(tracer* self, sd_place place, int* fate) {
  if (borders_stillness(self->flow, place.chart)) {
    *fate = STILL;
    return SD_OK;
  }
  *fate = settle_in(self, place.chart);
  return sd_list_append(self->stalls, &place, sizeof place, self->report);
}

static sd_status follow(tracer* self, int node) {
  const sd_velocity_field* flow = self->flow;
  sd_particle particle = sd_particle_place(flow, sd_mesh_place_of_node(flow->mesh, node));
  sd_vector mark = particle.position, nudged_at = {INFINITY, 0, 0};
  /* A start that circles uses up all its step_limit, so that shrinks if there are many. */
  const ptrdiff_t step_limit =
      self->spare_steps > 0 ? self->step_limit : self->step_limit / LATE_DIVISOR;
  recurrence orbit = {0};
  cycle_search search = {0};
  int fate = UNKNOWN;
  for (ptrdiff_t steps = 1; fate == UNKNOWN && steps < step_limit; steps++, self->spare_steps--) {
    sd_particle_step(flow, SD_HUGE, &particle);
    if (particle.exit_node >= 0) {
      fate = self->count + self->loop[particle.exit_node];
      break;
    }
    watch_recurrence(flow, &particle, steps, step_limit, &orbit);
    fate = enter(self, particle.place.chart);
    if (fate == UNKNOWN && self->orbits)
      SD_CALL(seek_orbit(self, &particle, steps, &search, &fate));
    if (fate == UNKNOWN && 4 * steps > 3 * step_limit)
      self->visitor[particle.place.chart] = node + 1;
    if (fate != UNKNOWN || steps % STALL_STEPS != 0)
      continue;
    const double cell = sd_velocity_field_cell(flow, particle.place.chart);
    if (sd_distance(mark, particle.position) < stalled * cell) {
      /* What has come to rest on a saddle or a ridge does not return after a nudge. */
      if (sd_distance(nudged_at, particle.position) < same_rest * cell)
        SD_CALL(come_to_rest(self, particle.place, &fate));
      nudged_at = particle.position;
      const sd_place off_every_axis = {particle.place.chart, {0.41, 0.33, 0.26}};
      particle = sd_particle_place(flow, off_every_axis);
    }
    mark = particle.position;
  }
  if (fate == UNKNOWN) {
    self->is_orbit[node + 1] = orbit.has_returned && step_limit == self->step_limit;
    fate = self->is_orbit[node + 1] ? SD_FATE_UNSETTLED : CUT_SHORT;
  }
  self->fate[node] = fate;
  return SD_OK;
}

static sd_status prepare(tracer* self, const sd_list* zeros, sd_arena* arena, sd_arena* scratch) {
  const sd_topology* topology = &self->flow->mesh->topology;
  SD_ALLOCATE(self->report, arena, self->fate, self->count);
  SD_ALLOCATE(self->report, arena, self->loop, self->count);
  SD_ALLOCATE(self->report, scratch, self->rest_sets, self->count);
  SD_ALLOCATE(self->report, scratch, self->at_rest, self->count);
  SD_ALLOCATE(self->report, scratch, self->has_attractor, self->count);
  SD_ALLOCATE(self->report, scratch, self->captures, topology->triangle_count);
  SD_ALLOCATE(self->report, scratch, self->visitor, topology->triangle_count);
  SD_ALLOCATE(self->report, scratch, self->is_orbit, self->count + 1);
  SD_ALLOCATE(self->report, scratch, self->waiting, self->count);
  SD_ALLOCATE(self->report, scratch, self->stack, self->count);
  for (int node = 0; node < self->count; node++) {
    self->fate[node] = UNKNOWN;
    self->loop[node] = self->rest_sets[node] = node;
  }
  for (int first = 0; first < self->count; first++) {
    if (!sd_node_on_boundary(topology, first) || self->loop[first] != first)
      continue;
    for (int node = sd_boundary_next(topology, first); self->loop[node] != first;
         node = sd_boundary_next(topology, node))
      self->loop[node] = first;
  }
  for (size_t k = 0; k < zeros->count; k++) {
    const sd_zero* zero = (const sd_zero*)zeros->items + k;
    if (zero->kind == SD_ATTRACTOR)
      settle_in(self, zero->place.chart);
  }
  return SD_OK;
}

static sd_status add_attractors(tracer* self, sd_list* zeros) {
  const int* corner = self->flow->mesh->topology.corner;
  for (size_t k = 0; k < zeros->count; k++) {
    const sd_zero* zero = (const sd_zero*)zeros->items + k;
    if (zero->kind == SD_ATTRACTOR || zero->kind == SD_ORBIT)
      self->has_attractor[sd_set_find(self->rest_sets, corner[3L * zero->place.chart])] = true;
  }
  for (size_t k = 0; k < self->stalls->count; k++) {
    const sd_zero zero = {.place = ((const sd_place*)self->stalls->items)[k], .kind = SD_ATTRACTOR};
    bool* has_one =
        &self->has_attractor[sd_set_find(self->rest_sets, corner[3L * zero.place.chart])];
    if (!*has_one)
      SD_CALL(sd_list_append(zeros, &zero, sizeof zero, self->report));
    *has_one = true;
  }
  return SD_OK;
}

/* A spiral that would rest in triangles at the boundary has its tip on the edge; and heat flows,
 * which reflect there, hide the last of its way out. Gives each such set of rest the fate of its
 * loop, each other set 0, and drops the attractors of the former. */
static sd_status open_rim(tracer* self, sd_list* zeros, int* exits) {
  const sd_topology* topology = &self->flow->mesh->topology;
  SD_SCRATCH(scratch);
  SD_NEW(self->report, &scratch, bool, reaches_inland, self->count);
  for (int triangle = 0; triangle < topology->triangle_count; triangle++) {
    if (!self->captures[triangle])
      continue;
    const int* corners = sd_triangle_corners(topology, triangle);
    const int set = sd_set_find(self->rest_sets, corners[0]);
    int exit = 0;
    for (int k = 0; k < 3; k++)
      exit =
          sd_node_on_boundary(topology, corners[k]) ? self->count + self->loop[corners[k]] : exit;
    reaches_inland[set] |= exit == 0;
    exits[set] = reaches_inland[set] ? 0 : exit;
  }
  sd_zero* items = zeros->items;
  size_t kept = 0;
  for (size_t k = 0; k < zeros->count; k++) {
    const int set = sd_set_find(self->rest_sets, topology->corner[3L * items[k].place.chart]);
    if (items[k].kind == SD_ORBIT)
      exits[set] = 0;
    if (items[k].kind != SD_ATTRACTOR || exits[set] == 0)
      items[kept++] = items[k];
  }
  zeros->count = kept;
  return SD_OK;
}

sd_status sd_fates_trace(const sd_velocity_field* flow, double budget_share, sd_arena* arena,
                         sd_progress_range progress, sd_list* zeros, sd_list* orbits,
                         sd_fates* fates) {
  SD_SCRATCH(scratch);
  SD_SCRATCH_LIST(stalls);
  const int count = flow->mesh->topology.node_count;
  tracer self = {.flow = flow,
                 .count = count,
                 .step_limit = BASE_STEPS + STEPS_PER_ROOT * (ptrdiff_t)sqrt(count),
                 .spare_steps =
                     (ptrdiff_t)(budget_share * (BASE_BUDGET + (double)BUDGET_PER_NODE * count)),
                 .stalls = &stalls,
                 .zeros = zeros,
                 .orbits = orbits,
                 .report = progress.report};
  SD_CALL(prepare(&self, zeros, arena, &scratch));
  ptrdiff_t reported = self.spare_steps;
  for (int next = 0, done = 0; done < count; done++) {
    if (done % STARTS_PER_PROGRESS == 0 || reported - self.spare_steps > STEPS_PER_PROGRESS) {
      SD_CALL(sd_progress_update(progress, (double)done / count));
      reported = self.spare_steps;
    }
    while (self.height == 0 && self.waiting[next])
      next++;
    const int node = self.height > 0 ? self.stack[--self.height] : next;
    self.waiting[node] = true;
    SD_CALL(follow(&self, node));
  }
  SD_CALL(add_attractors(&self, zeros));
  SD_NEW(progress.report, &scratch, int, exits, count);
  if (orbits)
    SD_CALL(open_rim(&self, zeros, exits));
  *fates = (sd_fates){.of_node = self.fate, .loop = self.loop};
  SD_ALLOCATE(progress.report, arena, fates->leaves, count);
  SD_ALLOCATE(progress.report, arena, fates->rest, count);
  int cut_short = 0, still = 0;
  for (int node = 0; node < count; node++) {
    cut_short += self.fate[node] == CUT_SHORT;
    still += self.fate[node] == STILL;
    int fate = self.fate[node] < 0 ? SD_FATE_UNSETTLED : fate_of(&self, node);
    if (fate >= 0 && fate < count && exits[fate] != 0)
      fate = exits[fate];
    const int set = sd_set_find(self.rest_sets, node);
    fates->leaves[node] = fate >= count;
    fates->of_node[node] = fate >= count ? fate - count : fate;
    fates->rest[node] = self.at_rest[node] && exits[set] == 0 ? set : -1;
  }
  if (cut_short > 0)
    sd_report_warning(
        progress.report,
        "%d of %d starts had not settled when the budget of steps was spent, so Basin "
        "is -2 there. They circle for ever, or close in very slowly. Follow one with "
        "Drift Trajectory, or use fewer points.",
        cut_short, count);
  if (2 * still > count)
    sd_report_warning(progress.report,
                      "%d of %d starts end where there is no drift, so Basin is -2 there. Either "
                      "the curvature is uniform there, or LengthUnit is too small for the spiral "
                      "to feel it.",
                      still, count);
  return SD_OK;
}
