#include "ensemble/member.h"

#include "simulation/tips/entrainment.h"

#include <string.h>

/* A tip that meets one of a new pair is succeeded by the other. That appears within so many lengths
 * and rotations. */
static const double successor_reach = 2.5, longest_absence = 0.5;

/* In lengths: a tip within half a wavelength of another disturbs that one's core. */
static const double neighbourhood = 6;

/* A spiral that is still forming is not asked whether it is driven. That takes a third as long as a
 * rotation, and most runs that join a path last only three. */
enum { FORMING_TURNS = 3 };

void sd_member_end(sd_member* self) {
  sd_tracker_release(&self->tracker);
  sd_list_release(&self->tips);
  sd_list_release(&self->centres);
  sd_arena_release(&self->arena);
  *self = (sd_member){.seed = self->seed, .record = self->record};
  self->record.has_ended = true;
}

void sd_member_reset(sd_member* self) {
  sd_member_end(self);
  sd_record_release(&self->record);
}

static int user_node(const sd_experiment* experiment, sd_place place) {
  const sd_surface* surface = experiment->domain.nodes.coarse->surface;
  return (int)sd_coarsening_fine_node(&experiment->domain.nodes,
                                      surface->geometry->nearest_node(surface, place));
}

static const sd_tip* last_tip(const sd_member* self) {
  return self->tips.count > 0 ? (const sd_tip*)self->tips.items + self->tips.count - 1 : NULL;
}

/* NULL if there is none. */
static const sd_tip* find_own_tip(sd_member* self, const sd_experiment* experiment) {
  const sd_metric* metric = self->tracker.metric;
  const sd_tip *tips = self->tracker.tips.items, *last = last_tip(self), *nearest = NULL;
  for (size_t k = 0; k < self->tracker.tips.count; k++)
    if (last && tips[k].id == self->tip_id)
      return &tips[k];
  const sd_place place =
      last ? last->place : metric->geometry->locate(metric->surface, self->seed.position);
  const sd_tensor g = metric->geometry->local_metric(metric, place);
  const double reach = pow(successor_reach * experiment->scales.length, 2);
  double least = INFINITY;
  for (size_t k = 0; k < self->tracker.tips.count; k++) {
    const double distance = metric->geometry->squared_distance(metric, g, tips[k].place, place);
    const bool starts_pinned = !last && tips[k].hole != 0;
    if (tips[k].chirality == self->seed.chirality && distance < least &&
        (distance < reach || starts_pinned)) {
      least = distance;
      nearest = &tips[k];
    }
  }
  if (!nearest)
    return NULL;
  const double angle =
      last ? last->angle + 2 * SD_PI * (nearest->time - last->time) / experiment->wave.period : 0;
  self->tip_id = nearest->id;
  self->tip_offset = angle - nearest->angle;
  return nearest;
}

static void forget_old_tips(sd_member* self) {
  sd_tip* tips = self->tips.items;
  size_t old = 0;
  while (tips[old + 1].time < self->rotations.time)
    old++;
  self->tips.count -= old;
  self->rotations.sample -= old;
  memmove(tips, tips + old, self->tips.count * sizeof *tips);
}

/* A record only grows, so a new centre is replaced by the mean at the middle of the window that it
 * ends. */
static sd_status average_meander(sd_member* self, sd_meander meander, sd_report* report,
                                 sd_centre* centre) {
  const size_t window = sd_meander_window(meander);
  if (window == 1 || centre->point.pinned) {
    self->centres.count = 0;
    return SD_OK;
  }
  if (self->centres.count == window)
    memmove(self->centres.items, (sd_centre*)self->centres.items + 1,
            --self->centres.count * sizeof *centre);
  SD_CALL(sd_list_append(&self->centres, centre, sizeof *centre, report));
  const sd_centre* centres = self->centres.items;
  const int count = (int)self->centres.count;
  sd_vector positions[SD_LONGEST_MEANDER_WINDOW];
  for (int k = 0; k < count; k++)
    positions[k] = sd_load(centres[k].point.position);
  const sd_surface* surface = self->tracker.metric->surface;
  centre->place = surface->geometry->locate(
      surface, sd_meander_mean(meander, positions, count, (count - 1) / 2.0));
  sd_store(surface->geometry->position(surface, centre->place), centre->point.position);
  if (count > 1)
    centre->point.period = (centre->point.time - centres->point.time) / (count - 1);
  centre->point.time = (centre->point.time + centres->point.time) / 2;
  return SD_OK;
}

/* The hole that its tip was last seen on, in the tips that it still has. */
static int find_last_hole(const sd_member* self) {
  const sd_tip* tips = self->tips.items;
  int hole = 0;
  for (size_t k = 0; k < self->tips.count; k++)
    hole = tips[k].hole ? tips[k].hole : hole;
  return hole;
}

