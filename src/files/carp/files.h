/* Which files in a folder make up a mesh. Names match in any letter case, with or without .gz. */
#pragma once

#include "base/arena.h"

typedef enum sd_carp_part {
  SD_CARP_POINTS,
  SD_CARP_ELEMENTS,
  SD_CARP_FIBERS,
  SD_CARP_FACES,
  SD_CARP_PARTS
} sd_carp_part;

typedef struct sd_carp_file {
  const char* path;  /* NULL if there is no such file */
  const char* name;  /* within the path */
  size_t stem;       /* the length of the name without its suffixes */
  sd_carp_part part; /* SD_CARP_PARTS for any other suffix */
  bool is_binary, is_gzipped;
} sd_carp_file;

typedef struct sd_carp_files {
  sd_carp_file of[SD_CARP_PARTS];
} sd_carp_files;

/* Fails without points, or without both elements and faces. Warns of fibre files that might have
 * been meant and are not taken. The paths lie in `arena`, or are those of the request. */
sd_status sd_carp_files_find(const sd_carp_request* request, sd_arena* arena, sd_report* report,
                             sd_carp_files* files);

/* By the suffix: .igb, .dat or neither. */
typedef enum sd_result_format {
  SD_RESULT_FRAMES,
  SD_RESULT_COLUMN,
  SD_RESULT_OTHER
} sd_result_format;

sd_result_format sd_result_describe(const char* path, sd_carp_file* file);
/* Appends an sd_carp_file for each mesh that a result may belong to, in the order of their names:
 * the one that is given, or else that of the result's name, or else all beside it. */
sd_status sd_result_find_meshes(const sd_carp_file* result, const char* given, sd_arena* arena,
                                sd_report* report, sd_list* meshes);
