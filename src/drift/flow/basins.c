/* Numbers the regions of rest and the boundary loops by size, and lists the fixed points. */
#include "drift/flow/basins.h"

#include "base/order.h"
#include "base/paths.h"
#include "drift/flow/chains.h"
#include "drift/flow/confidence.h"

#include <stdlib.h>

/* Far more than a share needs. */
enum { MOST_SAMPLES = 10000 };

/* In core radii a rotation. At this speed a spiral takes thousands of rotations to leave its place,
 * and the scatter of an even mesh makes no more. */
static const double standstill = 2e-4;
/* A map is speckle if a core round each attractor would cover this share of the surface. On atria
 * that is a tenth with Barkley's kinetics, whose attractors are mostly true, and a third with
 * Mitchell-Schaeffer's. */
static const double speckle_cover = 0.2;
/* A surface that is hardly larger than a core is covered by a few. */
enum { FEWEST_SPECKLES = 10 };

/* What is asked for. Release 0.1 has neither orbits nor merged chains. */
typedef struct request {
  const unsigned char* capture;
  bool is_of_first_release;
  int samples;
  sd_core_scales core;
} request;

struct sd_basins {
  sd_arena arena;
  size_t point_count, fixed_count;
  int *basin, *boundary;
  double* confidence;
  unsigned char* at_attractor;
  sd_fixed_point* fixed;
  bool is_speckle;
  sd_paths orbits; /* its points lie in the arena */
};

/* A hole that anchors goes by the number of its loop, after all the regions of rest. */
typedef struct census {
  const sd_mesh* mesh;
  sd_fates fates;
  bool* anchors;      /* for each loop */
  double* area;       /* of each basin */
  double* length;     /* of each loop */
  double* confidence; /* of each node */
  double* sure_area;  /* of each basin: the integral of that */
  int *basin_number, *loop_number;
} census;

/* Numbers the nodes whose size is positive, the largest first. */
static sd_status rank(const double* sizes, int count, sd_report* report, int* numbers) {
  SD_SCRATCH_LIST(order);
  for (int node = 0; node < count; node++)
    if (sizes[node] > 0)
      SD_CALL(sd_list_append(&order, &(sd_ranked){-sizes[node], node}, sizeof(sd_ranked), report));
  if (order.count > 0)
    qsort(order.items, order.count, sizeof(sd_ranked), sd_ranked_compare);
  for (size_t k = 0; k < order.count; k++)
    numbers[((const sd_ranked*)order.items)[k].item] = (int)k;
  return SD_OK;
}

static int compare_fixed(const void* a, const void* b) {
  const sd_fixed_point *first = a, *second = b;
  if ((first->basin < 0) != (second->basin < 0))
    return first->basin < 0 ? 1 : -1;
  if (first->basin != second->basin)
    return first->basin - second->basin;
  if (first->kind != second->kind)
    return (int)first->kind - (int)second->kind;
  return (first->position[0] > second->position[0]) - (first->position[0] < second->position[0]);
}

/* -1 for a node whose path leaves or never settles. */
static int basin_of(const census* self, int node) {
  const int fate = self->fates.of_node[node];
  if (!self->fates.leaves[node])
    return fate;
  return self->anchors[fate] ? self->mesh->topology.node_count + fate : -1;
}

static sd_status take_census(const unsigned char* capture, sd_arena* arena, sd_report* report,
                             census* self) {
  const sd_mesh* mesh = self->mesh;
  const int count = mesh->topology.node_count;
  SD_ALLOCATE(report, arena, self->anchors, count);
  SD_ALLOCATE(report, arena, self->area, 2L * count);
  SD_ALLOCATE(report, arena, self->sure_area, 2L * count);
  SD_ALLOCATE(report, arena, self->length, count);
  SD_ALLOCATE(report, arena, self->basin_number, 2L * count);
  SD_ALLOCATE(report, arena, self->loop_number, count);
  for (int node = 0; node < count; node++) {
    if (!sd_node_on_boundary(&mesh->topology, node))
      continue;
    const int loop = self->fates.loop[node];
    self->length[loop] += sd_norm(sd_mesh_edge_vector(mesh, mesh->topology.outgoing[node]));
    self->anchors[loop] |= capture && capture[mesh->point_of_node[node]] == SD_CAPTURE_PINS;
  }
  for (int node = 0; node < count; node++) {
    if (self->fates.rest[node] >= 0) /* so that a basin too small to hold a node has a number too */
      self->area[self->fates.rest[node]] += SD_TINY;
    if (basin_of(self, node) < 0)
      continue;
    const double area = sd_mesh_node_area(mesh, node);
    self->area[basin_of(self, node)] += area;
    self->sure_area[basin_of(self, node)] += area * self->confidence[node];
  }
  SD_CALL(rank(self->area, 2 * count, report, self->basin_number));
  return rank(self->length, count, report, self->loop_number);
}

