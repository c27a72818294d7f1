/* Results that take long, kept in files. A file holds its whole key and a checksum, so one that is
 * damaged, or is another's, is only a miss. Nothing here fails: without a folder that can be
 * written, results are found anew.
 *
 * The folder is $SPIRALDRIFT_CACHE, or else spiraldrift in $XDG_CACHE_HOME or in ~/.cache. An empty
 * SPIRALDRIFT_CACHE turns the cache off. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct sd_cache_part {
  void* bytes;
  size_t size;
} sd_cache_part;

typedef struct sd_cache_key {
  const char* kind; /* the start of the file's name */
  unsigned slots;   /* how many files of that kind there may be; a key has only one to go to */
  const sd_cache_part* parts;
  int part_count;
} sd_cache_key;

/* After a miss the parts hold anything. */
bool sd_disk_cache_read(const sd_cache_key* key, const sd_cache_part* parts, int count);
void sd_disk_cache_write(const sd_cache_key* key, const sd_cache_part* parts, int count);
