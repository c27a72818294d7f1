/* A short movie is kept as it is read. It may come from a simulation, which would otherwise run
 * again for the second pass. */
#pragma once

#include "base/arena.h"
#include "spiraldrift_pipeline.h"

/* 270 frames of a whole atrium, and a third of what pvpython takes with it loaded. */
enum { SD_MOST_BUFFERED_BYTES = 1 << 27 };

typedef struct sd_movie_buffer {
  sd_movie movie; /* to read in place of the given one, which it is if that is too long */
  const sd_movie* given;
  size_t value_count, kept_frames;
  double* values;
} sd_movie_buffer;

/* `value_count` is that of one frame. The buffer must stay where it is. */
sd_status sd_movie_buffer_open(const sd_movie* given, size_t value_count, sd_arena* arena,
                               sd_report* report, sd_movie_buffer* buffer);
