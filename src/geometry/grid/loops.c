/* The two ends of a grid that is closed one way. */
#include "geometry/metric/loops.h"
#include "geometry/grid/metric.h"

/* The low end comes first. */
sd_status sd_grid_trace_loops(const sd_metric* base, sd_arena* arena, sd_report* report,
                              sd_loops* loops) {
  const sd_grid_metric* metric = sd_as_grid_metric(base);
  const sd_slab* slab = &metric->surface->slab;
  const sd_grid* whole = &slab->whole;
  if (whole->closed[0] == whole->closed[1])
    return SD_OK;
  const int around = whole->closed[1], size = whole->size[around];
  SD_ALLOCATE(report, arena, loops->of, loops->count = 2);
  for (int end = 0; end < 2; end++) {
    SD_NEW(report, arena, int, nodes, size);
    double length = 0;
    for (int k = 0; k < size; k++) {
      int at[2];
      at[around] = end == around ? k : size - 1 - k;
      at[!around] = end * (whole->size[!around] - 1);
      nodes[k] = (int)sd_grid_node(whole, at[0], at[1]);
      const ptrdiff_t own = sd_slab_own_node(slab, at[0], at[1]);
      const sd_tensor g =
          own < 0 ? (sd_tensor){0, 0, 0} : sd_coefficients_metric(&metric->coefficients[own]);
      length += sqrt(around ? g.jj : g.ii);
    }
    loops->of[end] = (sd_loop){nodes, size, .length = sd_partners_sum(&slab->partners, length)};
  }
  return SD_OK;
}

const sd_loop* sd_grid_find_hole(const sd_surface* surface, const sd_loops* loops,
                                 SD_UNUSED sd_vector point, sd_place place) {
  const sd_grid* whole = &sd_as_grid(surface)->slab.whole;
  const int along = whole->closed[0], end = loops->of[0].is_outlet;
  return fabs(place.at[along] - end * (whole->size[along] - 1)) < 0.5 ? &loops->of[end] : NULL;
}
