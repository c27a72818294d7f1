/* SpiralResponse and SpiralMobilitySweep. */
#include "base/vector.h"
#include "filters/output.h"
#include "settings/effects.h"

#include <stdio.h>

static sd_disc read_disc(const sd_settings* settings) {
  return (sd_disc){sd_settings_real(settings, SD_SETTING_DiscRadius),
                   sd_settings_integer(settings, SD_SETTING_NumberOfRings),
                   sd_settings_integer(settings, SD_SETTING_NumberOfSectors)};
}

static sd_status write_coefficients(sd_execution* execution, int port,
                                    const sd_response_summary* rows, size_t count) {
  bool has_used_disc = false;
  for (size_t k = 0; k < count; k++)
    has_used_disc |= rows[k].method != SD_METHOD_AVERAGING;
  const sd_setting of_disc[] = {SD_SETTING_NumberOfRings, SD_SETTING_NumberOfSectors};
  for (int k = 0; k < 2 && !has_used_disc; k++)
    if (sd_settings_integer(execution->settings, of_disc[k]) != 0)
      sd_settings_warn_if_given(execution->settings, of_disc[k],
                                "on averaged coefficients, which need no disc. Leave it out.",
                                execution->report);
#define OF(member) SD_MEMBER(sd_response_summary, member)
  const sd_member_column columns[] = {{"Omega0", OF(value.omega0)},
                                      {"Q0", OF(value.q0)},
                                      {"Q1", OF(value.q1)},
                                      {"Q2", OF(value.q2)},
                                      {"Gamma1", OF(value.gamma1)},
                                      {"Gamma2", OF(value.gamma2)},
                                      {"Omega0Error", OF(error.omega0)},
                                      {"Q0Error", OF(error.q0)},
                                      {"Q1Error", OF(error.q1)},
                                      {"Q2Error", OF(error.q2)},
                                      {"Gamma1Error", OF(error.gamma1)},
                                      {"Gamma2Error", OF(error.gamma2)},
                                      {"IdentityDefect", OF(identity_defect)},
                                      {"GrowthRate", OF(growth_rate)},
                                      {"Method", OF(method), .as_real = true},
                                      {"MeanderPeriod", OF(meander_period)},
                                      {"DiscRadius", OF(disc.radius)},
                                      {"NumberOfRings", OF(disc.rings), .as_real = true},
                                      {"NumberOfSectors", OF(disc.sectors), .as_real = true}};
  SD_OUTPUT_MEMBERS(execution, port, SD_ITEMS(rows, count), columns);
  return SD_OK;
}

static int64_t point_of(sd_disc disc, int ring, int sector) {
  return 1 + (int64_t)ring * disc.sectors + sector % disc.sectors;
}

static sd_status write_disc(sd_execution* execution, const sd_response* response, size_t count) {
  const sd_disc disc = sd_response_summarise(response)->disc;
  SD_SCRATCH(scratch);
  SD_NEW(execution->report, &scratch, double, points, 3 * count);
  SD_NEW(execution->report, &scratch, int64_t, offsets, count);
  SD_NEW(execution->report, &scratch, int64_t, corners, 4 * count);
  sd_response_read_points(response, points);
  int64_t used = 0, *offset = offsets;
  for (int sector = 0; sector < disc.sectors; sector++) {
    for (int ring = 0; ring < disc.rings; ring++) {
      corners[used++] = ring > 0 ? point_of(disc, ring - 1, sector) : 0;
      corners[used++] = point_of(disc, ring, sector);
      corners[used++] = point_of(disc, ring, sector + 1);
      if (ring > 0)
        corners[used++] = point_of(disc, ring - 1, sector + 1);
      *++offset = used;
    }
  }
  return sd_output_shape(execution, 0,
                         (sd_shape){.kind = SD_DATA_POLYGONS,
                                    .point_count = count,
                                    .points = points,
                                    .cell_counts = {0, 0, count - 1},
                                    .offsets = offsets,
                                    .corners = corners});
}

static sd_status write_fields(sd_execution* execution, const sd_response* response, int variable,
                              const char* name, size_t count) {
  static const char* const parts[] = {"Real", "Imaginary"};
  SD_SCRATCH(scratch);
  SD_NEW(execution->report, &scratch, double, values, count);
  SD_NEW(execution->report, &scratch, double, pairs, 2 * count);
  sd_response_read_field(response, SD_DISC_SPIRAL, variable, values);
  SD_CALL(sd_output_column(
      execution, 0,
      (sd_column){.name = name, .is_primary = variable == 0, .count = count, .values = values}));
  if (sd_response_summarise(response)->method != SD_METHOD_NEWTON)
    return SD_OK;
  sd_entry label;
  (void)snprintf(label, sizeof label, "RotationResponse_%s", name);
  sd_response_read_field(response, SD_DISC_ROTATION, variable, values);
  SD_CALL(
      sd_output_column(execution, 0, (sd_column){.name = label, .count = count, .values = values}));
  for (int part = 0; part < 2; part++) {
    sd_response_read_field(response,
                           part ? SD_DISC_TRANSLATION_IMAGINARY : SD_DISC_TRANSLATION_REAL,
                           variable, values);
    for (size_t k = 0; k < count; k++)
      pairs[2 * k + part] = values[k];
  }
  (void)snprintf(label, sizeof label, "TranslationResponse_%s", name);
  return sd_output_column(execution, 0,
                          (sd_column){.name = label,
                                      .components = 2,
                                      .count = count,
                                      .values = pairs,
                                      .component_names = parts});
}

