/* The sites at which the spirals of an ensemble stay, and the odds of each. */
#pragma once

#include "ensemble/ensemble.h"

/* In the lengths of sd_record_scales: what lies this near to a site is at it. */
#define SD_SITE_REACH 1.0

typedef struct sd_anchoring_site {
  double position[3];
  double radius; /* of the rim, the orbit or the scatter of the ends, in data units */
  double period;
  double share, share_low, share_high; /* of all the starts, with its 95% interval */
  double driven;                       /* the share of its spirals that another source drives */
  double robustness;
  int count;          /* of the starts that end here */
  int representative; /* the most central of them */
  sd_fate fate;
  bool is_predicted;
} sd_anchoring_site;

/* The law's basins for one chirality. They are NULL if it has none. */
typedef struct sd_site_laws {
  sd_predicted_map counterclockwise, clockwise;
  bool is_speckle;
} sd_site_laws;

static inline const sd_predicted_map* sd_site_law(const sd_site_laws* laws,
                                                  sd_chirality chirality) {
  return chirality == SD_CLOCKWISE ? &laws->clockwise : &laws->counterclockwise;
}

/* It lies in an arena, and borrows from its ensemble until the next run. */
typedef struct sd_sites {
  const sd_experiment* experiment;
  const sd_seed* seeds;
  sd_survey survey;
  sd_end* ends;          /* the `basin` of each is the number of its site */
  sd_anchoring_site* of; /* the largest share first */
  int count;
  /* The share of further spirals that would stay at one of these, among all that stay. */
  double coverage;
} sd_sites;

/* Runs the seeds, and groups their ends. */
sd_status sd_sites_find(sd_ensemble* ensemble, const sd_seed* seeds, size_t count, double duration,
                        sd_arena* arena, sd_progress_range progress, sd_sites* sites);

/* Whether a site of another run on the same surface is this one. */
bool sd_sites_coincide(const sd_sites* sites, const sd_anchoring_site* own,
                       const sd_anchoring_site* other);

/* Sets `is_predicted`. */
sd_status sd_sites_check_law(sd_sites* sites, const sd_site_laws* laws, sd_report* report);

/* Of a list that says less than it seems to. */
void sd_sites_warn(const sd_sites* sites, sd_report* report);
