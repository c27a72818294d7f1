/* What all kinds of surface have in common. */
#include "base/order.h"
#include "geometry/geometry.h"

/* In cells. With more rounding than this, neighbouring points may change places. */
static const double coarsest_rounding = 0.1;

void sd_surface_destroy(sd_surface* surface) {
  if (surface)
    sd_arena_release(&surface->arena);
}

size_t sd_surface_point_count(const sd_surface* surface) {
  return surface->point_count;
}

size_t sd_surface_cell_count(const sd_surface* surface) {
  return surface->cell_count;
}

size_t sd_surface_least(const sd_surface* surface, double value, size_t node) {
  const double least = -sd_partners_max(&surface->partners, -value);
  const double beyond = (double)surface->whole_node_count;
  const double offered = value == least ? (double)((ptrdiff_t)node + surface->node_offset) : beyond;
  const double first = -sd_partners_max(&surface->partners, -offered);
  return first < beyond ? (size_t)first : 0;
}

double sd_surface_quantile(const sd_surface* surface, const double* field, double share) {
  enum { SAMPLES = 4095 }; /* which place a quantile to about a percent */
  double values[SAMPLES];
  for (size_t k = 0; k < SAMPLES; k++) {
    const ptrdiff_t node = sd_surface_own_node(surface, sd_hash(k) % surface->whole_node_count);
    values[k] = node < 0 ? -INFINITY : field[node];
  }
  sd_partners_reduce(&surface->partners, SD_REDUCE_MAX, values, SAMPLES);
  return sd_quantile(values, SAMPLES, share);
}

void sd_surface_scatter(const sd_surface* surface, int components, const double* on_nodes,
                        double* on_points) {
  for (size_t point = 0; point < surface->point_count; point++) {
    const ptrdiff_t node = surface->geometry->node_of_point(surface, point);
    for (int c = 0; c < components; c++)
      *on_points++ = node < 0 ? 0 : on_nodes[components * node + c];
  }
}

sd_status sd_surface_require_finite(const sd_surface* surface, const char* name, bool on_cells,
                                    int components, const double* values, sd_report* report) {
  if (on_cells)
    return sd_require_finite(report, name, "cell", surface->first_cell, surface->cell_count,
                             components, values);
  return sd_require_finite(report, name, "point", surface->first_point, surface->point_count,
                           components, values);
}

sd_status sd_surface_require_whole(const sd_surface* surface, sd_report* report) {
  SD_REQUIRE(report, surface->partners.count == 1,
             "The drift cannot be followed on a grid that is split. Give one process all of it.");
  return SD_OK;
}

sd_status sd_surface_require_precision(double rounding, double cell, sd_report* report) {
  SD_REQUIRE(report, rounding < coarsest_rounding * cell,
             "The points are rounded to about %.2g, too coarse for cells of %.2g. Store them as "
             "Float64, or move the surface near the origin before it is saved.",
             rounding, cell);
  return SD_OK;
}
