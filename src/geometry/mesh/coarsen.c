/* A mesh on a Poisson-disc sample of the nodes: each node in turn is kept, and those near it in g
 * are removed. Boundaries go first, so that they keep their own nodes. */
#include "geometry/mesh/metric.h"
#include "geometry/mesh/numbering.h"
#include "geometry/mesh/removal.h"
#include "geometry/metric/loops.h"

#include <string.h>

/* Fewer would misjudge the size of a hole. */
enum { FEWEST_LOOP_NODES = 8 };
/* Removing a node changes the rings of its neighbours, and so may free one that had to stay. */
enum { SWEEPS = 2 };

typedef enum status { UNDECIDED, KEPT, FIXED } status;

typedef struct sampling {
  sd_decimation decimation;
  double radius;
  unsigned char* status;
  int* loop;       /* of each node on a boundary */
  int* loop_nodes; /* how many each loop has left */
  int* tried_from; /* the last node, counted from 1, that failed to remove each */
} sampling;

static void release(sampling* self) {
  sd_list_release(&self->decimation.suspects);
}

static sd_status prepare(const sd_mesh_metric* metric, sd_arena* scratch, sd_report* report,
                         sampling* self) {
  sd_decimation* decimation = &self->decimation;
  const sd_topology* source = &metric->laplacian->topology;
  sd_topology* own = &decimation->intrinsic.topology;
  const size_t nodes = source->node_count, halfedges = 3L * source->triangle_count;
  *own = *source;
  SD_ALLOCATE(report, scratch, own->corner, halfedges);
  SD_ALLOCATE(report, scratch, own->twin, halfedges);
  SD_ALLOCATE(report, scratch, own->outgoing, nodes);
  SD_ALLOCATE(report, scratch, decimation->intrinsic.length, halfedges);
  memcpy(own->corner, source->corner, halfedges * sizeof(int));
  memcpy(own->twin, source->twin, halfedges * sizeof(int));
  memcpy(own->outgoing, source->outgoing, nodes * sizeof(int));
  memcpy(decimation->intrinsic.length, metric->laplacian->length, halfedges * sizeof(double));
  SD_ALLOCATE(report, scratch, decimation->on_boundary, nodes);
  SD_ALLOCATE(report, scratch, decimation->lost_area, nodes);
  SD_ALLOCATE(report, scratch, self->status, nodes);
  SD_ALLOCATE(report, scratch, self->loop, nodes);
  SD_ALLOCATE(report, scratch, self->tried_from, nodes);
  sd_loops loops = {0};
  SD_CALL(sd_mesh_trace_loops(&metric->base, scratch, report, &loops));
  SD_ALLOCATE(report, scratch, self->loop_nodes, loops.count);
  for (int loop = 0; loop < loops.count; loop++) {
    self->loop_nodes[loop] = loops.of[loop].count;
    for (int k = 0; k < loops.of[loop].count; k++) {
      self->loop[loops.of[loop].nodes[k]] = loop;
      decimation->on_boundary[loops.of[loop].nodes[k]] = true;
    }
  }
  return SD_OK;
}

static void fix_steps(sampling* self, const sd_smooth_field* field) {
  const sd_topology* topology = &self->decimation.intrinsic.topology;
  for (int halfedge = 0; halfedge < 3 * topology->triangle_count; halfedge++) {
    const int from = topology->corner[halfedge], to = sd_halfedge_end(topology, halfedge);
    if (fabs(field->values[to] - field->values[from]) > field->largest_step)
      self->status[from] = self->status[to] = FIXED;
  }
}

static bool may_remove(const sampling* self, int centre, int node) {
  return self->status[node] == UNDECIDED && self->tried_from[node] != centre + 1 &&
         (!self->decimation.on_boundary[node] ||
          self->loop_nodes[self->loop[node]] > FEWEST_LOOP_NODES);
}

/* The nearest neighbour within the radius that may go, or -1. A node on a boundary goes only for
 * the next one along it, which keeps a narrow strand from losing one of its sides. */
