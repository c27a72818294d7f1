/* The drift coefficients of given kinetics, by continuation over three grids.
 *
 * The rough grid, with a third of the rings and three quarters of the sectors, takes the hard steps
 * of Newton's method and settles the disc. The results on half and on all of the rings are
 * extrapolated to zero spacing. How far the rough grid lies from that extrapolation's own
 * prediction for it measures what is left, in radius and in angle. */
#include "drift/response/newton.h"

#include "base/blas.h"
#include "drift/response/overlaps.h"

/* The rough grid's rings are at most this many front widths apart, so that it holds a wave, and at
 * most this share of the full number, so that it tells something. */
static const double roughest_step = 0.7, finest_rough = 0.8;
/* Radii in radii of the tip's path: the one to start with; and, with a margin in front widths, the
 * least that is tried and the least at which a failure is not blamed on the disc. */
static const double ample_core = 4, least_core = 1.5, least_margin = 4, safe_core = 3,
                    safe_margin = 16;
/* Of the radius, when the rim matters. The response functions fall off exponentially. */
static const double disc_growth = 1.3;
/* The share of the extrapolation's own correction that counts as its error. */
static const double extrapolation_doubt = 0.05;
/* Fewer sectors hold no front, and more rings fit in no memory. */
enum { FEWEST_ROUGH_SECTORS = 64, MOST_RINGS = 600000 };

enum { ROUGH = SD_ROUGH_GRID, HALF = SD_HALF_GRID, FULL = SD_FULL_GRID, GRIDS = SD_POLAR_GRIDS };
enum { USUAL_SECTORS = 128, MOST_ADAPTATIONS = 4 };

/* In front widths. For the paper's kinetics these give its disc: radius 12 and 240 rings. */
static const double usual_radius = 53.6656, usual_step = 0.223607;
static const double most_bytes = 4e9;
/* Relative to the size of q1 + i q2: what the rim may add before the disc grows, or is refused. */
static const double small_rim = 0.002, large_rim = 0.05;
/* Relative errors: above the first the sectors are refined, above the second there is a warning. */
static const double good_error = 0.01, poor_error = 0.05;

typedef struct guess {
  sd_polar_source* sample;
  const void* source;
  double omega, core_radius;
} guess;

typedef struct solver {
  sd_response* response;
  sd_arena* arena;
  sd_disc wanted, disc;
  guess start;
  sd_overlaps overlaps[GRIDS];
  sd_progress_range progress;
} solver;

static guess guess_from(const sd_polar* polar) {
  return (guess){sd_polar_sample, polar, polar->omega, 0};
}

/* Only who has set a disc can be told to change it: the drift field has no such setting. */
static bool is_disc_given(const solver* self) {
  return self->wanted.radius > 0 || self->wanted.rings > 0 || self->wanted.sectors > 0;
}

static const char* remedy_for_inaccuracy(const solver* self) {
  return is_disc_given(self) ? "Make the disc larger or finer, or set it to 0 so that it adapts."
                             : "Move the parameters of the kinetics towards their defaults.";
}

static sd_status set_disc(solver* self, double radius) {
  const sd_kinetics* kinetics = &self->response->kinetics;
  sd_disc* disc = &self->disc;
  *disc = self->wanted;
  if (disc->radius == 0)
    disc->radius = radius;
  if (disc->rings == 0) {
    const double rings = disc->radius / (usual_step * kinetics->traits.front_width);
    disc->rings = 6 * (int)sd_clamp(round(rings / 6), SD_FEWEST_RINGS / 6.0, MOST_RINGS / 6.0);
  }
  if (disc->sectors == 0)
    disc->sectors = USUAL_SECTORS;
  const double bytes = sd_blocks_bytes(kinetics, *disc);
  SD_CHECK(self->progress.report, bytes <= most_bytes, SD_ERROR_LIMIT,
           "A disc of radius %.3g with %d rings and %d sectors needs %.3g GB, above the limit of "
           "%g. %s kinetics with a smaller core.",
           disc->radius, disc->rings, disc->sectors, bytes / 1e9, most_bytes / 1e9,
           is_disc_given(self) ? "Set fewer of them, or choose" : "Choose");
  return sd_memory_require(bytes, self->progress.report);
}

/* If the disc asked for is coarse, the grids lie closer together, so that all still hold a wave. */
static sd_disc disc_of(const solver* self, int grid) {
  sd_disc disc = self->disc;
  const double fewest = disc.radius / (roughest_step * self->response->kinetics.traits.front_width);
  const int rough = (int)sd_clamp(fewest, disc.rings / 3.0, finest_rough * disc.rings);
  if (grid == HALF)
    disc.rings = (3 * rough + disc.rings) / 4;
  if (grid == ROUGH) {
    disc.rings = rough;
    disc.sectors = sd_max(disc.sectors * 3 / 8 * 2, sd_min(disc.sectors, FEWEST_ROUGH_SECTORS));
  }
  return disc;
}

