#include "check.h"
#include "geometry/grid/metric.h"
#include "passive.h"

#include <omp.h>

/* The trapezoid rule, and Strand's sixth-order one. */
static double quadrature(const sd_grid* grid, sd_scheme scheme, int axis, int index) {
  static const double rules[2][6] = {[SD_SCHEME_NINE_POINT] = {0.5, 1, 1, 1, 1, 1},
                                     [SD_SCHEME_HIGH_ORDER] = {0.315949074, 1.390393519,
                                                               0.627546296, 1.240509259,
                                                               0.911689815, 1.013912037}};
  const int depth = sd_min(index, grid->size[axis] - 1 - index);
  return grid->closed[axis] || depth > 5 ? 1 : rules[scheme][depth];
}

static double moment(const fixture* f, sd_scheme scheme, const float* u, double centre, int power) {
  const sd_grid* grid = &sd_as_grid(f->surface)->grid;
  double sum = 0;
  for (int j = 0; j < grid->size[1]; j++)
    for (int i = 0; i < grid->size[0]; i++)
      sum += quadrature(grid, scheme, 0, i) * quadrature(grid, scheme, 1, j) *
             sd_as_grid_metric(f->metric)->coefficients[sd_grid_node(grid, i, j)].mass *
             pow(u[sd_grid_node(grid, i, j)] - centre, power);
  return sum;
}

TEST(diffusion_conserves_and_never_grows_on_rough_surfaces) {
  for (int trial = 0; trial < 24; trial++) {
    const sd_scheme scheme = trial % 2;
    const bool closed[2] = {trial / 2 % 2, trial / 4 % 2};
    fixture f =
        fixture_torus(30 + trial, 17 + trial, closed, 1 + trial, (double[]){4, 25, 400}[trial / 8]);
    const size_t count = sd_grid_node_count(&sd_as_grid(f.surface)->grid);
    float* u = random_state(3 * count, trial);
    const double area = moment(&f, scheme, u, 0, 0), mean = moment(&f, scheme, u, 0, 1) / area;
    const float resting = u[count + 7];
    double variance = moment(&f, scheme, u, mean, 2);
    for (int leg = 0; leg < 3; leg++) {
      diffuse(&f, scheme, 1, trial < 16 ? 0.1 : 0.02, u);
      ASSERT_NEAR(moment(&f, scheme, u, 0, 1) / area, mean, 3e-6);
      ASSERT_BELOW(moment(&f, scheme, u, mean, 2), (leg ? 1 : 0.5) * variance);
      variance = moment(&f, scheme, u, mean, 2);
    }
    assert_true(u[count + 7] == resting);
    test_free(u);
    fixture_release(&f);
  }
}

/* The root-mean-square error in the decay of a no-flux mode of a square with fibres along x, on a
 * grid that is sheared and stretched up to the boundary, so that every term of the operator and of
 * its closure takes part. */
static double mode_error(sd_scheme scheme, int cells) {
  const double size = 6, k = 4 * SD_PI / size, time = 0.1;
  fixture f = fixture_sample(&(experiment){0}, size, size / cells);
  const size_t count = (size_t)f.size[0] * f.size[1];
  float* u = test_calloc(3 * count, sizeof(float));
  for (size_t n = 0; n < count; n++) {
    double* p = f.points + 3 * n;
    const double x = p[0], y = p[1];
    p[0] += 0.4 * cos(SD_PI * x / size) * sin(y / 2 + 0.5);
    p[1] += 0.4 * cos(SD_PI * y / size) * cos(x / 2 + 1);
    u[n] = u[2 * count + n] = (float)(cos(k * p[0]) * cos(k * p[1]));
  }
  ASSERT_OK(fixture_build(&f, 4, NULL));
  diffuse(&f, scheme, scheme == SD_SCHEME_HIGH_ORDER ? 0.02 : 0.1, time, u);
  double squares = 0;
  for (size_t n = 0; n < count; n++) {
    const double mode = cos(k * f.points[3 * n]) * cos(k * f.points[3 * n + 1]);
    squares += pow(u[n] - mode * exp(-5 * k * k * time), 2) +
               pow(u[2 * count + n] - mode * exp(-2.5 * k * k * time), 2);
  }
  test_free(u);
  fixture_release(&f);
  return sqrt(squares / (double)count);
}

TEST(orders_in_space_hold_up_to_the_boundary) {
  const double nine =
      log2(mode_error(SD_SCHEME_NINE_POINT, 40) / mode_error(SD_SCHEME_NINE_POINT, 80));
  const double high =
      log2(mode_error(SD_SCHEME_HIGH_ORDER, 20) / mode_error(SD_SCHEME_HIGH_ORDER, 80)) / 2;
  print_message("order in space: nine point %.2f, high order %.2f\n", nine, high);
  ASSERT_BETWEEN(nine, 1.8, 2.2);
  ASSERT_BETWEEN(high, 3.8, 7);
}

static float* smooth_front(const fixture* f) {
  const size_t count = (size_t)f->size[0] * f->size[1];
  float* state = test_calloc(2 * count, sizeof(float));
  for (size_t n = 0; n < count; n++) {
    state[n] = (float)(1 / (1 + exp(2 * hypot(f->points[3 * n], f->points[3 * n + 1]) - 3)));
    state[count + n] = (float)(0.1 + 0.01 * f->points[3 * n]);
  }
  return state;
}

