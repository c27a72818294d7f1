/* The angle is that of Riemann normal coordinates around the centre, in which the metric is as flat
 * as it can be. The paper's constant local metric is their first order; a spiral laid out in that
 * alone slips by 0.8 in its first turns on the medium of Fig. 4a. The radius is the geodesic
 * distance, so the waves have their natural spacing everywhere and do not break. The angle winds
 * round the centre and nowhere else but round the longer end of a tube, except on a torus, where
 * the windings must add up to zero and a second, opposite one lies halfway round. */
#include "geometry/grid/metric.h"
#include "geometry/metric/loops.h"

/* Of the offset. A change that is smaller than the offset cannot cancel it, and so adds no
 * winding. */
static const double largest_change = 0.6;
/* In girths of a tube: the series fades out between these, before it meets itself, and is exact
 * within the first. */
static const double series_trusted = 1.0 / 8, series_dropped = 1.0 / 3;

/* In units of the resolution: how far out the series for the coordinates gives the radius, and
 * over what distance the metric's slope is taken, which evens out rough fibres. */
static const double series_radius = 4, slope_radius = 6;

typedef struct chart {
  const sd_grid* grid;
  double start[2];
  sd_frame frame;
  double axes[2][2];        /* from grid offsets to a frame that is orthonormal in g */
  sd_tensor christoffel[2]; /* Gamma^A_BC */
  int seam;                 /* the closed axis that is wound round first, or -1 */
  double girth;             /* its length */
  int outlet;               /* 1 if the winding leaves by the low end of the other axis, else -1 */
} chart;

/* Orthonormal by the symmetric square root of g_AB in the tangent plane's own orthonormal frame, so
 * that the spiral's phase does not depend on the shape of the cells. */
static void set_axes(chart* self, sd_tensor g) {
  const sd_tensor plain = sd_frame_metric(&self->frame);
  const double a = sqrt(plain.ii), b = plain.ij / a, d = sqrt(sd_tensor_determinant(plain)) / a;
  const double first[2] = {1 / a, 0}, second[2] = {-b / (a * d), 1 / d};
  const sd_tensor m = {sd_tensor_dot(g, first, first), sd_tensor_dot(g, first, second),
                       sd_tensor_dot(g, second, second)};
  const double root = sqrt(sd_tensor_determinant(m));
  const sd_tensor stretch = sd_tensor_scale(1 / sqrt(m.ii + m.jj + 2 * root),
                                            (sd_tensor){m.ii + root, m.ij, m.jj + root});
  sd_tensor_apply(stretch, (double[]){a, 0}, self->axes[0]);
  sd_tensor_apply(stretch, (double[]){b, d}, self->axes[1]);
}

static double axis_length(const chart* self, int axis) {
  return hypot(self->axes[axis][0], self->axes[axis][1]);
}

static void to_plane(const chart* self, const double offset[2], double plane[2]) {
  for (int k = 0; k < 2; k++)
    plane[k] = self->axes[0][k] * offset[0] + self->axes[1][k] * offset[1];
}

/* Grid offsets made periodic: unchanged near the start, and zero only where a spiral must be. */
static void wind(const chart* self, double offset[2]) {
  const sd_grid* grid = self->grid;
  const int around = self->seam, along = !self->seam;
  const double turn = grid->size[around] / (2 * SD_PI), angle = offset[around] / turn;
  const double scale = grid->closed[along]
                           ? grid->size[along] / (2 * SD_PI)
                           : turn * axis_length(self, around) / axis_length(self, along);
  const double bounded =
      grid->closed[along] ? sin(offset[along] / scale) : tanh(offset[along] / scale);
  offset[around] = turn * sin(angle);
  offset[along] = scale * (bounded + self->outlet * pow(1 - cos(angle), 2) / 2);
}

/* The node's place in the plane of the spiral: x + Gamma x x / 2 for the grid offset x. Far out
 * that series has zeros of its own, so it gives way to x wherever the two differ much. Returns the
 * length of x. */
