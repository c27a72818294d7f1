#include "simulation/start/planar.h"

#include "simulation/start/broken_wave.h"
#include "simulation/start/cable.h"
#include "simulation/start/cell.h"
#include "simulation/start/store.h"

/* In sides of the square. Within the first the field is not yet bent by the boundary. A mean of the
 * meander that lies farther from the middle than the second leaves too little of that. */
static const double unbent = 0.45, farthest_mean = 0.15;
/* In cells: a centre that steps by less has no meander worth following. */
static const double least_meander = 0.2;
/* Decay rates times the squared cell. Beyond this a run would take minutes. */
static const double stiffest = 1e3;
/* In model lengths, either way: beyond it single precision loses the rates. */
static const double largest_spacing = 1e4;
/* In front widths. */
static const double shortest_wavelength = 10, longest_wavelength = 500;
/* Of the speed in resting tissue: that of a spiral's waves, within a tenth or so for the models
 * that ship. Meander bends the waves too much for their length to be measured at one moment. */
static const double train_speed = 0.8;
/* In pulses: the diastolic intervals that are tried. The first is that of most spirals, and the
 * last is kept if none lasts. */
enum { PACINGS = 3 };
static const double intervals[PACINGS] = {0.2, 0.8, 0.4};
/* In wavelengths: the side of a square that holds a paced spiral's flower. The most cells, for
 * cheap kinetics and for ionic ones, take ten seconds or so. */
static const double paced_side = 0.7;
enum { MOST_PACED_CELLS = 432, MOST_IONIC_CELLS = 224 };

/* Far from the core the field is U(angle + wavenumber radius), so the wavenumber is the rate at
 * which the first harmonic turns with the radius. */
static double measure_wavenumber(const sd_planar_spiral* spiral, int recovery) {
  enum { SECTORS = 256 };
  const double gap = 4 * spiral->spacing;
  double phase[2];
  for (int ring = 0; ring < 2; ring++) {
    double cosine = 0, sine = 0, state[SD_MAX_VARIABLES];
    for (int k = 0; k < SECTORS; k++) {
      const double angle = 2 * SD_PI * k / SECTORS;
      sd_planar_spiral_sample(spiral, spiral->reach - ring * gap, angle, state);
      cosine += state[recovery] * cos(angle);
      sine += state[recovery] * sin(angle);
    }
    phase[ring] = atan2(sine, cosine);
  }
  return remainder(phase[1] - phase[0], 2 * SD_PI) / gap;
}

static sd_status guess_speed(const sd_kinetics* kinetics, sd_progress_range progress,
                             double* speed) {
  SD_CALL(sd_cable_estimate_speed(kinetics, sd_progress_part(progress, 0, 0), speed));
  *speed = train_speed * (*speed > 0 ? *speed : 1 / kinetics->traits.front_width);
  return SD_OK;
}

static double off_middle(const sd_planar_spiral* spiral, double complex place) {
  const double middle = 0.5 * (spiral->grid.size[0] - 1);
  return fmax(fabs(creal(place) - middle), fabs(cimag(place) - middle));
}

static size_t count_values(const sd_planar_spiral* spiral) {
  return sd_grid_node_count(&spiral->grid) * spiral->variable_count;
}

static sd_status allocate(const sd_kinetics* kinetics, int size, sd_arena* arena, sd_report* report,
                          sd_planar_spiral* spiral) {
  *spiral = (sd_planar_spiral){.grid.size = {size, size},
                               .variable_count = kinetics->variable_count,
                               .spacing = sd_plane_spacing(kinetics),
                               .is_sharp = sd_kinetics_is_ionic(kinetics)};
  SD_ALLOCATE(report, arena, spiral->field, count_values(spiral));
  return SD_OK;
}

static void keep_field(const sd_plane* plane, double complex centre, sd_planar_spiral* spiral) {
  const size_t count = sd_grid_node_count(&spiral->grid);
  sd_stepper_save(plane->stepper, plane->state);
  for (size_t node = 0; node < count; node++)
    for (int k = 0; k < spiral->variable_count; k++)
      spiral->field[node * spiral->variable_count + k] = plane->state[k * count + node];
  spiral->centre[0] = creal(centre);
  spiral->centre[1] = cimag(centre);
  spiral->reach = (unbent * spiral->grid.size[0] - off_middle(spiral, centre)) * spiral->spacing;
  spiral->wavenumber = measure_wavenumber(spiral, plane->stepper->kinetics.recovery);
}

static void keep_flower(const sd_plane* plane, const sd_flower* flower, double speed,
                        sd_planar_spiral* spiral) {
  const bool is_near = off_middle(spiral, flower->centre) < farthest_mean * spiral->grid.size[0];
  const double complex centre = is_near ? flower->centre : flower->last_centre;
  spiral->motion = flower->motion;
  spiral->meander = flower->meander;
  spiral->period = flower->period;
  spiral->core_radius = flower->radius * spiral->spacing;
  spiral->mean_offset = (flower->centre - centre) * spiral->spacing;
  keep_field(plane, centre, spiral);
  if (flower->motion == SD_MOTION_MEANDER)
    spiral->wavenumber = 2 * SD_PI / (speed * flower->period);
}