/* Up to where the narrowest of the Gaussians has fallen to 1 / e. */
static sd_status write_kernel(sd_execution* execution, const sd_mobility* mobility) {
  enum { ROWS = 201 };
  typedef struct row {
    double wavenumber, q[3];
  } row;
  row rows[ROWS];
  for (int k = 0; k < ROWS; k++) {
    rows[k].wavenumber = 1 / sqrt(mobility->terms[0].time) * k / (ROWS - 1);
    sd_mobility_evaluate(mobility, rows[k].wavenumber, rows[k].q);
  }
  const sd_member_column columns[] = {{"Wavenumber", SD_MEMBER(row, wavenumber)},
                                      {"Q0", SD_MEMBER(row, q[0])},
                                      {"Q1", SD_MEMBER(row, q[1])},
                                      {"Q2", SD_MEMBER(row, q[2])}};
  SD_CALL(sd_output_shape(execution, 2, (sd_shape){.kind = SD_DATA_TABLE}));
  SD_OUTPUT_MEMBERS(execution, 2, SD_ITEMS(rows, ROWS), columns);
  return SD_OK;
}

static void destroy_response(sd_response** response) {
  sd_response_destroy(*response);
}

static sd_status solve(sd_execution* execution) {
  const sd_disc disc = read_disc(execution->settings);
  sd_kinetics kinetics;
  __attribute__((cleanup(destroy_response))) sd_response* response = NULL;
  SD_CALL(sd_settings_kinetics(execution->settings, execution->report, &kinetics));
  SD_CALL(sd_response_create_by(&kinetics, NULL, &disc,
                                sd_settings_integer(execution->settings, SD_SETTING_Method),
                                execution->report, &response));
  const sd_response_summary* summary = sd_response_summarise(response);
  const size_t count = 1 + (size_t)summary->disc.rings * summary->disc.sectors;
  SD_CALL(write_disc(execution, response, count));
  for (int k = 0; k < kinetics.variable_count; k++)
    SD_CALL(write_fields(execution, response, k, sd_kinetics_variable_name(&kinetics, k), count));
  SD_CALL(sd_output_shape(execution, 1, (sd_shape){.kind = SD_DATA_TABLE}));
  SD_CALL(write_coefficients(execution, 1, summary, 1));
  return write_kernel(execution, &summary->mobility);
}

static sd_status sweep(sd_execution* execution) {
  const sd_settings* settings = execution->settings;
  sd_report* report = execution->report;
  const sd_disc disc = read_disc(settings);
  const char* parameter = sd_settings_text(settings, SD_SETTING_Parameter);
  const double* range = sd_settings_point(settings, SD_SETTING_Range);
  sd_kinetics kinetics;
  SD_CALL(sd_settings_kinetics(settings, report, &kinetics));
  /* A number out of range is refused before the rows are touched. */
  const int count = sd_settings_integer(settings, SD_SETTING_NumberOfValues),
            room = sd_max(1, sd_min(count, SD_MAX_SWEEP_VALUES));
  SD_NEW(report, &execution->arena, double, values, room);
  SD_NEW(report, &execution->arena, sd_response_summary, rows, room);
  SD_CALL(sd_response_sweep_by(execution->partners, &kinetics, &disc,
                               sd_settings_integer(settings, SD_SETTING_Method), parameter,
                               range[0], range[1], count, report, values, rows));
  if (!sd_execution_is_root(execution))
    return SD_OK;
  SD_CALL(sd_output_shape(execution, 0, (sd_shape){.kind = SD_DATA_TABLE}));
  SD_CALL(sd_output_column(execution, 0,
                           (sd_column){.name = parameter, .count = count, .values = values}));
  return write_coefficients(execution, 0, rows, count);
}

const sd_algorithm_class sd_spiral_response = {
    .name = "SpiralResponse",
    .ports = {0, 3, {SD_DATA_POLYGONS, SD_DATA_TABLE, SD_DATA_TABLE}, false},
    .execute = solve};
const sd_algorithm_class sd_spiral_mobility_sweep = {
    .name = "SpiralMobilitySweep", .ports = {0, 1, {SD_DATA_TABLE}, true}, .execute = sweep};
