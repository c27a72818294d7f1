#include "recording/spirals.h"

#include "geometry/metric/metric.h"
#include "recording/tracks.h"
#include "simulation/tips/centres.h"
#include "simulation/tips/front.h"
#include "simulation/tips/meander.h"

/* The shorter the delay, the nearer a tip is to where the front stands still. But the two contours
 * then meet at a small angle, and noise moves the crossing. In cycles: the shortest delay, what it
 * gains with the noise, and the longest. */
static const double shortest_delay = 0.01, delay_per_noise = 2, longest_delay = 0.1;
/* With fewer frames in a cycle the front's turn cannot be followed, and with fewer in the shorter
 * spell, pulses fall between frames. */
static const double fewest_in_cycle = 5.5, fewest_in_spell = 1.5;
/* Of the root of the area: the standard deviation of the Gaussian that tips are spread with. */
static const double density_smoothing = 0.02;

/* The longest time without a pause. */
static double find_longest_run(const sd_timeline* timeline) {
  double longest = 0;
  for (size_t first = 0, last = 0; first < timeline->count; first = last + 1) {
    last = sd_timeline_last_of_run(timeline, first);
    longest = fmax(longest, timeline->times[last] - timeline->times[first]);
  }
  return longest;
}

/* A whole number of the usual steps, so that an even movie needs no values between its frames. */
static sd_status choose_delay(const sd_spirals_request* request, sd_report* report, double* delay) {
  const sd_signal* signal = request->signal;
  const double spacing = signal->timeline.spacing, most = find_longest_run(&signal->timeline);
  const double rounding = sd_timeline_rounding(&signal->timeline);
  /* Both in frames. */
  const double cycle = signal->rhythm.cycle / spacing,
               spell = signal->rhythm.shorter_spell / spacing;
  const double share = sd_clamp(delay_per_noise * signal->noise, shortest_delay, longest_delay);
  /* The contours cross only if both values can lie within one spell. */
  const double automatic = fmin(round(share * cycle), floor((spell + rounding / spacing) / 2));
  const double frames = fmax(1, request->delay > 0 ? round(request->delay / spacing) : automatic);
  *delay = frames * spacing;
  SD_REQUIRE(
      report, *delay <= most + rounding,
      "Delay is %g, but the input spans only %g. Lower it, or set it to 0 to have it chosen.",
      request->delay, most);
  if (spell == 0)
    return SD_OK;
  if (spell < fewest_in_spell || (cycle > 0 && cycle < fewest_in_cycle))
    sd_report_warning(report,
                      "The frames are too far apart, at %.3g: the voltage stays on one side of its "
                      "level for only %.2g frames, so tips may be missed or false, and periods "
                      "wrong. Save at least ten frames a rotation.",
                      spacing, spell);
  else if (*delay > signal->rhythm.shorter_spell + rounding)
    sd_report_warning(report,
                      "Delay is longer than a pulse or the rest after it, %.3g, so tips may be "
                      "missed or false. Lower it, or set it to 0 to have it chosen.",
                      signal->rhythm.shorter_spell);
  return SD_OK;
}

/* The most frames that two successive pairs of fields reach over. */
static size_t count_kept_frames(const sd_timeline* timeline, double delay) {
  size_t most = 0;
  for (size_t frame = 1; frame < timeline->count; frame++) {
    const size_t reach = frame + 1 - sd_timeline_find(timeline, timeline->times[frame - 1] - delay);
    most = reach > most ? reach : most;
  }
  return most;
}

/* At a time that no pause lies at. Between two frames they go into `room`. */
static sd_status read_values_at(sd_spirals* self, const sd_movie* movie, double time, float* room,
                                sd_report* report, const float** values) {
  const sd_timeline* timeline = &self->frames.signal->timeline;
  const size_t frame = sd_timeline_find(timeline, time);
  SD_CALL(sd_frames_get(&self->frames, movie, frame, report, values));
  if (time <= timeline->times[frame] + sd_timeline_rounding(timeline))
    return SD_OK;
  const float* next = NULL;
  SD_CALL(sd_frames_get(&self->frames, movie, frame + 1, report, &next));
  const float share = (float)((time - timeline->times[frame]) /
                              (timeline->times[frame + 1] - timeline->times[frame]));
  for (size_t node = 0; node < self->frames.mesh->base.node_count; node++)
    room[node] = (*values)[node] + share * (next[node] - (*values)[node]);
  *values = room;
  return SD_OK;
}