static sd_fixed_point end_of_basin(const census* self, sd_fixed_kind kind, int basin) {
  return (sd_fixed_point){.kind = kind,
                          .basin = self->basin_number[basin],
                          .basin_area = self->area[basin],
                          .confidence = self->sure_area[basin] / self->area[basin]};
}

/* It lies at the mean of the rim. */
static sd_fixed_point anchor_of(const census* self, int loop) {
  const sd_mesh* mesh = self->mesh;
  sd_fixed_point anchor = end_of_basin(self, SD_ATTRACTOR, mesh->topology.node_count + loop);
  sd_vector sum = {0, 0, 0};
  int node = loop;
  do {
    const sd_vector edge = sd_mesh_edge_vector(mesh, mesh->topology.outgoing[node]);
    sum = sd_add(sum, sd_norm(edge) / self->length[loop], sd_add(mesh->position[node], 0.5, edge));
    node = sd_boundary_next(&mesh->topology, node);
  } while (node != loop);
  sd_store(sum, anchor.position);
  anchor.pinned = true;
  return anchor;
}

static sd_status list_fixed_points(const census* counted, const sd_list* zeros, const sd_list* laps,
                                   sd_arena* arena, sd_report* report, sd_basins* self) {
  const sd_mesh* mesh = counted->mesh;
  const int count = mesh->topology.node_count;
  size_t room = zeros->count;
  for (int loop = 0; loop < count; loop++)
    room += counted->area[count + loop] > 0;
  SD_ALLOCATE(report, arena, self->fixed, room);
  SD_NEW(report, arena, sd_path_point, path, laps->count);
  self->orbits.points = (sd_list){path, laps->count, laps->count};
  for (size_t k = 0; k < zeros->count; k++) {
    const sd_zero* zero = (const sd_zero*)zeros->items + k;
    sd_fixed_point* fixed = &self->fixed[self->fixed_count++];
    *fixed = (sd_fixed_point){.kind = zero->kind, .basin = -1};
    if (zero->kind == SD_ATTRACTOR || zero->kind == SD_ORBIT)
      *fixed = end_of_basin(counted, zero->kind,
                            counted->fates.rest[sd_mesh_nearest_node(mesh, zero->place)]);
    sd_store(sd_mesh_interpolate(mesh, mesh->position, zero->place), fixed->position);
    for (size_t step = zero->first; step < zero->end; step++) {
      const sd_orbit_point* point = (const sd_orbit_point*)laps->items + step;
      path[step] = (sd_path_point){.time = point->time, .id = fixed->basin};
      sd_store(sd_mesh_interpolate(mesh, mesh->position, point->place), path[step].position);
      fixed->period = point->time;
    }
  }
  for (int loop = 0; loop < count; loop++)
    if (counted->area[count + loop] > 0)
      self->fixed[self->fixed_count++] = anchor_of(counted, loop);
  qsort(self->fixed, self->fixed_count, sizeof *self->fixed, compare_fixed);
  return SD_OK;
}

/* There the drift only leads to the nearest edge, and parts wherever two are as near. */
static void drop_captured(const sd_mesh* mesh, const unsigned char* capture, sd_list* zeros) {
  sd_zero* items = zeros->items;
  size_t kept = 0;
  for (size_t k = 0; k < zeros->count; k++) {
    const int* corners = sd_triangle_corners(&mesh->topology, items[k].place.chart);
    bool is_free = true;
    for (int c = 0; c < 3; c++)
      is_free &= capture[mesh->point_of_node[corners[c]]] == SD_CAPTURE_NONE;
    if (is_free || items[k].kind == SD_ATTRACTOR)
      items[kept++] = items[k];
  }
  zeros->count = kept;
}

