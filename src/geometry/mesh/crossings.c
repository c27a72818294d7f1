/* Crossings on a mesh, linear in each triangle. */
#include "geometry/crossings.h"
#include "geometry/mesh/fit.h"
#include "geometry/mesh/metric.h"

/* Two rings, over which a plane is fitted: the slope within one triangle jumps about. */
enum { SLOPE_NODES = 12 };

static sd_vector gradient_at(const sd_mesh* mesh, const float* u, sd_place place) {
  sd_vector sum = {0, 0, 0};
  for (int corner = 0; corner < 3; corner++) {
    sd_fit fit;
    sd_fit_gather(mesh, mesh->topology.corner[3 * place.chart + corner], SLOPE_NODES, &fit);
    sd_fit_solve(&fit, 1);
    for (int k = 0; k < fit.count; k++)
      for (int a = 0; a < 2; a++)
        sum = sd_add(sum, place.at[corner] * fit.slope[k][a] * u[fit.site[k]], fit.axes[a]);
  }
  return sum;
}

sd_crossing sd_mesh_cross_boundary(const sd_surface* surface, const sd_field_pair* fields, int from,
                                   SD_UNUSED int to, double share, SD_UNUSED double rise) {
  const sd_mesh* mesh = sd_as_mesh(surface);
  const int halfedge = mesh->topology.outgoing[from];
  sd_place place = {.chart = halfedge / 3};
  place.at[halfedge % 3] = 1 - share;
  place.at[(halfedge + 1) % 3] = share;
  return (sd_crossing){.place = place, .gradient = gradient_at(mesh, fields->values[0], place)};
}

/* Where the two fields lie against their levels. The second is on both sides where it is level. */
enum { FIRST_ABOVE = 1, FIRST_BELOW = 2, SECOND_ABOVE = 4, SECOND_BELOW = 8, ALL_SIDES = 15 };

/* False if the first field has blown up. */
static bool find_sides(const sd_field_pair* fields, int count, unsigned char* restrict sides) {
  const float *u = fields->values[0], *v = fields->values[1];
  const float a = fields->level[0], b = fields->level[1];
  int blown_up = 0;
  for (int node = 0; node < count; node++) {
    blown_up |= !(fabsf(u[node]) < SD_BLOWN_UP);
    sides[node] = (unsigned char)((u[node] > a ? FIRST_ABOVE : FIRST_BELOW) |
                                  (v[node] >= b) * SECOND_ABOVE | (v[node] <= b) * SECOND_BELOW);
  }
  return !blown_up;
}

sd_status sd_mesh_find_crossings(const sd_surface* surface, const sd_field_pair* fields,
                                 sd_report* report, sd_list* crossings) {
  const sd_mesh* mesh = sd_as_mesh(surface);
  const float *u = fields->values[0], *v = fields->values[1];
  const float a = fields->level[0], b = fields->level[1];
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, unsigned char, sides, mesh->topology.node_count);
  if (!find_sides(fields, mesh->topology.node_count, sides))
    return SD_ERROR_NUMERIC;
  for (int triangle = 0; triangle < mesh->topology.triangle_count; triangle++) {
    const int* c = sd_triangle_corners(&mesh->topology, triangle);
    if ((sides[c[0]] | sides[c[1]] | sides[c[2]]) != ALL_SIDES)
      continue;
    double corner[3][2];
    for (int k = 0; k < 3; k++) {
      corner[k][0] = (double)u[c[k]] - a;
      corner[k][1] = (double)v[c[k]] - b;
    }
    sd_crossing crossing = {.place.chart = triangle};
    crossing.chirality = sd_crossing_in_triangle(corner, crossing.place.at);
    if (crossing.chirality == 0)
      continue;
    crossing.gradient = gradient_at(mesh, u, crossing.place);
    SD_CALL(sd_list_append(crossings, &crossing, sizeof crossing, report));
  }
  return SD_OK;
}
