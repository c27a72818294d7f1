/* A site is one attractor of the ensemble, or several that a rotor's core would cover together:
 * the two chiralities rest a little apart. Distances are in the lengths of sd_record_scales. */
#include "sites/sites.h"

#include "base/order.h"

#include <stdlib.h>

/* An attractor this near to a larger one is part of its site. That leaves all the ends of a site
 * within SD_SITE_REACH of its middle. */
static const double same_site = 0.75;
/* The quantile of the normal distribution for an interval of 95%. */
static const double normal_quantile = 1.96;
/* With less coverage than this, the list misses sites that matter together. */
static const double least_coverage = 0.9;
/* A spiral that ends this near to its first centre has not been drawn to a site. */
static const double least_travel = 0.5;
/* More undecided starts than this share would change the shares beyond their intervals. */
static const double most_undecided = 0.1;

/* The centres that a spiral will repeat. */
typedef struct lap {
  sd_vector middle;
  double radius, period;
} lap;

static lap measure_lap(const sd_survey* survey, int start) {
  const int count = sd_max(1, survey->verdicts[start].lap);
  const sd_waypoint* first = sd_record_end(&survey->records[start]) + 1 - count;
  lap result = {0};
  for (int k = 0; k < count; k++) {
    result.middle = sd_add(result.middle, 1.0 / count, first[k].position);
    result.period += first[k].period / count;
  }
  for (int k = 0; k < count; k++)
    result.radius = fmax(result.radius, sd_distance(result.middle, first[k].position));
  return result;
}

static bool share_a_site(const sd_survey* survey, int start, int other) {
  const lap first = measure_lap(survey, start), second = measure_lap(survey, other);
  const double reach = same_site * survey->scales.data_length;
  return sd_distance(first.middle, second.middle) < reach &&
         fabs(first.radius - second.radius) < reach &&
         sd_surface_connects(survey->metric->surface, sd_record_end(&survey->records[start])->node,
                             sd_record_end(&survey->records[other])->node);
}

/* Turns the number of each end's attractor into that of its site. */
static sd_status merge_attractors(sd_sites* self, const int* medoids, int count,
                                  sd_report* report) {
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, int, hosts, count); /* the attractor whose site each is part of */
  SD_NEW(report, &scratch, int, numbers, count);
  SD_NEW(report, &scratch, sd_ranked, sizes, count);
  for (int k = 0; k < count; k++) {
    int host = 0;
    while (host < k &&
           !(hosts[host] == host && share_a_site(&self->survey, medoids[host], medoids[k])))
      host++;
    hosts[k] = host;
    sizes[k].item = k;
  }
  for (int start = 0; start < self->survey.count; start++)
    if (self->ends[start].basin >= 0)
      sizes[hosts[self->ends[start].basin]].key--;
  qsort(sizes, count, sizeof *sizes, sd_ranked_compare);
  for (; self->count < count && sizes[self->count].key < 0; self->count++) {
    const sd_ranked size = sizes[self->count];
    numbers[size.item] = self->count;
    self->of[self->count] =
        (sd_anchoring_site){.count = (int)-size.key, .representative = medoids[size.item]};
  }
  for (int start = 0; start < self->survey.count; start++)
    if (self->ends[start].basin >= 0)
      self->ends[start].basin = numbers[hosts[self->ends[start].basin]];
  return SD_OK;
}

/* Wilson's score interval. */
static void find_share(sd_anchoring_site* site, int starts) {
  const double share = (double)site->count / starts, pull = pow(normal_quantile, 2) / starts;
  const double middle = (share + pull / 2) / (1 + pull);
  const double half_width = sqrt(pull * share * (1 - share) + pull * pull / 4) / (1 + pull);
  site->share = share;
  site->share_low = fmin(share, middle - half_width);
  site->share_high = fmax(share, fmin(1, middle + half_width));
}

/* The root mean square distance of a hole's rim. */
static double measure_hole(const sd_surface* surface, const sd_loop* rim, sd_vector middle) {
  double squares = 0;
  for (int k = 0; k < rim->count; k++)
    squares += pow(sd_distance(middle, sd_surface_node_position(surface, rim->nodes[k])), 2);
  return sqrt(squares / rim->count);
}

/* An undecided spiral on its way to a site counts for its share, but says nothing of its place. */
static bool has_arrived(const sd_sites* self, int start, int site) {
  return self->ends[start].basin == site && self->survey.verdicts[start].lap > 0;
}

static void describe(const sd_sites* self, const sd_loops* loops, int number) {
  const sd_survey* survey = &self->survey;
  const sd_surface* surface = survey->metric->surface;
  sd_anchoring_site* site = &self->of[number];
  sd_vector middle = {0, 0, 0};
  int arrived = 0;
  for (int start = 0; start < survey->count; start++)
    arrived += has_arrived(self, start, number);
  for (int start = 0; start < survey->count; start++) {
    if (!has_arrived(self, start, number))
      continue;
    const lap own = measure_lap(survey, start);
    middle = sd_add(middle, 1.0 / arrived, own.middle);
    site->period += own.period * survey->metric->time_unit / arrived;
    site->driven += (double)self->ends[start].driven / arrived;
  }
  site->fate = survey->verdicts[site->representative].fate;
  if (site->fate != SD_FATE_PINNED && site->fate != SD_FATE_ORBITING)
    middle = surface->geometry->position(surface, surface->geometry->locate(surface, middle));
  sd_store(middle, site->position);
  const int hole = sd_record_end(&survey->records[site->representative])->hole;
  if (hole != 0)
    site->radius =
        measure_hole(self->experiment->domain.nodes.coarse->surface, &loops->of[hole - 1], middle);
  for (int start = 0; start < survey->count; start++) {
    if (!has_arrived(self, start, number))
      continue;
    const lap own = measure_lap(survey, start);
    site->radius = fmax(site->radius, sd_distance(middle, own.middle) + own.radius);
  }
  find_share(site, survey->count);
  site->robustness = 1;
}

