#include "recording/frames.h"

#include <string.h>

/* Each pass of smoothing, a mean over a node and its six neighbours, takes in about so many more
 * independent values. Beyond the most passes, fronts would be lost with the noise. */
static const double values_per_pass = 5.4;
enum { MOST_PASSES = 32 };
/* In swings from the level: a spike beyond this would spoil its neighbours. */
static const double farthest_value = 2;

static sd_status list_neighbours(sd_frames* self, sd_arena* arena, sd_report* report) {
  const sd_topology* topology = &self->mesh->topology;
  SD_ALLOCATE(report, arena, self->first_neighbour, topology->node_count + 1);
  SD_ALLOCATE(report, arena, self->neighbours,
              3L * topology->triangle_count + topology->node_count);
  int count = 0;
  for (int node = 0; node < topology->node_count; node++) {
    SD_EACH_HALFEDGE (halfedge, topology, node) {
      self->neighbours[count++] = sd_halfedge_end(topology, halfedge);
      if (topology->twin[sd_halfedge_previous(halfedge)] < 0)
        self->neighbours[count++] = topology->corner[sd_halfedge_previous(halfedge)];
    }
    self->first_neighbour[node + 1] = count;
  }
  return SD_OK;
}

sd_status sd_frames_prepare(const sd_mesh* mesh, const sd_signal* signal, size_t kept,
                            sd_arena* arena, sd_report* report, sd_frames* frames) {
  const size_t count = mesh->base.node_count;
  const double passes = (sd_signal_averaging(signal) - 1) / values_per_pass;
  *frames = (sd_frames){.mesh = mesh,
                        .signal = signal,
                        .smoothing_passes = (int)sd_clamp(round(passes), 0, MOST_PASSES),
                        .slot_count = kept};
  SD_CALL(sd_memory_require((double)kept * (double)count * sizeof(float), report));
  SD_ALLOCATE(report, arena, frames->frame_in_slot, kept);
  SD_ALLOCATE(report, arena, frames->slots, kept * count);
  SD_ALLOCATE(report, arena, frames->on_points, signal->levels.point_count);
  SD_ALLOCATE(report, arena, frames->spare, count);
  SD_ALLOCATE(report, arena, frames->queue, count);
  return list_neighbours(frames, arena, report);
}

/* A gap is NaN, and infinite while it waits in the queue. Each takes the mean of its neighbours
 * that have a value, from the rim of the gap inwards. */
static void fill_gaps(const sd_frames* self, float* values) {
  const int count = self->mesh->topology.node_count, *first = self->first_neighbour;
  int end = 0;
  for (int node = 0; node < count; node++) {
    for (int k = first[node]; isnan(values[node]) && k < first[node + 1]; k++) {
      if (isfinite(values[self->neighbours[k]])) {
        values[node] = INFINITY;
        self->queue[end++] = node;
      }
    }
  }
  for (int next = 0; next < end; next++) {
    const int node = self->queue[next];
    float sum = 0, weight = 0;
    for (int k = first[node]; k < first[node + 1]; k++) {
      float* other = &values[self->neighbours[k]];
      if (isnan(*other)) {
        *other = INFINITY;
        self->queue[end++] = self->neighbours[k];
      } else if (isfinite(*other)) {
        sum += *other;
        weight++;
      }
    }
    values[node] = sum / weight;
  }
  for (int node = 0; node < count; node++) /* on a piece without any value */
    values[node] = isnan(values[node]) ? (float)-farthest_value : values[node];
}

static void smooth(const sd_frames* self, float* values) {
  const int count = self->mesh->topology.node_count, *first = self->first_neighbour;
  for (int node = 0; node < count; node++) {
    float sum = values[node];
    for (int k = first[node]; k < first[node + 1]; k++)
      sum += values[self->neighbours[k]];
    self->spare[node] = sum / (float)(first[node + 1] - first[node] + 1);
  }
  memcpy(values, self->spare, count * sizeof *values);
}

sd_status sd_frames_get(sd_frames* frames, const sd_movie* movie, size_t frame, sd_report* report,
                        const float** values) {
  const sd_levels* levels = &frames->signal->levels;
  const size_t count = frames->mesh->base.node_count, slot = frame % frames->slot_count;
  float* own = frames->slots + slot * count;
  *values = own;
  if (frames->frame_in_slot[slot] == frame + 1)
    return SD_OK;
  frames->frame_in_slot[slot] = 0;
  if (!movie->read(movie->user, frame, frames->on_points))
    return SD_ABORTED;
  size_t gaps = 0, lost = 0;
  for (size_t node = 0; node < count; node++) {
    const int point = frames->mesh->point_of_node[node];
    const double value = frames->on_points[point];
    const bool is_gap = levels->is_silent[point] || !(fabs(value) < SD_HUGE);
    const double normalised = (value - levels->level[point]) * levels->gain[point];
    own[node] = is_gap ? NAN : (float)sd_clamp(normalised, -farthest_value, farthest_value);
    gaps += is_gap;
    lost += is_gap && !levels->is_silent[point];
  }
  SD_REQUIRE(report, 2 * lost < count,
             "At time %g the voltage is not a finite number on most of the surface. Leave such "
             "frames out with Extract Time Steps.",
             movie->times[frame]);
  if (gaps > 0)
    fill_gaps(frames, own);
  for (int pass = 0; pass < frames->smoothing_passes; pass++)
    smooth(frames, own);
  frames->frame_in_slot[slot] = frame + 1;
  return SD_OK;
}
