/* Surfaces and media for the tests and benchmarks of the core. */
#pragma once

#include "../bench/baseline.h"
#include "spiraldrift.h"

#include <stdint.h>

typedef struct fixture {
  int size[2];
  double *points, *fibers;
  sd_surface* surface;
  sd_metric* metric;
} fixture;

/* Uniform in [0, 1). */
double random_next(uint64_t* state);

/* The paper's sheet, before its surface and metric are built. */
fixture fixture_sample(const experiment* e, double size, double spacing);
sd_status fixture_build(fixture* self, double longitudinal, sd_report* report);
/* Both at once; ends the program on failure. */
fixture fixture_sheet(const experiment* e, double size, double spacing);
/* A torus, a tube cut from it or a patch of it, by which axes are closed. Unless `seed` is 0, the
 * points are jittered and the fibres point anywhere. */
fixture fixture_torus(int columns, int rows, const bool closed[2], uint64_t seed,
                      double longitudinal);
void fixture_release(fixture* self);

sd_kinetics* fixture_barkley(double a, double b, double inhibitor_diffusivity);

/* Ends the program with the report's message unless the status is SD_OK. */
void must(sd_status status, const sd_report* report);

/* Creates a folder, and fills in the XXXXXX that its name ends in. */
void fixture_create_folder(char* name);
void fixture_set_variable(const char* name, const char* value);
