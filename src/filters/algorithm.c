/* The table of algorithms, and what all executions have in common. */
#include "base/sized.h"
#include "filters/input.h"
#include "settings/effects.h"
#include "settings/given.h"
#include "settings/resolve.h"

static const sd_algorithm_class* find_class(const char* name) {
#define ADDRESS(name) &(name),
  static const sd_algorithm_class* const classes[] = {SD_FOR_EACH_FILTER(ADDRESS) NULL};
  const sd_algorithm_class* const* kind = classes;
  while (*kind && !(name && strcmp((*kind)->name, name) == 0))
    kind++;
  return *kind;
}

const sd_ports* sd_algorithm_ports(const char* name) {
  const sd_algorithm_class* kind = find_class(name);
  return kind ? &kind->ports : NULL;
}

sd_status sd_algorithm_create(const char* name, sd_report* report, sd_algorithm** algorithm) {
  SD_REQUIRE_POINTERS(report, algorithm);
  *algorithm = NULL;
  SD_REQUIRE_POINTERS(report, name);
  const sd_algorithm_class* kind = find_class(name);
  SD_REQUIRE(report, kind, "There is no source or filter \"%.100s\". Check its spelling and case.",
             name);
  SD_SCRATCH(arena);
  SD_NEW(report, &arena, sd_algorithm, self, 1);
  SD_NEW(report, &arena, char, state, kind->state_size);
  SD_CALL(sd_kinetics_cache_create(report, &self->cache));
  self->kind = kind;
  self->state = state;
  self->summary.time = NAN;
  self->arena = sd_arena_take(&arena);
  *algorithm = self;
  return SD_OK;
}

void sd_algorithm_forget(sd_algorithm* algorithm) {
  if (algorithm && algorithm->kind->forget) {
    algorithm->kind->forget(algorithm->state);
    memset(algorithm->state, 0, algorithm->kind->state_size);
  }
}

void sd_algorithm_destroy(sd_algorithm* algorithm) {
  if (!algorithm)
    return;
  sd_algorithm_forget(algorithm);
  sd_kinetics_cache_destroy(algorithm->cache);
  sd_arena_release(&algorithm->offered);
  sd_arena_release(&algorithm->arena);
}

const sd_algorithm_summary* sd_algorithm_summarise(sd_algorithm* algorithm) {
  sd_algorithm_summary* summary = &algorithm->summary;
  if (algorithm->kind->summarise) {
    const sd_simulation_summary run = algorithm->kind->summarise(algorithm->state);
    summary->steps = run.steps;
    summary->node_count = run.node_count;
  }
  summary->solve_count = sd_kinetics_cache_solve_count(algorithm->cache);
  return summary;
}

sd_status sd_offer_times(sd_algorithm* algorithm, size_t count, sd_report* report, sd_offer* offer,
                         double** times) {
  offer->has_own_times = true;
  SD_ALLOCATE(report, &algorithm->offered, *times, count);
  offer->time_count = count;
  offer->times = *times;
  return SD_OK;
}

sd_status sd_offer_no_times(SD_UNUSED sd_algorithm* algorithm,
                            SD_UNUSED const sd_settings* settings, SD_UNUSED sd_report* report,
                            sd_offer* offer) {
  offer->has_own_times = true;
  return SD_OK;
}

void sd_algorithm_describe_images(sd_algorithm* algorithm, const int dimensions[3],
                                  size_t time_count) {
  if (algorithm && dimensions)
    algorithm->images = (sd_images){.dimensions = {dimensions[0], dimensions[1], dimensions[2]},
                                    .step_count = time_count};
}

sd_status sd_algorithm_inform(sd_algorithm* algorithm, const sd_settings* settings,
                              sd_report* report, sd_offer* offer) {
  SD_REQUIRE_POINTERS(report, algorithm && settings && offer);
  *offer = (sd_offer){0};
  algorithm->images.frame_count = 0;
  sd_arena_release(&algorithm->offered);
  if (!algorithm->kind->inform)
    return SD_OK;
  SD_SCRATCH_SETTINGS(in_use);
  SD_CALL(sd_resolve(sd_filter_find(algorithm->kind->name), settings, NULL, report, &in_use));
  return algorithm->kind->inform(algorithm, in_use, report, offer);
}

size_t sd_frame_at(size_t count, const double* times, double time) {
  const double rounding = count > 1 ? 1e-4 * (times[count - 1] - times[0]) / (double)count : 0;
  size_t low = 0;
  for (size_t high = count; high > low + 1;) {
    const size_t middle = low + (high - low) / 2;
    if (times[middle] <= time + rounding)
      low = middle;
    else
      high = middle;
  }
  return low;
}