static sd_status follow(sd_member* self, const sd_experiment* experiment, sd_lane lane, sd_tip tip,
                        sd_report* report) {
  tip.angle += self->tip_offset;
  SD_CALL(sd_list_append(&self->tips, &tip, sizeof tip, report));
  sd_centre centre;
  SD_CALL(sd_centre_find_next(self->tracker.metric, self->tips.items, self->tips.count,
                              &self->rotations, report, &centre));
  if (centre.point.period == 0)
    return SD_OK;
  const int hole = centre.point.pinned ? find_last_hole(self) : 0;
  bool is_driven = false;
  if (self->tracker.tips.count > 1 && self->record.path.count > FORMING_TURNS)
    SD_CALL(sd_spiral_is_driven(self->tracker.metric, lane.stepper, lane.copy, centre.place,
                                hole ? &self->start.loops.of[hole - 1] : NULL,
                                experiment->wave.wavelength, report, &is_driven));
  forget_old_tips(self);
  SD_CALL(average_meander(self, experiment->wave.meander, report, &centre));
  const sd_waypoint waypoint = {.position = sd_load(centre.point.position),
                                .time = centre.point.time,
                                .period = centre.point.period,
                                .node = user_node(experiment, centre.place),
                                .tick = self->record.tick,
                                .hole = hole,
                                .is_driven = is_driven};
  return sd_list_append(&self->record.path, &waypoint, sizeof waypoint, report);
}

static sd_status note_absence(sd_member* self, const sd_experiment* experiment, double time,
                              sd_report* report) {
  const sd_tip* last = last_tip(self);
  sd_waypoint end = *sd_record_end(&self->record);
  if (last)
    end = (sd_waypoint){last->position, last->time, .node = user_node(experiment, last->place)};
  if (time < end.time + longest_absence * experiment->wave.period)
    return SD_OK;
  end.tick = self->record.tick;
  self->record.has_ended = true;
  return sd_list_append(&self->record.path, &end, sizeof end, report);
}

/* `own` is NULL if its tip is missing. */
static sd_status note_sightings(sd_member* self, const sd_experiment* experiment, const sd_tip* own,
                                sd_report* report) {
  const sd_tip* tips = self->tracker.tips.items;
  const double reach = neighbourhood * experiment->scales.data_length;
  for (const sd_tip* tip = tips; tip < tips + self->tracker.tips.count; tip++) {
    const sd_sighting sighting = {
        self->record.tick, user_node(experiment, tip->place), .is_free = tip->hole == 0,
        .is_near = own && tip != own && sd_distance(tip->position, own->position) < reach};
    SD_CALL(sd_list_append(&self->record.sightings, &sighting, sizeof sighting, report));
  }
  return SD_OK;
}

static sd_status sample(sd_member* self, const sd_experiment* experiment, sd_lane lane,
                        sd_report* report) {
  const double time = self->record.tick * experiment->scales.tick;
  self->tracker.tips.count = 0;
  SD_CALL(sd_track_copy(&self->tracker, lane.stepper, lane.copy, lane.scratch, time, report));
  const sd_tip* own = find_own_tip(self, experiment);
  SD_CALL(note_sightings(self, experiment, own, report));
  return own ? follow(self, experiment, lane, *own, report)
             : note_absence(self, experiment, time, report);
}

static sd_status begin(sd_member* self, const sd_experiment* experiment, sd_lane lane,
                       sd_report* report) {
  const sd_metric* metric = experiment->domain.nodes.coarse;
  const sd_surface* users = experiment->domain.nodes.fine->surface;
  const sd_place place = users->geometry->locate(users, self->seed.position);
  const sd_waypoint start = {.position = users->geometry->position(users, place),
                             .node = (int)users->geometry->nearest_node(users, place)};
  SD_CALL(sd_list_append(&self->record.path, &start, sizeof start, report));
  sd_run run = experiment->run;
  sd_store(self->seed.position, run.start);
  run.chirality = self->seed.chirality;
  SD_ALLOCATE(report, &self->arena, self->state, sd_stepper_state_size(lane.stepper));
  self->start.is_for_fates = experiment->stopping == SD_STOP_AT_JOIN;
  SD_CALL(sd_start_prepare(metric, &experiment->kinetics, &run, self->seed.phase,
                           &experiment->spiral, experiment->wave.wavelength, &self->arena,
                           sd_progress_whole(report), self->state, &self->start));
  self->record.phase = self->start.phase;
  self->tracker = sd_start_tracker(&self->start, metric, &experiment->kinetics, &experiment->wave);
  sd_stepper_load_copy(lane.stepper, lane.copy, self->state);
  return sample(self, experiment, lane, report);
}

sd_status sd_member_load(sd_member* self, const sd_experiment* experiment, sd_lane lane,
                         sd_report* report) {
  if (!self->state)
    return begin(self, experiment, lane, report);
  sd_stepper_load_copy(lane.stepper, lane.copy, self->state);
  return SD_OK;
}

sd_status sd_member_observe(sd_member* self, const sd_experiment* experiment, sd_lane lane,
                            sd_report* report) {
  const size_t known = self->record.path.count;
  self->record.tick++;
  SD_CALL(sample(self, experiment, lane, report));
  const bool has_news =
      self->record.path.count > known || self->record.tick % experiment->scales.ticks_per_turn == 0;
  if (experiment->stopping != SD_STOP_NEVER && has_news)
    self->record.has_ended |=
        sd_fate_judge(&self->record, &experiment->scales).fate != SD_FATE_UNDECIDED;
  return SD_OK;
}

void sd_member_unload(sd_member* self, sd_lane lane) {
  if (self->record.has_ended)
    sd_member_end(self);
  else
    sd_stepper_save_copy(lane.stepper, lane.copy, self->state);
}
