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
      const sd_vector mean = sd_meander_mean(meander, single + first + start, window, k - start);
      sd_store(surface->geometry->position(surface, surface->geometry->locate(surface, mean)),
               centres[first + k].position);
    }
  }
  return SD_OK;
}
