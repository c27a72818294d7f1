/* The sources and filters behind the smallest host, which may fail at any call, as may the heap. */
#include "check.h"
#include "heap.h"

#include "spiraldrift_algorithms.h"

#include <float.h>

#define UNUSED __attribute__((unused))

enum { SIDE = 21, COUNT = SIDE * SIDE, APEX = COUNT / 2, FRAMES = 40 };

static const sd_array arrays[] = {{.name = "Drift", .components = 3},
                                  {.name = "Vm", .components = 1}};

typedef struct dome_host {
  double points[COUNT][3];
  size_t frame;
  int calls_left, columns;
  double apex_rcs;
} dome_host;

static bool goes_on(void* user) {
  return --((dome_host*)user)->calls_left != 0;
}

static bool open_dome(void* user, UNUSED int port, UNUSED sd_placement placement,
                      sd_dataset* dataset) {
  *dataset = (sd_dataset){.size = sizeof *dataset,
                          .point_count = COUNT,
                          .cell_count = (size_t)(SIDE - 1) * (SIDE - 1),
                          .points = ((dome_host*)user)->points[0],
                          .precision = DBL_EPSILON,
                          .grid_size = {SIDE, SIDE}};
  return goes_on(user);
}

static void close_dome(UNUSED void* user) {}

static bool list_arrays(void* user, UNUSED int port, int* count, const sd_array** listed) {
  *count = 2;
  *listed = arrays;
  return goes_on(user);
}

/* A drift towards the apex, and a wave that rotates about a point near it. */
static bool read_array(void* user, UNUSED int port, const sd_array* array, double* values) {
  const dome_host* dome = user;
  for (ptrdiff_t k = 0; k < COUNT; k++) {
    const double* point = dome->points[k];
    if (array && array->components == 1)
      values[k] = cos(0.5 * (double)dome->frame - atan2(point[1] - 0.1, point[0] - 0.2));
    else
      for (int axis = 0; axis < 3; axis++)
        values[3 * k + axis] = array ? -0.1 * point[axis] : point[axis];
  }
  return goes_on(user);
}

static bool seek_frame(void* user, size_t frame) {
  ((dome_host*)user)->frame = frame;
  return goes_on(user);
}

static bool evaluate_flat(void* user, UNUSED const char* property, UNUSED const char* formula,
                          size_t count, UNUSED const double* pairs, double* values) {
  for (size_t k = 0; k < count; k++)
    values[k] = 0;
  return goes_on(user);
}

static bool take_shape(void* user, UNUSED int port, UNUSED const sd_shape* shape) {
  return goes_on(user);
}

static bool take_column(void* user, UNUSED int port, const sd_column* column) {
  dome_host* dome = user;
  dome->columns++;
  if (strcmp(column->name, "RCS") == 0 && column->count == COUNT)
    dome->apex_rcs = ((const double*)column->values)[APEX];
  return goes_on(user);
}

static dome_host* make_dome(void) {
  static dome_host dome;
  for (int k = 0; k < COUNT; k++) {
    const int column = k % SIDE, row = k / SIDE;
    const double x = 0.5 * column - 5, y = 0.5 * row - 5;
    memcpy(dome.points[k], (double[3]){x, y, -0.05 * (x * x + y * y)}, sizeof dome.points[k]);
  }
  return &dome;
}

static sd_status execute(sd_algorithm* algorithm, const sd_settings* settings, dome_host* dome,
                         sd_report* report) {
  double times[FRAMES];
  for (int k = 0; k < FRAMES; k++)
    times[k] = k;
  const sd_update update = {
      .size = sizeof update, .time = FRAMES - 1, .time_count = FRAMES, .times = times};
  const sd_host host = {.size = sizeof host,
                        .user = dome,
                        .open = open_dome,
                        .close = close_dome,
                        .list = list_arrays,
                        .read = read_array,
                        .seek = seek_frame,
                        .evaluate = evaluate_flat,
                        .shape = take_shape,
                        .column = take_column};
  sd_offer offer;
  dome->columns = 0;
  const sd_status status = sd_algorithm_inform(algorithm, settings, report, &offer);
  return status ? status : sd_algorithm_execute(algorithm, settings, &update, &host, report);
}

static sd_settings* make_settings(void) {
  sd_settings* settings = NULL;
  ASSERT_OK(sd_settings_create(NULL, &settings));
  ASSERT_OK(sd_settings_set(settings, "Coefficients", 1, &(double){1}, NULL));
  ASSERT_OK(sd_settings_set(settings, "Size", 1, &(double){3}, NULL));
  ASSERT_OK(sd_settings_set(settings, "Seeds", 3, (double[3]){1, 1, 0}, NULL));
  ASSERT_OK(sd_settings_set(settings, "LongitudinalDiffusivity", 1, &(double){1}, NULL));
  ASSERT_OK(sd_settings_set_text(settings, "Voltage", "Vm", NULL));
  return settings;
}