/* The cycle of a paced cell is laid along an Archimedean spiral. One that is lost has no room, or
 * is too wild to follow; like one that breaks up, it still makes a start. */
static sd_status grow_from_cycle(const sd_kinetics* kinetics, const sd_paced_cycle* cycle,
                                 double speed, sd_progress_range progress, sd_planar_spiral* spiral,
                                 bool* was_blocked) {
  SD_SCRATCH_PLANE(plane);
  const int size = spiral->grid.size[0];
  SD_CALL(sd_plane_prepare(kinetics, spiral->grid.size, spiral->spacing, progress, &plane));
  const double wavelength = speed * cycle->period;
  const double complex middle = (size - 1) / 2.0 * (1 + I);
  for (int node = 0; node < size * size; node++) {
    const int row = node / size;
    const double complex place = spiral->spacing * (node % size + I * row - middle);
    const float* state =
        sd_paced_cycle_at(cycle, -carg(place) / (2 * SD_PI) - cabs(place) / wavelength);
    for (int k = 0; k < kinetics->variable_count; k++)
      plane.state[k * size * size + node] = state[k];
  }
  sd_stepper_load(plane.stepper, plane.state);
  keep_field(&plane, middle, spiral);
  spiral->period = cycle->period;
  plane.tracker.reach = sd_tip_reach(wavelength);
  sd_flower flower;
  SD_CALL(sd_flower_measure(&plane, cycle->period, spiral->spacing, progress, &flower));
  spiral->motion = flower.motion;
  *was_blocked =
      flower.motion == SD_MOTION_LOST && (plane.time < 2 * cycle->period || !spiral->is_sharp);
  if (flower.period > 0)
    keep_flower(&plane, &flower, speed, spiral);
  return SD_OK;
}

/* A front that finds too little recovery is blocked, and then gets more. An ionic model takes so
 * long that it is tried again only if that happens at once. */
static sd_status pace(const sd_kinetics* kinetics, double speed, sd_progress_range progress,
                      sd_planar_spiral* spiral) {
  bool was_blocked = true;
  for (int k = 0; k < PACINGS && was_blocked; k++) {
    SD_SCRATCH(scratch);
    sd_paced_cycle cycle;
    SD_CALL(sd_cell_pace(kinetics, intervals[k], &scratch, progress.report, &cycle));
    SD_CALL(grow_from_cycle(kinetics, &cycle, speed, progress, spiral, &was_blocked));
  }
  return SD_OK;
}

/* That takes seconds, so it is kept on disk. */
/* Into a spiral that has its field already. */
static bool read_stored(const sd_kinetics* kinetics, sd_planar_spiral* spiral) {
  sd_planar_spiral stored;
  const sd_cache_part parts[] = {{&stored, sizeof stored},
                                 {spiral->field, count_values(spiral) * sizeof *spiral->field}};
  if (!sd_stored_read(kinetics, SD_STORED_SPIRAL, parts, 2))
    return false;
  stored.field = spiral->field;
  *spiral = stored;
  return true;
}

static void store(const sd_kinetics* kinetics, const sd_planar_spiral* spiral) {
  sd_planar_spiral stored = *spiral;
  stored.field = NULL;
  const sd_cache_part parts[] = {{&stored, sizeof stored},
                                 {spiral->field, count_values(spiral) * sizeof *spiral->field}};
  sd_stored_write(kinetics, SD_STORED_SPIRAL, parts, 2);
}

static sd_status fetch_or_pace(const sd_kinetics* kinetics, sd_arena* arena,
                               sd_progress_range progress, sd_planar_spiral* spiral) {
  SD_SCRATCH(scratch);
  sd_paced_cycle cycle;
  SD_CALL(sd_cell_pace(kinetics, intervals[0], &scratch, progress.report, &cycle));
  double speed = 0;
  SD_CALL(guess_speed(kinetics, progress, &speed));
  const double cells = paced_side * speed * cycle.period / sd_plane_spacing(kinetics);
  const int size =
      (int)sd_clamp(SD_LANES * floor(cells / SD_LANES), SD_FIRST_PLANE,
                    sd_kinetics_is_ionic(kinetics) ? MOST_IONIC_CELLS : MOST_PACED_CELLS);
  SD_CALL(allocate(kinetics, size, arena, progress.report, spiral));
  if (!read_stored(kinetics, spiral)) {
    SD_CALL(pace(kinetics, speed, progress, spiral));
    store(kinetics, spiral);
  }
  return SD_OK;
}

/* A spiral that has not come to rest is followed further. Unless that shows a meander, the state
 * before is kept. */
static sd_status keep_wave(sd_plane* plane, const sd_broken_wave* wave, sd_progress_range progress,
                           sd_planar_spiral* spiral) {
  spiral->motion = wave->is_steady ? SD_MOTION_RIGID : SD_MOTION_SETTLING;
  spiral->period = wave->period;
  spiral->core_radius = wave->core_radius * spiral->spacing;
  keep_field(plane, wave->centre, spiral);
  if (wave->last_step < least_meander)
    return SD_OK;
  sd_flower flower;
  SD_CALL(sd_flower_measure(plane, wave->period, spiral->spacing, progress, &flower));
  spiral->motion = flower.motion;
  if (flower.motion != SD_MOTION_MEANDER)
    return SD_OK;
  double speed = 0;
  SD_CALL(guess_speed(&plane->stepper->kinetics, progress, &speed));
  keep_flower(plane, &flower, speed, spiral);
  return SD_OK;
}