static void label_points(const census* counted, sd_basins* self) {
  const sd_fates* fates = &counted->fates;
  const sd_mesh* mesh = counted->mesh;
  for (size_t point = 0; point < self->point_count; point++) {
    const int node = mesh->node_of_point[point];
    if (node < 0 || fates->of_node[node] == SD_FATE_UNSETTLED)
      continue;
    const int basin = basin_of(counted, node), fate = fates->of_node[node];
    self->basin[point] = basin < 0 ? SD_BASIN_LEAVES : counted->basin_number[basin];
    self->boundary[point] = basin < 0 ? counted->loop_number[fate] : -1;
    self->confidence[point] = counted->confidence[node];
    const bool is_on_rim = sd_node_on_boundary(&mesh->topology, node) && fates->loop[node] == fate;
    self->at_attractor[point] =
        basin >= 0 && (fates->leaves[node] ? is_on_rim : fates->rest[node] == fate);
  }
}

static bool is_at_standstill(const sd_velocity_field* flow, sd_core_scales core) {
  for (int node = 0; node < flow->mesh->topology.node_count; node++)
    if (!(sd_norm(flow->velocity[node]) * core.period < standstill * core.radius))
      return false;
  return true;
}

static void warn_of_speckle(const sd_mesh* mesh, sd_core_scales core, sd_report* report,
                            sd_basins* self) {
  int count = 0;
  for (size_t k = 0; k < self->fixed_count; k++)
    count += self->fixed[k].kind == SD_ATTRACTOR && !self->fixed[k].pinned;
  double area = 0;
  for (int node = 0; node < mesh->topology.node_count; node++)
    area += sd_mesh_node_area(mesh, node);
  self->is_speckle =
      count >= FEWEST_SPECKLES && count * SD_PI * core.radius * core.radius > speckle_cover * area;
  if (self->is_speckle)
    sd_report_warning(report,
                      "The map is speckle: its %d attractors are only a core or two apart, "
                      "so it is little better than chance. Apply Anchoring "
                      "Sites, which simulates where spirals stay, or set FiberSmoothing.",
                      count);
}

static sd_status classify(const sd_velocity_field* flow, request asked, sd_arena* arena,
                          sd_report* report, sd_basins* self) {
  const sd_progress_range progress = sd_progress_whole(report);
  const double share = 1.0 / (1 + asked.samples);
  SD_SCRATCH(scratch);
  SD_SCRATCH_LIST(zeros);
  SD_SCRATCH_LIST(laps);
  census counted = {.mesh = flow->mesh};
  SD_ALLOCATE(report, &scratch, counted.confidence, flow->mesh->topology.node_count);
  SD_CALL(sd_zeros_find(flow, report, &zeros));
  if (asked.capture)
    drop_captured(flow->mesh, asked.capture, &zeros);
  SD_CALL(sd_fates_trace(flow, 1, &scratch, sd_progress_part(progress, 0, share), &zeros,
                         asked.is_of_first_release ? NULL : &laps, &counted.fates));
  if (!asked.is_of_first_release)
    SD_CALL(sd_chains_merge(flow, report, &zeros, &counted.fates));
  const bool stands = is_at_standstill(flow, asked.core);
  if (stands)
    sd_report_warning(report,
                      "The drift is so slow that a spiral stays where it starts. The basins may "
                      "come from the cells alone, so none has any Confidence. Either the curvature "
                      "is uniform, or the spiral is too small to feel it.");
  if (asked.samples > 0 && !stands)
    SD_CALL(sd_confidence_find(flow, &counted.fates, asked.capture, asked.samples,
                               sd_progress_part(progress, share, 1), counted.confidence));
  SD_CALL(take_census(asked.capture, &scratch, report, &counted));
  label_points(&counted, self);
  SD_CALL(list_fixed_points(&counted, &zeros, &laps, arena, report, self));
  if (!stands)
    warn_of_speckle(flow->mesh, asked.core, report, self);
  return SD_OK;
}