TEST(the_apex_has_the_curvature_of_its_paraboloid) {
  dome_host* dome = make_dome();
  sd_settings* settings = make_settings();
  sd_algorithm* algorithm = NULL;
  assert_null(sd_algorithm_ports("Curvature"));
  assert_int_not_equal(sd_algorithm_create("Curvature", NULL, &algorithm), SD_OK);
  ASSERT_OK(sd_algorithm_create("RicciCurvature", NULL, &algorithm));
  dome->calls_left = -1;
  ASSERT_OK(execute(algorithm, settings, dome, NULL));
  assert_true(fabs(dome->apex_rcs / (2 * 0.1 * 0.1) - 1) < 1e-3);
  sd_algorithm_destroy(algorithm);
  sd_settings_destroy(settings);
}

/* Whether it came to that failure. Afterwards the same algorithm must give all its columns. */
static bool survives(const char* name, const sd_settings* settings, int number, bool of_host,
                     int* columns) {
  dome_host* dome = make_dome();
  const size_t before = heap.bytes;
  sd_algorithm* algorithm = NULL;
  sd_report report = {0};
  ASSERT_OK(sd_algorithm_create(name, NULL, &algorithm));
  dome->calls_left = of_host ? number : -1;
  heap.failing = of_host ? 0 : heap.allocations + number;
  const sd_status status = execute(algorithm, settings, dome, &report);
  const bool has_failed = of_host ? dome->calls_left <= 0 : heap.allocations >= heap.failing;
  heap.failing = 0;
  dome->calls_left = -1;
  if (status != (!has_failed ? SD_OK : of_host ? SD_ABORTED : SD_ERROR_MEMORY))
    fail_msg("%s gives %d at %d (host: %d): %s", name, status, number, of_host, report.error);
  if (has_failed)
    ASSERT_OK(execute(algorithm, settings, dome, NULL));
  *columns = *columns ? *columns : dome->columns;
  assert_int_equal(dome->columns, *columns);
  sd_algorithm_destroy(algorithm);
  assert_int_equal(heap.bytes, before);
  return has_failed;
}

TEST(any_allocation_or_callback_may_fail) {
  const char* const names[] = {"FiberSheet",      "RicciCurvature", "SpiralDriftField",
                               "DriftTrajectory", "DriftBasins",    "SpiralTips"};
  sd_settings* settings = make_settings();
  for (size_t k = 0; k < sizeof names / sizeof *names; k++) {
    int columns = 0;
    assert_false(survives(names[k], settings, 1000000, true, &columns));
    assert_true(columns > 0);
    for (int of_host = 0; of_host < 2; of_host++) {
      int number = 1;
      while (survives(names[k], settings, number, of_host, &columns))
        number += 1 + number / 100;
      assert_true(number > 1);
    }
  }
  sd_settings_destroy(settings);
}

/* A user makes a simulation after a field, and gives it the default cycle length. */
static sd_status edit_panel(sd_report* report, double* cycle, double* velocity) {
  const char* const record[] = {"Units", "1", "CycleLength", "220", "TransverseVelocity", "0.25"};
  const sd_upstream input = {.size = sizeof input, .record_count = 6, .record = record};
  sd_panel* panel = NULL;
  sd_settings* shown = NULL;
  sd_status status = sd_panel_create("SpiralSimulation", report, &panel);
  status = status ? status : sd_settings_create(report, &shown);
  status = status ? status : sd_settings_set_text(shown, "GivenSettings", "Changed", report);
  status = status ? status : sd_panel_follow(panel, NULL, shown, shown, &input, report);
  if (status == SD_OK) {
    sd_settings_destroy(shown);
    status =
        sd_settings_resolve(sd_panel_read(panel, true), "SpiralSimulation", &input, report, &shown);
  }
  status = status ? status : sd_settings_set(shown, "CycleLength", 1, &(double){169}, report);
  status = status ? status : sd_panel_follow(panel, "CycleLength", shown, shown, &input, report);
  if (status == SD_OK) {
    sd_settings_get(sd_panel_read(panel, false), "CycleLength", cycle);
    sd_settings_get(sd_panel_read(panel, true), "TransverseVelocity", velocity);
    assert_string_equal(sd_settings_get_text(sd_panel_read(panel, false), "GivenSettings"),
                        "CycleLength");
  }
  sd_settings_destroy(shown);
  sd_panel_destroy(panel);
  return status;
}

TEST(a_panel_may_run_out_of_memory_anywhere) {
  const size_t before = heap.bytes;
  double cycle[3] = {0}, velocity[3] = {0};
  long failures = 0;
  for (sd_status status = SD_ERROR_MEMORY; status != SD_OK; failures++) {
    sd_report report = {0};
    heap.failing = heap.allocations + failures + 1;
    status = edit_panel(&report, cycle, velocity);
    assert_true(status == SD_OK || strstr(report.error, "memory"));
    assert_int_equal(heap.bytes, before);
  }
  heap.failing = 0;
  assert_true(failures > 20 && *cycle == 169 && *velocity == 0.25);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_apex_has_the_curvature_of_its_paraboloid),
      cmocka_unit_test(any_allocation_or_callback_may_fail),
      cmocka_unit_test(a_panel_may_run_out_of_memory_anywhere),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
