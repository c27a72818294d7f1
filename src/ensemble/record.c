#include "ensemble/record.h"

#include <string.h>

sd_record sd_record_until(const sd_record* record, int tick) {
  sd_record view = *record;
  view.tick = sd_min(tick, record->tick);
  view.has_joined &= record->tick < tick;
  while (view.path.count > 0 && sd_record_end(&view)->tick > tick)
    view.path.count--;
  const sd_sighting* sightings = view.sightings.items;
  while (view.sightings.count > 0 && sightings[view.sightings.count - 1].tick > tick)
    view.sightings.count--;
  return view;
}

sd_status sd_record_continue(sd_record* record, const sd_record* leader, sd_arena* arena,
                             sd_report* report) {
  const sd_waypoint* rest = sd_record_path(leader) + record->next_waypoint;
  const size_t own = record->path.count, count = own + leader->path.count - record->next_waypoint;
  SD_NEW(report, arena, sd_waypoint, path, count);
  memcpy(path, record->path.items, own * sizeof *path);
  const double delay = path[own - 1].time + path[own - 1].period - rest->time;
  for (size_t k = own; k < count; k++) {
    path[k] = *rest++;
    path[k].time += delay;
  }
  record->path = (sd_list){path, count, count};
  return SD_OK;
}

/* One of the two lists of all the records, whose `lengths` every process knows. */
static sd_status share_lists(const sd_shared_record* records, int count, bool of_sightings,
                             const sd_record* lengths, const sd_partners* partners,
                             sd_report* report) {
  const size_t size = of_sightings ? sizeof(sd_sighting) : sizeof(sd_waypoint);
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, size_t, first, count + 1);
  for (int k = 0; k < count; k++)
    first[k + 1] = first[k] + (of_sightings ? lengths[k].sightings : lengths[k].path).count;
  SD_NEW(report, &scratch, char, items, first[count] * size);
  for (int k = 0; k < count; k++) {
    const sd_list* list = of_sightings ? &records[k].record->sightings : &records[k].record->path;
    if (records[k].is_own && list->count > 0)
      memcpy(items + first[k] * size, list->items, list->count * size);
  }
  sd_partners_merge(partners, items, first[count] * size);
  for (int k = 0; k < count; k++) {
    sd_list* list = of_sightings ? &records[k].record->sightings : &records[k].record->path;
    list->count = 0;
    for (size_t item = first[k]; item < first[k + 1]; item++)
      SD_CALL(sd_list_append(list, items + item * size, size, report));
  }
  return SD_OK;
}

sd_status sd_records_share(const sd_shared_record* records, int count, bool with_sightings,
                           const sd_partners* partners, sd_report* report) {
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, sd_record, owners, count); /* whose lists give only their lengths */
  for (int k = 0; k < count; k++)
    if (records[k].is_own)
      owners[k] = *records[k].record;
  sd_partners_merge(partners, owners, count * sizeof *owners);
  SD_CALL(share_lists(records, count, false, owners, partners, report));
  if (with_sightings)
    SD_CALL(share_lists(records, count, true, owners, partners, report));
  for (int k = 0; k < count; k++) {
    owners[k].path = records[k].record->path;
    owners[k].sightings = records[k].record->sightings;
    *records[k].record = owners[k];
  }
  return SD_OK;
}

void sd_record_release(sd_record* record) {
  sd_list_release(&record->path);
  sd_list_release(&record->sightings);
  *record = (sd_record){0};
}

double sd_distance_to_path(sd_vector point, const sd_waypoint* path, size_t count, double* along) {
  double least = INFINITY;
  for (size_t k = 0; k < count; k++) {
    const sd_vector step = sd_subtract(path[k + 1 < count ? k + 1 : k].position, path[k].position);
    const double projection = sd_dot(sd_subtract(point, path[k].position), step);
    const double share = projection > 0 ? fmin(projection / sd_dot(step, step), 1) : 0;
    const double distance = sd_distance(point, sd_add(path[k].position, share, step));
    if (distance < least && along)
      *along = (double)k + share;
    least = fmin(least, distance);
  }
  return least;
}