static double place(const chart* self, int i, int j, double plane[2]) {
  double offset[2] = {sd_grid_offset(self->grid, 0, i - self->start[0]),
                      sd_grid_offset(self->grid, 1, j - self->start[1])};
  double series[2], normal[2];
  for (int a = 0; a < 2; a++)
    series[a] = offset[a] + sd_tensor_dot(self->christoffel[a], offset, offset) / 2;
  to_plane(self, series, normal);
  to_plane(self, offset, plane);
  const double distance = hypot(plane[0], plane[1]);
  double trust = 1;
  if (self->seam >= 0) {
    wind(self, offset);
    to_plane(self, offset, plane);
    trust =
        sd_smoothstep_down(distance, series_trusted * self->girth, series_dropped * self->girth);
  }
  const double change[2] = {normal[0] - plane[0], normal[1] - plane[1]};
  const double ratio = hypot(change[0], change[1]) / (hypot(plane[0], plane[1]) + SD_TINY);
  trust /= sqrt(sqrt(1 + pow(ratio / largest_change, 4)));
  plane[0] += trust * change[0];
  plane[1] += trust * change[1];
  return distance;
}

/* The loop runs clockwise round its hole. */
static sd_status chart_round_hole(const sd_grid_metric* metric, const sd_loop* hole,
                                  sd_progress_range progress, double* radius, double* angle) {
  const sd_slab* slab = &metric->surface->slab;
  const sd_grid* grid = &slab->whole;
  const int around = grid->closed[1], row = grid->size[0];
  const int rim = around ? hole->nodes[0] % row : hole->nodes[0] / row;
  const double step = (hole->nodes[1] > hole->nodes[0] ? -2 : 2) * SD_PI / hole->count;
  for (int j = 0; j < slab->rows; j++) {
    for (int i = 0; i < row; i++) {
      const int at[2] = {i, j + slab->offset};
      radius[sd_grid_node(grid, i, j)] = at[!around] == rim ? hole->length / (2 * SD_PI) : INFINITY;
      angle[sd_grid_node(grid, i, j)] = step * at[around];
    }
  }
  return sd_grid_march(&metric->base, INFINITY, progress, radius);
}

sd_status sd_grid_polar_coordinates(const sd_metric* base, const sd_loops* loops, sd_place centre,
                                    double resolution, SD_UNUSED double original_reach,
                                    sd_progress_range progress, double* radius, double* angle) {
  const sd_grid_metric* metric = sd_as_grid_metric(base);
  if (loops->start)
    return chart_round_hole(metric, loops->start, progress, radius, angle);
  const sd_grid* grid = &metric->surface->slab.whole;
  const sd_slab* slab = &metric->surface->slab;
  const double* start = centre.at;
  chart self = {.grid = grid,
                .start = {start[0], start[1]},
                .frame = sd_grid_frame_at(metric->surface, start),
                .seam = -1,
                .girth = INFINITY,
                .outlet = loops->count > 0 && loops->of[1].is_outlet ? -1 : 1};
  set_axes(&self, sd_grid_metric_at(metric, start));
  sd_grid_christoffel(metric, start, slope_radius * resolution, self.christoffel);
  for (int axis = 0; axis < 2; axis++) {
    const double length = grid->size[axis] * axis_length(&self, axis);
    if (grid->closed[axis] && length < self.girth) {
      self.girth = length;
      self.seam = axis;
    }
  }
  const double near = fmax(axis_length(&self, 0) + axis_length(&self, 1),
                           fmin(series_radius * resolution, series_trusted * self.girth));
#pragma omp parallel for
  for (int j = 0; j < slab->rows; j++) {
    for (int i = 0; i < grid->size[0]; i++) {
      double plane[2];
      const bool is_near = place(&self, i, sd_grid_wrap(grid, 1, j + slab->offset), plane) <= near;
      radius[sd_grid_node(grid, i, j)] = is_near ? hypot(plane[0], plane[1]) : INFINITY;
      angle[sd_grid_node(grid, i, j)] = atan2(plane[1], plane[0]);
    }
  }
  return sd_grid_march(&metric->base, INFINITY, progress, radius);
}
