/* VTK's curved faces as flat polygons between their nodes. */
#pragma once

#include "base/arena.h"

/* The nodes of a triangle or a quadrilateral, by their places in the cell. */
typedef struct sd_facet {
  int count, nodes[4];
} sd_facet;

/* Appends each sd_facet; none if a face of that type cannot have so many nodes. `nodes` index the
 * points. */
sd_status sd_curved_face_cut(int type, int count, const int* nodes, const double* points,
                             sd_report* report, sd_list* facets);

/* The numbers of VTK's file formats. */
enum {
  SD_CELL_QUADRATIC_TRIANGLE = 22,
  SD_CELL_QUADRATIC_QUAD = 23,
  SD_CELL_BIQUADRATIC_QUAD = 28,
  SD_CELL_QUADRATIC_LINEAR_QUAD = 30,
  SD_CELL_BIQUADRATIC_TRIANGLE = 34,
  SD_CELL_QUADRATIC_POLYGON = 36,
  SD_CELL_LAGRANGE_TRIANGLE = 69,
  SD_CELL_LAGRANGE_QUAD = 70,
  SD_CELL_BEZIER_TRIANGLE = 76,
  SD_CELL_BEZIER_QUAD = 77
};
