#include "simulation/tips/front.h"

/* In front widths. A tip is taken to be the same if it has moved less than the first. Parallel
 * transport takes the slope of the metric over the second, which evens out rough fibres. */
static const double longest_link = 8, transport_scale = 2;

typedef struct living_tip {
  sd_front front;
  bool continued;
} living_tip;

/* A pinned spiral is all round its hole: a tip can join or leave it anywhere on the rim, and the
 * front that stands for it can jump as other waves pass. */
static double link_cost(const sd_tracker* self, sd_tensor g, const sd_crossing* crossing,
                        const sd_tip* tip) {
  const double always_near = 1e-9;
  const sd_metric* metric = self->metric;
  const sd_geometry* geometry = metric->geometry;
  double cost = geometry->squared_distance(metric, g, crossing->place, tip->place);
  if (crossing->hole == tip->hole || !self->loops)
    return crossing->hole ? always_near * cost : cost;
  const sd_loop* rim = &self->loops->of[(crossing->hole ? crossing->hole : tip->hole) - 1];
  const sd_place unpinned = crossing->hole ? tip->place : crossing->place;
  for (int k = 0; k < rim->count; k++) {
    const sd_place on_rim = geometry->place_of_node(metric->surface, rim->nodes[k]);
    cost = fmin(cost, geometry->squared_distance(metric, g, on_rim, unpinned));
  }
  return cost;
}

/* The nearest tip of the last sample, unless another crossing is nearer to that tip. */
static living_tip* predecessor(const sd_tracker* self, const sd_list* crossings, size_t index) {
  const sd_crossing *all = crossings->items, *crossing = all + index;
  const sd_tensor g = self->metric->geometry->local_metric(self->metric, crossing->place);
  living_tip *living = self->living.items, *best = NULL;
  double nearest = pow(fmax(longest_link * self->front_width, self->reach), 2);
  for (size_t k = 0; k < self->living.count; k++) {
    const double distance = link_cost(self, g, crossing, &living[k].front.tip);
    if (!living[k].continued && living[k].front.tip.chirality == crossing->chirality &&
        distance < nearest) {
      nearest = distance;
      best = &living[k];
    }
  }
  if (best)
    for (size_t k = index + 1; k < crossings->count; k++)
      if (all[k].chirality == crossing->chirality &&
          link_cost(self, g, &all[k], &best->front.tip) < nearest)
        return NULL;
  return best;
}

/* A tip that runs along a line of block sheds pairs, and may die with the wrong one of a pair. The
 * other, while it has not made half a turn, then takes its place. */
static living_tip* find_elder(const sd_tracker* self, const sd_list* crossings, size_t index,
                              living_tip* young) {
  if (self->reach == 0 || !young || young->front.tip.angle > SD_PI)
    return young;
  const sd_crossing *all = crossings->items, *crossing = all + index;
  const sd_tensor g = self->metric->geometry->local_metric(self->metric, crossing->place);
  living_tip *living = self->living.items, *elder = young;
  for (living_tip* other = living; other < living + self->living.count; other++) {
    const double cost = link_cost(self, g, crossing, &other->front.tip);
    bool is_free = !other->continued && other->front.tip.chirality == crossing->chirality &&
                   other->front.tip.id < elder->front.tip.id && cost < pow(self->reach, 2);
    for (size_t k = index + 1; k < crossings->count && is_free; k++)
      is_free = all[k].chirality != crossing->chirality ||
                link_cost(self, g, &all[k], &other->front.tip) >= cost;
    elder = is_free ? other : elder;
  }
  return elder;
}

static sd_status link_crossings(sd_tracker* self, const sd_list* crossings, double time,
                                sd_report* report, sd_list* living) {
  for (size_t k = 0; k < self->living.count; k++)
    ((living_tip*)self->living.items)[k].continued = false;
  for (size_t k = 0; k < crossings->count; k++) {
    living_tip* before = find_elder(self, crossings, k, predecessor(self, crossings, k));
    living_tip next = {.front = sd_front_follow(self->metric, before ? &before->front : NULL,
                                                (sd_crossing*)crossings->items + k, 0,
                                                transport_scale * self->front_width)};
    next.front.tip.time = time;
    if (before)
      before->continued = true;
    else
      next.front.tip.id = self->id_count++;
    SD_CALL(sd_list_append(living, &next, sizeof next, report));
    SD_CALL(sd_list_append(&self->tips, &next.front.tip, sizeof next.front.tip, report));
  }
  return SD_OK;
}

sd_status sd_tracker_sample(sd_tracker* tracker, const sd_wave_fields* fields, double time,
                            sd_report* report) {
  SD_SCRATCH_LIST(crossings);
  SD_SCRATCH_LIST(living);
  const sd_surface* surface = tracker->metric->surface;
  SD_CALL(surface->geometry->find_crossings(surface, &fields->pair, report, &crossings));
  /* The phase grows with time, so it falls in the direction in which the spiral turns. */
  for (size_t k = 0; k < crossings.count; k++)
    ((sd_crossing*)crossings.items)[k].chirality *= fields->sense;
  if (tracker->loops)
    SD_CALL(sd_pinned_spirals_find(surface, tracker->loops, fields, report, &crossings));
  const size_t tip_count = tracker->tips.count;
  const int id_count = tracker->id_count;
  const sd_status status = link_crossings(tracker, &crossings, time, report, &living);
  if (status != SD_OK) {
    tracker->tips.count = tip_count;
    tracker->id_count = id_count;
    return status;
  }
  const sd_list dead = tracker->living;
  tracker->living = living;
  living = dead;
  tracker->latest = tip_count;
  return SD_OK;
}

void sd_tracker_release(sd_tracker* tracker) {
  sd_list_release(&tracker->tips);
  sd_list_release(&tracker->living);
  *tracker = (sd_tracker){.metric = tracker->metric,
                          .loops = tracker->loops,
                          .front_width = tracker->front_width,
                          .reach = tracker->reach};
}

sd_status sd_tracker_sort(const sd_tracker* tracker, double time, sd_arena* arena,
                          sd_report* report, sd_tip** tips, size_t* count) {
  const sd_tip* all = tracker->tips.items;
  SD_NEW(report, arena, size_t, starts, tracker->id_count + 1);
  for (*count = 0; *count < tracker->tips.count && all[*count].time <= time; ++*count)
    starts[all[*count].id + 1]++;
  for (int id = 0; id < tracker->id_count; id++)
    starts[id + 1] += starts[id];
  SD_ALLOCATE(report, arena, *tips, *count);
  for (size_t k = 0; k < *count; k++)
    (*tips)[starts[all[k].id]++] = all[k];
  return SD_OK;
}
