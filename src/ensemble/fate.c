/* Distances here are in the lengths of sd_record_scales. */
#include "ensemble/fate.h"

#include "simulation/tips/meander.h"

#include <limits.h>

/* In rotations. A spiral may circle a hole once or twice and leave it, and a pair of tips that the
 * front sheds at an obstacle seldom outlives the next front. */
enum { PINNED_TURNS = 4, BROKEN_TURNS = 4 };
/* Three steps between the means of four windows give two ratios, and a single one may be the seed's
 * own adjustment. The windows grow with the run, so that they even out a meander in the end. */
enum { WINDOWS = 4, SHORTEST_WINDOW = 2, TURNS_PER_WINDOW_TURN = 8 };
/* A spiral has settled if its steps shrink at least by the first from window to window, and the
 * rest of that geometric series is below the second. */
static const double contraction = 0.6, settled_within = 0.01;
/* In a rotation. At this speed a length takes thousands of them. */
static const double standstill = 2e-4;
/* One that winds its way in has settled once its laps are within the first, and shrink by the
 * second from one window to the next. */
static const double widest_winding = 0.2, winding_contraction = 0.9;
/* An orbit is at least so wide, and its next lap runs within this share of its width. */
static const double narrowest_orbit = 0.5, lap_gap = 0.01;
/* A meander's centres come round sooner, whether it drifts or not. */
enum { SHORTEST_LAP = 12, RETRACED_TURNS = 4 };
/* A lap of a few rotations, as round the neck of a vein, is too coarse a polygon to be retraced.
 * Two windows of so many then have the same mean and radius, within these shares of that.
 */
enum { SHORTEST_FAST_WINDOW = 8, LONGEST_FAST_WINDOW = 24 };
static const double same_mean = 0.15, same_radius = 0.03;
/* A meander on rough tissue never comes to rest. It has settled if its centres stay this near to
 * their mean, which is well within its core. */
static const double neighbourhood = 0.5;
/* In rotations: for so long, if its run is to stop. A spiral that is on its way across an atrium
 * leaves a neighbourhood in about ten. */
enum { CONFINED_TURNS = 24 };
/* Likewise when time is up, and there is nothing more to wait for. */
enum { LAST_CONFINED_TURNS = 5 };
/* It drifts, however slowly, if its steps differ from their mean by less than this share of it. */
static const double steady_drift = 0.25;
/* A spiral creeps if it goes less far than this in the last quarter of its run. */
static const double longest_creep = 0.25;
/* And only if it went so many times as far in the first quarter. */
static const double slowing = 2;
/* A front that breaks leaves a pair of tips. */
enum { FRAGMENT_TIPS = 2 };
/* It is driven if it was in most of so many rotations. A single look may catch a collision. */
enum { DRIVEN_TURNS = 3 };
/* A spiral has lingered if it later gains so many times its speed, and goes so far. */
static const double acceleration = 4, departure = 1;

const char* sd_fate_name(sd_fate fate) {
  static const char* const names[] = {"Settled", "Orbiting",  "Pinned",
                                      "Gone",    "Broken Up", "Undecided"};
  return (unsigned)fate <= SD_FATE_UNDECIDED ? names[fate] : NULL;
}

/* The fewest free tips at any of the last so many ticks, or of only those near its own. */
static int count_fewest_tips(const sd_record* record, int ticks, bool only_near) {
  const sd_sighting* sightings = record->sightings.items;
  size_t end = record->sightings.count;
  int fewest = INT_MAX;
  for (int tick = record->tick; tick > record->tick - ticks && fewest > 0; tick--) {
    int count = 0;
    for (; end > 0 && sightings[end - 1].tick == tick; end--)
      count += sightings[end - 1].is_free && (sightings[end - 1].is_near || !only_near);
    fewest = sd_min(fewest, count);
  }
  return fewest;
}

/* Its tip is lost, and yet there are as many as at first. */
static bool leaves_fragments(const sd_record* record, const sd_record_scales* scales) {
  const sd_record start = sd_record_until(record, 0);
  return count_fewest_tips(record, scales->ticks_per_turn / 2, false) >=
         sd_max(1, count_fewest_tips(&start, 1, false));
}

static bool is_among_fragments(const sd_record* record, const sd_record_scales* scales) {
  return count_fewest_tips(record, BROKEN_TURNS * scales->ticks_per_turn, true) >= FRAGMENT_TIPS;
}

