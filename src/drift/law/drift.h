/* The drift of all causes together, and each one's share. */
#pragma once

#include "drift/law/boundary.h"

enum { SD_BY_CURVATURE, SD_BY_THICKNESS, SD_BY_PARAMETERS, SD_BY_BOUNDARY, SD_SHARES };

typedef struct sd_drift_request {
  const sd_metric* metric;
  const double* ricci; /* at the points */
  const sd_mobility* mobility;
  sd_chirality chirality;
  sd_law law; /* local or finite-core */
  /* K, and each parameter less the value that the mobility is for */
  const sd_cause *thickness, *parameters;
  int parameter_count;
  const sd_boundary_law* boundary;
} sd_drift_request;

/* At the points, in the user's units; those off the surface are left as they are. Any after the
 * first three may be NULL. */
typedef struct sd_drift_arrays {
  double *drift, *potential, *frequency;
  double* shares[SD_SHARES];
  unsigned char* doubts;  /* gains those that a large share gives */
  double* opposite_drift; /* of a spiral that turns the other way */
} sd_drift_arrays;

/* What SD_LAW_AUTOMATIC stands for. The caller may know that the core is needed. */
sd_law sd_law_resolve(const sd_metric* metric, const sd_mobility* mobility, sd_law law,
                      bool needs_core);
sd_status sd_drift_find(const sd_drift_request* request, sd_progress_range progress,
                        const sd_drift_arrays* arrays);
