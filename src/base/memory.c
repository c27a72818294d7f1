#include "base/memory.h"

#include "base/report.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if defined(_WIN32)

#include <windows.h>

double sd_memory_available(SD_UNUSED const char* root) {
  MEMORYSTATUSEX status = {.dwLength = sizeof status};
  return GlobalMemoryStatusEx(&status) ? (double)status.ullAvailPhys : INFINITY;
}

#else

#include <sys/resource.h>
#include <unistd.h>

enum { PATH_SIZE = 4096 };

/* The names in each version of control groups. */
typedef struct hierarchy {
  const char *mount, *limit, *usage, *cache[2];
} hierarchy;

static const hierarchy version_1 = {"/sys/fs/cgroup/memory",
                                    "/memory.limit_in_bytes",
                                    "/memory.usage_in_bytes",
                                    {"total_inactive_file ", "total_active_file "}};
static const hierarchy version_2 = {
    "/sys/fs/cgroup", "/memory.max", "/memory.current", {"inactive_file ", "active_file "}};

static FILE* open_in(const char* folder, const char* name) {
  char path[PATH_SIZE];
  return snprintf(path, sizeof path, "%s%s", folder, name) < PATH_SIZE ? fopen(path, "r") : NULL;
}

/* The number after `key` on the first line that starts with it, if there is one. */
static double number_in(const char* folder, const char* name, const char* key, double otherwise) {
  FILE* file = open_in(folder, name);
  if (!file)
    return otherwise;
  double number = otherwise;
  for (char line[256]; fgets(line, sizeof line, file);) {
    if (strncmp(line, key, strlen(key)) != 0)
      continue;
    char *start = line + strlen(key), *end = start;
    const double value = (double)strtoull(start, &end, 10);
    number = end > start ? value : otherwise;
    break;
  }
  (void)fclose(file);
  return number;
}

/* The cache of files counts as used, but gives way. */
static double room_in_group(const char* folder, const hierarchy* names) {
  const double limit = number_in(folder, names->limit, "", INFINITY);
  if (isinf(limit))
    return limit;
  double used = number_in(folder, names->usage, "", 0);
  for (int k = 0; k < 2; k++)
    used -= number_in(folder, "/memory.stat", names->cache[k], 0);
  return limit - fmax(used, 0);
}

/* A container may have its own group mounted at the top while `group` is the host's name for it, so
 * every tail of that name is tried, with every group above it. */
static double room_in_hierarchy(const char* root, const hierarchy* names, const char* group) {
  char folder[PATH_SIZE];
  const int top = snprintf(folder, sizeof folder, "%s%s", root, names->mount);
  if (top < 0 || top + strlen(group) >= sizeof folder)
    return INFINITY;
  double room = room_in_group(folder, names);
  for (const char* tail = strchr(group, '/'); tail && tail[1]; tail = strchr(tail + 1, '/')) {
    memcpy(folder + top, tail, strlen(tail) + 1);
    if (access(folder, F_OK) != 0)
      continue;
    for (char* last = strrchr(folder + top, '/'); last; last = strrchr(folder + top, '/')) {
      room = fmin(room, room_in_group(folder, names));
      *last = 0;
    }
    break;
  }
  return room;
}

/* Each line is number:controllers:group, and version 2 names no controllers. */
static double room_in_groups(const char* root) {
  FILE* file = open_in(root, "/proc/self/cgroup");
  if (!file)
    return room_in_hierarchy(root, &version_2, "");
  double room = INFINITY;
  for (char line[PATH_SIZE]; fgets(line, sizeof line, file);) {
    line[strcspn(line, "\n")] = 0;
    char* controllers = strchr(line, ':');
    char* group = controllers ? strchr(controllers + 1, ':') : NULL;
    if (!group)
      continue;
    *group++ = 0;
    if (controllers[1] == 0 || strstr(controllers, "memory"))
      room = fmin(room, room_in_hierarchy(root, controllers[1] ? &version_1 : &version_2, group));
  }
  (void)fclose(file);
  return room;
}

double sd_memory_available(const char* root) {
  const double page = (double)sysconf(_SC_PAGESIZE), pages = (double)sysconf(_SC_PHYS_PAGES);
  double room = pages > 0 ? pages * page : INFINITY;
  room = fmin(room, 1024 * number_in(root, "/proc/meminfo", "MemAvailable:", INFINITY));
  room = fmin(room, room_in_groups(root));
  struct rlimit limit;
  if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
    room = fmin(room, (double)limit.rlim_cur - page * number_in(root, "/proc/self/statm", "", 0));
  return fmax(room, 0);
}

#endif

sd_status sd_memory_require(double bytes, sd_report* report) {
  const double room = sd_memory_available("");
  SD_CHECK(report, bytes <= room, SD_ERROR_LIMIT,
           "This needs about %.3g GB of memory, above the limit of %.3g GB that is free for this "
           "process. Use fewer points, free some memory, or spread a structured grid over more "
           "machines.",
           1e-9 * bytes, 1e-9 * room);
  return SD_OK;
}