/* Good and Turing: new sites are about as likely as those that were met only once. */
static double estimate_coverage(const sd_sites* self) {
  double single = 0, all = 0;
  for (int k = 0; k < self->count; k++) {
    single += self->of[k].count == 1;
    all += self->of[k].count;
  }
  return all > 0 ? 1 - single / all : 1;
}

sd_status sd_sites_find(sd_ensemble* ensemble, const sd_seed* seeds, size_t count, double duration,
                        sd_arena* arena, sd_progress_range progress, sd_sites* sites) {
  sd_report* report = progress.report;
  *sites = (sd_sites){.experiment = sd_ensemble_experiment(ensemble), .seeds = seeds};
  SD_CALL(sd_ensemble_survey(ensemble, seeds, count, duration, arena, progress, &sites->survey));
  SD_ALLOCATE(report, arena, sites->ends, count);
  SD_ALLOCATE(report, arena, sites->of, count);
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, sd_attractor, attractors, count);
  SD_NEW(report, &scratch, int, medoids, count);
  size_t attractor_count = 0;
  sd_survey_read_ends(&sites->survey, sites->ends);
  SD_CALL(sd_attractors_find(&sites->survey, report, sites->ends, attractors, medoids,
                             &attractor_count));
  SD_CALL(merge_attractors(sites, medoids, (int)attractor_count, report));
  sd_loops loops;
  SD_CALL(sd_loops_find(sites->experiment->domain.nodes.coarse, NULL, (sd_place){0}, &scratch,
                        report, &loops));
  for (int k = 0; k < sites->count; k++)
    describe(sites, &loops, k);
  sites->coverage = estimate_coverage(sites);
  return SD_OK;
}

bool sd_sites_coincide(const sd_sites* sites, const sd_anchoring_site* own,
                       const sd_anchoring_site* other) {
  const double reach = SD_SITE_REACH * sites->survey.scales.data_length;
  const double apart = sd_distance(sd_load(own->position), sd_load(other->position));
  /* The middle of a wide rim or orbit is known less well than a place of rest. */
  return apart < fmax(reach, fmin(own->radius, other->radius) / 2);
}

sd_status sd_sites_check_law(sd_sites* sites, const sd_site_laws* laws, sd_report* report) {
  if (laws->is_speckle)
    sd_report_warning(report, "Predicted says little here, because the drift law's map is speckle: "
                              "it has an attractor near to most places.");
  const sd_predicted_map maps[] = {laws->counterclockwise, laws->clockwise};
  for (size_t k = 0; k < sizeof maps / sizeof *maps; k++) {
    if (!maps[k].basin)
      continue;
    SD_SCRATCH_LIST(marks);
    SD_CALL(sd_agreement_list_marks(sites->survey.metric->surface, &maps[k], report, &marks));
    for (sd_anchoring_site* site = sites->of; site < sites->of + sites->count; site++)
      site->is_predicted |=
          sd_agreement_match(&sites->survey, &marks, site->representative, -1) >= 0;
  }
  return SD_OK;
}

void sd_sites_warn(const sd_sites* sites, sd_report* report) {
  const sd_survey* survey = &sites->survey;
  int undecided = 0, staying = 0, unmoved = 0;
  for (int start = 0; start < survey->count; start++) {
    const sd_end* end = &sites->ends[start];
    undecided += end->fate == SD_FATE_UNDECIDED && end->basin == SD_BASIN_UNSETTLED;
    if (end->basin < 0)
      continue;
    const sd_vector first_centre = sd_record_path(&survey->records[start])[1].position;
    staying++;
    unmoved += end->fate != SD_FATE_PINNED && sd_distance(first_centre, sd_load(end->position)) <
                                                  least_travel * survey->scales.data_length;
  }
  if (undecided > most_undecided * survey->count)
    sd_report_warning(report,
                      "%d of %d spirals were still drifting when the time was up, so the shares "
                      "are too small and sites may be missing. Raise Duration: the spirals go on "
                      "from where they are.",
                      undecided, survey->count);
  if (2 * unmoved > staying)
    sd_report_warning(report,
                      "Most spirals stay where they start, so this tissue has no preferred sites, "
                      "and those listed are accidents of the starts. Check the fibres and the "
                      "unit of length.");
  else if (sites->coverage < least_coverage)
    sd_report_warning(report,
                      "Many sites were reached only once, so about %ld%% of further spirals would "
                      "stay at sites that are not listed. Raise NumberOfStarts.",
                      lround(100 * (1 - sites->coverage)));
}