static bool is_pinned(const sd_waypoint* centres, int count) {
  for (int k = count - 1; k >= count - PINNED_TURNS; k--)
    if (k < 0 || centres[k].hole == 0)
      return false;
  return true;
}

static sd_vector window_mean(const sd_waypoint* centres, int count) {
  sd_vector sum = {0, 0, 0};
  for (int k = 0; k < count; k++)
    sum =
        sd_add(sum, sd_hann_weight(k, count), sd_subtract(centres[k].position, centres->position));
  return sd_add(centres->position, 1, sum);
}

/* The length of the windows in which it has, or 0. */
static int find_rest(const sd_waypoint* centres, int count, double length) {
  const int window = sd_max(SHORTEST_WINDOW, count / TURNS_PER_WINDOW_TURN);
  if (count < WINDOWS * window)
    return 0;
  const sd_waypoint* first = centres + count - (ptrdiff_t)WINDOWS * window;
  double steps[WINDOWS - 1];
  for (ptrdiff_t k = 0; k < WINDOWS - 1; k++)
    steps[k] = sd_distance(window_mean(first + k * window, window),
                           window_mean(first + (k + 1) * window, window)) /
               length;
  const double ratio = fmax(steps[1] / steps[0], steps[2] / steps[1]);
  const bool converges = ratio < contraction && steps[2] * ratio / (1 - ratio) < settled_within;
  const bool stands = fmax(steps[1], steps[2]) < standstill * window;
  return converges || stands ? window : 0;
}

typedef struct winding {
  sd_vector mean;
  double radius; /* the root mean square; infinity unless the centres go once round the mean */
} winding;

static winding measure_winding(const sd_waypoint* centres, int count) {
  const sd_vector mean = window_mean(centres, count);
  double squares = 0, path = 0;
  for (int k = 0; k < count; k++) {
    squares += sd_hann_weight(k, count) * pow(sd_distance(mean, centres[k].position), 2);
    path += k > 0 ? sd_distance(centres[k - 1].position, centres[k].position) : 0;
  }
  return (winding){mean, path > 2 * SD_PI * sqrt(squares) ? sqrt(squares) : INFINITY};
}

/* As find_rest, for a focus that is damped so weakly that the means of short windows circle it. */
static int find_focus(const sd_waypoint* centres, int count, double length) {
  const int window = count / WINDOWS;
  if (window < SHORTEST_LAP)
    return 0;
  const winding last = measure_winding(centres + count - window, window);
  const winding before = measure_winding(centres + count - 2L * window, window);
  const bool winds_in = last.radius < widest_winding * length && isfinite(before.radius) &&
                        last.radius < winding_contraction * before.radius &&
                        sd_distance(last.mean, before.mean) < last.radius;
  return winds_in ? window : 0;
}

/* The length of the windows in which the centres go round alike, or 0. */
static int find_fast_orbit(const sd_waypoint* centres, int count, double length) {
  for (int window = SHORTEST_FAST_WINDOW; window <= sd_min(LONGEST_FAST_WINDOW, count / 2);
       window++) {
    const winding last = measure_winding(centres + count - window, window);
    const winding before = measure_winding(centres + count - 2L * window, window);
    if (isfinite(last.radius) && 2 * last.radius > narrowest_orbit * length &&
        fabs(last.radius - before.radius) < same_radius * last.radius &&
        sd_distance(last.mean, before.mean) < same_mean * last.radius)
      return window;
  }
  return 0;
}

/* The rotations in a lap that the last centres retrace, or 0. */
static int find_orbit(const sd_waypoint* centres, int count, double length) {
  const sd_vector end = centres[count - 1].position;
  /* Back to the far side of the lap: the first distance that is twice one before it. */
  int far = count - 1;
  double width = 0;
  for (; far > 0 && sd_distance(end, centres[far].position) >= width / 2; far--)
    width = fmax(width, sd_distance(end, centres[far].position));
  if (far == 0 || width < narrowest_orbit * length)
    return 0;
  int near = far;
  while (near > 0 && sd_distance(end, centres[near - 1].position) <= width / 2)
    near--;
  const int first = sd_max(0, near - RETRACED_TURNS);
  double along = 0;
  for (int k = count - RETRACED_TURNS; k < count; k++)
    if (k < 0 || sd_distance_to_path(centres[k].position, centres + first, far - first + 2,
                                     &along) > lap_gap * width)
      return 0;
  const int lap = count - 1 - first - (int)lround(along);
  return lap >= SHORTEST_LAP ? lap : 0;
}

