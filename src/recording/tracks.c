#include "recording/tracks.h"

#include "base/order.h"

#include <stdlib.h>

/* A singularity of either frame. */
typedef struct endpoint {
  sd_vector position;
  int chirality, prism;
  bool is_new;
  size_t singularity;
  int track;
  struct endpoint *mate, *nearest;
} endpoint;

typedef struct slab {
  sd_tracks* tracks;
  const sd_field_pair *before, *now;
  int visited_count;
} slab;

sd_status sd_tracks_prepare(const sd_mesh* mesh, const sd_loops* loops, sd_arena* arena,
                            sd_report* report, sd_tracks* tracks) {
  *tracks = (sd_tracks){.mesh = mesh, .loops = loops};
  SD_ALLOCATE(report, arena, tracks->hole_of_node, mesh->base.node_count);
  SD_ALLOCATE(report, arena, tracks->label, mesh->topology.triangle_count + loops->count);
  SD_ALLOCATE(report, arena, tracks->visited, mesh->topology.triangle_count + loops->count);
  for (int index = 0; index < loops->count; index++)
    for (int k = 0; k < loops->of[index].count && !loops->of[index].is_outlet; k++)
      tracks->hole_of_node[loops->of[index].nodes[k]] = index + 1;
  return SD_OK;
}

void sd_tracks_release(sd_tracks* tracks) {
  sd_list_release(&tracks->singularities);
  sd_list_release(&tracks->tracks);
  sd_list_release(&tracks->living);
}

static bool is_pierced(const slab* self, int halfedge) {
  const sd_topology* topology = &self->tracks->mesh->topology;
  const int from = topology->corner[halfedge], to = sd_halfedge_end(topology, halfedge);
  double lower[3][2], upper[3][2], unused[3];
  for (int k = 0; k < 2; k++) {
    lower[0][k] = upper[0][k] = self->before->values[k][from];
    lower[1][k] = self->before->values[k][to];
    lower[2][k] = upper[1][k] = self->now->values[k][to];
    upper[2][k] = self->now->values[k][from];
  }
  return sd_crossing_in_triangle(lower, unused) + sd_crossing_in_triangle(upper, unused) != 0;
}

static void visit(slab* self, int prism, int label) {
  if (self->tracks->label[prism] == 0) {
    self->tracks->label[prism] = label;
    self->tracks->visited[self->visited_count++] = prism;
  }
}

/* Labels all the prisms that lines lead to from one. */
static void flood(slab* self, int start, int label) {
  const sd_tracks* tracks = self->tracks;
  const sd_topology* topology = &tracks->mesh->topology;
  const int triangles = topology->triangle_count;
  int next = self->visited_count;
  for (visit(self, start, label); next < self->visited_count; next++) {
    const int prism = tracks->visited[next];
    const sd_loop* rim = prism < triangles ? NULL : &tracks->loops->of[prism - triangles];
    for (int k = 0; k < (rim ? rim->count : 3); k++) {
      const int halfedge = rim ? topology->outgoing[rim->nodes[k]] : 3 * prism + k;
      const int twin = topology->twin[halfedge],
                hole = tracks->hole_of_node[topology->corner[halfedge]];
      if (!is_pierced(self, halfedge))
        continue;
      if (rim || twin >= 0)
        visit(self, (rim ? halfedge : twin) / 3, label);
      else if (hole > 0)
        visit(self, triangles + hole - 1, label);
    }
  }
}

/* Pairs those that are each other's nearest, until none are left: alike in chirality across the two
 * frames, or opposite within one. */
static void pair_up(endpoint* group, size_t count, bool across_frames) {
  for (bool has_paired = true; has_paired;) {
    has_paired = false;
    for (endpoint* a = group; a < group + count; a++) {
      double least = INFINITY;
      a->nearest = NULL;
      for (endpoint* b = group; b < group + count && !a->mate; b++) {
        const bool suits = !b->mate && (a->is_new != b->is_new) == across_frames &&
                           (a->chirality == b->chirality) == across_frames;
        if (suits && sd_distance(a->position, b->position) < least) {
          least = sd_distance(a->position, b->position);
          a->nearest = b;
        }
      }
    }
    for (endpoint* a = group; a < group + count; a++) {
      if (a->nearest && a->nearest->nearest == a) {
        a->mate = a->nearest;
        has_paired = true;
      }
    }
  }
}