static sd_status embed_at(sd_spirals* self, const sd_movie* movie, size_t frame, double earlier,
                          sd_report* report, sd_field_pair* pair) {
  const size_t count = self->frames.mesh->base.node_count;
  *pair = (sd_field_pair){.run = count, .stride = count};
  SD_CALL(read_values_at(self, movie, earlier, self->delayed[frame % 2], report, &pair->values[1]));
  return sd_frames_get(&self->frames, movie, frame, report, &pair->values[0]);
}

sd_status sd_spirals_embed(sd_spirals* spirals, const sd_movie* movie, size_t frame,
                           sd_report* report, sd_field_pair* pair) {
  const sd_timeline* timeline = &spirals->frames.signal->timeline;
  const double* times = timeline->times;
  const double start = times[sd_timeline_first_of_run(timeline, frame)];
  if (times[frame] - spirals->delay < start - sd_timeline_rounding(timeline)) {
    const double end = times[sd_timeline_last_of_run(timeline, frame)];
    frame = sd_timeline_find(timeline, fmin(times[frame] + spirals->delay, end));
  }
  return embed_at(spirals, movie, frame, fmax(start, times[frame] - spirals->delay), report, pair);
}

void sd_spirals_read_phase(const sd_spirals* spirals, const sd_field_pair* pair, float* on_points) {
  const sd_mesh* mesh = spirals->frames.mesh;
  const double lag = SD_PI * spirals->delay / fmax(spirals->frames.signal->rhythm.cycle, SD_TINY);
  const float scale = (float)tan(fmin(lag, SD_PI / 4));
  const float *now = pair->values[0], *before = pair->values[1];
  for (size_t point = 0; point < mesh->base.point_count; point++) {
    const int node = mesh->node_of_point[point];
    on_points[point] =
        node < 0 ? 0 : sd_phase(scale * (now[node] + before[node]), before[node] - now[node]);
  }
}

/* Also follows the beats, and gives the time that has tips. */
static sd_status follow_singularities(sd_spirals* self, const sd_movie* movie,
                                      sd_progress_range progress, sd_tracks* tracks,
                                      double* watched) {
  const sd_timeline* timeline = &self->frames.signal->timeline;
  const double* times = timeline->times;
  const float *values = NULL, *values_before = NULL;
  sd_field_pair now, before = {0};
  double start = 0;
  for (size_t frame = 0; frame < timeline->count; frame++, values_before = values) {
    SD_CALL(sd_progress_update(progress, (double)frame / (double)timeline->count));
    if (frame == 0 || timeline->follows_gap[frame]) {
      start = times[frame];
      values_before = before.values[0] = NULL;
    }
    SD_CALL(sd_frames_get(&self->frames, movie, frame, progress.report, &values));
    sd_beats_extend(&self->beats, values_before, values, times[frame - (frame > 0)], times[frame]);
    const double earlier = times[frame] - self->delay;
    if (earlier < start - sd_timeline_rounding(timeline))
      continue;
    SD_CALL(embed_at(self, movie, frame, fmax(start, earlier), progress.report, &now));
    SD_CALL(
        sd_tracks_extend(tracks, before.values[0] ? &before : NULL, &now, frame, progress.report));
    *watched += times[frame] - times[frame - 1];
    before = now;
  }
  return SD_OK;
}

/* The mean in space is moved only along the normal: a core that is never excited is a hole here. */
static sd_status add_centres(const sd_mesh* mesh, const sd_tip* path, size_t count,
                             sd_report* report, sd_list* centres) {
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, sd_centre, found, count);
  SD_NEW(report, &scratch, sd_path_point, points, count);
  sd_rotation_count rotations = {.is_sparse = true};
  size_t total = 0;
  for (; total < count; total++) {
    SD_CALL(sd_centre_find_next(NULL, path, count, &rotations, report, &found[total]));
    points[total] = found[total].point;
    if (points[total].period == 0)
      break;
  }
  SD_CALL(sd_meander_average(sd_meander_estimate(points, total), NULL, points, total, report));
  for (size_t k = 0; k < total; k++) {
    const sd_vector mean = sd_load(points[k].position);
    const sd_place place = sd_mesh_approach(mesh, found[k].place.chart, mean);
    const sd_vector normal = sd_unit(sd_mesh_area(mesh, place.chart));
    const double height =
        sd_dot(sd_subtract(mean, sd_mesh_interpolate(mesh, mesh->position, place)), normal);
    if (!points[k].pinned)
      sd_store(sd_add(mean, -height, normal), points[k].position);
    SD_CALL(sd_list_append(centres, &points[k], sizeof *points, report));
  }
  return SD_OK;
}

