/* The step of the ionic model, the mean over a meander, and the cache on disk. */
#include "check.h"
#include "heap.h"

#include "base/file_system.h"
#include "drift/response/perturbed_runs.h"
#include "simulation/start/store.h"

#include <stdio.h>
#include <unistd.h>

static sd_kinetics named(const char* model) {
  sd_kinetics kinetics;
  ASSERT_OK(sd_kinetics_find(model, "", NULL, &kinetics));
  sd_kinetics_describe(&kinetics);
  return kinetics;
}

TEST(the_cell_rests_where_the_paper_has_it) {
  const sd_kinetics cell = named("Courtemanche");
  const sd_variable* published = cell.model->variables;
  ASSERT_NEAR(cell.traits.rest[0], published->guess, 0.02);
  for (int k = 1; k < cell.variable_count; k++)
    ASSERT_NEAR(cell.traits.rest[k], published[k].guess, 0.005 * published[k].guess + 1e-12);
}

/* One beat from -50 mV by the model's own step. */
static void beat(const sd_kinetics* cell, sd_instructions set, double time, int steps, double* y) {
  float state[SD_MAX_VARIABLES][SD_LANES], constants[SD_MAX_PARAMETERS];
  sd_reaction_row row = {.constants = constants, .blocks = 1, .scale = (float)(time / steps)};
  for (int k = 0; k < SD_MAX_PARAMETERS; k++)
    constants[k] = (float)cell->traits.constants[k];
  for (int k = 0; k < cell->variable_count; k++) {
    row.state[k] = row.target[k] = state[k];
    for (int lane = 0; lane < SD_LANES; lane++)
      state[k][lane] = k ? (float)cell->traits.rest[k] : -50;
  }
  for (int step = 0; step < steps; step++)
    cell->model->step_row[set](&row);
  for (int k = 0; k < cell->variable_count; k++)
    y[k] = state[k][SD_LANES - 1];
}

/* The same by the midpoint rule on the rates, in double precision. */
static void beat_exactly(const sd_kinetics* cell, double time, double step, double* y) {
  memcpy(y, cell->traits.rest, sizeof cell->traits.rest);
  y[0] = -50;
  for (long n = lround(time / step); n > 0; n--) {
    double rates[SD_MAX_VARIABLES], middle[SD_MAX_VARIABLES];
    sd_kinetics_rates(cell, y, rates);
    for (int k = 0; k < cell->variable_count; k++)
      middle[k] = y[k] + step / 2 * rates[k];
    sd_kinetics_rates(cell, middle, rates);
    for (int k = 0; k < cell->variable_count; k++)
      y[k] += step * rates[k];
  }
}

TEST(its_step_follows_its_rates_and_the_upstroke_at_second_order) {
  const sd_kinetics cell = named("Courtemanche");
  double exact[SD_MAX_VARIABLES], found[SD_MAX_VARIABLES], errors[2];
  beat_exactly(&cell, 0.64, 1e-4, exact);
  for (int k = 0; k < 2; k++) {
    beat(&cell, sd_instructions_detect(), 0.64, 8 << k, found);
    errors[k] = fabs(found[0] - exact[0]);
  }
  print_message("upstroke at %g mV: errors %g and %g\n", exact[0], errors[0], errors[1]);
  ASSERT_BETWEEN(errors[0] / errors[1], 3.3, 5);
  beat_exactly(&cell, 200, 0.004, exact);
  for (int set = SD_INSTRUCTIONS_PORTABLE; set <= (int)sd_instructions_detect(); set++) {
    beat(&cell, set, 200, 5000, found);
    for (int k = 0; k < cell.variable_count; k++)
      ASSERT_NEAR(found[k], exact[k],
                  cell.model->variables[k].origin > 0 ? 1e-4 : 0.02 * fabs(exact[k]) + 1e-6);
  }
}

TEST(the_mean_of_a_meander_keeps_only_its_drift) {
  for (int count = 5; count <= 24; count++) {
    const sd_meander meander = {4 * SD_PI / count};
    sd_vector centres[SD_LONGEST_MEANDER_WINDOW];
    for (int k = 0; k < count; k++)
      centres[k] =
          (sd_vector){7 + 0.1 * k + 2 * cos(meander.angle * k + 1), sin(meander.angle * k), 3};
    for (int k = 0; k < count; k += count - 1)
      ASSERT_BELOW(
          sd_distance(sd_meander_mean(meander, centres, count, k), (sd_vector){7 + 0.1 * k, 0, 3}),
          1e-3);
    const sd_vector mistuned =
        sd_meander_mean((sd_meander){0.85 * meander.angle}, centres, count, (count - 1) / 2.0);
    ASSERT_BELOW(sd_distance(mistuned, (sd_vector){7 + 0.05 * (count - 1), 0, 3}), 0.15);
  }
  assert_int_equal(sd_meander_window((sd_meander){0}), 1);
}

static void rewrite(const char* path, const char* bytes, size_t size) {
  FILE* file = fopen(path, "wb");
  assert_non_null(file);
  assert_int_equal(fwrite(bytes, 1, size, file), size);
  assert_int_equal(fclose(file), 0);
}

