#include "filters/player.h"

#include "filters/input.h"

/* What the first process tells the others in place of a frame. */
enum { READ_POINTS = -1, STOP = -2 };

static sd_status read_voltage(const sd_player* self, size_t frame, double* values) {
  sd_execution* execution = self->execution;
  const sd_array *voltage = self->voltage, *found = NULL;
  SD_HOST(execution, seek, frame);
  SD_CALL(sd_input_find(execution, 0, voltage->name, voltage->on_cells, &found));
  SD_REQUIRE(execution->report, found,
             "At time %g the input lacks the array \"%.100s\". Give it in every frame.",
             execution->update.times[frame], voltage->name);
  SD_HOST(execution, read, 0, voltage, values);
  return SD_OK;
}

static sd_status check_points(sd_player* self, size_t frame) {
  sd_execution* execution = self->execution;
  SD_SCRATCH(scratch);
  SD_NEW(execution->report, &scratch, double, points, 3 * self->first->point_count);
  (void)sd_partners_max(execution->partners, READ_POINTS);
  SD_HOST(execution, read, 0, NULL, points);
  const sd_point_change change = sd_points_compare(self->first, points);
  SD_REQUIRE(execution->report, change != SD_POINTS_RENUMBERED,
             "At time %g the points are numbered otherwise than at first. Put all frames on one "
             "mesh with Resample With Dataset.",
             execution->update.times[frame]);
  if (change == SD_POINTS_MOVED && !self->has_moved)
    sd_report_warning(
        execution->report,
        "The surface moves, but the paths lie on its shape at the first time. For paths on "
        "another shape, give every frame that one.");
  self->has_moved |= change == SD_POINTS_MOVED;
  return SD_OK;
}

static sd_status read_and_check(sd_player* self, size_t frame, double* values) {
  (void)sd_partners_max(self->execution->partners, (double)frame);
  SD_CALL(read_voltage(self, frame, values));
  const sd_dataset* first = self->first;
  if (!first || frame < self->checked_frames)
    return SD_OK;
  self->checked_frames = frame + 1;
  const size_t count = self->voltage->on_cells ? first->cell_count : first->point_count;
  const bool jumps = sd_jump_watch_add(&self->watch, values, count);
  return jumps || frame + 1 == self->movie.frame_count ? check_points(self, frame) : SD_OK;
}

static bool read_frame(void* user, size_t frame, double* values) {
  sd_player* self = user;
  self->status = read_and_check(self, frame, values);
  return self->status == SD_OK;
}

void sd_player_begin(sd_execution* execution, const sd_array* voltage, const sd_dataset* first,
                     sd_player* player) {
  const sd_update* update = &execution->update;
  *player = (sd_player){
      .execution = execution,
      .movie = {sizeof player->movie, update->time_count, update->times, read_frame, player},
      .voltage = voltage,
      .first = first};
}

sd_status sd_player_end(sd_player* player, sd_status status) {
  SD_CALL(player->status);
  SD_CALL(status);
  sd_execution* execution = player->execution;
  for (;;) {
    const ptrdiff_t order = (ptrdiff_t)sd_partners_max(execution->partners, STOP);
    if (order == STOP)
      return SD_OK;
    if (order == READ_POINTS)
      SD_HOST(execution, read, 0, NULL, NULL);
    else
      SD_CALL(read_voltage(player, order, NULL));
  }
}