static double largest_difference(const float* a, const float* b, size_t count) {
  double largest = 0;
  for (size_t k = 0; k < count; k++)
    largest = fmax(largest, isnan(a[k] - b[k]) ? INFINITY : fabsf(a[k] - b[k]));
  return largest;
}

TEST(high_order_steps_are_of_second_order) {
  fixture f = fixture_sheet(&fig_4a, 12, 0.2);
  sd_kinetics* kinetics = fixture_barkley(1.3, 0.19, 0);
  float* states[3];
  for (int k = 0; k < 3; k++) {
    const double scale = (double[]){0.5, 0.125, 0.01}[k];
    states[k] = smooth_front(&f);
    evolve(&f, kinetics, (sd_stepper_settings){SD_SCHEME_HIGH_ORDER, 0, .time_step_scale = scale},
           0.6, states[k]);
  }
  const size_t count = sd_surface_point_count(f.surface);
  const double order = log2(largest_difference(states[0], states[2], count) /
                            largest_difference(states[1], states[2], count)) /
                       2;
  print_message("order in time: %.2f\n", order);
  /* Shorter steps have fewer stages, which raises the constant. */
  ASSERT_BETWEEN(order, 1.6, 2.2);
  for (int k = 0; k < 3; k++)
    test_free(states[k]);
  sd_kinetics_destroy(kinetics);
  fixture_release(&f);
}

TEST(nine_point_is_the_papers_scheme) {
  const experiment dome = {0.05, SD_PI / 40, 4, 1.3};
  fixture f = fixture_sheet(&dome, 16, 0.1);
  const size_t count = sd_surface_point_count(f.surface);
  float *ours = smooth_front(&f), *plain = smooth_front(&f);
  baseline reference;
  assert_true(baseline_create(&dome, 0.1, f.size[0], plain, plain + count, &reference));
  baseline_advance(&reference, 600);
  ASSERT_BETWEEN(largest_difference(ours, plain, count), 0, 0);
  baseline_read(&reference, plain, plain + count);
  ASSERT_BETWEEN(largest_difference(ours, plain, count), 0.3, 1);
  sd_kinetics* kinetics = fixture_barkley(1.3, 0.19, 0);
  evolve(&f, kinetics, (sd_stepper_settings){SD_SCHEME_NINE_POINT, 0, .time_step_scale = 0.343},
         600 * reference.time_step, ours);
  ASSERT_BELOW(largest_difference(ours, plain, 2 * count), 2e-4);
  baseline_release(&reference);
  sd_kinetics_destroy(kinetics);
  test_free(ours);
  test_free(plain);
  fixture_release(&f);
}

TEST(threads_change_no_bit_and_instruction_sets_only_rounding) {
  sd_kinetics* kinetics = fixture_barkley(1.3, 0.19, 0.3);
  const int usual = omp_get_max_threads();
  for (int trial = 0; trial < 8; trial++) {
    fixture f = fixture_torus(127, 126, (bool[]){trial / 2 % 2, trial / 4}, 0, 4);
    const size_t count = 2 * sd_grid_node_count(&sd_as_grid(f.surface)->grid);
    float* first = NULL;
    for (int variant = 0; variant < 3 + (int)sd_instructions_detect(); variant++) {
      omp_set_num_threads((int[]){1, 2, 5, 1, 1, 1}[variant]);
      const sd_instructions instructions = variant < 3 ? 0 : variant - 2;
      float* state = random_state(count, trial);
      evolve(&f, kinetics, (sd_stepper_settings){trial % 2, instructions, .time_step_scale = 1},
             0.06, state);
      first = first ? first : state;
      ASSERT_BELOW(largest_difference(first, state, count), variant < 3 ? 0 : 1e-5);
      if (state != first)
        test_free(state);
    }
    test_free(first);
    fixture_release(&f);
  }
  omp_set_num_threads(usual);
  sd_kinetics_destroy(kinetics);
}

#if defined(__x86_64__)
TEST(denormals_are_flushed_and_the_mode_is_restored) {
  fixture f = fixture_sheet(&fig_4a, 16, 0.2);
  sd_kinetics kinetics = sd_kinetics_of(&passive);
  ASSERT_OK(sd_kinetics_set(&kinetics, "Decay", 50, NULL));
  const size_t count = 3 * sd_surface_point_count(f.surface);
  float* state = random_state(count, 1);
  evolve(&f, &kinetics, (sd_stepper_settings){SD_SCHEME_NINE_POINT, 0, .time_step_scale = 0.25},
         1.7, state);
  for (size_t k = 0; k < count; k++) {
    assert_true(fpclassify(state[k]) != FP_SUBNORMAL);
    ASSERT_BELOW(state[k], 1e-35);
  }
  int flushing = 0;
#pragma omp parallel reduction(+ : flushing)
  {
    volatile float tiny = 1e-30F;
    flushing += tiny * 1e-10F == 0;
  }
  assert_int_equal(flushing, 0);
  test_free(state);
  fixture_release(&f);
}
#endif

int main(void) {
  const struct CMUnitTest tests[] = {
    cmocka_unit_test(diffusion_conserves_and_never_grows_on_rough_surfaces),
    cmocka_unit_test(orders_in_space_hold_up_to_the_boundary),
    cmocka_unit_test(high_order_steps_are_of_second_order),
    cmocka_unit_test(nine_point_is_the_papers_scheme),
    cmocka_unit_test(threads_change_no_bit_and_instruction_sets_only_rounding),
#if defined(__x86_64__)
    cmocka_unit_test(denormals_are_flushed_and_the_mode_is_restored),
#endif
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
