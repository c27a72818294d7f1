#include "dataset/curved_cells.h"

#include "base/vector.h"

enum { MOST_FACETS = 8 };

/* As VTK cuts them. Each word lists the nodes of a facet. */
static const struct {
  int type, node_count;
  const char* facets[MOST_FACETS];
} fixed_cuts[] = {
    {SD_CELL_QUADRATIC_TRIANGLE, 6, {"035", "314", "542", "453"}},
    {SD_CELL_QUADRATIC_QUAD, 8, {"047", "415", "526", "637", "4567"}},
    {SD_CELL_BIQUADRATIC_QUAD, 9, {"047", "415", "526", "637", "487", "458", "568", "678"}},
    {SD_CELL_QUADRATIC_LINEAR_QUAD, 6, {"0453", "4125"}},
    {SD_CELL_BIQUADRATIC_TRIANGLE, 7, {"036", "634", "645", "065", "314", "542"}},
    {SD_CELL_LAGRANGE_TRIANGLE, 7, {"036", "316", "146", "426", "256", "506"}}};

/* The corners come first, then the edges in turn, and then likewise the triangle inside. */
static int node_of_triangle(int order, int i, int j) {
  int first = 0;
  for (; i > 0 && j > 0 && i + j < order; i--, j--, order -= 3)
    first += 3 * order;
  if (i % (order > 0 ? order : 1) == 0 && j % (order > 0 ? order : 1) == 0)
    return first + (i > 0) + 2 * (j > 0);
  if (j == 0)
    return first + 2 + i;
  return first + (i > 0 ? 1 + order + j : 3 * order - j);
}

static sd_status cut_triangle(int count, sd_report* report, sd_list* facets) {
  const int order = (int)lround((sqrt(8.0 * count + 1) - 3) / 2);
  for (int j = 0; j < order && (order + 1) * (order + 2) == 2 * count; j++) {
    for (int i = 0; i + j < order; i++) {
      const int right = node_of_triangle(order, i + 1, j), up = node_of_triangle(order, i, j + 1);
      const sd_facet upright = {3, {node_of_triangle(order, i, j), right, up}};
      SD_CALL(sd_list_append(facets, &upright, sizeof upright, report));
      if (i + j + 1 == order)
        continue;
      const sd_facet inverted = {3, {right, node_of_triangle(order, i + 1, j + 1), up}};
      SD_CALL(sd_list_append(facets, &inverted, sizeof inverted, report));
    }
  }
  return SD_OK;
}

/* The corners come first, then the bottom, right, top and left edges, and then the rows inside. */
static int node_of_quad(const int order[2], int i, int j) {
  const int inner[2] = {order[0] - 1, order[1] - 1};
  const bool on_side = i == 0 || i == order[0], on_end = j == 0 || j == order[1];
  if (on_side && on_end)
    return j > 0 ? 3 - (i > 0) : i > 0;
  if (on_end)
    return 3 + i + (j > 0 ? inner[0] + inner[1] : 0);
  if (on_side)
    return 3 + j + inner[0] + (i > 0 ? 0 : inner[0] + inner[1]);
  return 3 + 2 * (inner[0] + inner[1]) + i + (j - 1) * inner[0];
}

static sd_facet facet_of_quad(const int order[2], int index) {
  const int i = index % order[0], j = index / order[0];
  return (sd_facet){4,
                    {node_of_quad(order, i, j), node_of_quad(order, i + 1, j),
                     node_of_quad(order, i + 1, j + 1), node_of_quad(order, i, j + 1)}};
}

/* The mean over the facets. */
static double measure_perimeter(const int order[2], const int* nodes, const double* points) {
  double sum = 0;
  for (int index = 0; index < order[0] * order[1]; index++) {
    const sd_facet facet = facet_of_quad(order, index);
    for (int k = 0; k < 4; k++)
      sum += sd_distance(sd_load(points + 3L * nodes[facet.nodes[k]]),
                         sd_load(points + 3L * nodes[facet.nodes[(k + 1) % 4]]));
  }
  return sum / (order[0] * order[1]);
}

/* Its two orders may differ. Wrong ones would join nodes that lie far apart. */
static sd_status cut_quad(int count, const int* nodes, const double* points, sd_report* report,
                          sd_list* facets) {
  int best[2] = {0, 0};
  double least = INFINITY;
  for (int side = 2; 2 * side <= count; side++) {
    const int order[2] = {side - 1, count / side - 1};
    const double perimeter = count % side ? INFINITY : measure_perimeter(order, nodes, points);
    if (perimeter < least) {
      least = perimeter;
      best[0] = order[0];
      best[1] = order[1];
    }
  }
  for (int index = 0; index < best[0] * best[1]; index++) {
    const sd_facet facet = facet_of_quad(best, index);
    SD_CALL(sd_list_append(facets, &facet, sizeof facet, report));
  }
  return SD_OK;
}

sd_status sd_curved_face_cut(int type, int count, const int* nodes, const double* points,
                             sd_report* report, sd_list* facets) {
  for (size_t row = 0; row < sizeof fixed_cuts / sizeof *fixed_cuts; row++) {
    if (fixed_cuts[row].type != type || fixed_cuts[row].node_count != count)
      continue;
    for (int k = 0; k < MOST_FACETS && fixed_cuts[row].facets[k]; k++) {
      sd_facet facet = {0};
      for (const char* digit = fixed_cuts[row].facets[k]; *digit; digit++)
        facet.nodes[facet.count++] = *digit - '0';
      SD_CALL(sd_list_append(facets, &facet, sizeof facet, report));
    }
    return SD_OK;
  }
  if (type == SD_CELL_LAGRANGE_TRIANGLE || type == SD_CELL_BEZIER_TRIANGLE)
    return cut_triangle(count, report, facets);
  if (type == SD_CELL_LAGRANGE_QUAD || type == SD_CELL_BEZIER_QUAD)
    return cut_quad(count, nodes, points, report, facets);
  return SD_OK;
}
