/* From results to the host's outputs. */
#pragma once

#include "filters/execution.h"

sd_status sd_output_shape(sd_execution* execution, int port, sd_shape shape);
/* A column without components has one. */
sd_status sd_output_column(sd_execution* execution, int port, sd_column column);

static inline sd_status sd_output_number(sd_execution* execution, const char* name, double value) {
  return sd_output_column(
      execution, 0,
      (sd_column){.name = name, .association = SD_ON_WHOLE, .count = 1, .values = &value});
}

static inline sd_status sd_output_text(sd_execution* execution, const char* name,
                                       const char* text) {
  return sd_output_column(
      execution, 0,
      (sd_column){
          .name = name, .association = SD_ON_WHOLE, .type = SD_TEXT, .count = 1, .values = &text});
}

static inline sd_status sd_output_remove(sd_execution* execution, const char* name,
                                         sd_association association) {
  return sd_output_column(execution, 0,
                          (sd_column){.name = name, .association = association, .type = SD_ABSENT});
}

/* Makes the first output a copy with those of the results that lie on its `count` points, but for
 * the scar. */
sd_status sd_output_results(sd_execution* execution, const sd_results* results, size_t count);
/* As field arrays in place of those from upstream, in the summary, and in the log if they are new
 * and a guess. */
sd_status sd_output_units(sd_execution* execution, sd_units units);

/* ---- Columns from arrays of structs ---- */

typedef enum sd_member_type {
  SD_MEMBER_DOUBLE,
  SD_MEMBER_VECTOR,
  SD_MEMBER_INT,
  SD_MEMBER_BOOL
} sd_member_type;

/* One without a name is passed over. */
typedef struct sd_member_column {
  const char* name;
  size_t offset;
  sd_member_type type;
  bool is_primary;
  bool as_real;                       /* a whole number, in a column of doubles */
  const char* (*describe)(int value); /* NULL, or what gives text in place of the numbers */
} sd_member_column;

#define SD_MEMBER(owner, member)                                                                   \
  .offset = offsetof(owner, member),                                                               \
  .type = _Generic(((owner*)0)->member, double: SD_MEMBER_DOUBLE, double*: SD_MEMBER_VECTOR,       \
                   bool: SD_MEMBER_BOOL, default: SD_MEMBER_INT)

typedef struct sd_items {
  const void* first;
  size_t count, size;
} sd_items;

#define SD_ITEMS(first, count) ((sd_items){first, count, sizeof *(first)})

sd_status sd_output_members(sd_execution* execution, int port, sd_items items, size_t count,
                            const sd_member_column* columns);

#define SD_OUTPUT_MEMBERS(execution, port, items, columns)                                         \
  SD_CALL(sd_output_members(execution, port, items, sizeof(columns) / sizeof *(columns), columns))

/* A vertex for each, at the position that lies at `offset` in it. Unless NULL, `numbers` names a
 * column that counts them. */
sd_status sd_output_vertices(sd_execution* execution, int port, sd_items items, size_t offset,
                             const char* numbers);
/* Polylines with Time, and their ids under that name. */
sd_status sd_output_paths(sd_execution* execution, int port, const sd_paths* paths,
                          const char* ids);
/* On ports 1 and 2 of the first process. */
sd_status sd_output_tracks(sd_execution* execution, const sd_paths* tips, const sd_paths* centres);

/* The starts of an ensemble. `label` names the column that holds the `basin` of their ends. */
sd_status sd_output_runs(sd_execution* execution, int port, const sd_paths* paths,
                         const sd_end* ends, const char* label);
sd_status sd_output_ends(sd_execution* execution, int port, const sd_end* ends, size_t count,
                         const char* label);
/* To describe a column of fates. */
const char* sd_output_name_fate(int fate);

static inline sd_items sd_path_items(const sd_paths* paths) {
  return (sd_items){sd_paths_points(paths), sd_paths_point_count(paths), sizeof(sd_path_point)};
}
