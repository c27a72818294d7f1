/* How much memory there is. Asking first matters on Linux, where an allocation beyond it succeeds
 * and the process is killed later. */
#include "base/report.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

/* The first number in a file of the system, if there is one. */
static double number_in(const char* path, double otherwise) {
  char text[32] = "", *end = text;
  FILE* file = fopen(path, "r");
  if (!file)
    return otherwise;
  const double number = fgets(text, sizeof text, file) ? (double)strtoull(text, &end, 10) : 0;
  (void)fclose(file);
  return end > text ? number : otherwise;
}

sd_status sd_memory_require(double bytes, sd_report* report) {
  const double page = (double)sysconf(_SC_PAGESIZE), pages = (double)sysconf(_SC_PHYS_PAGES);
  double room = pages > 0 ? pages * page : INFINITY;
  room = fmin(room, number_in("/sys/fs/cgroup/memory.max", INFINITY));
  struct rlimit limit;
  if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
    room = fmin(room, (double)limit.rlim_cur - page * number_in("/proc/self/statm", 0));
  SD_CHECK(report, bytes <= room, SD_ERROR_LIMIT,
           "This needs about %.3g GB of memory, above the limit of %.3g GB that this process has. "
           "Use fewer points, or spread a structured grid over more machines.",
           1e-9 * bytes, 1e-9 * fmax(room, 0));
  return SD_OK;
}
