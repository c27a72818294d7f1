/* The choice of method for the drift coefficients, and their results. */
#include "drift/response/newton.h"
#include "drift/response/stored_modes.h"
#include "simulation/start/cell.h"

/* Fewer sectors hold no front, and more fit in no memory. */
enum { FEWEST_SECTORS = 16, MOST_SECTORS = 4096 };
/* Newton's blocks grow with the square of the variables. */
enum { MOST_NEWTON_VARIABLES = 3 };
/* In front widths. A smaller flower may be a meander that dies away, which its eigenvalue tells. */
static const double largest_doubtful_flower = 8;
/* Relative errors above this get a warning. */
static const double poor_average = 0.25;
/* For the picture of an averaged spiral. */
enum { PICTURE_RINGS = 120, PICTURE_SECTORS = 256 };

static sd_status require_disc(const sd_disc* disc, sd_report* report) {
  SD_REQUIRE(report, disc->radius >= 0 && isfinite(disc->radius),
             "DiscRadius is %g. Set it to a positive length, or to 0 so that it adapts.",
             disc->radius);
  SD_REQUIRE(report, disc->rings == 0 || disc->rings >= SD_FEWEST_RINGS,
             "The disc has %d rings. Set at least %d, or 0 so that they adapt.", disc->rings,
             SD_FEWEST_RINGS);
  SD_REQUIRE(report,
             disc->sectors == 0 || (disc->sectors >= FEWEST_SECTORS &&
                                    disc->sectors <= MOST_SECTORS && disc->sectors % 2 == 0),
             "The disc has %d sectors. Set an even number from %d to %d, or 0 so that they adapt.",
             disc->sectors, FEWEST_SECTORS, MOST_SECTORS);
  return SD_OK;
}

static sd_status average(sd_response* self, const sd_planar_spiral* spiral, sd_disc disc,
                         sd_arena* arena, sd_progress_range progress) {
  sd_response_summary* summary = &self->summary;
  SD_CALL(sd_averaged_summarise(&self->kinetics, spiral, progress, summary));
  summary->disc =
      (sd_disc){disc.radius > 0 ? disc.radius : fmax(spiral->reach, 2 * spiral->core_radius),
                PICTURE_RINGS, PICTURE_SECTORS};
  const double error = summary->error.q1 / hypot(summary->value.q1, summary->value.q2);
  if (!(error < poor_average))
    sd_report_warning(
        progress.report,
        "With %s the averaged drift coefficients are uncertain by %.0f%%: the meander is "
        "irregular or near resonance, or the front is too sharp for the cells. Check "
        "the drift by simulation.",
        sd_kinetics_label(&self->kinetics).text, 100 * error);
  return sd_planar_spiral_copy(spiral, arena, progress.report, &self->spiral);
}

static bool suits_newton(const sd_kinetics* kinetics) {
  return kinetics->variable_count <= MOST_NEWTON_VARIABLES && !sd_cell_has_long_pulse(kinetics);
}

static bool may_be_rigid(const sd_kinetics* kinetics, const sd_planar_spiral* spiral) {
  return spiral->motion <= SD_MOTION_SETTLING ||
         (spiral->motion == SD_MOTION_MEANDER &&
          spiral->core_radius < largest_doubtful_flower * kinetics->traits.front_width);
}

static bool is_given(sd_disc disc) {
  return disc.radius > 0 || disc.rings > 0 || disc.sectors > 0;
}

static bool begins_with_newton(const sd_kinetics* kinetics, sd_method method) {
  return method == SD_METHOD_NEWTON || (method == SD_METHOD_AUTOMATIC && suits_newton(kinetics));
}

static sd_status solve(sd_response* self, const sd_response* neighbour, sd_disc disc,
                       sd_method method, sd_arena* arena, sd_progress_range progress) {
  const sd_kinetics* kinetics = &self->kinetics;
  const bool tries_newton = begins_with_newton(kinetics, method);
  SD_SCRATCH(scratch);
  SD_SCRATCH(of_newton);
  sd_status status = SD_ERROR_NUMERIC;
  if (tries_newton && neighbour && neighbour->summary.method == SD_METHOD_NEWTON &&
      sd_kinetics_have_same_model(&neighbour->kinetics, kinetics))
    status = sd_newton_continue(self, neighbour, disc, &of_newton, progress);
  sd_planar_spiral spiral = {0};
  if (status == SD_ERROR_NUMERIC || (status == SD_ERROR_MEANDER && method != SD_METHOD_NEWTON))
    SD_CALL(sd_planar_spiral_grow(kinetics, &scratch, sd_progress_part(progress, 0, 0.2), &spiral));
  if (tries_newton && status == SD_ERROR_NUMERIC)
    status = may_be_rigid(kinetics, &spiral) ? sd_newton_solve(self, &spiral, disc, &of_newton,
                                                               sd_progress_part(progress, 0.2, 1))
                                             : sd_meander_refuse(kinetics, progress.report);
  /* Rates with a jump defeat Newton's method too. Who has set a disc is told to change it. */
  if (method != SD_METHOD_NEWTON && (!tries_newton || status == SD_ERROR_MEANDER ||
                                     (status == SD_ERROR_NUMERIC && !is_given(disc))))
    return average(self, &spiral, disc, arena, sd_progress_part(progress, 0.2, 1));
  sd_arena_merge(arena, &of_newton);
  return status;
}

