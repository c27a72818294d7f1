#include "simulation/start/scale.h"

#include "geometry/metric/mistakes.h"
#include "simulation/start/cable.h"
#include "simulation/start/cell.h"

#include <stdio.h>

/* Cell sizes in front widths. Beyond the first the period is off by several percent; beyond the
 * second the cells pin or block the wave. */
static const double coarse_cell = 1.5, unusable_cell = 2.5;
/* A long pulse goes on conducting on coarse cells, so it is judged by its speed. That is within the
 * tolerance on the first, and under half on the second. Beyond the third it is not worth measuring.
 */
static const double fine_cardiac_cell = 0.9, unusable_cardiac_cell = 5, absurd_cell = 10;
static const double speed_tolerance = 0.05;
/* Sides of a square of the same area, in wavelengths. */
static const double unusable_room = 0.3, tight_room = 0.55, ample_room = 3;
/* The usual cell over the thinnest. The default anisotropy alone gives 2. */
static const double steep_grading = 12;

typedef struct speed_note {
  char text[96];
} speed_note;

static speed_note describe_speed(double ratio) {
  speed_note note = {""};
  if (ratio == 0)
    (void)snprintf(note.text, sizeof note.text, " Such cells block a plane wave.");
  else if (!isnan(ratio))
    (void)snprintf(note.text, sizeof note.text,
                   " On such cells the velocity is about %.0f%% too %s.", 100 * fabs(ratio - 1),
                   ratio < 1 ? "low" : "high");
  return note;
}

sd_status sd_scale_check_cells(const sd_metric* metric, const sd_kinetics* kinetics,
                               sd_scheme scheme, const sd_place* start, sd_report* report) {
  const char* kind = metric->geometry->name;
  const bool is_cardiac = sd_cell_has_long_pulse(kinetics);
  const double front_width = kinetics->traits.front_width;
  const double typical = metric->geometry->typical_cell_size(metric);
  const double here = start ? metric->geometry->cell_size(metric, *start) : typical;
  const double cell = fmax(here, typical), factor = cell / front_width;
  const bool is_usable = factor <= (is_cardiac ? unusable_cardiac_cell : unusable_cell);
  if (is_usable && (is_cardiac ? factor <= fine_cardiac_cell : here <= coarse_cell * front_width))
    return SD_OK;
  const double size = is_usable && !is_cardiac ? here : cell;
  double ratio = NAN;
  if (factor < absurd_cell)
    SD_CALL(sd_cable_compare_speed(kinetics, metric, scheme, size, report, &ratio));
  SD_REQUIRE(
      report, is_usable && ratio != 0,
      "The %s is too coarse for the wave: its cells measure %.3g model lengths and the front "
      "only %.3g.%s Make the spacing %.2g times finer, or raise %s.",
      kind, cell, front_width, describe_speed(ratio).text, factor,
      sd_advise_size(metric, factor, report).text);
  if (!is_cardiac || fabs(ratio - 1) > speed_tolerance)
    sd_report_warning(report,
                      "The %s is coarse for the wave: its cells measure %.3g model lengths and the "
                      "front %.3g, so period and drift are rough.%s Make the spacing %.2g times "
                      "finer, or raise %s.",
                      kind, size, front_width, describe_speed(ratio).text, factor,
                      sd_advise_size(metric, factor, report).text);
  return SD_OK;
}

double sd_scale_least_area(double wavelength) {
  return pow(unusable_room * wavelength, 2);
}

bool sd_scale_has_room(const sd_metric* metric, double wavelength, sd_place start) {
  return metric->geometry->area(metric, &start) >= sd_scale_least_area(wavelength);
}

sd_status sd_scale_check_room(const sd_metric* metric, double front_width, double wavelength,
                              const sd_place* start, sd_report* report) {
  const double area = metric->geometry->area(metric, start);
  const double room = sqrt(area) / wavelength;
  if (room >= tight_room)
    return SD_OK;
  const char* loss = metric->surface->loss_of_tissue;
  SD_REQUIRE(report, room >= unusable_room || !loss, "%s What is left is too small for a spiral.",
             loss);
  const double resolving = metric->geometry->typical_cell_size(metric) / front_width;
  const double factor = fmax(room / ample_room, resolving);
  const bool is_enough = room / factor >= tight_room;
  char text[SD_MESSAGE_SIZE];
  (void)snprintf(
      text, sizeof text,
      "The surface is too small for a spiral: it is about %.3g model lengths across, and "
      "the waves are %.3g apart. %s%s %s.%s",
      sqrt(area), wavelength, is_enough ? "" : metric->geometry->refinement,
      is_enough ? "Lower" : ", and lower",
      sd_advise_size(metric, is_enough ? factor : room / ample_room, report).text,
      metric->surface->component_count > 1 ? " Or start on a larger piece." : "");
  SD_REQUIRE(report, room >= unusable_room, "%s", text);
  sd_report_warning(report, "%s", text);
  return SD_OK;
}

void sd_scale_check_grading(const sd_metric* metric, double front_width, sd_report* report) {
  sd_vector place;
  const double thinnest = sd_metric_thinnest_cell(metric, &place);
  const double usual = fmin(metric->geometry->typical_cell_size(metric), front_width);
  if (usual > steep_grading * thinnest)
    sd_report_warning(
        report,
        "The thinnest cells set the time step, so the run is at least %.0f times slower "
        "than on even cells. Near (%.4g, %.4g, %.4g) they are %.3g model lengths thin, "
        "where %.3g would do. Resample the surface with even cells.",
        usual / thinnest, place.x, place.y, place.z, thinnest, usual);
}