static sd_status grow_from_broken_wave(const sd_kinetics* kinetics, sd_arena* arena,
                                       sd_progress_range progress, sd_planar_spiral* spiral) {
  int size = 0;
  const sd_cache_part stored_size = {&size, sizeof size};
  if (sd_stored_read(kinetics, SD_STORED_PLANE, &stored_size, 1)) {
    SD_CALL(allocate(kinetics, size, arena, progress.report, spiral));
    if (read_stored(kinetics, spiral))
      return SD_OK;
  }
  sd_broken_wave wave = {.outcome = SD_WAVE_TOO_SMALL};
  for (size = SD_FIRST_PLANE; size <= SD_LAST_PLANE && wave.outcome == SD_WAVE_TOO_SMALL;
       size *= 2) {
    SD_SCRATCH_PLANE(plane);
    SD_CALL(sd_plane_prepare(kinetics, (int[]){size, size}, sd_plane_spacing(kinetics), progress,
                             &plane));
    SD_CALL(sd_broken_wave_curl(&plane, sd_progress_part(progress, 0, 0.8), &wave));
    if (wave.outcome == SD_WAVE_GROWN) {
      SD_CALL(allocate(kinetics, size, arena, progress.report, spiral));
      SD_CALL(keep_wave(&plane, &wave, sd_progress_part(progress, 0.8, 1), spiral));
      store(kinetics, spiral);
      sd_stored_write(kinetics, SD_STORED_PLANE, &stored_size, 1);
      return SD_OK;
    }
    progress = sd_progress_part(progress, 0.8, 1);
  }
  SD_CHECK(progress.report, wave.outcome != SD_WAVE_DIED, SD_ERROR_NO_SPIRAL,
           "%s sustain no spiral: a broken wave dies out or stands still. Make the medium more "
           "excitable, or go back towards the default parameters.",
           sd_kinetics_label(kinetics).text);
  /* A wave that turns, but will not stay, meanders wildly. */
  if (wave.outcome == SD_WAVE_TOO_SMALL && isfinite(sd_cell_pulse_duration(kinetics)))
    return fetch_or_pace(kinetics, arena, progress, spiral);
  SD_FAIL(progress.report, SD_ERROR_NO_SPIRAL,
          "%s sustain no spiral that stays in place: a broken wave does not curl up within %.2g "
          "model lengths. Go back towards the default parameters.",
          sd_kinetics_label(kinetics).text, SD_LAST_PLANE * sd_plane_spacing(kinetics) / 2);
}

sd_status sd_planar_spiral_grow(const sd_kinetics* kinetics, sd_arena* arena,
                                sd_progress_range progress, sd_planar_spiral* spiral) {
  const sd_traits* traits = &kinetics->traits;
  const double spacing = sd_plane_spacing(kinetics);
  double fastest = traits->stiffness;
  for (int k = 0; k < kinetics->variable_count; k++)
    fastest = fmax(fastest, traits->diffusivity[k] / (spacing * spacing));
  SD_CHECK(progress.report,
           fastest * spacing * spacing < stiffest && spacing > 1 / largest_spacing &&
               spacing < largest_spacing,
           SD_ERROR_LIMIT, "%s are too stiff to simulate. Choose parameters nearer the defaults.",
           sd_kinetics_label(kinetics).text);
  return sd_cell_has_long_pulse(kinetics)
             ? fetch_or_pace(kinetics, arena, progress, spiral)
             : grow_from_broken_wave(kinetics, arena, progress, spiral);
}

double sd_planar_spiral_wavelength(const sd_planar_spiral* spiral, double front_width) {
  return sd_clamp(2 * SD_PI / fabs(spiral->wavenumber), shortest_wavelength * front_width,
                  longest_wavelength * front_width);
}

sd_status sd_planar_spiral_copy(const sd_planar_spiral* spiral, sd_arena* arena, sd_report* report,
                                sd_planar_spiral* copy) {
  const size_t count = count_values(spiral);
  *copy = *spiral;
  SD_ALLOCATE(report, arena, copy->field, count);
  memcpy(copy->field, spiral->field, count * sizeof *copy->field);
  return SD_OK;
}

void sd_planar_spiral_sample(const sd_planar_spiral* spiral, double radius, double angle,
                             double* state) {
  if (radius > spiral->reach) {
    angle += spiral->wavenumber * (radius - spiral->reach);
    radius = spiral->reach;
  }
  const double at[2] = {spiral->centre[0] + radius / spiral->spacing * cos(angle),
                        spiral->centre[1] + radius / spiral->spacing * sin(angle)};
  sd_grid_interpolate(&spiral->grid, spiral->field, spiral->variable_count, at,
                      spiral->is_sharp ? 2 : 4, state, NULL);
}
