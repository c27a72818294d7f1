/* CARPReader and IGBReader. */
#include "files/carp/parts.h"
#include "filters/output.h"

#include <stdio.h>
#include <string.h>

enum { MOST_WARNINGS = 8 };

/* The file is opened to learn its times, but what there is to say of it waits for the execution. */
typedef struct result {
  bool is_informed, has_given_mesh;
  sd_igb* file;
  size_t time_count;
  const double* times;
  sd_status status;
  sd_report* given;
  sd_report report;
  int warning_count;
  char warnings[MOST_WARNINGS][SD_MESSAGE_SIZE];
} result;

/* Where openCARP has the corner that VTK gives this number. */
static size_t position_in_file(sd_element kind, size_t corner) {
  static const size_t hexahedron[] = {5, 6, 7, 4, 3, 2, 1, 0}, prism[] = {0, 1, 2, 3, 5, 4};
  if (kind == SD_ELEMENT_HEXAHEDRON)
    return hexahedron[corner];
  return kind == SD_ELEMENT_PRISM ? prism[corner] : corner;
}

static sd_status write_mesh(sd_execution* execution, int port, const sd_carp* mesh) {
  static const unsigned char vtk_types[SD_ELEMENT_KINDS] = {
      [SD_ELEMENT_LINE] = 3,         [SD_ELEMENT_TRIANGLE] = 5, [SD_ELEMENT_QUADRILATERAL] = 9,
      [SD_ELEMENT_TETRAHEDRON] = 10, [SD_ELEMENT_PYRAMID] = 14, [SD_ELEMENT_PRISM] = 13,
      [SD_ELEMENT_HEXAHEDRON] = 12};
  const size_t count = mesh->element_count;
  SD_SCRATCH(scratch);
  SD_NEW(execution->report, &scratch, unsigned char, types, count);
  SD_NEW(execution->report, &scratch, int64_t, offsets, count + 1);
  SD_NEW(execution->report, &scratch, int64_t, corners, mesh->offsets[count]);
  for (size_t cell = 0; cell < count; cell++) {
    const size_t first = mesh->offsets[cell];
    types[cell] = vtk_types[mesh->kinds[cell]];
    offsets[cell + 1] = (int64_t)mesh->offsets[cell + 1];
    for (size_t k = first; k < mesh->offsets[cell + 1]; k++)
      corners[k] = mesh->corners[first + position_in_file(mesh->kinds[cell], k - first)];
  }
  SD_CALL(sd_output_shape(execution, port,
                          (sd_shape){.kind = SD_DATA_CELLS,
                                     .point_count = mesh->point_count,
                                     .points = mesh->points,
                                     .cell_counts = {count},
                                     .types = types,
                                     .offsets = offsets,
                                     .corners = corners}));
  sd_column columns[] = {
      {.name = "Region", .type = SD_INT32, .values = mesh->regions},
      {.name = "Surface", .type = SD_INT32, .values = mesh->blocks},
      {.name = "Fibers", .components = 3, .is_primary = true, .values = mesh->fibers},
      {.name = "Sheets", .components = 3, .values = mesh->sheets}};
  for (size_t k = 0; k < sizeof columns / sizeof *columns; k++) {
    columns[k].association = SD_ON_CELLS;
    columns[k].count = count;
    if (columns[k].values)
      SD_CALL(sd_output_column(execution, port, columns[k]));
  }
  return SD_OK;
}

static sd_status read_mesh(sd_execution* execution) {
  const sd_settings* settings = execution->settings;
  const char* fibers = sd_settings_text(settings, SD_SETTING_LonFileName);
  const sd_carp_request request = {sd_settings_text(settings, SD_SETTING_FileName), fibers,
                                   sd_settings_text(settings, SD_SETTING_PointsFileName),
                                   strcmp(fibers, "None") == 0};
  sd_carp* mesh = NULL;
  SD_CALL(sd_carp_read_request(&request, execution->report, &mesh));
  const sd_status status = write_mesh(execution, 0, mesh);
  sd_carp_destroy(mesh);
  return status;
}

static void keep_warning(void* user, const char* message) {
  result* self = user;
  if (self->warning_count < MOST_WARNINGS)
    (void)snprintf(self->warnings[self->warning_count++], SD_MESSAGE_SIZE, "%s", message);
}

