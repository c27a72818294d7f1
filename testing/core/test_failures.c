/* Failed allocations, aborts and bad arguments leave nothing behind. */
#include "check.h"
#include "heap.h"

#include "simulation/tips/tracking.h"

#include <float.h>

enum { SIDE = 41, COUNT = SIDE * SIDE };

static sd_status predict(const fixture* f, sd_report* report) {
  static double ricci[COUNT], first[COUNT], second[COUNT], drift[3 * COUNT];
  const sd_medium medium = {f->fibers, true, 4, 1, 1, 0.3};
  const sd_mobility mobility = {1, 1, 1, 1, 1, {{0.2, 1, 1, 1}}};
  sd_surface* surface = NULL;
  sd_metric* metric = NULL;
  sd_paths* paths = NULL;
  sd_status status = sd_surface_create_grid(f->size, f->points, DBL_EPSILON, report, &surface);
  status = status ? status : sd_metric_create(surface, &medium, report, &metric);
  status = status ? status : sd_curvature_compute(metric, report, ricci, first, second);
  status = status ? status
                  : sd_drift_compute(metric, ricci, &mobility, 1, SD_LAW_LOCAL, report, drift,
                                     first, second);
  status = status ? status
                  : sd_trajectory_integrate(surface, drift, 1, (double[3]){0}, 10, report, &paths);
  sd_paths_destroy(paths);
  sd_metric_destroy(metric);
  sd_surface_destroy(surface);
  return status;
}

TEST(every_allocation_of_a_prediction_may_fail) {
  fixture f = fixture_sample(&fig_4a, 8, 0.2);
  f.fibers[0] = f.fibers[1] = 0;
  const size_t before = heap.bytes;
  long failures = 0;
  for (sd_status status = SD_ERROR_MEMORY; status != SD_OK; failures++) {
    sd_report report = {0};
    heap.failing = heap.allocations + failures + 1;
    status = predict(&f, &report);
    assert_true(status == SD_OK ? heap.allocations < heap.failing
                                : strstr(report.error, "memory") != NULL);
    assert_int_equal(heap.bytes, before);
  }
  heap.failing = 0;
  assert_in_range(failures, 50, 1000);
  fixture_release(&f);
}

static bool count_down(void* user, __attribute__((unused)) double fraction) {
  return --*(int*)user != 0;
}

TEST(creating_may_fail_or_be_aborted) {
  fixture f = fixture_sheet(&fig_4a, 8, 0.2);
  sd_kinetics* kinetics = fixture_barkley(1.3, 0.19, 0);
  const sd_run run = {.chirality = SD_CLOCKWISE};
  const size_t before = heap.bytes;
  for (int trial = 1; trial < 120; trial += 1 + trial / 5) {
    int calls = trial % 2 ? trial / 2 + 1 : -1;
    sd_report report = {.progress = count_down, .user = &calls};
    sd_simulation* simulation = NULL;
    heap.failing = trial % 2 ? 0 : heap.allocations + trial;
    assert_int_equal(sd_simulation_create(f.metric, kinetics, &run, &report, &simulation),
                     trial % 2 ? SD_ABORTED : SD_ERROR_MEMORY);
    assert_null(simulation);
    assert_int_equal(heap.bytes, before);
  }
  heap.failing = 0;
  const sd_disc disc = {8, 48, 48};
  sd_response *neighbour = NULL, *response = NULL;
  ASSERT_OK(sd_response_create(kinetics, NULL, &disc, NULL, &neighbour));
  const size_t with_neighbour = heap.bytes;
  for (int trial = 1; trial < 130; trial += 3) {
    int calls = trial % 2 ? trial / 2 + 1 : -1;
    sd_report report = {.progress = count_down, .user = &calls};
    heap.failing = trial % 2 ? 0 : heap.allocations + trial;
    assert_int_equal(sd_response_create(kinetics, neighbour, &disc, &report, &response),
                     trial % 2 ? SD_ABORTED : SD_ERROR_MEMORY);
    assert_int_equal(heap.bytes, with_neighbour);
  }
  heap.failing = 0;
  sd_response_destroy(neighbour);
  sd_kinetics_destroy(kinetics);
  fixture_release(&f);
}

static void assert_same_paths(sd_paths* a, sd_paths* b) {
  assert_int_equal(sd_paths_point_count(a), sd_paths_point_count(b));
  assert_in_range(sd_paths_point_count(a), 1, 1000);
  assert_memory_equal(sd_paths_points(a), sd_paths_points(b),
                      sd_paths_point_count(a) * sizeof(sd_path_point));
  sd_paths_destroy(a);
  sd_paths_destroy(b);
}