static sd_status solve_grid(solver* self, int grid, guess from, sd_team* team,
                            sd_progress_range progress) {
  const sd_disc disc = disc_of(self, grid);
  sd_modes modes = {0};
  SD_CALL(sd_polar_prepare(&self->response->kinetics, disc, from.sample, from.source, from.omega,
                           self->arena, progress.report, &modes.polar));
  SD_CALL(sd_modes_solve(&modes, grid == HALF, team, self->arena, progress));
  self->response->modes[grid] = modes;
  return sd_overlaps_integrate(&modes, progress.report, &self->overlaps[grid]);
}

static double rim_share(const sd_overlaps* overlaps) {
  return overlaps->rim_share[SD_Q1] / hypot(overlaps->value[SD_Q1], overlaps->value[SD_Q2]);
}

static sd_status refuse_disc(const solver* self) {
  SD_FAIL(self->progress.report, SD_ERROR_INPUT,
          "The spiral's core does not fit a disc of radius %.3g with %s. %s", self->disc.radius,
          sd_kinetics_label(&self->response->kinetics).text,
          self->wanted.radius > 0 ? "Raise DiscRadius, or set it to 0 so that it adapts."
                                  : "Make the medium more excitable, which shrinks the core.");
}

static sd_status settle_disc(solver* self, sd_team* team) {
  const sd_polar* rough = &self->response->modes[ROUGH].polar;
  const double width = self->response->kinetics.traits.front_width;
  SD_CALL(set_disc(self, fmax(usual_radius * width, ample_core * self->start.core_radius)));
  if (self->disc.radius < least_core * self->start.core_radius + least_margin * width)
    return refuse_disc(self);
  sd_progress_range progress = sd_progress_part(self->progress, 0, 0.1);
  SD_CALL(solve_grid(self, ROUGH, self->start, team, progress));
  for (int round = 0; round < MOST_ADAPTATIONS && self->wanted.radius == 0 &&
                      rim_share(&self->overlaps[ROUGH]) > small_rim;
       round++) {
    SD_CALL(set_disc(self, disc_growth * self->disc.radius));
    progress = sd_progress_part(self->progress, 0.1 + 0.02 * round, 0.12 + 0.02 * round);
    SD_CALL(solve_grid(self, ROUGH, guess_from(rough), team, progress));
  }
  return rim_share(&self->overlaps[ROUGH]) < large_rim ? SD_OK : refuse_disc(self);
}

static sd_coefficients coefficients_of(const double* v) {
  return (sd_coefficients){v[SD_OMEGA0], v[SD_Q0], v[SD_Q1], v[SD_Q2], v[SD_GAMMA1], v[SD_GAMMA2]};
}

static sd_status summarise(const solver* self) {
  const sd_modes* modes = self->response->modes;
  double spacing2[GRIDS], error[SD_COEFFICIENTS];
  for (int grid = 0; grid < GRIDS; grid++)
    spacing2[grid] = pow(sd_polar_step(&modes[grid].polar), 2);
  /* Four times what a term in the fourth power of the spacing would make of that distance. */
  const double safety_factor =
      4 * spacing2[FULL] * spacing2[HALF] /
      ((spacing2[ROUGH] - spacing2[FULL]) * (spacing2[ROUGH] - spacing2[HALF]));
  sd_overlaps limit = self->overlaps[FULL];
  for (int k = 0; k < SD_OVERLAPS; k++) {
    const double slope =
        (self->overlaps[HALF].value[k] - limit.value[k]) / (spacing2[HALF] - spacing2[FULL]);
    limit.value[k] -= slope * spacing2[FULL];
    if (k < SD_COEFFICIENTS) {
      const double predicted = limit.value[k] + slope * spacing2[ROUGH];
      error[k] = safety_factor * fabs(self->overlaps[ROUGH].value[k] - predicted) +
                 extrapolation_doubt * fabs(slope * spacing2[FULL]) + limit.rim_share[k];
    }
  }
  const double* v = limit.value;
  const double size = hypot(v[SD_Q1], v[SD_Q2]) + fabs(v[SD_Q0]);
  const double defect = fmax(fabs(v[SD_OTHER_Q0] - v[SD_Q0]),
                             hypot(v[SD_OTHER_Q1] - v[SD_Q1], v[SD_OTHER_Q2] - v[SD_Q2]));
  sd_response_summary* summary = &self->response->summary;
  *summary = (sd_response_summary){
      .disc = self->disc,
      .value = coefficients_of(v),
      .error = coefficients_of(error),
      .identity_defect = fmax(defect / size, hypot(v[SD_NULL_REAL], v[SD_NULL_IMAGINARY])),
      .growth_rate = modes[HALF].growth_rate,
      .factorisations = modes[FULL].factorisations,
      .factorisation_seconds = modes[FULL].factorisation_seconds,
      .method = SD_METHOD_NEWTON};
  return sd_overlaps_fit(&limit, &self->response->kinetics, self->progress.report,
                         &summary->mobility);
}

