#include "recording/buffer.h"

#include <string.h>

static bool read_frame(void* user, size_t frame, double* values) {
  sd_movie_buffer* self = user;
  double* kept = self->values + frame * self->value_count;
  if (frame < self->kept_frames) {
    memcpy(values, kept, self->value_count * sizeof *values);
    return true;
  }
  if (!self->given->read(self->given->user, frame, values))
    return false;
  memcpy(kept, values, self->value_count * sizeof *values);
  self->kept_frames += frame == self->kept_frames;
  return true;
}

sd_status sd_movie_buffer_open(const sd_movie* given, size_t value_count, sd_arena* arena,
                               sd_report* report, sd_movie_buffer* buffer) {
  *buffer = (sd_movie_buffer){.movie = *given, .given = given, .value_count = value_count};
  if ((double)given->frame_count * (double)value_count * sizeof(double) > SD_MOST_BUFFERED_BYTES)
    return SD_OK;
  SD_ALLOCATE(report, arena, buffer->values, given->frame_count * value_count);
  buffer->movie.read = read_frame;
  buffer->movie.user = buffer;
  return SD_OK;
}
