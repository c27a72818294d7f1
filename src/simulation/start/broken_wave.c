#include "simulation/start/broken_wave.h"

#include "simulation/tips/centres.h"

/* The first turn is a transient, and two more are needed to compare. */
enum { MOST_RECENTRINGS = 2, FEWEST_TURNS = 3, MOST_TURNS = 10, SAMPLES_PER_CHECK = 8 };
/* Half the width of the front that is laid out, which is about its natural one. */
static const double front_cells = 3;
/* In rise times of the front: between samples of the tip, and for each cell of a side, until a tip
 * that neither turns nor leaves counts as part of a standing pattern. */
static const double sample_interval = 2, longest_wait = 60;
/* In sides of the square. A core wider than the first feels the boundary. A centre farther out than
 * the second, or a tip farther than the third, is moved to the middle. */
static const double widest_core = 0.13, centre_leeway = 1.0 / 12, tip_leeway = 0.36;
/* In radians, on the first square: a tip that turns less on its way out runs straight. */
static const double least_turn = 0.4;
/* From one turn to the next, a rigid spiral's centre moves by less than this many cells, and its
 * period changes by less than this share. */
static const double steady_centre = 0.05, steady_period = 2e-3;

/* The field is moved to keep the tip near the middle. */
typedef struct planar_domain {
  sd_plane* plane;
  int size, recentrings, earlier_turns, checks_without_tip;
  sd_progress_range progress;
  sd_broken_wave* wave;
} planar_domain;

/* A whole cycle is laid round the middle: excited below the x axis, with the front on the right
 * and recovery growing from there to the back on the left. */
static void lay(const planar_domain* self) {
  const int size = self->size;
  const sd_kinetics* kinetics = &self->plane->stepper->kinetics;
  const sd_traits* traits = &kinetics->traits;
  const int recovery = kinetics->recovery;
  float* activator = self->plane->state;
  float* inhibitor = activator + (size_t)recovery * size * size;
  for (int j = 0; j < size; j++) {
    for (int i = 0; i < size; i++) {
      const double x = i - 0.5 * size, y = j - 0.5 * size;
      *activator++ = (float)(traits->rest[0] + sd_smoothstep_down(y, -front_cells, front_cells) *
                                                   (traits->excited - traits->rest[0]));
      *inhibitor++ = (float)(traits->rest[recovery] +
                             fabs(atan2(y, x)) / SD_PI * sd_kinetics_recovery_swing(kinetics));
    }
  }
  sd_stepper_load(self->plane->stepper, self->plane->state);
}

static double off_middle(const planar_domain* self, const double at[2]) {
  return fmax(fabs(at[0] - 0.5 * (self->size - 1)), fabs(at[1] - 0.5 * (self->size - 1)));
}

static void move_to_middle(planar_domain* self, const double at[2]) {
  sd_plane_shift(self->plane, (int[]){(int)at[0] - self->size / 2, (int)at[1] - self->size / 2});
}

static const sd_tip* oldest_tip(const sd_tracker* tracker) {
  const sd_tip *tips = tracker->tips.items, *oldest = NULL;
  for (size_t k = tracker->latest; k < tracker->tips.count; k++)
    if (tips[k].chirality == SD_COUNTERCLOCKWISE && (!oldest || tips[k].id < oldest->id))
      oldest = &tips[k];
  return oldest;
}