static double uncertainty(const sd_response_summary* summary) {
  return hypot(summary->error.q1, summary->error.q2) /
         (hypot(summary->value.q1, summary->value.q2) + fabs(summary->value.q0));
}

static sd_status refine(solver* self, sd_team* team, sd_progress_range progress) {
  const sd_modes* modes = self->response->modes;
  SD_CALL(solve_grid(self, HALF, guess_from(&modes[ROUGH].polar), team,
                     sd_progress_part(progress, 0, 0.4)));
  SD_CALL(sd_meander_require_rigid(&self->response->kinetics, modes[HALF].growth_rate,
                                   self->progress.report));
  SD_CALL(solve_grid(self, FULL, guess_from(&modes[HALF].polar), team,
                     sd_progress_part(progress, 0.4, 1)));
  return summarise(self);
}

static sd_status continue_over_grids(sd_team* team, void* context) {
  solver* self = context;
  const sd_response* response = self->response;
  SD_CALL(settle_disc(self, team));
  SD_CALL(refine(self, team, sd_progress_part(self->progress, 0.2, 0.9)));
  for (int round = 0; round < 2 && self->wanted.sectors == 0 && self->wanted.rings == 0; round++) {
    sd_disc finer = self->disc;
    finer.sectors += USUAL_SECTORS / 2;
    if (uncertainty(&response->summary) < good_error ||
        sd_blocks_bytes(&response->kinetics, finer) > most_bytes)
      break;
    self->disc = finer;
    const sd_progress_range progress =
        sd_progress_part(self->progress, 0.9 + 0.05 * round, 0.95 + 0.05 * round);
    SD_CALL(solve_grid(self, ROUGH, guess_from(&response->modes[HALF].polar), team,
                       sd_progress_part(progress, 0, 0.2)));
    SD_CALL(refine(self, team, sd_progress_part(progress, 0.2, 1)));
  }
  if (uncertainty(&response->summary) > poor_error)
    sd_report_warning(
        self->progress.report,
        "The drift coefficients are uncertain by %.0f%% on a disc of radius %.3g with "
        "%d rings and %d sectors. %s",
        100 * uncertainty(&response->summary), self->disc.radius, self->disc.rings,
        self->disc.sectors, remedy_for_inaccuracy(self));
  return SD_OK;
}

static sd_status solve_from(solver* self, guess start, sd_progress_range progress) {
  self->start = start;
  self->progress = progress;
  sd_serial_blas_enter();
  const sd_status status = sd_team_run(sd_min(2, sd_team_limit()), continue_over_grids, self);
  sd_serial_blas_leave();
  return status;
}

static void sample_planar(const void* source, double radius, double angle, double* state) {
  sd_planar_spiral_sample(source, radius, angle, state);
}

sd_status sd_newton_solve(sd_response* response, const sd_planar_spiral* spiral, sd_disc disc,
                          sd_arena* arena, sd_progress_range progress) {
  const sd_kinetics* kinetics = &response->kinetics;
  solver self = {.response = response, .arena = arena, .wanted = disc};
  const guess start = {sample_planar, spiral, 2 * SD_PI / spiral->period, spiral->core_radius};
  const sd_status status = solve_from(&self, start, progress);
  if (status != SD_ERROR_NUMERIC)
    return status;
  if (spiral->motion != SD_MOTION_RIGID)
    return sd_meander_refuse(kinetics, progress.report);
  if (self.disc.radius <
      safe_core * spiral->core_radius + safe_margin * kinetics->traits.front_width)
    return refuse_disc(&self);
  SD_FAIL(progress.report, status,
          "No rigidly rotating spiral was found for %s on a disc of radius %.3g with %d rings and "
          "%d sectors. %s",
          sd_kinetics_label(kinetics).text, self.disc.radius, self.disc.rings, self.disc.sectors,
          remedy_for_inaccuracy(&self));
}

sd_status sd_newton_continue(sd_response* response, const sd_response* neighbour, sd_disc disc,
                             sd_arena* arena, sd_progress_range progress) {
  solver self = {.response = response, .arena = arena, .wanted = disc};
  return solve_from(&self, guess_from(&neighbour->modes[ROUGH].polar), progress);
}
