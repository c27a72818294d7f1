/* A stratified sample by area.
 *
 * The surface is halved by area across its longest axis, and each half again. That puts the nodes
 * in an order in which neighbours mostly stay together. The starts follow a van der Corput sequence
 * through that order, with Owen's scrambling. So each start is uniform by area, and the first 2^k
 * have one of the 2^k pieces each. Nothing here refers to the axes or the numbering of the data. */
#include "sites/sample.h"

#include "base/order.h"
#include "base/random.h"
#include "simulation/start/scale.h"

#include <stdlib.h>

/* Enough halvings to give the most starts a piece each. */
enum { LEVELS = 14 };
/* Of the power method. An axis that needs more is hardly longer than the next. */
enum { AXIS_ITERATIONS = 12 };
/* In turns. Steps by the golden ratio spread the phases evenly, however many there are. */
static const double phase_step = 0.6180339887498949;

typedef struct population {
  const double* area;        /* of each node */
  const sd_vector* position; /* likewise */
  sd_ranked* order;          /* of the nodes that may be drawn */
  size_t count;
} population;

static double total_area(population piece) {
  double total = 0;
  for (size_t k = 0; k < piece.count; k++)
    total += piece.area[piece.order[k].item];
  return total;
}

/* How many nodes come before the one that holds that share of the area. */
static size_t find_share(population piece, double share) {
  double left = share * total_area(piece);
  size_t count = 0;
  for (; count + 1 < piece.count && left > piece.area[piece.order[count].item]; count++)
    left -= piece.area[piece.order[count].item];
  return count;
}

static sd_vector find_centroid(population piece) {
  sd_vector sum = {0, 0, 0};
  for (size_t k = 0; k < piece.count; k++)
    sum = sd_add(sum, piece.area[piece.order[k].item], piece.position[piece.order[k].item]);
  return sd_scale(1 / total_area(piece), sum);
}

/* The principal axis. The iteration starts from the farthest node, which gives the axis a sense. */
static sd_vector find_longest_axis(population piece) {
  const sd_vector centroid = find_centroid(piece);
  sd_vector axis = {0, 0, 0}, moments[3] = {{0, 0, 0}};
  for (size_t k = 0; k < piece.count; k++) {
    const size_t node = piece.order[k].item;
    const sd_vector offset = sd_subtract(piece.position[node], centroid);
    if (sd_dot(offset, offset) > sd_dot(axis, axis))
      axis = offset;
    moments[0] = sd_add(moments[0], piece.area[node] * offset.x, offset);
    moments[1] = sd_add(moments[1], piece.area[node] * offset.y, offset);
    moments[2] = sd_add(moments[2], piece.area[node] * offset.z, offset);
  }
  for (int step = 0; step < AXIS_ITERATIONS; step++) {
    axis = sd_unit(axis);
    axis =
        (sd_vector){sd_dot(moments[0], axis), sd_dot(moments[1], axis), sd_dot(moments[2], axis)};
  }
  return sd_unit(axis);
}

static void sort_along_longest_axis(population piece) {
  const sd_vector axis = find_longest_axis(piece);
  for (size_t k = 0; k < piece.count; k++)
    piece.order[k].key = sd_dot(axis, piece.position[piece.order[k].item]);
  qsort(piece.order, piece.count, sizeof *piece.order, sd_ranked_compare);
}

static sd_status put_in_order(population all, sd_progress_range progress) {
  enum { PIECES = 1 << LEVELS };
  SD_SCRATCH(scratch);
  SD_NEW(progress.report, &scratch, size_t, first, PIECES + 1); /* the node that begins each */
  first[PIECES] = all.count;
  for (int level = 0, width = PIECES; level < LEVELS; level++, width /= 2) {
    SD_CALL(sd_progress_update(progress, (double)level / LEVELS));
#pragma omp parallel for
    for (int k = 0; k < PIECES; k += width) {
      const population piece = {all.area, all.position, all.order + first[k],
                                first[k + width] - first[k]};
      if (piece.count > 1)
        sort_along_longest_axis(piece);
      first[k + width / 2] = first[k] + find_share(piece, 0.5);
    }
  }
  return SD_OK;
}

/* The binary digits of `index` in reverse. Each is flipped or not at random, in one way for all the
 * numbers that have the same digits before it. */
static double scrambled_van_der_corput(size_t index) {
  uint64_t digits = 1; /* after a leading 1, which tells how many there are */
  for (int level = 0; level < LEVELS; level++, index /= 2) {
    uint64_t state = digits;
    digits = 2 * digits + ((index ^ sd_random_bits(&state)) & 1);
  }
  uint64_t state = digits;
  return ((double)digits + sd_random_uniform(&state)) / (1 << LEVELS) - 1;
}

/* By the Thue-Morse sequence. The two halves of a piece then get opposite chiralities, so each
 * chirality is spread evenly by itself. */
static sd_chirality alternate_chirality(size_t index) {
  return __builtin_parityll(index) ? SD_CLOCKWISE : SD_COUNTERCLOCKWISE;
}

static sd_status list_nodes(const sd_experiment* experiment, sd_arena* arena, sd_report* report,
                            population* all, double* area_in_g) {
  const sd_metric* metric = experiment->domain.nodes.fine;
  const sd_surface* surface = metric->surface;
  const sd_geometry* geometry = metric->geometry;
  SD_NEW(report, arena, double, point_areas, surface->point_count);
  SD_NEW(report, arena, double, area, surface->node_count);
  SD_NEW(report, arena, sd_vector, position, surface->node_count);
  SD_NEW(report, arena, double, component_areas, surface->component_count);
  *all = (population){.area = area, .position = position};
  SD_ALLOCATE(report, arena, all->order, surface->node_count);
  SD_CALL(geometry->point_areas(surface, report, point_areas));
  geometry->gather(surface, 1, point_areas, area);
  for (size_t node = 0; node < surface->node_count; node++)
    component_areas[geometry->component(surface, node)] += geometry->node_area(metric, node);
  const double least = sd_scale_least_area(experiment->wave.wavelength);
  *area_in_g = 0;
  for (size_t node = 0; node < surface->node_count; node++) {
    if (component_areas[geometry->component(surface, node)] < least || !(area[node] > 0))
      continue;
    position[node] = sd_surface_node_position(surface, node);
    all->order[all->count++].item = node;
    *area_in_g += geometry->node_area(metric, node);
  }
  SD_REQUIRE(report, all->count > 0,
             "No piece of the surface is large enough for a spiral. Check its unit and its scar.");
  return SD_OK;
}

sd_status sd_sample_draw(const sd_experiment* experiment, int chirality, size_t count,
                         sd_progress_range progress, sd_seed* seeds, double* area) {
  SD_SCRATCH(scratch);
  population all;
  SD_CALL(list_nodes(experiment, &scratch, progress.report, &all, area));
  SD_CALL(put_in_order(all, progress));
  for (size_t k = 0; k < count; k++) {
    const size_t node = all.order[find_share(all, scrambled_van_der_corput(k))].item;
    seeds[k] = (sd_seed){all.position[node],
                         chirality == SD_BOTH_CHIRALITIES ? alternate_chirality(k) : chirality,
                         {2 * SD_PI * fmod(phase_step * (double)k, 1), .is_from_tissue = true}};
  }
  return SD_OK;
}
