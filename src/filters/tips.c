/* SpiralTips. The first process analyses the movie. */
#include "base/paths.h"
#include "dataset/results.h"
#include "filters/input.h"
#include "filters/output.h"
#include "filters/player.h"
#include "filters/voltage.h"

typedef struct analysis {
  sd_arena arena;
  int process_count; /* 0 until it is complete */
  size_t point_count;
  sd_array voltage;
  sd_recording* recording; /* NULL in the other processes */
} analysis;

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

static sd_status analyse(sd_execution* execution, analysis* self) {
  sd_report* report = execution->report;
  sd_algorithm_forget(execution->algorithm);
  if (execution->update.time_count > 0)
    SD_HOST(execution, seek, 0);
  sd_dataset dataset;
  SD_CALL(sd_input_open(execution, 0, SD_ON_FIRST, &dataset));
  SD_CALL(sd_input_leave_out_scar(execution, &execution->arena, &dataset));
  SD_CALL(sd_input_choose_voltage(execution, &dataset, &self->arena, &self->voltage));
  dataset.arrays = &self->voltage;
  dataset.array_count = 1;
  sd_player player;
  sd_player_begin(execution, &self->voltage, &dataset, &player);
  SD_CALL(sd_player_end(&player, sd_execution_is_root(execution)
                                     ? sd_recording_create(&dataset, execution->settings,
                                                           &player.movie, report, &self->recording)
                                     : SD_OK));
  self->point_count = dataset.point_count;
  self->process_count = execution->partners->count;
  return SD_OK;
}

static sd_status write_choices(sd_execution* execution, const sd_recording* recording) {
  static const char* const names[] = {"VoltageLevel", "Delay", "Noise", "CycleLength", "Polarity"};
  const sd_recording_summary summary =
      recording ? sd_recording_summarise(recording) : (sd_recording_summary){0};
  double values[] = {summary.level, summary.delay, summary.noise, summary.cycle_length,
                     summary.polarity};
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
  sd_player player;
  sd_player_begin(execution, &self->voltage, NULL, &player);
  SD_CALL(sd_player_end(&player, sd_recording_read_frame(self->recording, &player.movie, frame,
                                                         execution->report, &results)));
  SD_HOST(execution, seek, frame);
  SD_CALL(sd_output_results(execution, results, self->point_count));
  SD_CALL(write_choices(execution, self->recording));
  SD_CALL(sd_output_text(execution, "VoltageArray", self->voltage.name));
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
