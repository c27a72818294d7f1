#include "simulation/start/tip_path.h"

#include "simulation/tips/tracking.h"

/* In periods. A pair of tips that the front sheds seldom outlives the next front. */
static const double longest_absence = 0.5, longest_company = 2;

static const sd_tip* find_tip(const sd_tip_path* path, const sd_tracker* tracker) {
  const sd_tip *tips = tracker->tips.items, *nearest = NULL;
  const double complex place = path->place - path->origin;
  for (size_t k = tracker->latest; k < tracker->tips.count; k++) {
    if (tips[k].id + 1 == path->id)
      return &tips[k];
    if (tips[k].chirality == SD_COUNTERCLOCKWISE &&
        (!nearest || cabs(sd_tip_place(&tips[k]) - place) < cabs(sd_tip_place(nearest) - place)))
      nearest = &tips[k];
  }
  return nearest;
}

sd_status sd_tip_path_extend(sd_tip_path* path, sd_plane* plane, sd_report* report) {
  const sd_tip* found = find_tip(path, &plane->tracker);
  if (plane->tracker.tips.count <= plane->tracker.latest + 1)
    path->last_alone = plane->time;
  plane->tracker.tips.count = 0;
  if (!found)
    return SD_OK;
  const sd_tip* last =
      path->tips.count ? (const sd_tip*)path->tips.items + path->tips.count - 1 : NULL;
  if (found->id + 1 != path->id)
    path->angle_offset =
        (last ? last->angle + 2 * SD_PI * (found->time - last->time) / path->period : 0) -
        found->angle;
  path->id = found->id + 1;
  path->place = path->origin + sd_tip_place(found);
  path->last_seen = plane->time;
  const sd_tip tip = {.position = {creal(path->place), cimag(path->place), 0},
                      .time = found->time,
                      .angle = found->angle + path->angle_offset};
  return last && last->time == tip.time ? SD_OK
                                        : sd_list_append(&path->tips, &tip, sizeof tip, report);
}

sd_status sd_tip_path_recentre(sd_tip_path* path, sd_plane* plane, double complex place,
                               sd_report* report) {
  const sd_layout runs = plane->stepper->runs;
  const int shift[2] = {(int)creal(place - path->origin) - runs.length / 2,
                        (int)cimag(place - path->origin) - runs.count / 2};
  sd_plane_shift(plane, shift);
  path->origin += shift[0] + I * shift[1];
  path->id = 0;
  SD_CALL(sd_track_state(&plane->tracker, plane->stepper, plane->time, report));
  return sd_tip_path_extend(path, plane, report);
}

bool sd_tip_path_is_lost(const sd_tip_path* path, const sd_plane* plane) {
  return plane->time > path->last_seen + longest_absence * path->period;
}

bool sd_tip_path_is_crowded(const sd_tip_path* path, const sd_plane* plane) {
  return plane->time > path->last_alone + longest_company * path->period;
}