/* Judges the whole turns of one tip's path. */
static void judge_turns(planar_domain* self, const sd_tip* path, size_t length,
                        const sd_path_point* centres, int turns) {
  const sd_path_point* last = &centres[turns - 1];
  sd_broken_wave* wave = self->wave;
  double radius = 0;
  for (size_t k = 0; k < length; k++)
    if (fabs(path[k].time - last->time) < last->period / 2)
      radius = fmax(radius, sd_distance(path[k].position, sd_load(last->position)));
  const bool is_last_turn = self->earlier_turns + turns >= MOST_TURNS;
  if (turns >= 2 && radius > widest_core * self->size && self->size < SD_LAST_PLANE) {
    self->wave->outcome = SD_WAVE_TOO_SMALL;
  } else if (off_middle(self, last->position) > centre_leeway * self->size && !is_last_turn) {
    self->earlier_turns += turns;
    move_to_middle(self, last->position);
  } else if (turns >= FEWEST_TURNS || (is_last_turn && turns >= 2)) {
    const sd_path_point* before = last - 1;
    wave->last_step = sd_distance(sd_load(last->position), sd_load(before->position));
    wave->is_steady = wave->last_step < steady_centre &&
                      fabs(last->period - before->period) < steady_period * last->period;
    wave->centre = sd_planar_place(last->position);
    wave->period = last->period;
    wave->core_radius = radius;
    if (wave->is_steady || is_last_turn)
      self->wave->outcome = SD_WAVE_GROWN;
  }
}

static sd_status check(planar_domain* self, int* turns) {
  const sd_tip* tip = oldest_tip(&self->plane->tracker);
  if (!tip) {
    /* A wave that has lost its tip but lives on has run out of room. */
    if (!sd_plane_is_excited(self->plane))
      self->wave->outcome = SD_WAVE_DIED;
    else if (++self->checks_without_tip > 2)
      self->wave->outcome = SD_WAVE_TOO_SMALL;
    return SD_OK;
  }
  self->checks_without_tip = 0;
  if (off_middle(self, tip->place.at) > tip_leeway * self->size) {
    if (++self->recentrings > MOST_RECENTRINGS)
      self->wave->outcome = SD_WAVE_TOO_SMALL;
    /* Twice to the edge with hardly a turn: no domain would be large enough. */
    if (self->recentrings > 1 && tip->angle < least_turn * self->size / SD_FIRST_PLANE)
      self->wave->outcome = SD_WAVE_STRAIGHT;
    move_to_middle(self, tip->place.at);
    return SD_OK;
  }
  SD_SCRATCH_LIST(path);
  SD_SCRATCH_LIST(centres);
  const sd_tip* tips = self->plane->tracker.tips.items;
  for (size_t k = 0; k < self->plane->tracker.tips.count; k++)
    if (tips[k].id == tip->id)
      SD_CALL(sd_list_append(&path, &tips[k], sizeof *tips, self->progress.report));
  SD_CALL(sd_centres_find(self->plane->metric, path.items, path.count, self->progress.report,
                          &centres));
  if ((int)centres.count > *turns)
    judge_turns(self, path.items, path.count, centres.items, (int)centres.count);
  *turns = (int)centres.count;
  return SD_OK;
}

static sd_status run(sd_team* team, void* context) {
  planar_domain* self = context;
  const double rise_time = pow(self->plane->stepper->kinetics.traits.front_width, 2);
  int turns = 0;
  for (int checks = 0; self->wave->outcome == SD_WAVE_GROWING; checks++) {
    SD_CALL(sd_progress_update(self->progress, checks / (checks + 40.0)));
    for (int sample = 0; sample < SAMPLES_PER_CHECK; sample++)
      SD_CALL(
          sd_plane_advance(self->plane, team, sample_interval * rise_time, self->progress.report));
    SD_CALL(check(self, &turns));
    if (self->wave->outcome == SD_WAVE_GROWING &&
        self->plane->time > longest_wait * rise_time * self->size)
      self->wave->outcome = SD_WAVE_DIED;
  }
  return SD_OK;
}

sd_status sd_broken_wave_curl(sd_plane* plane, sd_progress_range progress, sd_broken_wave* wave) {
  planar_domain self = {
      .plane = plane, .size = plane->stepper->runs.length, .progress = progress, .wave = wave};
  *wave = (sd_broken_wave){.outcome = SD_WAVE_GROWING};
  lay(&self);
  return sd_team_run(plane->stepper->bands, run, &self);
}
