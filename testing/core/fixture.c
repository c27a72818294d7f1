#define _XOPEN_SOURCE 700 /* NOLINT: the name is POSIX's, and brings mkdtemp and setenv */
#include "fixture.h"

#include "base/vector.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>

#if defined(_WIN32)
#include <io.h>
#include <windows.h>
#endif

void must(sd_status status, const sd_report* report) {
  if (status == SD_OK)
    return;
  (void)fprintf(stderr, "status %d: %s\n", (int)status, report ? report->error : "");
  abort();
}

double random_next(uint64_t* state) {
  *state = *state * 6364136223846793005U + 1442695040888963407U;
  return ldexp((double)(*state >> 11), -53);
}

static fixture allocate(int columns, int rows) {
  const size_t values = (size_t)3 * columns * rows;
  const fixture self = {.size = {columns, rows},
                        .points = calloc(values, sizeof(double)),
                        .fibers = calloc(values, sizeof(double))};
  must(self.points && self.fibers ? SD_OK : SD_ERROR_MEMORY, NULL);
  return self;
}

static double height(void* user, double x, double y) {
  return -((const experiment*)user)->height * (x * x + y * y);
}

static double angle(void* user, double x, double y) {
  return ((const experiment*)user)->twist * (x + y);
}

fixture fixture_sample(const experiment* e, double size, double spacing) {
  experiment copy = *e;
  const sd_sheet sheet = {size, spacing, height, angle, &copy};
  sd_report report = {0};
  int side = 0;
  must(sd_sheet_measure(&sheet, &report, &side), &report);
  const fixture self = allocate(side, side);
  must(sd_sheet_sample(&sheet, &report, self.points, self.fibers), &report);
  return self;
}

sd_status fixture_build(fixture* self, double longitudinal, sd_report* report) {
  const sd_medium medium = {self->fibers, false, longitudinal, 1, 1, 0};
  const sd_status status =
      sd_surface_create_grid(self->size, self->points, DBL_EPSILON, report, &self->surface);
  return status ? status : sd_metric_create(self->surface, &medium, report, &self->metric);
}

fixture fixture_sheet(const experiment* e, double size, double spacing) {
  fixture self = fixture_sample(e, size, spacing);
  sd_report report = {0};
  must(fixture_build(&self, e->longitudinal, &report), &report);
  return self;
}

fixture fixture_torus(int columns, int rows, const bool closed[2], uint64_t seed,
                      double longitudinal) {
  fixture self = allocate(columns + closed[0], rows + closed[1]);
  const double minor = 0.2 * rows / (2 * SD_PI), major = 2 * minor + 0.15 * columns / (2 * SD_PI);
  for (int j = 0; j < self.size[1]; j++) {
    for (int i = 0; i < self.size[0]; i++) {
      uint64_t state = (seed * 1000 + j % rows) * 1000 + i % columns;
      state = (uint64_t)(1e15 * random_next(&state)) ^ state >> 29;
      const double jitter = seed ? 0.4 : 0;
      const double a = (closed[0] ? 2 : 1.5) * SD_PI * (i + jitter * random_next(&state)) / columns;
      const double b = (closed[1] ? 2 : 1.5) * SD_PI * (j + jitter * random_next(&state)) / rows;
      const double turn = seed ? 7 * random_next(&state) : 0.5 + sin(a + b) / 2;
      const double ring = major + minor * cos(b);
      const sd_vector around = {-sin(a), cos(a), 0},
                      over = {-sin(b) * cos(a), -sin(b) * sin(a), cos(b)};
      const size_t index = 3 * ((size_t)j * self.size[0] + i);
      sd_store((sd_vector){ring * cos(a), ring * sin(a), minor * sin(b)}, self.points + index);
      sd_store(sd_add(sd_scale(cos(turn), around), sin(turn), over), self.fibers + index);
    }
  }
  sd_report report = {0};
  must(fixture_build(&self, longitudinal, &report), &report);
  return self;
}

void fixture_release(fixture* self) {
  sd_metric_destroy(self->metric);
  sd_surface_destroy(self->surface);
  free(self->points);
  free(self->fibers);
}

sd_kinetics* fixture_barkley(double a, double b, double inhibitor_diffusivity) {
  sd_kinetics* kinetics = NULL;
  sd_report report = {0};
  must(sd_kinetics_create("Barkley", &report, &kinetics), &report);
  must(sd_kinetics_set(kinetics, "A", a, &report), &report);
  must(sd_kinetics_set(kinetics, "B", b, &report), &report);
  must(sd_kinetics_set(kinetics, "InhibitorDiffusivity", inhibitor_diffusivity, &report), &report);
  return kinetics;
}

void fixture_create_folder(char* name) {
#if defined(_WIN32)
  if (!_mktemp(name) || mkdir(name) != 0)
#else
  if (!mkdtemp(name))
#endif
    abort();
}

void fixture_set_variable(const char* name, const char* value) {
#if defined(_WIN32)
  if (!SetEnvironmentVariableA(name, value))
#else
  if (setenv(name, value, 1) != 0)
#endif
    abort();
}
