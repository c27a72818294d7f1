/* Where the tissue does not conduct, and what a scar mask may have been mistaken for. */
#pragma once

#include "base/arena.h"

typedef struct sd_scar {
  /* For the points and then the cells: NULL, or 1 for each that is scar or has no conductivity. */
  unsigned char* marks[2];
  const sd_array* array; /* NULL if there is no mask */
  const double* mask;    /* not 0 on scar */
  size_t count;
  /* Set if the mask leaves little tissue, which is then the likely cause if that is too small. */
  char excess[SD_MESSAGE_SIZE];
  /* Set if it has more values than tissue and scar. */
  char gradation[SD_MESSAGE_SIZE];
} sd_scar;

/* Marks where the values of an array are 0, or where they are not. */
sd_status sd_scar_mark(sd_scar* scar, bool on_cells, size_t count, const double* values, bool zero,
                       sd_arena* arena, sd_report* report);

static inline bool sd_scar_covers(const sd_scar* scar, bool on_cells, size_t index) {
  return scar->marks[on_cells] && scar->marks[on_cells][index];
}

/* Writes the two messages. `lost` is the share of the cells that are left out. */
void sd_scar_survey(sd_scar* scar, double lost);
/* Gives the graver of them, if there is one. */
void sd_scar_warn(const sd_scar* scar, sd_report* report);
