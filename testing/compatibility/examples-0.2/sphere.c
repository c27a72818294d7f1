/* The C core alone: the total curvature of an octahedron, which is 8 pi as for any sphere. */
#include <spiraldrift.h>

#include <math.h>
#include <stdio.h>

int main(void) {
  const double points[] = {1, 0, 0, 0, 1, 0, -1, 0, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1};
  const int corners[] = {0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4, 1, 0, 5, 2, 1, 5, 3, 2, 5, 0, 3, 5};
  const sd_triangles triangles = {
      .point_count = 6, .triangle_count = 8, .points = points, .corners = corners};
  const sd_medium medium = {
      .longitudinal_diffusivity = 1, .transverse_diffusivity = 1, .length_unit = 1};
  sd_report report = {0};
  sd_surface* surface = NULL;
  sd_metric* metric = NULL;
  double ricci[6], shape[6], anisotropy[6];
  const bool failed = sd_surface_create_mesh(&triangles, &report, &surface) ||
                      sd_metric_create(surface, &medium, &report, &metric) ||
                      sd_curvature_compute(metric, &report, ricci, shape, anisotropy);
  if (failed)
    puts(report.error);
  else
    printf("Curvature times area: %g\n", ricci[0] * 4 * sqrt(3));
  sd_metric_destroy(metric);
  sd_surface_destroy(surface);
  return failed;
}
