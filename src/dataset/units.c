#include "dataset/units.h"

#include "simulation/start/cable.h"

enum { MODEL, PHYSICAL };
enum { AUTOMATIC, UM, MM, CM, M, DATA_UNITS };

/* `least_size` is the diagonal from which a unit is guessed. Hearts and dishes measure 25 to 250
 * mm; between a large one in cm and a small one in mm there is no gap. */
static const struct {
  const char* name;
  double millimetres, least_size;
} data_units[DATA_UNITS] = {
    [UM] = {"um", 1e-3, 2500}, [MM] = {"mm", 1, 25}, [CM] = {"cm", 10, 0.8}, [M] = {"m", 1e3, 0}};
/* In mm: a guess that makes the surface smaller or larger than these may well be wrong. */
static const double smallest_usual = 35, largest_usual = 200;
/* In mm, for a guess of cm. No other unit has a rival so near. */
static const double largest_plausible = 600;

/* The diagonal of the bounding box. */
static double measure_size(const sd_surface* surface, const double* points) {
  double ends[6] = {-INFINITY, -INFINITY, -INFINITY, -INFINITY, -INFINITY, -INFINITY};
  for (size_t point = 0; point < surface->point_count; point++)
    if (surface->geometry->node_of_point(surface, point) >= 0)
      for (int k = 0; k < 6; k++)
        ends[k] = fmax(ends[k], (k < 3 ? 1 : -1) * points[3 * point + k % 3]);
  sd_partners_reduce(&surface->partners, SD_REDUCE_MAX, ends, 6);
  return sd_norm(sd_add(sd_load(ends), 1, sd_load(ends + 3)));
}

static int guess_data_unit(double size, sd_report* report) {
  int unit = UM;
  while (size < data_units[unit].least_size)
    unit++;
  const double millimetres = size * data_units[unit].millimetres;
  if (millimetres < smallest_usual ||
      millimetres > (unit == CM ? largest_usual : largest_plausible))
    sd_report_warning(
        report,
        "The surface measures %.3g from corner to corner, which is taken to be in %s, "
        "but that is an unusual size for a heart. Set DataUnit.",
        size, data_units[unit].name);
  return unit;
}

sd_status sd_units_are_physical(const sd_settings* settings, sd_report* report,
                                bool* are_physical) {
  const int choice = sd_settings_integer(settings, SD_SETTING_Units);
  SD_REQUIRE(report, choice == MODEL || choice == PHYSICAL,
             "Units is %d. Choose Model (0) or Physical (1).", choice);
  *are_physical = choice == PHYSICAL;
  return SD_OK;
}

sd_status sd_units_find(const sd_surface* surface, const double* points,
                        const sd_settings* settings, const sd_kinetics* kinetics,
                        sd_planar_cache* planar, sd_report* report, sd_units* units,
                        sd_medium* medium) {
  const double along = sd_settings_real(settings, SD_SETTING_LongitudinalVelocity);
  const double across = sd_settings_real(settings, SD_SETTING_TransverseVelocity);
  const double cycle = sd_settings_real(settings, SD_SETTING_CycleLength);
  const int given = sd_settings_integer(settings, SD_SETTING_DataUnit);
  SD_CALL(sd_require_positive(report, "LongitudinalVelocity", along));
  SD_CALL(sd_require_positive(report, "TransverseVelocity", across));
  SD_CALL(sd_require_positive(report, "CycleLength", cycle));
  SD_REQUIRE(report, given >= AUTOMATIC && given < DATA_UNITS,
             "DataUnit is %d. Choose Automatic (0), um (1), mm (2), cm (3) or m (4).", given);
  SD_CALL(sd_kinetics_require_excitable(kinetics, report));
  const int unit =
      given == AUTOMATIC ? guess_data_unit(measure_size(surface, points), report) : given;
  const sd_progress_range progress = sd_progress_whole(report);
  double speed = 0;
  if (!kinetics->is_in_milliseconds)
    SD_CALL(sd_planar_cache_fill(planar, kinetics, sd_progress_part(progress, 0, 0.4)));
  SD_CALL(sd_cable_measure_speed(kinetics, sd_progress_part(progress, 0.4, 0.5), &speed));
  const double time_unit = kinetics->is_in_milliseconds ? 1 : cycle / planar->spiral.period;
  /* Metres a second are millimetres a millisecond. */
  *units = (sd_units){data_units[unit].name,
                      given == AUTOMATIC,
                      across * time_unit / speed / data_units[unit].millimetres,
                      time_unit,
                      {0}};
  medium->length_unit = units->length_unit;
  medium->transverse_diffusivity = 1;
  medium->longitudinal_diffusivity = pow(along / across, 2);
  SD_REQUIRE(report,
             fabs(log(units->length_unit)) + fabs(log(time_unit)) + fabs(log(along / across)) <
                 log(SD_LARGEST_LENGTH),
             "Velocities of %g and %g m/s and a CycleLength of %g ms leave the range of numbers. "
             "Set them nearer to 0.6, 0.3 and 169.",
             along, across, cycle);
  return SD_OK;
}

sd_size sd_units_size(const sd_settings* settings, const sd_kinetics* kinetics) {
  if (kinetics->is_in_milliseconds)
    return (sd_size){"TransverseVelocity", " m/s, unless DataUnit is wrong",
                     sd_settings_real(settings, SD_SETTING_TransverseVelocity)};
  return (sd_size){"CycleLength", " ms, unless DataUnit or a velocity is wrong",
                   sd_settings_real(settings, SD_SETTING_CycleLength)};
}