double sd_algorithm_input_time(const sd_algorithm* algorithm, size_t count, const double* times,
                               double asked) {
  const sd_input_time choice = algorithm->kind->input_time;
  if (choice == SD_TIME_ASKED)
    return NAN;
  if (count == 0 || !times)
    return 0;
  if (choice == SD_TIME_OF_FRAME)
    return times[sd_frame_at(count, times, asked)];
  if (choice == SD_TIME_OF_IMAGE) {
    const sd_images* images = &algorithm->images;
    const size_t frame = sd_frame_at(images->frame_count, images->times, asked);
    const size_t step = frame > 0 ? frame / images->dimensions[2] : 0;
    return times[step < count ? step : count - 1];
  }
  return times[choice == SD_TIME_FIRST ? 0 : count - 1];
}

static void pass_warning(void* user, const char* message) {
  const sd_execution* self = user;
  if (!self->is_quiet)
    sd_report_warning(self->given, "%s", message);
}

static bool pass_progress(void* user, double fraction) {
  sd_execution* self = user;
  self->shown = fmax(self->shown, self->from + (self->to - self->from) * fraction);
  return sd_progress_update(sd_progress_whole(self->given), self->shown) == SD_OK;
}

static void keep_suggestion(void* user, const char* name, double value) {
  sd_suggestions* kept = &((sd_execution*)user)->suggestions;
  int k = 0;
  while (k < kept->count && strcmp(kept->names[k], name) != 0)
    k++;
  const char* lasting = sd_setting_name(sd_setting_find(name));
  if (lasting && k < SD_MOST_SUGGESTIONS) {
    kept->names[k] = lasting;
    kept->values[k] = value;
    kept->count += k == kept->count;
  }
}

static sd_status resolve_and_execute(sd_execution* self, const sd_settings* given) {
  const sd_filter_declaration* filter = sd_filter_find(self->algorithm->kind->name);
  sd_upstream input = {.record_count = self->update.record_count, .record = self->update.record};
  /* Only a handover and an old state look at the arrays, and to list them costs in each frame. */
  const bool has_tissue = sd_filter_has(filter, SD_SETTING_Fibers);
  if (has_tissue && self->algorithm->kind->ports.input_count > 0 &&
      (input.record_count > 0 || sd_given_has(given, SD_GIVEN_IF_CHANGED)))
    SD_HOST(self, list, 0, &input.array_count, &input.arrays);
  SD_SCRATCH_SETTINGS(in_use);
  SD_CALL(sd_resolve(filter, given, self->algorithm->kind->ports.input_count > 0 ? &input : NULL,
                     self->report, &in_use));
  self->settings = in_use;
  SD_CALL(self->algorithm->kind->execute(self));
  sd_settings_warn_of_needs(filter, in_use, self->report);
  sd_given_warn_of_unknown(in_use, self->report);
  return SD_OK;
}

sd_status sd_algorithm_execute(sd_algorithm* algorithm, const sd_settings* settings,
                               const sd_update* update, const sd_host* host, sd_report* report) {
  static const sd_partners alone = {.count = 1};
  SD_REQUIRE_POINTERS(report, algorithm && settings);
  SD_SIZED(report, sd_update, record, asked, update);
  SD_SIZED(report, sd_host, note, callbacks, host);
  SD_REQUIRE_POINTERS(report, (asked.times || asked.time_count == 0) &&
                                  (asked.record || asked.record_count <= 0));
  SD_REQUIRE(report, algorithm->kind->ports.input_count == 0 || !asked.is_empty[0],
             "The input is empty. Connect a surface that has points.");
  sd_execution self = {.algorithm = algorithm,
                       .update = asked,
                       .host = callbacks,
                       .partners = callbacks.partners ? callbacks.partners : &alone,
                       .report = &self.own,
                       .given = report,
                       .to = 1,
                       .own = {.warn = pass_warning,
                               .progress = pass_progress,
                               .suggest = keep_suggestion,
                               .user = &self}};
  SD_CALL(sd_partners_require(self.partners, report));
  algorithm->summary.time = NAN;
  *algorithm->summary.agreement = 0;
  const sd_status status = resolve_and_execute(&self, settings);
  sd_input_close(&self);
  sd_arena_release(&self.arena);
  for (int k = 0; k < self.suggestions.count; k++)
    sd_report_suggest(report, self.suggestions.names[k], self.suggestions.values[k]);
  if (status != SD_OK)
    sd_report_error(report, "%s", self.own.error);
  return status;
}
