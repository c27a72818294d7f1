#include "simulation/start/flower.h"

#include "simulation/tips/centres.h"

/* The first turns are a transient. A spiral may take four times as long for them as was thought. */
enum { TURNS = 13, JUDGED_TURNS = 8, LOOKS_PER_TURN = 96, MOST_LOOKS = 4 * TURNS * LOOKS_PER_TURN };
/* In sides of the square: a tip farther out than the first, or a mean of some turns farther than
 * the second, is moved to the middle. */
static const double tip_leeway = 0.36, centre_leeway = 1.0 / 12;
enum { CENTRING_TURNS = 4 };
/* A spiral meanders if its centre steps by the first, in front widths, and has kept the second
 * share of that over four turns. */
static const double least_step = 0.2, least_persistence = 0.7;

typedef struct survey {
  sd_plane* plane;
  sd_tip_path path;
  sd_progress_range progress;
  sd_rotation_count rotations;
  sd_path_point centres[TURNS];
  int turns;
} survey;

static void release(survey* self) {
  sd_list_release(&self->path.tips);
}

static sd_status keep_within(survey* self, double complex place, double leeway) {
  const int size = self->plane->stepper->runs.length;
  const double complex off = place - self->path.origin - (size - 1) / 2.0 * (1 + I);
  return fmax(fabs(creal(off)), fabs(cimag(off))) > leeway * size
             ? sd_tip_path_recentre(&self->path, self->plane, place, self->progress.report)
             : SD_OK;
}

static sd_status count_turn(survey* self) {
  sd_centre centre = {0};
  if (self->path.tips.count > 0)
    SD_CALL(sd_centre_find_next(NULL, self->path.tips.items, self->path.tips.count,
                                &self->rotations, self->progress.report, &centre));
  if (centre.point.period == 0)
    return SD_OK;
  self->centres[self->turns++] = centre.point;
  const int count = sd_min(self->turns, CENTRING_TURNS);
  double complex mean = 0;
  for (int k = self->turns - count; k < self->turns; k++)
    mean += sd_planar_place(self->centres[k].position) / count;
  /* Not at the end, when the waves would have no time to mend the edges. */
  return self->turns < TURNS - 1 ? keep_within(self, mean, centre_leeway) : SD_OK;
}

static sd_status follow(sd_team* team, void* context) {
  survey* self = context;
  sd_report* report = self->progress.report;
  for (int look = 0; look < MOST_LOOKS && self->turns < TURNS; look++) {
    SD_CALL(sd_progress_update(self->progress, (double)self->turns / TURNS));
    SD_CALL(sd_plane_advance(self->plane, team, self->path.period / LOOKS_PER_TURN, report));
    SD_CALL(sd_tip_path_extend(&self->path, self->plane, report));
    if (sd_tip_path_is_lost(&self->path, self->plane) ||
        sd_tip_path_is_crowded(&self->path, self->plane))
      break;
    SD_CALL(keep_within(self, self->path.place, tip_leeway));
    SD_CALL(count_turn(self));
  }
  return SD_OK;
}

/* The steps between centres turn by the meander's angle, and so give the circle's middle even from
 * a short arc. */
static sd_flower describe(const survey* self, double front_width) {
  enum { STEPS = JUDGED_TURNS - 1 };
  const sd_path_point* centres = self->centres + TURNS - JUDGED_TURNS;
  sd_flower flower = {.last_centre = sd_planar_place(centres[STEPS].position),
                      .period = (centres[STEPS].time - centres[0].time) / STEPS};
  double complex steps[STEPS], turn = 0, middle = 0, mean_step = 0;
  double early = 0, late = 0;
  for (int k = 0; k < STEPS; k++) {
    steps[k] = sd_planar_place(centres[k + 1].position) - sd_planar_place(centres[k].position);
    turn += k > 0 ? steps[k] * conj(steps[k - 1]) : 0;
    middle += (sd_planar_place(centres[k].position) + steps[k] / 2) / STEPS;
    mean_step += steps[k] / STEPS;
    early += k < STEPS / 2 ? cabs(steps[k]) : 0;
    late += k > STEPS / 2 ? cabs(steps[k]) : 0;
  }
  const bool meanders =
      2 * late > least_step * front_width * (STEPS - 1) && late > least_persistence * early;
  flower.motion = meanders ? SD_MOTION_MEANDER : SD_MOTION_SETTLING;
  flower.meander.angle = meanders ? fabs(carg(turn)) : 0;
  flower.centre =
      meanders ? middle + I * mean_step / (2 * tan(carg(turn) / 2)) : flower.last_centre;
  const sd_tip* tips = self->path.tips.items;
  for (size_t k = 0; k < self->path.tips.count; k++)
    if (tips[k].time > centres[meanders ? 0 : STEPS - 1].time)
      flower.radius = fmax(flower.radius, cabs(sd_tip_place(&tips[k]) - flower.centre));
  flower.centre -= self->path.origin;
  flower.last_centre -= self->path.origin;
  return flower;
}

sd_status sd_flower_measure(sd_plane* plane, double period, double spacing,
                            sd_progress_range progress, sd_flower* flower) {
  __attribute__((cleanup(release)))
  survey self = {.plane = plane,
                 .path = {.period = period,
                          .place = plane->stepper->runs.length / 2.0 * (1 + I),
                          .last_seen = plane->time,
                          .last_alone = plane->time},
                 .progress = progress};
  SD_CALL(sd_team_run(plane->stepper->bands, follow, &self));
  if (self.turns == TURNS)
    *flower = describe(&self, plane->stepper->kinetics.traits.front_width / spacing);
  else
    *flower = (sd_flower){.motion = sd_tip_path_is_crowded(&self.path, plane) ? SD_MOTION_BREAKUP
                                                                              : SD_MOTION_LOST};
  return SD_OK;
}