static int next_to_remove(const sampling* self, int centre) {
  const sd_cotan_laplacian* intrinsic = &self->decimation.intrinsic;
  const sd_topology* topology = &intrinsic->topology;
  double least = self->radius;
  int nearest = -1;
  SD_EACH_HALFEDGE (out, topology, centre) {
    const int in = sd_halfedge_previous(out);
    const int edges[2] = {out, in},
              ends[2] = {sd_halfedge_end(topology, out), topology->corner[in]};
    for (int k = 0; k < (topology->twin[in] < 0 ? 2 : 1); k++) {
      if (intrinsic->length[edges[k]] < least && may_remove(self, centre, ends[k]) &&
          (!self->decimation.on_boundary[ends[k]] || topology->twin[edges[k]] < 0)) {
        least = intrinsic->length[edges[k]];
        nearest = ends[k];
      }
    }
  }
  return nearest;
}

static sd_status clear_round(sampling* self, int centre, sd_report* report) {
  sd_decimation* decimation = &self->decimation;
  if (self->status[centre] == UNDECIDED)
    self->status[centre] = KEPT;
  for (int node = next_to_remove(self, centre); node >= 0; node = next_to_remove(self, centre)) {
    self->tried_from[node] = centre + 1;
    SD_CALL(sd_decimation_remove(decimation, node, report));
    if (decimation->on_boundary[node] && decimation->intrinsic.topology.outgoing[node] < 0)
      self->loop_nodes[self->loop[node]]--;
  }
  return SD_OK;
}

static sd_status sweep(sampling* self, sd_progress_range progress) {
  const sd_topology* topology = &self->decimation.intrinsic.topology;
  for (int node = 0; node < topology->node_count; node++) {
    self->status[node] = self->status[node] == FIXED ? FIXED : UNDECIDED;
    self->tried_from[node] = 0;
  }
  for (int node = 0; node < topology->node_count; node++)
    if (self->decimation.on_boundary[node] && topology->outgoing[node] >= 0)
      SD_CALL(clear_round(self, node, progress.report));
  for (int node = 0; node < topology->node_count; node++) {
    if (node % SD_ITEMS_PER_PROGRESS == 0)
      SD_CALL(sd_progress_update(progress, (double)node / topology->node_count));
    if (topology->outgoing[node] >= 0)
      SD_CALL(clear_round(self, node, progress.report));
  }
  return SD_OK;
}

/* The triangles that are left, with `number` for the nodes. */
static sd_status compact(const sd_cotan_laplacian* source, const int* number, sd_arena* arena,
                         sd_report* report, sd_cotan_laplacian* target) {
  const sd_topology* from = &source->topology;
  sd_topology* to = &target->topology;
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, int, rank, from->triangle_count);
  for (int triangle = 0; triangle < from->triangle_count; triangle++)
    rank[triangle] = from->corner[3L * triangle] < 0 ? -1 : to->triangle_count++;
  SD_ALLOCATE(report, arena, to->corner, 3L * to->triangle_count);
  SD_ALLOCATE(report, arena, to->twin, 3L * to->triangle_count);
  SD_ALLOCATE(report, arena, to->outgoing, to->node_count);
  SD_ALLOCATE(report, arena, target->length, 3L * to->triangle_count);
  for (int halfedge = 0; halfedge < 3 * from->triangle_count; halfedge++) {
    if (rank[halfedge / 3] < 0)
      continue;
    const int own = 3 * rank[halfedge / 3] + halfedge % 3, twin = from->twin[halfedge];
    to->corner[own] = number[from->corner[halfedge]];
    to->twin[own] = twin < 0 ? -1 : 3 * rank[twin / 3] + twin % 3;
    target->length[own] = source->length[halfedge];
  }
  sd_topology_find_outgoing(to);
  return SD_OK;
}