static sd_status add_path(sd_spirals* self, const sd_spirals_request* request,
                          const sd_movie* movie, const sd_tracks* tracks, const sd_track* track,
                          int id, sd_report* report) {
  const sd_mesh* mesh = tracks->mesh;
  const sd_singularity* all = tracks->singularities.items;
  const double cycle = request->signal->rhythm.cycle;
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, sd_tip, path, track->length);
  sd_front front;
  for (size_t k = 0, at = track->head; k < track->length; k++, at = all[at].next) {
    const size_t frame = track->first_frame + k;
    const double step = movie->times[frame] - movie->times[frame - 1];
    const double turn = cycle > 0 ? fmin(2 * SD_PI * step / cycle, SD_PI / 2) : 0;
    front = sd_front_follow(request->metric, k > 0 ? &front : NULL, &all[at].crossing, turn, 0);
    path[k] = front.tip;
    path[k].id = id;
    path[k].time = movie->times[frame];
    const sd_path_point point = sd_tip_as_point(&path[k]);
    SD_CALL(sd_list_append(&self->tips, &point, sizeof point, report));
    for (int corner = 0; corner < 3; corner++)
      self->density[mesh->topology.corner[3 * path[k].place.chart + corner]] +=
          step * path[k].place.at[corner];
  }
  return add_centres(mesh, path, track->length, report, &self->centres);
}

static sd_status spread_tips(const sd_metric* metric, double watched, sd_progress_range progress,
                             double* density) {
  const size_t count = metric->surface->node_count;
  for (size_t node = 0; node < count; node++)
    density[node] /=
        watched * metric->geometry->node_mass(metric, node) * pow(metric->length_unit, 2);
  const double variance = pow(density_smoothing, 2) * metric->geometry->area(metric, NULL);
  const sd_status status =
      sd_metric_apply_heat(metric, &(sd_heat_flow){variance / 2, {1}}, 1, density, SD_HEAT_BUDGET,
                           progress, (double* [SD_HEAT_OUTPUTS]){density});
  SD_CHECK(progress.report, status != SD_ERROR_LIMIT, status,
           "The surface has too many cells for TipDensity. Use fewer points.");
  for (size_t node = 0; node < count; node++)
    density[node] = fmax(0, density[node]);
  return status;
}

sd_status sd_spirals_find(const sd_spirals_request* request, const sd_movie* movie, sd_arena* arena,
                          sd_progress_range progress, sd_spirals* spirals) {
  sd_report* report = progress.report;
  const sd_mesh* mesh = sd_as_mesh(request->metric->surface);
  const sd_signal* signal = request->signal;
  SD_CALL(choose_delay(request, report, &spirals->delay));
  SD_CALL(sd_frames_prepare(mesh, signal, count_kept_frames(&signal->timeline, spirals->delay),
                            arena, report, &spirals->frames));
  SD_CALL(sd_beats_prepare(signal, request->share, request->polarity, mesh->base.node_count, arena,
                           report, &spirals->beats));
  for (int k = 0; k < 2; k++)
    SD_ALLOCATE(report, arena, spirals->delayed[k], mesh->base.node_count);
  SD_ALLOCATE(report, arena, spirals->density, mesh->base.node_count);
  SD_SCRATCH(scratch);
  sd_loops loops;
  __attribute__((cleanup(sd_tracks_release))) sd_tracks tracks = {0};
  SD_CALL(sd_loops_find(request->metric, NULL, (sd_place){0}, &scratch, report, &loops));
  SD_CALL(sd_tracks_prepare(mesh, &loops, &scratch, report, &tracks));
  double watched = 0;
  SD_CALL(
      follow_singularities(spirals, movie, sd_progress_part(progress, 0, 0.95), &tracks, &watched));
  const double cycle = fmax(signal->rhythm.cycle, 2 * signal->rhythm.shorter_spell);
  const double longest_life =
      find_longest_run(&signal->timeline) - spirals->delay + signal->timeline.spacing;
  sd_tracks_simplify(&tracks, movie->times,
                     fmin(request->shortest_life * cycle, longest_life) -
                         sd_timeline_rounding(&signal->timeline));
  const sd_track* all = tracks.tracks.items;
  for (size_t k = 0, id = 0; k < tracks.tracks.count; k++)
    if (all[k].length > 0)
      SD_CALL(add_path(spirals, request, movie, &tracks, &all[k], (int)id++, report));
  return spread_tips(request->metric, watched, sd_progress_part(progress, 0.95, 1),
                     spirals->density);
}

void sd_spirals_release(sd_spirals* spirals) {
  sd_list_release(&spirals->tips);
  sd_list_release(&spirals->centres);
}
