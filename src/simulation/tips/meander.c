#include "simulation/tips/meander.h"

#include <lapacke.h>

enum { MEAN, DRIFT, COSINE, SINE, TERMS };
/* Of the total weight. It settles what a few centres leave open, and drops the drift first. */
static const double ridge[TERMS] = {0, 1e-3, 1e-5, 1e-5};

int sd_meander_window(sd_meander meander) {
  const double rotations = 2 * SD_PI / meander.angle;
  return rotations <= SD_LONGEST_MEANDER ? (int)ceil(2 * rotations) : 1;
}

sd_vector sd_meander_mean(sd_meander meander, const sd_vector* centres, int count, double index) {
  double normal[TERMS][TERMS] = {{0}}, sides[3][TERMS] = {{0}};
  const double middle = (count - 1) / 2.0;
  for (int k = 0; k < count; k++) {
    const double weight = sd_hann_weight(k, count), t = k - middle;
    const double terms[TERMS] = {1, t, cos(meander.angle * t), sin(meander.angle * t)};
    double position[3];
    sd_store(sd_subtract(centres[k], centres[0]), position);
    for (int a = 0; a < TERMS; a++) {
      for (int b = 0; b < TERMS; b++)
        normal[a][b] += weight * (terms[a] * terms[b] + (a == b) * ridge[a]);
      for (int axis = 0; axis < 3; axis++)
        sides[axis][a] += weight * terms[a] * position[axis];
    }
  }
  (void)LAPACKE_dposv_work(LAPACK_COL_MAJOR, 'L', TERMS, 3, normal[0], TERMS, sides[0], TERMS);
  double mean[3];
  for (int axis = 0; axis < 3; axis++)
    mean[axis] = sides[axis][MEAN] + sides[axis][DRIFT] * (index - middle);
  return sd_add(centres[0], 1, sd_load(mean));
}

static sd_vector step_after(const sd_path_point* centre, sd_vector drift) {
  return sd_subtract(sd_subtract(sd_load(centre[1].position), sd_load(centre->position)), drift);
}

/* Prony's method: less the drift, the steps obey s(k - 1) + s(k + 1) = 2 cos(angle) s(k). */
sd_meander sd_meander_estimate(const sd_path_point* centres, size_t count) {
  enum { TRANSIENT = 2, FEWEST_CENTRES = 7 }; /* of which the first or the first two are left out */
  /* The share of the steps' variance that may go unexplained. White noise leaves a quarter. */
  const double largest_residual = 0.18;
  if (count < FEWEST_CENTRES)
    return (sd_meander){0};
  const sd_path_point *first = centres + (count < FEWEST_CENTRES + TRANSIENT ? 1 : TRANSIENT),
                      *last = centres + count - 1;
  const double steps = (double)(last - first);
  const sd_vector drift =
      sd_scale(1 / steps, sd_subtract(sd_load(last->position), sd_load(first->position)));
  double own = SD_TINY, mixed = 0, others = 0;
  for (const sd_path_point* centre = first + 1; centre + 1 < last; centre++) {
    const sd_vector step = step_after(centre, drift);
    const sd_vector mean =
        sd_scale(0.5, sd_add(step_after(centre - 1, drift), 1, step_after(centre + 1, drift)));
    own += sd_dot(step, step);
    mixed += sd_dot(step, mean);
    others += sd_dot(mean, mean);
  }
  const double angle = acos(sd_clamp(mixed / own, -1, 1));
  /* A smooth bend in the drift fits too, but with a small angle; so the bar falls with that. */
  const double residual = (others - mixed * mixed / own) / own / fmin(1, pow(angle, 4) + SD_TINY);
  return (sd_meander){residual < largest_residual && angle * steps > 2 * SD_PI ? angle : 0};
}

sd_status sd_meander_average(sd_meander meander, const sd_surface* surface, sd_path_point* centres,
                             size_t count, sd_report* report) {
  if (sd_meander_window(meander) == 1)
    return SD_OK;
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, sd_vector, single, count);
  for (size_t k = 0; k < count; k++)
    single[k] = sd_load(centres[k].position);
  for (size_t first = 0, end = 0; first < count; first = end) {
    while (end < count && centres[end].id == centres[first].id &&
           centres[end].pinned == centres[first].pinned)
      end++;
    const int length = (int)(end - first), window = sd_min(sd_meander_window(meander) | 1, length);
    for (int k = 0; k < length && !centres[first].pinned; k++) {
      const int start = sd_max(0, sd_min(k - window / 2, length - window));
      sd_vector mean = sd_meander_mean(meander, single + first + start, window, k - start);
      if (surface)
        mean = surface->geometry->position(surface, surface->geometry->locate(surface, mean));
      sd_store(mean, centres[first + k].position);
    }
  }
  return SD_OK;
}