static bool drifts_steadily(const sd_waypoint* centres, int count) {
  const sd_vector step =
      sd_scale(1.0 / (count - 1), sd_subtract(centres[count - 1].position, centres->position));
  for (int k = 1; k < count; k++)
    if (sd_distance(step, sd_subtract(centres[k].position, centres[k - 1].position)) >=
        steady_drift * sd_norm(step))
      return false;
  return true;
}

static bool is_confined(const sd_record* record, const sd_record_scales* scales, int turns) {
  if (scales->is_rigid || (int)record->path.count <= turns)
    return false;
  const sd_waypoint* centres = sd_record_end(record) + 1 - turns;
  const sd_vector mean = window_mean(centres, turns);
  for (int k = 0; k < turns; k++)
    if (sd_distance(mean, centres[k].position) > neighbourhood * scales->data_length)
      return false;
  return !drifts_steadily(centres, turns);
}

static bool creeps(const sd_record* record, const sd_record_scales* scales) {
  const int quarter = ((int)record->path.count - 2) / 4;
  if (quarter < SHORTEST_LAP)
    return false;
  const sd_waypoint *first = sd_record_path(record) + 1, *last = sd_record_end(record);
  double late = 0;
  for (int k = 1; k <= quarter; k++)
    late = fmax(late, sd_distance(last->position, last[-k].position));
  return late < longest_creep * scales->data_length &&
         slowing * late < sd_distance(first->position, first[quarter].position);
}

sd_verdict sd_fate_judge(const sd_record* record, const sd_record_scales* scales) {
  const sd_waypoint* centres = sd_record_path(record) + 1;
  const int count = (int)record->path.count - 1;
  if (is_among_fragments(record, scales))
    return (sd_verdict){SD_FATE_BROKEN_UP, BROKEN_TURNS};
  if (count == 0)
    return (sd_verdict){SD_FATE_UNDECIDED, 0};
  if (centres[count - 1].period == 0)
    return leaves_fragments(record, scales) ? (sd_verdict){SD_FATE_BROKEN_UP, 1}
                                            : (sd_verdict){SD_FATE_GONE, 0};
  if (is_pinned(centres, count))
    return (sd_verdict){SD_FATE_PINNED, 1};
  const int laps = scales->is_rigid ? find_fast_orbit(centres, count, scales->data_length) : 0;
  if (laps > 0)
    return (sd_verdict){SD_FATE_ORBITING, laps};
  const int window = sd_max(find_rest(centres, count, scales->data_length),
                            find_focus(centres, count, scales->data_length));
  if (window > 0)
    return (sd_verdict){SD_FATE_SETTLED, window};
  const int lap = find_orbit(centres, count, scales->data_length);
  if (lap > 0)
    return (sd_verdict){SD_FATE_ORBITING, lap};
  if (is_confined(record, scales, CONFINED_TURNS))
    return (sd_verdict){SD_FATE_SETTLED, CONFINED_TURNS};
  return (sd_verdict){SD_FATE_UNDECIDED, 0};
}

sd_verdict sd_fate_conclude(const sd_record* record, const sd_record_scales* scales,
                            bool accepts_creep) {
  const sd_verdict verdict = sd_fate_judge(record, scales);
  if (verdict.fate != SD_FATE_UNDECIDED)
    return verdict;
  if (is_confined(record, scales, LAST_CONFINED_TURNS))
    return (sd_verdict){SD_FATE_SETTLED, LAST_CONFINED_TURNS};
  return accepts_creep && creeps(record, scales) ? (sd_verdict){SD_FATE_SETTLED, 1} : verdict;
}

bool sd_fate_is_driven(const sd_record* record) {
  int seen = 0, driven = 0;
  for (const sd_waypoint* point = sd_record_end(record);
       point > sd_record_path(record) && seen < DRIVEN_TURNS; point--) {
    seen += point->period > 0;
    driven += point->is_driven;
  }
  return 2 * driven > DRIVEN_TURNS;
}

bool sd_fate_has_lingered(const sd_record* record, const sd_record_scales* scales) {
  const sd_waypoint* path = sd_record_path(record);
  double fastest = 0;
  for (size_t k = record->path.count - 1; k > 1; k--) {
    if (path[k].period == 0 || path[k].hole != 0)
      continue;
    const double speed = sd_distance(path[k].position, path[k - 1].position);
    const double left = sd_distance(path[k].position, sd_record_end(record)->position);
    if (fastest > acceleration * speed && left > departure * scales->data_length)
      return true;
    fastest = fmax(fastest, speed);
  }
  return false;
}