static endpoint describe(const sd_tracks* self, size_t singularity, int track) {
  const sd_crossing* crossing = &((sd_singularity*)self->singularities.items)[singularity].crossing;
  const sd_mesh* mesh = self->mesh;
  return (endpoint){.position = sd_mesh_interpolate(mesh, mesh->position, crossing->place),
                    .chirality = crossing->chirality,
                    .prism = crossing->hole ? mesh->topology.triangle_count + crossing->hole - 1
                                            : crossing->place.chart,
                    .is_new = track == SD_NO_TRACK,
                    .singularity = singularity,
                    .track = track};
}

/* Sorts the endpoints by the lines that they lie on, and gives each its mate there, if any. */
static sd_status find_mates(slab* self, const endpoint* given, size_t count, sd_report* report,
                            endpoint* sorted) {
  int* labels = self->tracks->label;
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, sd_ranked, order, count);
  for (size_t k = 0; k < count; k++) {
    if (self->before)
      flood(self, given[k].prism, (int)k + 1);
    order[k] = (sd_ranked){self->before ? labels[given[k].prism] : (double)k, k};
  }
  for (int k = 0; k < self->visited_count; k++)
    labels[self->tracks->visited[k]] = 0;
  qsort(order, count, sizeof *order, sd_ranked_compare);
  for (size_t first = 0, end = 0; first < count; first = end) {
    for (; end < count && order[end].key == order[first].key; end++)
      sorted[end] = given[order[end].item];
    pair_up(sorted + first, end - first, true);
    pair_up(sorted + first, end - first, false);
  }
  return SD_OK;
}

static sd_status record_links(sd_tracks* self, endpoint* ends, size_t count, size_t frame,
                              sd_report* report) {
  self->living.count = 0;
  for (endpoint* end = ends; end < ends + count; end++) {
    if (!end->is_new)
      continue;
    const sd_track born = {frame, 0, end->singularity, end->singularity, SD_NO_TRACK, SD_NO_TRACK};
    const bool goes_on = end->mate && !end->mate->is_new;
    end->track = goes_on ? end->mate->track : (int)self->tracks.count;
    if (!goes_on)
      SD_CALL(sd_list_append(&self->tracks, &born, sizeof born, report));
    sd_track* track = (sd_track*)self->tracks.items + end->track;
    ((sd_singularity*)self->singularities.items)[track->tail].next = end->singularity;
    track->tail = end->singularity;
    track->length++;
    SD_CALL(sd_list_append(&self->living, &end->track, sizeof end->track, report));
  }
  for (const endpoint* end = ends; end < ends + count; end++) {
    sd_track* track = (sd_track*)self->tracks.items + end->track;
    if (end->mate && end->mate->is_new == end->is_new)
      *(end->is_new ? &track->born_with : &track->dies_with) = end->mate->track;
  }
  return SD_OK;
}

sd_status sd_tracks_extend(sd_tracks* tracks, const sd_field_pair* before, const sd_field_pair* now,
                           size_t frame, sd_report* report) {
  const sd_surface* surface = &tracks->mesh->base;
  SD_SCRATCH_LIST(crossings);
  SD_CALL(surface->geometry->find_crossings(surface, now, report, &crossings));
  SD_CALL(sd_pinned_spirals_find(surface, tracks->loops, &(sd_wave_fields){*now, 1}, report,
                                 &crossings));
  const size_t old = tracks->living.count, count = old + crossings.count;
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, endpoint, ends, 2 * count);
  for (size_t k = 0; k < old; k++) {
    const int track = ((const int*)tracks->living.items)[k];
    ends[k] = describe(tracks, ((const sd_track*)tracks->tracks.items)[track].tail, track);
  }
  for (size_t k = 0; k < crossings.count; k++) {
    const sd_singularity found = {((const sd_crossing*)crossings.items)[k], 0};
    SD_CALL(sd_list_append(&tracks->singularities, &found, sizeof found, report));
    ends[old + k] = describe(tracks, tracks->singularities.count - 1, SD_NO_TRACK);
  }
  SD_CALL(find_mates(&(slab){tracks, before, now, 0}, ends, count, report, ends + count));
  return record_links(tracks, ends + count, count, frame, report);
}
