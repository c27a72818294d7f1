#include "ensemble/outcome.h"

typedef struct owner {
  sd_outcome outcome;
  sd_arena arena;
  sd_paths paths; /* its points lie in the arena */
} owner;

static sd_end end_of(const sd_survey* survey, const sd_record* record, sd_fate fate) {
  const double unit = survey->metric->time_unit;
  const sd_waypoint* last = sd_record_end(record);
  sd_end end = {.time = record->tick * survey->scales.tick * unit, .fate = fate};
  for (const sd_waypoint* point = sd_record_path(record); point <= last; point++)
    end.period = point->period > 0 ? point->period * unit : end.period;
  end.driven = sd_fate_is_driven(record);
  sd_store(sd_record_path(record)->position, end.start);
  sd_store(last->position, end.position);
  return end;
}

void sd_survey_read_ends(const sd_survey* survey, sd_end* ends) {
  for (int k = 0; k < survey->count; k++)
    ends[k] = end_of(survey, &survey->records[k], survey->verdicts[k].fate);
}

sd_status sd_survey_copy_paths(const sd_survey* survey, sd_arena* arena, sd_report* report,
                               sd_paths* paths) {
  const double unit = survey->metric->time_unit;
  size_t count = 0;
  for (int k = 0; k < survey->count; k++)
    count += survey->records[k].path.count;
  SD_NEW(report, arena, sd_path_point, points, count);
  paths->points = (sd_list){points, count, count};
  for (int k = 0; k < survey->count; k++) {
    const sd_record* record = &survey->records[k];
    for (const sd_waypoint* from = sd_record_path(record); from <= sd_record_end(record); from++) {
      *points = (sd_path_point){.time = from->time * unit,
                                .period = from->period * unit,
                                .id = k,
                                .pinned = from->hole != 0};
      sd_store(from->position, points++->position);
    }
  }
  return SD_OK;
}

static void warn_if_undecided(const sd_survey* survey, const sd_end* ends, sd_report* report) {
  int count = 0;
  for (int k = 0; k < survey->count; k++)
    count += ends[k].fate == SD_FATE_UNDECIDED && ends[k].basin < 0;
  if (2 * count > survey->count)
    sd_report_warning(
        report,
        "%d of %d spirals were still drifting when the time was up, so their Basin is "
        "-2. Raise Duration: they go on from where they are.",
        count, survey->count);
}

sd_status sd_outcome_create(const sd_survey* survey, sd_progress_range progress,
                            sd_outcome** outcome) {
  sd_report* report = progress.report;
  const size_t points = survey->metric->surface->point_count;
  SD_SCRATCH(scratch);
  SD_SCRATCH(arena);
  SD_NEW(report, &scratch, int, medoids, survey->count);
  SD_NEW(report, &arena, owner, self, 1);
  SD_NEW(report, &arena, sd_end, ends, survey->count);
  SD_NEW(report, &arena, sd_attractor, attractors, survey->count);
  SD_NEW(report, &arena, int, basin, points);
  SD_NEW(report, &arena, unsigned char, sensitive, points);
  SD_NEW(report, &arena, double, density, points);
  sd_survey_read_ends(survey, ends);
  size_t count = 0;
  SD_CALL(sd_survey_copy_paths(survey, &arena, report, &self->paths));
  SD_CALL(sd_attractors_find(survey, report, ends, attractors, medoids, &count));
  double agreement = NAN;
  if (survey->predicted)
    SD_CALL(sd_agreement_find(survey, medoids, report, ends, attractors, count, &agreement));
  SD_CALL(sd_basin_map_find(survey, (int)count, sd_progress_part(progress, 0, 0.8), ends, basin,
                            sensitive));
  SD_CALL(sd_tip_density_find(survey, sd_progress_part(progress, 0.8, 1), density));
  warn_if_undecided(survey, ends, report);
  self->outcome = (sd_outcome){survey->count, count,     ends,    attractors, &self->paths,
                               basin,         sensitive, density, agreement};
  self->arena = sd_arena_take(&arena);
  *outcome = &self->outcome;
  return SD_OK;
}

void sd_outcome_destroy(sd_outcome* outcome) {
  if (outcome)
    sd_arena_release(&((owner*)outcome)->arena);
}
