#include "drift/response/stored_modes.h"

#include "simulation/start/store.h"

enum { ARRAYS_OF_GRID = 5, PARTS = 1 + ARRAYS_OF_GRID * SD_POLAR_GRIDS };
/* Larger modes are rare, and would let the folder outgrow its limit. */
static const size_t most_bytes = 8 << 20;

/* All but the arrays, whose pointers mean nothing in a file. */
typedef struct head {
  sd_response_summary summary;
  sd_modes modes[SD_POLAR_GRIDS];
} head;

/* Returns their size. */
static size_t list_parts(head* first, const sd_modes* modes, sd_cache_part parts[PARTS]) {
  size_t bytes = 0;
  parts[0] = (sd_cache_part){first, sizeof *first};
  for (ptrdiff_t grid = 0; grid < SD_POLAR_GRIDS; grid++) {
    const sd_polar* polar = &modes[grid].polar;
    const size_t field = polar->size * sizeof(double);
    const size_t matrix = sizeof(double) * polar->disc.sectors * polar->disc.sectors;
    const sd_cache_part arrays[ARRAYS_OF_GRID] = {{polar->first, matrix},
                                                  {polar->second, matrix},
                                                  {polar->state, field},
                                                  {modes[grid].rotation, field},
                                                  {modes[grid].translation, 2 * field}};
    memcpy(parts + 1 + ARRAYS_OF_GRID * grid, arrays, sizeof arrays);
    bytes += 2 * matrix + 4 * field;
  }
  return bytes;
}

static sd_status allocate(const sd_kinetics* kinetics, sd_arena* arena, sd_report* report,
                          sd_modes* modes) {
  sd_polar* polar = &modes->polar;
  polar->kinetics = kinetics;
  SD_ALLOCATE(report, arena, polar->first, (size_t)polar->disc.sectors * polar->disc.sectors);
  SD_ALLOCATE(report, arena, polar->second, (size_t)polar->disc.sectors * polar->disc.sectors);
  SD_ALLOCATE(report, arena, polar->state, polar->size);
  SD_ALLOCATE(report, arena, modes->rotation, polar->size);
  SD_ALLOCATE(report, arena, modes->translation, polar->size);
  return SD_OK;
}

sd_status sd_stored_modes_read(sd_response* response, sd_arena* arena, sd_report* report,
                               bool* is_found) {
  head first, again;
  *is_found = false;
  if (!sd_stored_read(&response->kinetics, SD_STORED_DISCS, &(sd_cache_part){&first, sizeof first},
                      1))
    return SD_OK;
  SD_SCRATCH(scratch);
  for (int grid = 0; grid < SD_POLAR_GRIDS; grid++)
    SD_CALL(allocate(&response->kinetics, &scratch, report, &first.modes[grid]));
  sd_cache_part parts[PARTS];
  list_parts(&again, first.modes, parts);
  /* Another process may have written one of the two files since, with other rounding. */
  if (!sd_stored_read(&response->kinetics, SD_STORED_MODES, parts, PARTS) ||
      again.summary.value.q1 != first.summary.value.q1)
    return SD_OK;
  response->summary = first.summary;
  memcpy(response->modes, first.modes, sizeof first.modes);
  sd_arena_merge(arena, &scratch);
  *is_found = true;
  return SD_OK;
}

void sd_stored_modes_write(const sd_response* response) {
  head first = {.summary = response->summary};
  memcpy(first.modes, response->modes, sizeof first.modes);
  sd_cache_part parts[PARTS];
  if (list_parts(&first, response->modes, parts) > most_bytes)
    return;
  sd_stored_write(&response->kinetics, SD_STORED_MODES, parts, PARTS);
  sd_stored_write(&response->kinetics, SD_STORED_DISCS, parts, 1);
}
