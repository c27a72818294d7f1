/* The density of phase singularities, over the whole time and all the starts. A run that stopped
 * early repeats its last lap for the rest of the time, or goes on as the run that it joined. */
#include "ensemble/outcome.h"
#include "geometry/metric/metric.h"

/* In the lengths of sd_record_scales: the standard deviation of the Gaussian in g that the tips are
 * spread with. It fills in the loop of a tip. */
static const double smoothing = 0.6;

/* Of one start, for so many ticks after the tick `from`. */
static void count_tips(const sd_survey* survey, int start, int from, int ticks, double* counts) {
  const sd_record* record = &survey->records[start];
  const sd_waypoint* end = sd_record_end(record);
  const double period =
      end->period > 0 ? end->period / survey->scales.tick : survey->scales.ticks_per_turn;
  const int lap = record->has_joined ? 0 : survey->verdicts[start].lap;
  const int lap_ticks = sd_min(record->tick, (int)lround(lap * period));
  const int ticks_left = sd_max(0, from + ticks - record->tick);
  const sd_sighting* sightings = record->sightings.items;
  for (size_t k = 0; k < record->sightings.count; k++) {
    const int tick = sightings[k].tick;
    const double repeats = tick > record->tick - lap_ticks ? (double)ticks_left / lap_ticks : 0;
    const double times = (tick > from && tick <= from + ticks) + repeats;
    counts[sightings[k].node] += times / (survey->goal + 1) / survey->count;
  }
}

static void count_tips_to_the_end(const sd_survey* survey, int start, double* counts) {
  for (int from = -1, ticks = survey->goal + 1; ticks > 0;) {
    const sd_record* record = &survey->records[start];
    count_tips(survey, start, from, ticks, counts);
    if (!record->has_joined)
      return;
    ticks -= record->tick - from;
    start = record->leader;
    from = sd_record_path(&survey->records[start])[record->next_waypoint].tick;
  }
}

static sd_status spread(const sd_survey* survey, sd_progress_range progress, double* amounts) {
  const sd_metric* metric = survey->metric;
  for (size_t node = 0; node < metric->surface->node_count; node++)
    amounts[node] /= metric->geometry->node_mass(metric, node);
  const sd_heat_flow flow = {pow(smoothing * survey->scales.length, 2) / 2, {1}};
  const sd_status status = sd_metric_apply_heat(metric, &flow, 1, amounts, SD_HEAT_BUDGET, progress,
                                                (double* [SD_HEAT_OUTPUTS]){amounts});
  SD_CHECK(progress.report, status != SD_ERROR_LIMIT, status,
           "The spiral's core spans too many cells for TipDensity. Use fewer points.");
  return status;
}

sd_status sd_tip_density_find(const sd_survey* survey, sd_progress_range progress,
                              double* density) {
  const sd_surface* surface = survey->metric->surface;
  SD_SCRATCH(scratch);
  SD_NEW(progress.report, &scratch, double, counts, surface->node_count);
  SD_NEW(progress.report, &scratch, double, areas, surface->node_count);
  for (int k = 0; k < survey->count; k++)
    count_tips_to_the_end(survey, k, counts);
  SD_CALL(surface->geometry->point_areas(surface, progress.report, density));
  surface->geometry->gather(surface, 1, density, areas);
  SD_CALL(spread(survey, sd_progress_item(progress, 0, 2), counts));
  SD_CALL(spread(survey, sd_progress_item(progress, 1, 2), areas));
  for (size_t node = 0; node < surface->node_count; node++)
    counts[node] = fmax(0, counts[node] / areas[node]);
  sd_surface_scatter(surface, 1, counts, density);
  return SD_OK;
}
