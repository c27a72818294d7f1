/* SpiralTips. The first process analyses the movie, and tells the others which frame is next. */
#include "base/paths.h"
#include "dataset/results.h"
#include "filters/input.h"
#include "filters/output.h"

#include <string.h>

typedef struct analysis {
  sd_arena arena;
  int process_count; /* 0 until it is complete */
  size_t point_count;
  sd_array voltage;
  sd_recording* recording; /* NULL in the other processes */
} analysis;

typedef struct player {
  sd_execution* execution;
  sd_movie movie;
  sd_status status; /* of the last frame */
} player;

static void forget(void* state) {
  analysis* self = state;
  sd_recording_destroy(self->recording);
  sd_arena_release(&self->arena);
}

/* This comes only after a change here or upstream, and not for another time. */
static sd_status inform(sd_algorithm* algorithm, SD_UNUSED const sd_settings* settings,
                        SD_UNUSED sd_report* report, SD_UNUSED sd_offer* offer) {
  sd_algorithm_forget(algorithm);
  return SD_OK;
}

static sd_status read_voltage(sd_execution* execution, size_t frame, double* values) {
  const sd_array *voltage = &((analysis*)execution->algorithm->state)->voltage, *found = NULL;
  SD_HOST(execution, seek, frame);
  SD_CALL(sd_input_find(execution, 0, voltage->name, voltage->on_cells, &found));
  SD_REQUIRE(execution->report, found,
             "At time %g the input lacks the array \"%.100s\". Give it in every frame.",
             execution->update.times[frame], voltage->name);
  SD_HOST(execution, read, 0, voltage, values);
  return SD_OK;
}

static bool read_frame(void* user, size_t frame, double* values) {
  player* self = user;
  (void)sd_partners_max(self->execution->partners, (double)frame);
  self->status = read_voltage(self->execution, frame, values);
  return self->status == SD_OK;
}

static const sd_movie* begin_movie(sd_execution* execution, player* self) {
  *self = (player){
      execution,
      {sizeof self->movie, execution->update.time_count, execution->update.times, read_frame, self},
      SD_OK};
  return &self->movie;
}

/* `status` is that of the first process's calls. The others serve it here. */
static sd_status end_movie(const player* self, sd_status status) {
  SD_CALL(self->status);
  SD_CALL(status);
  const sd_partners* partners = self->execution->partners;
  for (ptrdiff_t frame = (ptrdiff_t)sd_partners_max(partners, -1); frame >= 0;
       frame = (ptrdiff_t)sd_partners_max(partners, -1))
    SD_CALL(read_voltage(self->execution, frame, NULL));
  return SD_OK;
}

static sd_status warn_if_moving(sd_execution* execution, const sd_dataset* first) {
  SD_SCRATCH(scratch);
  SD_NEW(execution->report, &scratch, double, last, 3 * first->point_count);
  SD_HOST(execution, seek, execution->update.time_count - 1);
  SD_HOST(execution, read, 0, NULL, last);
  if (first->point_count > 0 &&
      memcmp(last, first->points, 3 * first->point_count * sizeof *last) != 0)
    sd_report_warning(
        execution->report,
        "The surface moves, but the paths lie on its shape at the first time. For paths on "
        "another shape, give every frame that one.");
  return SD_OK;
}

static sd_status analyse(sd_execution* execution, analysis* self) {
  sd_report* report = execution->report;
  sd_algorithm_forget(execution->algorithm);
  if (execution->update.time_count > 0)
    SD_HOST(execution, seek, 0);
  sd_dataset dataset;
  int index = 0;
  SD_CALL(sd_input_open(execution, 0, SD_ON_FIRST, &dataset));
  SD_CALL(sd_input_leave_out_scar(execution, &execution->arena, &dataset));
  SD_CALL(sd_dataset_find_voltage(&dataset, execution->settings, report, &index));
  self->voltage = dataset.arrays[index];
  SD_NEW(report, &self->arena, char, name, strlen(self->voltage.name) + 1);
  self->voltage.name = memcpy(name, self->voltage.name, strlen(self->voltage.name));
  dataset.arrays = &self->voltage;
  dataset.array_count = 1;
  if (execution->update.time_count > 1)
    SD_CALL(warn_if_moving(execution, &dataset));
  player frames;
  const sd_movie* movie = begin_movie(execution, &frames);
  SD_CALL(end_movie(&frames, sd_execution_is_root(execution)
                                 ? sd_recording_create(&dataset, execution->settings, movie, report,
                                                       &self->recording)
                                 : SD_OK));
  self->point_count = dataset.point_count;
  self->process_count = execution->partners->count;
  return SD_OK;
}

static sd_status write_choices(sd_execution* execution, const sd_recording* recording) {
  static const char* const names[] = {"VoltageLevel", "Delay", "Noise", "CycleLength"};
  const sd_recording_summary summary =
      recording ? sd_recording_summarise(recording) : (sd_recording_summary){0};
  double values[] = {summary.level, summary.delay, summary.noise, summary.cycle_length};
  sd_partners_reduce(execution->partners, SD_REDUCE_SUM, values, sizeof values / sizeof *values);
  for (size_t k = 0; k < sizeof values / sizeof *values; k++)
    SD_CALL(sd_output_number(execution, names[k], values[k]));
  return SD_OK;
}

static sd_status find_tips(sd_execution* execution) {
  const sd_update* update = &execution->update;
  analysis* self = execution->algorithm->state;
  if (sd_partners_max(execution->partners, self->process_count != execution->partners->count) > 0)
    SD_CALL(analyse(execution, self));
  const size_t frame = sd_frame_at(update->time_count, update->times, update->time);
  SD_SCRATCH_RESULTS(results);
  player frames;
  const sd_movie* movie = begin_movie(execution, &frames);
  SD_CALL(end_movie(&frames, sd_recording_read_frame(self->recording, movie, frame,
                                                     execution->report, &results)));
  SD_HOST(execution, seek, frame);
  SD_CALL(sd_output_results(execution, results, self->point_count));
  SD_CALL(write_choices(execution, self->recording));
  execution->algorithm->summary.time = update->times[frame];
  if (!self->recording)
    return SD_OK;
  SD_SCRATCH_PATHS(tips);
  SD_SCRATCH_PATHS(centres);
  SD_CALL(sd_recording_trace(self->recording, update->times[frame], execution->report, &tips,
                             &centres));
  return sd_output_tracks(execution, tips, centres);
}

const sd_algorithm_class sd_spiral_tips = {
    .name = "SpiralTips",
    .ports = {1, 3, {SD_DATA_COPY, SD_DATA_POLYGONS, SD_DATA_POLYGONS}, true},
    .input_time = SD_TIME_OF_FRAME,
    .state_size = sizeof(analysis),
    .execute = find_tips,
    .inform = inform,
    .forget = forget};
