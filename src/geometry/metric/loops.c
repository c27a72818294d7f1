#include "geometry/metric/loops.h"

/* Loops whose lengths differ by less than this share are equal, and the first is the outlet. */
static const double same_length = 1e-6;

static double original_length(const sd_loop* loop) {
  return loop->length + loop->length_lost;
}

static sd_status choose_outlets(sd_loops* loops, int component_count, sd_report* report) {
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, int, outlets, component_count); /* counted from 1 */
  for (int k = 0; k < loops->count; k++) {
    const sd_loop* loop = &loops->of[k];
    int* outlet = &outlets[loop->component];
    if (loop != loops->start &&
        (*outlet == 0 ||
         original_length(loop) > (1 + same_length) * original_length(&loops->of[*outlet - 1])))
      *outlet = k + 1;
  }
  for (int k = 0; k < loops->count; k++)
    loops->of[k].is_outlet = outlets[loops->of[k].component] == k + 1;
  return SD_OK;
}

sd_status sd_loops_find(const sd_metric* metric, const double* start, sd_place place,
                        sd_arena* arena, sd_report* report, sd_loops* loops) {
  const sd_surface* surface = metric->surface;
  *loops = (sd_loops){0};
  SD_CALL(metric->geometry->trace_loops(metric, arena, report, loops));
  SD_CALL(choose_outlets(loops, surface->component_count, report));
  if (!start || loops->count == 0)
    return SD_OK;
  loops->start = metric->geometry->find_hole(surface, loops, sd_load(start), place);
  return choose_outlets(loops, surface->component_count, report);
}