static bool pass_progress(void* user, double fraction) {
  return sd_progress_update(sd_progress_whole(((result*)user)->given), fraction) == SD_OK;
}

static void forget(void* state) {
  sd_igb_destroy(((result*)state)->file);
}

static sd_status open_result(sd_algorithm* algorithm, const sd_settings* settings,
                             sd_report* report, sd_offer* offer) {
  sd_algorithm_forget(algorithm);
  result* self = algorithm->state;
  self->is_informed = offer->has_own_times = true;
  self->given = report;
  self->report = (sd_report){.warn = keep_warning, .progress = pass_progress, .user = self};
  self->status =
      sd_igb_open(sd_settings_text(settings, SD_SETTING_FileName),
                  sd_settings_text(settings, SD_SETTING_MeshFileName), &self->report, &self->file);
  if (self->status != SD_OK)
    return self->status == SD_ABORTED ? SD_ABORTED : SD_OK;
  const sd_igb_summary* summary = sd_igb_summarise(self->file);
  double* times = NULL;
  self->status = sd_offer_times(algorithm, summary->has_times ? summary->frame_count : 0,
                                &self->report, offer, &times);
  for (size_t k = 0; k < offer->time_count; k++)
    times[k] = summary->first_time + (double)k * summary->time_step;
  self->time_count = offer->time_count;
  self->times = times;
  return SD_OK;
}

static sd_status write_frame(sd_execution* execution, sd_igb* file, size_t frame) {
  const sd_igb_summary* summary = sd_igb_summarise(file);
  const size_t count = summary->tuple_count * summary->components;
  SD_NEW(execution->report, &execution->arena, double, values, count);
  SD_NEW(execution->report, &execution->arena, float, singles, summary->is_single ? count : 0);
  SD_CALL(sd_igb_read(file, frame, execution->report, values));
  for (size_t k = 0; summary->is_single && k < count; k++)
    singles[k] = (float)values[k];
  SD_CALL(sd_output_shape(execution, 0, (sd_shape){.kind = SD_DATA_COPY}));
  SD_CALL(
      sd_output_column(execution, 0,
                       (sd_column){.name = summary->name,
                                   .association = summary->on_cells ? SD_ON_CELLS : SD_ON_POINTS,
                                   .type = summary->is_single ? SD_FLOAT32 : SD_FLOAT64,
                                   .components = summary->components,
                                   .is_primary = summary->components <= 3,
                                   .count = summary->tuple_count,
                                   .values = summary->is_single ? (void*)singles : (void*)values}));
  if (*summary->unit)
    SD_CALL(sd_output_text(execution, "Unit", summary->unit));
  return *summary->time_unit ? sd_output_text(execution, "UnitOfTime", summary->time_unit) : SD_OK;
}

static sd_status read_result(sd_execution* execution) {
  result* self = execution->algorithm->state;
  if (!self->is_informed)
    SD_CALL(sd_algorithm_inform(execution->algorithm, execution->settings, execution->report,
                                &(sd_offer){0}));
  SD_CHECK(execution->report, self->status == SD_OK, self->status, "%s", self->report.error);
  for (int k = 0; k < self->warning_count; k++)
    sd_report_warning(execution->report, "%s", self->warnings[k]);
  if (!self->has_given_mesh)
    SD_CALL(write_mesh(execution, SD_OWN_SURFACE, sd_igb_summarise(self->file)->mesh));
  self->has_given_mesh = true;
  const size_t frame = sd_frame_at(self->time_count, self->times, execution->update.time);
  execution->algorithm->summary.time = self->time_count > 0 ? self->times[frame] : NAN;
  return write_frame(execution, self->file, frame);
}

const sd_algorithm_class sd_carp_reader = {
    .name = "CARPReader", .ports = {0, 1, {SD_DATA_CELLS}, false}, .execute = read_mesh};
const sd_algorithm_class sd_igb_reader = {.name = "IGBReader",
                                          .ports = {0, 1, {SD_DATA_CELLS}, false},
                                          .state_size = sizeof(result),
                                          .execute = read_result,
                                          .inform = open_result,
                                          .forget = forget};