static sd_status copy_nodes(const sd_mesh_metric* fine, const int* kept, sd_arena* arena,
                            sd_report* report, sd_mesh* mesh, sd_mesh_metric* metric) {
  const size_t count = mesh->base.node_count;
  SD_ALLOCATE(report, arena, mesh->point_of_node, count);
  SD_ALLOCATE(report, arena, mesh->component, count);
  SD_ALLOCATE(report, arena, mesh->position, count);
  SD_ALLOCATE(report, arena, mesh->normal, count);
  SD_ALLOCATE(report, arena, metric->diffusion, count);
  for (size_t node = 0; node < count; node++) {
    mesh->point_of_node[node] = fine->mesh->point_of_node[kept[node]];
    mesh->component[node] = fine->mesh->component[kept[node]];
    mesh->position[node] = fine->mesh->position[kept[node]];
    mesh->normal[node] = fine->mesh->normal[kept[node]];
    metric->diffusion[node] = sd_mesh_diffusion(fine, kept[node]);
  }
  return SD_OK;
}

static sd_status build(const sd_mesh_metric* fine, const sd_decimation* decimation, sd_arena* arena,
                       sd_report* report, sd_coarsening* result) {
  const sd_topology* topology = &decimation->intrinsic.topology;
  const int count = topology->node_count - (int)decimation->removal_count;
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, int, number, topology->node_count);
  SD_NEW(report, &scratch, double, lost_area, count);
  SD_NEW(report, arena, int, kept, count);
  SD_CALL(sd_topology_order_nodes(topology, report, kept));
  for (int node = 0; node < count; node++) {
    number[kept[node]] = node;
    lost_area[node] = decimation->lost_area[kept[node]];
  }
  SD_NEW(report, arena, sd_cotan_laplacian, laplacian, 1);
  laplacian->topology.node_count = count;
  SD_CALL(compact(&decimation->intrinsic, number, arena, report, laplacian));
  SD_NEW(report, arena, sd_mesh, mesh, 1);
  SD_NEW(report, arena, sd_mesh_metric, metric, 1);
  *mesh = (sd_mesh){.base = fine->mesh->base,
                    .topology = laplacian->topology,
                    .typical_edge = fine->mesh->typical_edge,
                    .original = fine->mesh,
                    .original_node = kept};
  *metric =
      (sd_mesh_metric){.base = fine->base, .mesh = mesh, .laplacian = laplacian, .original = fine};
  mesh->base.arena = metric->base.arena = (sd_arena){NULL};
  mesh->base.node_count = mesh->base.end_owned = mesh->base.whole_node_count = count;
  metric->base.surface = &mesh->base;
  SD_CALL(copy_nodes(fine, kept, arena, report, mesh, metric));
  SD_CALL(sd_cotan_connect(laplacian, mesh->component, lost_area, arena, report));
  SD_NEW(report, arena, double, ricci, count);
  for (int node = 0; node < count; node++)
    if (!sd_node_on_boundary(&laplacian->topology, node))
      ricci[node] = 2 * sd_cotan_deficit(laplacian, node) / laplacian->mass[node];
  *result = (sd_coarsening){
      &fine->base, &metric->base, kept, decimation->removals, decimation->removal_count, ricci};
  if (!fine->base.log_weight)
    return SD_OK;
  SD_ALLOCATE(report, arena, metric->base.log_weight, count);
  return sd_coarsening_restrict(result, fine->base.log_weight, report, metric->base.log_weight);
}

sd_status sd_mesh_coarsen(const sd_metric* base, const sd_coarsening_request* request,
                          sd_arena* arena, sd_progress_range progress, sd_coarsening* coarsening) {
  const sd_mesh_metric* metric = sd_as_mesh_metric(base);
  SD_SCRATCH(scratch);
  __attribute__((cleanup(release))) sampling self = {.radius = request->radius};
  SD_CALL(prepare(metric, &scratch, progress.report, &self));
  for (int k = 0; k < request->field_count; k++)
    fix_steps(&self, &request->fields[k]);
  SD_ALLOCATE(progress.report, arena, self.decimation.removals, base->surface->node_count);
  for (int k = 0; k < SWEEPS; k++)
    SD_CALL(sweep(&self, sd_progress_item(progress, k, SWEEPS)));
  return build(metric, &self.decimation, arena, progress.report, coarsening);
}
