/* Polar coordinates in which to lay the planar spiral on a surface. */
#pragma once

#include "metric/metric.h"

/* For each node: the geodesic distance from the surface point nearest to `centre`, in model
 * lengths, and a counterclockwise angle that winds round that point, and elsewhere only where it
 * must. `spacing` is that of the planar spiral's grid. */
sd_status sd_seed_on_grid(const sd_metric* metric, sd_vector centre, double spacing, sd_span span,
                          double* radius, double* angle);
sd_status sd_seed_on_mesh(const sd_metric* metric, sd_vector centre, double spacing, sd_span span,
                          double* radius, double* angle);