TEST(a_run_survives_jumps_aborts_and_failed_allocations) {
  fixture f = fixture_sheet(&(experiment){.twist = 0.05, .longitudinal = 1.5}, 10, 0.25);
  sd_kinetics* kinetics = fixture_barkley(1.3, 0.19, 0);
  const sd_run run = {.chirality = SD_COUNTERCLOCKWISE,
                      .checkpoint_bytes = sizeof(float) * 2 * COUNT * 5};
  sd_simulation *calm = NULL, *troubled = NULL;
  ASSERT_OK(sd_simulation_create(f.metric, kinetics, &run, NULL, &calm));
  ASSERT_OK(sd_simulation_create(f.metric, kinetics, &run, NULL, &troubled));
  uint64_t seed = 11;
  int seen[SD_ERROR_NUMERIC + 1] = {0};
  for (int trial = 0; trial < 60; trial++) {
    int calls = trial % 3 == 0 ? 1 + (int)(20 * random_next(&seed)) : -1;
    sd_report report = {.progress = count_down, .user = &calls};
    heap.failing = trial % 3 == 1 ? heap.allocations + 1 + trial % 7 : 0;
    seen[sd_simulation_advance(troubled, 0.25 * trial * random_next(&seed), &report)]++;
  }
  heap.failing = 0;
  assert_true(seen[SD_ABORTED] > 3 && seen[SD_ERROR_MEMORY] > 3);
  assert_int_equal(seen[SD_OK] + seen[SD_ABORTED] + seen[SD_ERROR_MEMORY], 60);
  assert_in_range(sd_simulation_summarise(troubled).checkpoint_bytes, 1, run.checkpoint_bytes);
  static float u[2][COUNT];
  sd_paths *tips[2], *centres[2];
  for (int k = 0; k < 2; k++) {
    sd_simulation* simulation = k ? troubled : calm;
    ASSERT_OK(sd_simulation_advance(simulation, 12.345, NULL));
    sd_simulation_read_variable(simulation, 0, u[k]);
    ASSERT_OK(sd_simulation_trace(simulation, NULL, &tips[k], &centres[k]));
    sd_simulation_destroy(simulation);
  }
  assert_memory_equal(u[0], u[1], sizeof u[0]);
  assert_same_paths(tips[0], tips[1]);
  assert_same_paths(centres[0], centres[1]);
  sd_kinetics_destroy(kinetics);
  fixture_release(&f);
}

TEST(a_tip_on_a_node_is_found_once_and_a_blow_up_is_named) {
  fixture f = fixture_sheet(&fig_4a, 8, 0.2);
  sd_kinetics* kinetics = fixture_barkley(1, 0, 0);
  SD_SCRATCH(arena);
  sd_tracker tracker = {.metric = f.metric, .front_width = 1};
  sd_stepper* stepper = NULL;
  sd_report report = {0};
  ASSERT_OK(sd_stepper_create(f.metric, kinetics, NULL,
                              (sd_stepper_settings){SD_SCHEME_NINE_POINT, 0, .time_step_scale = 1},
                              &arena, sd_progress_whole(NULL), &stepper));
  static float state[2][SIDE][SIDE];
  for (int j = 0; j < SIDE; j++) {
    for (int i = 0; i < SIDE; i++) {
      state[0][j][i] = 0.5F + (float)(i - 7) / 64;
      state[1][j][i] = 0.5F - (float)(j - 30) / 64;
    }
  }
  sd_stepper_load(stepper, state[0][0]);
  ASSERT_OK(sd_track_state(&tracker, stepper, 0, &report));
  assert_int_equal(tracker.tips.count, 1);
  const sd_tip* tip = tracker.tips.items;
  ASSERT_BELOW(hypot(tip->place.at[0] - 7, tip->place.at[1] - 30), 1e-9);
  assert_int_equal(tip->chirality, SD_COUNTERCLOCKWISE);
  state[0][3][3] = NAN;
  sd_stepper_load(stepper, state[0][0]);
  assert_int_equal(sd_track_state(&tracker, stepper, 0, &report), SD_ERROR_NUMERIC);
  assert_non_null(strstr(report.error, "blew up"));
  sd_tracker_release(&tracker);
  sd_kinetics_destroy(kinetics);
  fixture_release(&f);
}

TEST(bad_arguments_are_named) {
  sd_report report = {0};
  sd_kinetics* kinetics = NULL;
  sd_surface* surface = NULL;
  assert_int_equal(sd_kinetics_create("Hodgkin", &report, &kinetics), SD_ERROR_INPUT);
  assert_non_null(strstr(report.error, "Barkley"));
  kinetics = fixture_barkley(1.3, 0.19, 0);
  assert_int_equal(sd_kinetics_set(kinetics, "C", 1, &report), SD_ERROR_INPUT);
  assert_non_null(strstr(report.error, "A, B, Epsilon"));
  assert_int_equal(sd_kinetics_set(kinetics, "A", NAN, &report), SD_ERROR_INPUT);
  assert_true(sd_kinetics_parameter_value(kinetics, 0) == 1.3);
  assert_int_equal(sd_surface_create_grid((int[]){3, 3}, NULL, 0, &report, &surface),
                   SD_ERROR_INPUT);
  assert_int_equal(sd_surface_create_grid((int[]){50000, 50000}, (double[3]){0}, 0, NULL, &surface),
                   SD_ERROR_LIMIT);
  sd_kinetics_destroy(kinetics);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_allocation_of_a_prediction_may_fail),
      cmocka_unit_test(creating_may_fail_or_be_aborted),
      cmocka_unit_test(a_run_survives_jumps_aborts_and_failed_allocations),
      cmocka_unit_test(a_tip_on_a_node_is_found_once_and_a_blow_up_is_named),
      cmocka_unit_test(bad_arguments_are_named),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
