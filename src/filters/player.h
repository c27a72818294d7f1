/* The time steps of the input as a movie. The first process reads it, and tells the others which
 * frame is next. */
#pragma once

#include "filters/execution.h"
#include "recording/numbering.h"

typedef struct sd_player {
  sd_execution* execution;
  sd_movie movie;
  const sd_array* voltage;
  const sd_dataset* first; /* the first frame, to check the points against; may be NULL */
  size_t checked_frames;
  sd_jump_watch watch;
  bool has_moved;
  sd_status status; /* of the last frame */
} sd_player;

/* The player must stay where it is. */
void sd_player_begin(sd_execution* execution, const sd_array* voltage, const sd_dataset* first,
                     sd_player* player);
/* `status` is that of the first process's calls. The others serve it here. */
sd_status sd_player_end(sd_player* player, sd_status status);
