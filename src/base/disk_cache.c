#include "base/disk_cache.h"

#include "base/file_system.h"

#include <zlib.h>

enum { LONGEST_PATH = 4096 };

static uint32_t checksum(const sd_cache_part* parts, int count) {
  unsigned long sum = 0;
  for (int k = 0; k < count; k++)
    sum = crc32(sum, parts[k].bytes, (unsigned)parts[k].size); /* older systems lack crc32_z */
  return (uint32_t)sum;
}

/* The first variable that is set counts. Only ours may be empty, which turns the cache off. */
static bool find_path(const sd_cache_key* key, const char* suffix, char path[LONGEST_PATH]) {
  static const char* const places[][2] = {{"SPIRALDRIFT_CACHE", ""},
                                          {"XDG_CACHE_HOME", "/spiraldrift"},
                                          {"LOCALAPPDATA", "/spiraldrift"},
                                          {"HOME", "/.cache/spiraldrift"}};
  for (size_t k = 0; k < sizeof places / sizeof *places; k++) {
    char folder[LONGEST_PATH];
    if (sd_environment_read(places[k][0], sizeof folder, folder) && (*folder || k == 0))
      return *folder &&
             snprintf(path, LONGEST_PATH, "%s%s/%s-%u%s", folder, places[k][1], key->kind,
                      checksum(key->parts, key->part_count) % key->slots, suffix) < LONGEST_PATH;
  }
  return false;
}

static bool matches(FILE* file, sd_cache_part part) {
  for (size_t k = 0; k < part.size; k++)
    if (getc(file) != ((const unsigned char*)part.bytes)[k])
      return false;
  return true;
}

bool sd_disk_cache_read(const sd_cache_key* key, const sd_cache_part* parts, int count) {
  char path[LONGEST_PATH];
  if (!find_path(key, "", path) || !sd_file_measure(path, NULL))
    return false;
  FILE* file = sd_file_open(path, "rb");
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
  sd_folders_create(path);
  FILE* file = sd_file_create_unique(draft);
  if (!file)
    return;
  uint32_t sum = checksum(parts, count);
  const bool is_written = write_parts(file, key->parts, key->part_count) &&
                          write_parts(file, parts, count) &&
                          write_parts(file, &(sd_cache_part){&sum, sizeof sum}, 1);
  const bool is_closed = fclose(file) == 0;
  if (!is_written || !is_closed || !sd_file_move(draft, path))
    sd_file_remove(draft);
}
