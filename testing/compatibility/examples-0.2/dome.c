/* The drift and a simulation on a dome, through the interface for front ends. */
#include <spiraldrift_pipeline.h>

#include <float.h>
#include <stdio.h>

enum { SIDE = 81, COUNT = SIDE * SIDE, PROBE = 40 * SIDE + 50 }; /* which lies at (2, 0) */

static void warn(void* stream, const char* message) {
  (void)fprintf(stream, "%s\n", message);
}

int main(void) {
  static double points[COUNT][3];
  for (int k = 0; k < COUNT; k++) {
    const int column = k % SIDE, row = k / SIDE;
    const double x = points[k][0] = 0.2 * column - 8, y = points[k][1] = 0.2 * row - 8;
    points[k][2] = -0.05 * (x * x + y * y);
  }
  const sd_dataset dome = {.size = sizeof dome,
                           .point_count = COUNT,
                           .cell_count = (size_t)(SIDE - 1) * (SIDE - 1),
                           .points = points[0],
                           .precision = DBL_EPSILON,
                           .grid_size = {SIDE, SIDE}};
  sd_report report = {.warn = warn, .user = stderr};
  sd_settings* settings = NULL;
  sd_tissue* tissue = NULL;
  sd_results* results = NULL;
  sd_simulation* simulation = NULL;
  sd_paths *tips = NULL, *centres = NULL;
  const bool failed = sd_settings_create(&report, &settings) ||
                      sd_settings_set(settings, "Law", 1, &(double){SD_LAW_FINITE_CORE}, &report) ||
                      sd_settings_set(settings, "StartPoint", 3, points[PROBE], &report) ||
                      sd_tissue_create(&dome, settings, NULL, &report, &tissue) ||
                      sd_tissue_predict(tissue, settings, NULL, &report, &results) ||
                      sd_tissue_simulate(tissue, &dome, settings, NULL, &report, &simulation) ||
                      sd_simulation_advance(simulation, 20, &report) ||
                      sd_simulation_trace(simulation, &report, &tips, &centres);
  if (failed) {
    warn(stderr, report.error);
  } else {
    const double* frequency = sd_results_find(results, "Frequency")->values;
    const sd_path_point* last = sd_paths_points(centres) + sd_paths_point_count(centres) - 1;
    printf("Period: predicted %.3f, simulated %.3f\n", 6.283185 / frequency[PROBE], last->period);
  }
  sd_paths_destroy(tips);
  sd_paths_destroy(centres);
  sd_simulation_destroy(simulation);
  sd_results_destroy(results);
  sd_tissue_destroy(tissue);
  sd_settings_destroy(settings);
  return failed;
}
