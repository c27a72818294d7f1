#include "simulation/tips/centres.h"

/* The moment at which an angle is passed is averaged over this much on either side, which evens
 * out the jitter from the grid; or in a sparse path over the second, which holds a few samples. */
static const double usual_half_window = SD_PI / 4, sparse_half_window = SD_PI / 2;

/* When the tip passed `angle`, as the integral of a smooth step. `first` is a sample before the
 * window, and is moved to the first one after it. NaN if the path ends first. */
static double passage(const sd_tip* path, size_t count, double angle, double half_window,
                      size_t* first) {
  double time = path[*first].time, before = 1;
  for (size_t k = *first + 1; k < count; k++) {
    const double waiting =
        sd_smoothstep_down(path[k].angle, angle - half_window, angle + half_window);
    time += (before + waiting) / 2 * (path[k].time - path[k - 1].time);
    before = waiting;
    if (waiting == 0) {
      *first = k;
      return time;
    }
  }
  return NAN;
}

/* Of the step that ends at path[k]: its share of the time from `from` to `to`, and how far back
 * along it the middle of that share lies. */
static double weigh_step(const sd_tip* path, size_t k, double from, double to, double* back) {
  const sd_tip *a = &path[k - 1], *b = &path[k];
  const double start = fmax(from, a->time), end = fmin(to, b->time);
  *back = (b->time - (start + end) / 2) / (b->time - a->time);
  return fmax(end - start, 0) / (to - from);
}

/* The tip's mean position in space. */
static sd_vector plain_mean(const sd_tip* path, size_t last, double from, double to) {
  sd_vector mean = path[last].position;
  for (size_t k = last; k > 0 && path[k].time > from; k--) {
    double back = 0;
    const double weight = weigh_step(path, k, from, to, &back);
    mean = sd_add(mean, weight,
                  sd_add(sd_subtract(path[k].position, path[last].position), back,
                         sd_subtract(path[k - 1].position, path[k].position)));
  }
  return mean;
}

/* For most of the time. */
static bool is_pinned(const sd_tip* path, size_t last, double from, double to) {
  double share = 0, unused = 0;
  for (size_t k = last; k > 0 && path[k].time > from; k--)
    share += path[k].hole ? weigh_step(path, k, from, to, &unused) : 0;
  return share > 0.5;
}

static sd_status find_mean_on_surface(const sd_metric* metric, const sd_tip* path, size_t last,
                                      double from, double to, sd_report* report,
                                      sd_centre* centre) {
  SD_SCRATCH_LIST(masses);
  for (size_t k = last; k > 0 && path[k].time > from; k--) {
    sd_path_mass mass = {.from = path[k - 1].place, .to = path[k].place};
    mass.weight = weigh_step(path, k, from, to, &mass.back);
    SD_CALL(sd_list_append(&masses, &mass, sizeof mass, report));
  }
  if (masses.count == 0)
    return SD_OK;
  centre->place = metric->geometry->karcher_mean(metric, masses.items, masses.count,
                                                 sd_load(centre->point.position));
  sd_store(metric->geometry->position(metric->surface, centre->place), centre->point.position);
  return SD_OK;
}

static bool count_passage(const sd_tip* path, size_t count, sd_rotation_count* rotations) {
  const double half_window = rotations->is_sparse ? sparse_half_window : usual_half_window;
  const double time = passage(path, count, half_window + 2 * SD_PI * rotations->passages,
                              half_window, &rotations->sample);
  if (isnan(time))
    return false;
  rotations->passages++;
  rotations->time = time;
  return true;
}

sd_status sd_centre_find_next(const sd_metric* metric, const sd_tip* path, size_t count,
                              sd_rotation_count* rotations, sd_report* report, sd_centre* centre) {
  *centre = (sd_centre){0};
  if (rotations->passages == 0 && !count_passage(path, count, rotations))
    return SD_OK;
  const double from = rotations->time;
  if (!count_passage(path, count, rotations))
    return SD_OK;
  const double to = rotations->time;
  const size_t last = rotations->sample;
  centre->place = path[last].place;
  centre->point = (sd_path_point){.time = (from + to) / 2,
                                  .period = to - from,
                                  .id = path->id,
                                  .chirality = path->chirality,
                                  .pinned = is_pinned(path, last, from, to)};
  sd_store(plain_mean(path, last, from, to), centre->point.position);
  return centre->point.pinned || !metric
             ? SD_OK
             : find_mean_on_surface(metric, path, last, from, to, report, centre);
}

static sd_status follow_path(const sd_metric* metric, const sd_tip* path, size_t count,
                             sd_report* report, sd_list* centres) {
  sd_rotation_count rotations = {0};
  for (;;) {
    sd_centre centre;
    SD_CALL(sd_centre_find_next(metric, path, count, &rotations, report, &centre));
    if (centre.point.period == 0)
      return SD_OK;
    SD_CALL(sd_list_append(centres, &centre.point, sizeof centre.point, report));
  }
}

sd_status sd_centres_find(const sd_metric* metric, const sd_tip* tips, size_t count,
                          sd_report* report, sd_list* centres) {
  for (size_t first = 0, end = 0; first < count; first = end) {
    while (end < count && tips[end].id == tips[first].id)
      end++;
    SD_CALL(follow_path(metric, tips + first, end - first, report, centres));
  }
  return SD_OK;
}