enum { PATH_SIZE = 128 };

/* With more than one file in the folder, the path leads to none. */
static sd_status append_name(void* path, const char* name) {
  if (name[0] != '.')
    strncat(path, name, PATH_SIZE - 1 - strlen(path));
  return SD_OK;
}

TEST(a_damaged_or_foreign_file_is_only_a_miss) {
  char folder[] = "cache-XXXXXX", path[PATH_SIZE], bytes[2048];
  fixture_create_folder(folder);
  fixture_set_variable("SPIRALDRIFT_CACHE", folder);
  sd_kinetics kinetics = named("Barkley");
  double value = 1.5;
  const sd_cache_part part = {&value, sizeof value};
  assert_false(sd_stored_read(&kinetics, 0, &part, 1));
  sd_stored_write(&kinetics, 0, &part, 1);
  bool is_readable = false;
  (void)snprintf(path, sizeof path, "%s/", folder);
  ASSERT_OK(sd_folder_list(folder, append_name, path, NULL, &is_readable));
  FILE* file = fopen(path, "rb");
  const size_t size = fread(bytes, 1, sizeof bytes - 1, file);
  assert_int_equal(fclose(file), 0);
  bytes[size] = 0;
  for (size_t k = 0; k < size; k++) {
    bytes[k] ^= 4;
    rewrite(path, bytes, size);
    assert_false(sd_stored_read(&kinetics, 0, &part, 1));
    bytes[k] ^= 4;
    rewrite(path, bytes, k ? k : size + 1);
    assert_false(sd_stored_read(&kinetics, 0, &part, 1));
  }
  rewrite(path, bytes, size);
  assert_true(sd_stored_read(&kinetics, 0, &part, 1) && value == 1.5);
  assert_false(sd_stored_read(&kinetics, 1, &part, 1));
  fixture_set_variable("SPIRALDRIFT_CACHE", path); /* no folder */
  sd_stored_write(&kinetics, 0, &part, 1);
  assert_false(sd_stored_read(&kinetics, 0, &part, 1));
  fixture_set_variable("SPIRALDRIFT_CACHE", folder);
  kinetics.parameters[0] = nextafter(kinetics.parameters[0], 2);
  assert_false(sd_stored_read(&kinetics, 0, &part, 1));
  assert_true(remove(path) == 0 && rmdir(folder) == 0);
  fixture_set_variable("SPIRALDRIFT_CACHE", "");
}

static bool count_down(void* user, SD_UNUSED double fraction) {
  return --*(int*)user != 0;
}

TEST(a_paced_start_may_fail_or_be_aborted) {
  const sd_kinetics kinetics = named("Mitchell-Schaeffer");
  const size_t before = heap.bytes;
  for (int trial = 1; trial < 130; trial += 1 + trial / 3) {
    int calls = trial % 2 ? 2 * trial : -1;
    sd_report report = {.progress = count_down, .user = &calls};
    sd_response* response = NULL;
    heap.failing = trial % 2 ? 0 : heap.allocations + trial;
    assert_int_equal(sd_response_create(&kinetics, NULL, &(sd_disc){0}, &report, &response),
                     trial % 2 ? SD_ABORTED : SD_ERROR_MEMORY);
    assert_int_equal(heap.bytes, before);
  }
  heap.failing = 0;
}

/* On a square so small that they take no time. */
TEST(so_may_perturbed_runs) {
  enum { SIZE = 16 };
  const sd_kinetics kinetics = named("Barkley");
  float state[2 * SIZE * SIZE] = {0};
  const sd_control_run control = {
      .kinetics = &kinetics, .size = SIZE, .looks = 9, .spacing = 0.2, .period = 5, .state = state};
  const sd_perturbation causes[] = {{SD_CAUSE_CURVATURE, SD_SLOPE_X, 1, 0.01},
                                    {SD_CAUSE_PARAMETER, SD_BUMP, 1, 0.01}};
  const size_t before = heap.bytes;
  long failures = 0;
  for (sd_status status = SD_ERROR_MEMORY; status != SD_OK; failures++) {
    sd_effect effects[2];
    sd_report report = {0};
    heap.failing = heap.allocations + failures + 1;
    status = sd_perturbed_runs_measure(&control, 2, causes, sd_progress_whole(&report), effects);
    assert_true(status == SD_OK || strstr(report.error, "memory"));
    assert_int_equal(heap.bytes, before);
  }
  heap.failing = 0;
  assert_in_range(failures, 30, 1000);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_cell_rests_where_the_paper_has_it),
      cmocka_unit_test(its_step_follows_its_rates_and_the_upstroke_at_second_order),
      cmocka_unit_test(the_mean_of_a_meander_keeps_only_its_drift),
      cmocka_unit_test(a_damaged_or_foreign_file_is_only_a_miss),
      cmocka_unit_test(a_paced_start_may_fail_or_be_aborted),
      cmocka_unit_test(so_may_perturbed_runs),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