static sd_status create(const sd_surface* surface, const double* drift, request asked,
                        sd_report* report, sd_basins** basins) {
  const size_t count = sd_surface_point_count(surface);
  SD_CALL(sd_surface_require_whole(surface, report));
  SD_CALL(sd_surface_require_finite(surface, "Drift", false, 3, drift, report));
  SD_SCRATCH(scratch);
  sd_mesh* mesh = NULL;
  sd_velocity_field flow;
  SD_CALL(surface->geometry->as_mesh(surface, &scratch, report, &mesh));
  SD_CALL(sd_velocity_field_prepare(mesh, drift, &scratch, report, &flow));
  SD_SCRATCH(arena);
  SD_NEW(report, &arena, sd_basins, self, 1);
  self->point_count = count;
  SD_ALLOCATE(report, &arena, self->basin, count);
  SD_ALLOCATE(report, &arena, self->boundary, count);
  SD_ALLOCATE(report, &arena, self->confidence, count);
  SD_ALLOCATE(report, &arena, self->at_attractor, count);
  for (size_t point = 0; point < count; point++) {
    self->basin[point] = SD_BASIN_UNSETTLED;
    self->boundary[point] = -1;
  }
  bool moves = false;
  for (int triangle = 0; triangle < mesh->topology.triangle_count && !moves; triangle++)
    moves = !sd_is_still(&flow, triangle);
  if (moves)
    SD_CALL(classify(&flow, asked, &arena, report, self));
  else
    sd_report_warning(report, "There is no drift, so Basin is -2 everywhere. Either the curvature "
                              "is uniform, or LengthUnit is too small for the spiral to feel it.");
  self->arena = sd_arena_take(&arena);
  *basins = self;
  return SD_OK;
}

sd_status sd_basins_create(const sd_surface* surface, const double* drift, sd_report* report,
                           sd_basins** basins) {
  SD_REQUIRE_POINTERS(report, basins);
  *basins = NULL;
  SD_REQUIRE_POINTERS(report, surface && drift);
  return create(surface, drift, (request){.is_of_first_release = true}, report, basins);
}

sd_status sd_basins_find_for(const sd_surface* surface, const double* drift,
                             const unsigned char* capture, int samples, sd_core_scales core,
                             sd_report* report, sd_basins** basins) {
  SD_REQUIRE(report, samples >= 0 && samples <= MOST_SAMPLES,
             "ConfidenceSamples is %d. Set it to a number from 0 to %d.", samples, MOST_SAMPLES);
  return create(surface, drift, (request){capture, false, samples, core}, report, basins);
}

sd_status sd_basins_find(const sd_surface* surface, const double* drift,
                         const unsigned char* capture, int samples, sd_report* report,
                         sd_basins** basins) {
  SD_REQUIRE_POINTERS(report, basins);
  *basins = NULL;
  SD_REQUIRE_POINTERS(report, surface && drift);
  return sd_basins_find_for(surface, drift, capture, samples, (sd_core_scales){0}, report, basins);
}

bool sd_basins_are_speckle(const sd_basins* basins) {
  return basins->is_speckle;
}

void sd_basins_destroy(sd_basins* basins) {
  if (basins)
    sd_arena_release(&basins->arena);
}

void sd_basins_read(const sd_basins* basins, int* basin, int* boundary) {
  for (size_t point = 0; point < basins->point_count; point++) {
    basin[point] = basins->basin[point];
    boundary[point] = basins->boundary[point];
  }
}

const double* sd_basins_confidence(const sd_basins* basins) {
  return basins->confidence;
}

const unsigned char* sd_basins_at_attractor(const sd_basins* basins) {
  return basins->at_attractor;
}

size_t sd_basins_fixed_point_count(const sd_basins* basins) {
  return basins->fixed_count;
}

const sd_fixed_point* sd_basins_fixed_points(const sd_basins* basins) {
  return basins->fixed;
}

const sd_paths* sd_basins_orbits(const sd_basins* basins) {
  return &basins->orbits;
}
