#include "drift/flow/chains.h"

#include "base/order.h"

#include <float.h>
#include <stdlib.h>

/* Of the median speed. Along a line on which the drift is slower, it has no sense to speak of. */
static const double speed_at_rest = 0.01;

typedef struct chain {
  int counts[SD_ORBIT]; /* of each other kind */
  int surplus[SD_ORBIT];
  sd_vector sum; /* of their positions */
  int region;    /* of rest, counted from 1; 0 if it has no attractor */
} chain;

/* Two belong together if an edge or a corner joins their triangles. */
static sd_status link_zeros(const sd_topology* topology, const sd_list* zeros, sd_report* report,
                            int* sets) {
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, int, zero_at, topology->node_count); /* counted from 1 */
  const sd_zero* items = zeros->items;
  for (int k = 0; k < (int)zeros->count; k++) {
    sets[k] = k;
    if (items[k].kind == SD_ORBIT)
      continue;
    const int* corners = sd_triangle_corners(topology, items[k].place.chart);
    for (int c = 0; c < 3; c++)
      SD_EACH_HALFEDGE (halfedge, topology, corners[c])
        for (int other = 0; other < 3; other++)
          if (zero_at[sd_triangle_corners(topology, halfedge / 3)[other]] > 0)
            sd_set_join(sets, k, zero_at[sd_triangle_corners(topology, halfedge / 3)[other]] - 1);
    for (int c = 0; c < 3; c++)
      zero_at[corners[c]] = k + 1;
  }
  return SD_OK;
}

/* The least along an edge, between the velocities at its ends. */
static double least_speed(sd_vector from, sd_vector to) {
  const sd_vector change = sd_subtract(to, from);
  const double share = -sd_dot(from, change) / (sd_dot(change, change) + DBL_MIN);
  return sd_norm(sd_add(from, sd_clamp(share, 0, 1), change));
}

/* Two also belong together if edges on which the drift all but vanishes lead from one to the other.
 * Where there is no drift at all, those lead nowhere. */
static sd_status link_along_rest(const sd_velocity_field* flow, const sd_list* zeros,
                                 sd_report* report, int* sets) {
  const sd_topology* topology = &flow->mesh->topology;
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, double, speeds, topology->node_count);
  SD_NEW(report, &scratch, int, lines, topology->node_count);
  SD_NEW(report, &scratch, int, zero_on, topology->node_count); /* counted from 1 */
  for (int node = 0; node < topology->node_count; node++) {
    speeds[node] = sd_norm(flow->velocity[node]);
    lines[node] = node;
  }
  const double slow = speed_at_rest * sd_quantile(speeds, topology->node_count, 0.5);
  for (int halfedge = 0; halfedge < 3 * topology->triangle_count; halfedge++) {
    const int from = topology->corner[halfedge], to = sd_halfedge_end(topology, halfedge);
    if (least_speed(flow->velocity[from], flow->velocity[to]) < slow &&
        !sd_is_still(flow, halfedge / 3))
      sd_set_join(lines, from, to);
  }
  const sd_zero* items = zeros->items;
  for (int k = 0; k < (int)zeros->count; k++) {
    for (int c = 0; c < 3 && items[k].kind != SD_ORBIT; c++) {
      int* earlier = &zero_on[sd_set_find(lines, topology->corner[3 * items[k].place.chart + c])];
      if (*earlier > 0)
        sd_set_join(sets, k, *earlier - 1);
      *earlier = k + 1;
    }
  }
  return SD_OK;
}

static sd_vector position_of(const sd_mesh* mesh, const sd_zero* zero) {
  return sd_mesh_interpolate(mesh, mesh->position, zero->place);
}

/* Also joins the regions of rest of each chain. */
static sd_status count_members(const sd_mesh* mesh, const sd_list* zeros, int* sets,
                               const sd_fates* fates, sd_report* report, chain* chains) {
  const int nodes = mesh->topology.node_count;
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, int, regions, nodes);
  for (int node = 0; node < nodes; node++)
    regions[node] = node;
  for (int k = 0; k < (int)zeros->count; k++) {
    const sd_zero* zero = (const sd_zero*)zeros->items + k;
    if (zero->kind == SD_ORBIT)
      continue;
    chain* own = &chains[sd_set_find(sets, k)];
    own->counts[zero->kind]++;
    own->sum = sd_add(own->sum, 1, position_of(mesh, zero));
    if (zero->kind != SD_ATTRACTOR)
      continue;
    const int region = fates->rest[sd_mesh_nearest_node(mesh, zero->place)];
    own->region = own->region > 0 ? own->region : region + 1;
    sd_set_join(regions, own->region - 1, region);
  }
  for (int node = 0; node < nodes; node++) {
    if (fates->rest[node] >= 0)
      fates->rest[node] = sd_set_find(regions, fates->rest[node]);
    if (fates->of_node[node] >= 0 && !fates->leaves[node])
      fates->of_node[node] = sd_set_find(regions, fates->of_node[node]);
  }
  return SD_OK;
}

static void find_surplus(chain* self) {
  const int saddles = self->counts[SD_SADDLE];
  const int attractors = sd_min(sd_max(self->counts[SD_ATTRACTOR] - 1, 0), saddles);
  const int repellers = sd_min(self->counts[SD_REPELLER], saddles - attractors);
  self->surplus[SD_ATTRACTOR] = attractors;
  self->surplus[SD_REPELLER] = repellers;
  self->surplus[SD_SADDLE] = attractors + repellers;
}

sd_status sd_chains_merge(const sd_velocity_field* flow, sd_report* report, sd_list* zeros,
                          const sd_fates* fates) {
  const sd_mesh* mesh = flow->mesh;
  const int count = (int)zeros->count;
  sd_zero* items = zeros->items;
  if (count == 0)
    return SD_OK;
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, int, sets, count);
  SD_NEW(report, &scratch, chain, chains, count);
  SD_NEW(report, &scratch, sd_ranked, outermost, count);
  SD_NEW(report, &scratch, bool, cancels, count);
  SD_CALL(link_zeros(&mesh->topology, zeros, report, sets));
  SD_CALL(link_along_rest(flow, zeros, report, sets));
  SD_CALL(count_members(mesh, zeros, sets, fates, report, chains));
  for (int k = 0; k < count; k++) {
    chain* own = &chains[sd_set_find(sets, k)];
    const int size = own->counts[SD_ATTRACTOR] + own->counts[SD_REPELLER] + own->counts[SD_SADDLE];
    const sd_vector middle = sd_scale(1.0 / sd_max(size, 1), own->sum);
    outermost[k] = (sd_ranked){-sd_distance(middle, position_of(mesh, &items[k])), k};
    find_surplus(own);
  }
  qsort(outermost, count, sizeof *outermost, sd_ranked_compare);
  for (int rank = 0; rank < count; rank++) {
    const int k = (int)outermost[rank].item;
    if (items[k].kind != SD_ORBIT)
      cancels[k] = chains[sd_set_find(sets, k)].surplus[items[k].kind]-- > 0;
  }
  zeros->count = 0;
  for (int k = 0; k < count; k++)
    if (!cancels[k])
      items[zeros->count++] = items[k];
  return SD_OK;
}
