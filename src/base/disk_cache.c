#define _XOPEN_SOURCE 700 /* NOLINT: the name is POSIX's, and brings mkstemp */

#include "base/disk_cache.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

enum { LONGEST_PATH = 4096 };

static uint32_t checksum(const sd_cache_part* parts, int count) {
  unsigned long sum = 0;
  for (int k = 0; k < count; k++)
    sum = crc32_z(sum, parts[k].bytes, parts[k].size);
  return (uint32_t)sum;
}

static bool find_path(const sd_cache_key* key, const char* suffix, char path[LONGEST_PATH]) {
  const char *folder = getenv("SPIRALDRIFT_CACHE"), *below = "";
  if (!folder) {
    folder = getenv("XDG_CACHE_HOME");
    below = "/spiraldrift";
    if (!folder || !*folder) {
      folder = getenv("HOME");
      below = "/.cache/spiraldrift";
    }
  }
  return folder && *folder &&
         snprintf(path, LONGEST_PATH, "%s%s/%s-%u%s", folder, below, key->kind,
                  checksum(key->parts, key->part_count) % key->slots, suffix) < LONGEST_PATH;
}

static bool matches(FILE* file, sd_cache_part part) {
  for (size_t k = 0; k < part.size; k++)
    if (getc(file) != ((const unsigned char*)part.bytes)[k])
      return false;
  return true;
}

bool sd_disk_cache_read(const sd_cache_key* key, const sd_cache_part* parts, int count) {
  char path[LONGEST_PATH];
  struct stat status;
  if (!find_path(key, "", path) || stat(path, &status) != 0 || !S_ISREG(status.st_mode))
    return false;
  FILE* file = fopen(path, "rb");
  if (!file)
    return false;
  bool is_good = true;
  for (int k = 0; k < key->part_count && is_good; k++)
    is_good = matches(file, key->parts[k]);
  for (int k = 0; k < count && is_good; k++)
    is_good = fread(parts[k].bytes, 1, parts[k].size, file) == parts[k].size;
  uint32_t sum = is_good ? checksum(parts, count) : 0;
  is_good = is_good && matches(file, (sd_cache_part){&sum, sizeof sum}) && getc(file) == EOF;
  (void)fclose(file);
  return is_good;
}

static void make_folders(char* path) {
  for (char* slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
    *slash = 0;
    (void)mkdir(path, S_IRWXU);
    *slash = '/';
  }
}

static bool write_parts(FILE* file, const sd_cache_part* parts, int count) {
  for (int k = 0; k < count; k++)
    if (fwrite(parts[k].bytes, 1, parts[k].size, file) != parts[k].size)
      return false;
  return true;
}

/* Under another name first, since other processes may be reading or writing the same file. */
void sd_disk_cache_write(const sd_cache_key* key, const sd_cache_part* parts, int count) {
  char path[LONGEST_PATH], draft[LONGEST_PATH];
  if (!find_path(key, "", path) || !find_path(key, ".XXXXXX", draft))
    return;
  make_folders(path);
  const int descriptor = mkstemp(draft);
  if (descriptor < 0)
    return;
  FILE* file = fdopen(descriptor, "wb");
  uint32_t sum = checksum(parts, count);
  const bool is_written = file && write_parts(file, key->parts, key->part_count) &&
                          write_parts(file, parts, count) &&
                          write_parts(file, &(sd_cache_part){&sum, sizeof sum}, 1);
  const bool is_closed = (file ? fclose(file) : close(descriptor)) == 0;
  if (!is_written || !is_closed || rename(draft, path) != 0)
    (void)remove(draft);
}