/* What was warned of is not stored, so that the warning comes again. */
static sd_status fetch_or_solve(sd_response* self, const sd_response* neighbour, sd_disc disc,
                                sd_method method, sd_arena* arena, sd_report* report) {
  const bool is_usual =
      !neighbour && !is_given(disc) && begins_with_newton(&self->kinetics, method);
  bool is_found = false;
  if (is_usual)
    SD_CALL(sd_stored_modes_read(self, arena, report, &is_found));
  if (is_found)
    return SD_OK;
  sd_relay relay;
  sd_report* counted = sd_relay_open(&relay, sd_progress_whole(report));
  SD_CALL(sd_relay_close(&relay,
                         solve(self, neighbour, disc, method, arena, sd_progress_whole(counted))));
  if (is_usual && self->summary.method == SD_METHOD_NEWTON && relay.warning_count == 0)
    sd_stored_modes_write(self);
  return SD_OK;
}

sd_status sd_response_create(const sd_kinetics* kinetics, const sd_response* neighbour,
                             const sd_disc* disc, sd_report* report, sd_response** response) {
  return sd_response_create_by(kinetics, neighbour, disc, SD_METHOD_AUTOMATIC, report, response);
}

sd_status sd_response_create_by(const sd_kinetics* kinetics, const sd_response* neighbour,
                                const sd_disc* disc, sd_method method, sd_report* report,
                                sd_response** response) {
  SD_REQUIRE_POINTERS(report, response);
  *response = NULL;
  SD_REQUIRE_POINTERS(report, kinetics && disc);
  SD_CALL(require_disc(disc, report));
  SD_REQUIRE(report, (unsigned)method <= SD_METHOD_AVERAGING,
             "Method %d does not exist. Choose Automatic (0), Newton (1) or Averaging (2).",
             (int)method);
  SD_CALL(sd_kinetics_require_excitable(kinetics, report));
  SD_REQUIRE(report, method != SD_METHOD_NEWTON || !sd_kinetics_is_ionic(kinetics),
             "%s have too many variables for Newton's method. Set Method to Automatic.",
             sd_kinetics_label(kinetics).text);
  SD_SCRATCH(arena);
  SD_NEW(report, &arena, sd_response, self, 1);
  self->kinetics = *kinetics;
  SD_CALL(fetch_or_solve(self, neighbour, *disc, method, &arena, report));
  self->arena = sd_arena_take(&arena);
  *response = self;
  return SD_OK;
}

void sd_response_destroy(sd_response* response) {
  if (response)
    sd_arena_release(&response->arena);
}

const sd_response_summary* sd_response_summarise(const sd_response* response) {
  return &response->summary;
}

void sd_response_read_points(const sd_response* response, double* points) {
  const sd_disc disc = response->summary.disc;
  sd_store((sd_vector){0, 0, 0}, points);
  for (int ring = 1; ring <= disc.rings; ring++) {
    for (int sector = 0; sector < disc.sectors; sector++) {
      const double angle = 2 * SD_PI * sector / disc.sectors;
      points += 3;
      sd_store(sd_scale(ring * (disc.radius / disc.rings), (sd_vector){cos(angle), sin(angle), 0}),
               points);
    }
  }
}

static void read_picture(const sd_response* response, sd_disc_field field, int variable,
                         double* values) {
  const sd_disc disc = response->summary.disc;
  const bool exists =
      field == SD_DISC_SPIRAL && variable >= 0 && variable < response->kinetics.variable_count;
  for (int point = 0; point <= disc.rings * disc.sectors; point++) {
    const int ring = (point + disc.sectors - 1) / disc.sectors;
    double state[SD_MAX_VARIABLES];
    sd_planar_spiral_sample(&response->spiral, ring * disc.radius / disc.rings,
                            2 * SD_PI * (point - 1) / disc.sectors, state);
    values[point] =
        exists ? state[variable] + sd_kinetics_variables(&response->kinetics)[variable].origin
               : NAN;
  }
}

/* A response function is its left eigenvector, conjugated, over the area of a cell. */
static double field_at(const sd_modes* modes, sd_disc_field field, int ring, int variable,
                       int sector) {
  const sd_polar* polar = &modes->polar;
  if (variable < 0 || variable >= polar->variables)
    return NAN;
  const size_t index = sd_polar_index(polar, ring, variable, sector);
  const double area =
      sd_polar_radius(polar, ring) * sd_polar_step(polar) * sd_polar_angle(polar, 1);
  switch (field) {
  case SD_DISC_SPIRAL:
    return polar->state[index];
  case SD_DISC_ROTATION:
    return modes->rotation[index] / area;
  case SD_DISC_TRANSLATION_REAL:
    return creal(modes->translation[index]) / area;
  case SD_DISC_TRANSLATION_IMAGINARY:
    return -cimag(modes->translation[index]) / area;
  }
  return NAN;
}

/* The points lie halfway between the rings, so that they reach the axis and the rim. */
void sd_response_read_field(const sd_response* response, sd_disc_field field, int variable,
                            double* values) {
  if (response->summary.method == SD_METHOD_AVERAGING) {
    read_picture(response, field, variable, values);
    return;
  }
  const sd_modes* modes = &response->modes[SD_FULL_GRID];
  const int rings = modes->polar.disc.rings, sectors = modes->polar.disc.sectors;
  values[0] = 0;
  for (int sector = 0; sector < sectors; sector++) {
    values[0] += field_at(modes, field, 0, variable, sector) / sectors;
    for (int ring = 0; ring < rings; ring++) {
      const double inner = field_at(modes, field, ring, variable, sector);
      const double outer = field_at(modes, field, sd_min(ring + 1, rings - 1), variable, sector);
      values[1 + (size_t)ring * sectors + sector] = (inner + outer) / 2;
    }
  }
}
