/* The boundary loops that a wave can circle: all those of a mesh, and the two ends of a grid that
 * is closed one way. */
#pragma once

#include "geometry/geometry.h"

/* The windings of a wave round tips and loops add up to zero, so each component has one outlet: the
 * loop whose winding only balances the others. The rest are holes, to which a spiral can pin. */
struct sd_loop {
  const int* nodes; /* in order, with the surface on the left; on a grid, those of the whole */
  int count, component;
  double length;      /* in model lengths */
  double length_lost; /* to coarsening, which must not decide which loop is the longest */
  bool is_outlet;
};

struct sd_loops {
  sd_loop* of;
  int count;
  const sd_loop* start; /* the hole that the start lies in or on, or NULL */
};

/* The outlet of a component is its longest loop, other than the hole at `start`, which may be NULL.
 * `place` is the nearest to
 * it. */
sd_status sd_loops_find(const sd_metric* metric, const double* start, sd_place place,
                        sd_arena* arena, sd_report* report, sd_loops* loops);
