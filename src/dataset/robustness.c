/* Whether the sites outlast an error in the velocities or the cycle length.
 *
 * The sites depend on the wavelength along the fibres and across them. An error in the cycle length
 * changes both alike, as an equal error in both velocities does. So the tissues that are tried have
 * one velocity or both too high or too low, and they need no other kinetics. */
#include "dataset/sites.h"
#include "dataset/tissue.h"
#include "dataset/units.h"

/* The signs of the errors along the fibres and across them. */
typedef struct variation {
  int along, across;
} variation;

static const variation variations[] = {{1, 1}, {-1, -1}, {1, 0}, {-1, 0}, {0, 1}, {0, -1}};
/* Tissue that conducts alike in all directions has only the first two. */
enum { ISOTROPIC_VARIATIONS = 2 };
/* A new spiral moves by a length in its first turns, and may miss a small site that it starts on.
 * So a site is tried from itself at opposite phases, and from starts that have reached it. */
enum { TRIALS_ON_SITE = 2, TRIALS_FROM_STARTS = 2, TRIALS = TRIALS_ON_SITE + TRIALS_FROM_STARTS };

typedef struct study {
  sd_sites* sites;
  const sd_dataset* dataset;
  const sd_partners* partners;
  sd_kinetics_cache* cache;
  sd_seed* seeds;
  size_t seed_count;
} study;

static void list_trials(study* self) {
  const sd_sites* sites = self->sites;
  for (int number = 0; number < sites->count && self->seed_count + TRIALS <= SD_MOST_STARTS;
       number++) {
    const int representative = sites->of[number].representative;
    for (int k = 0; k < TRIALS_ON_SITE; k++)
      self->seeds[self->seed_count++] =
          (sd_seed){sd_load(sites->ends[representative].position),
                    sites->seeds[representative].chirality,
                    {2 * SD_PI * k / TRIALS_ON_SITE, .is_from_tissue = true}};
    for (int start = 0, taken = 0; start < sites->survey.count && taken < TRIALS_FROM_STARTS;
         start++) {
      if (sites->ends[start].basin != number)
        continue;
      self->seeds[self->seed_count++] = sites->seeds[start];
      taken++;
    }
  }
}

static sd_status multiply(sd_settings* settings, sd_setting which, double factor,
                          sd_report* report) {
  const double value = factor * sd_settings_real(settings, which);
  return sd_settings_set(settings, sd_declarations[which].name, 1, &value, report);
}

/* A velocity goes with the square root of the diffusivity. */
static sd_status vary(sd_settings* settings, variation signs, sd_report* report) {
  const double uncertainty = sd_settings_real(settings, SD_SETTING_TissueUncertainty);
  const double along = 1 + signs.along * uncertainty, across = 1 + signs.across * uncertainty;
  bool is_physical = false;
  SD_CALL(sd_units_are_physical(settings, report, &is_physical));
  if (is_physical) {
    SD_CALL(multiply(settings, SD_SETTING_LongitudinalVelocity, along, report));
    return multiply(settings, SD_SETTING_TransverseVelocity, across, report);
  }
  SD_CALL(multiply(settings, SD_SETTING_LongitudinalDiffusivity, along * along, report));
  return multiply(settings, SD_SETTING_TransverseDiffusivity, across * across, report);
}

typedef struct trial {
  sd_tissue* tissue;
  sd_ensemble* ensemble;
} trial;

static void release(trial* self) {
  sd_ensemble_destroy(self->ensemble);
  sd_tissue_destroy(self->tissue);
}

/* Adds 1 to the robustness of each site that the tissue of these settings has too. */
static sd_status try_tissue(const study* self, const sd_settings* settings, sd_relay* relay) {
  sd_report* report = &relay->report;
  const sd_progress_range whole = relay->range;
  __attribute__((cleanup(release))) trial run = {0};
  relay->range = sd_progress_part(whole, 0, 0);
  SD_CALL(sd_tissue_create(self->dataset, settings, self->cache, report, &run.tissue));
  SD_CALL(sd_sites_create_ensemble(run.tissue, settings, self->partners, self->cache, report,
                                   &run.ensemble));
  relay->range = whole;
  SD_SCRATCH(scratch);
  sd_sites found;
  SD_CALL(sd_sites_find(run.ensemble, self->seeds, self->seed_count,
                        sd_sites_duration(run.ensemble, settings), &scratch,
                        sd_progress_whole(report), &found));
  for (int k = 0; k < self->sites->count; k++) {
    sd_anchoring_site* site = &self->sites->of[k];
    bool survives = false;
    for (int other = 0; other < found.count; other++)
      survives |= sd_sites_coincide(self->sites, site, &found.of[other]);
    site->robustness += survives;
  }
  return SD_OK;
}

sd_status sd_sites_try_robustness(sd_sites* sites, const sd_dataset* dataset,
                                  const sd_settings* settings, const sd_partners* partners,
                                  sd_kinetics_cache* cache, sd_progress_range progress) {
  const sd_metric* metric = sites->survey.metric;
  const int count = metric->longitudinal == metric->transverse
                        ? ISOTROPIC_VARIATIONS
                        : (int)(sizeof variations / sizeof *variations);
  study self = {.sites = sites, .dataset = dataset, .partners = partners, .cache = cache};
  SD_SCRATCH(scratch);
  SD_ALLOCATE(progress.report, &scratch, self.seeds, (size_t)TRIALS * sites->count);
  list_trials(&self);
  for (int k = 0; k < sites->count; k++)
    sites->of[k].robustness = 0;
  for (int k = 0; k < count && sites->count > 0; k++) {
    SD_SCRATCH_SETTINGS(varied);
    SD_CALL(sd_settings_copy(settings, progress.report, &varied));
    SD_CALL(vary(varied, variations[k], progress.report));
    /* The tissue as it was given has had its warnings. */
    sd_relay relay;
    const sd_report* quiet = sd_relay_open(&relay, sd_progress_item(progress, k, count));
    relay.is_quiet = true;
    const sd_status status = try_tissue(&self, varied, &relay);
    SD_CHECK(progress.report, status == SD_OK || status == SD_ABORTED, status,
             "A tissue within the TissueUncertainty cannot be simulated, so lower that. %s",
             quiet->error);
    SD_CALL(status);
  }
  for (int k = 0; k < sites->count; k++)
    sites->of[k].robustness /= count;
  return SD_OK;
}
