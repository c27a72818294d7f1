#include "check.h"

#include "drift/response/modes.h"
#include "drift/response/overlaps.h"
#include "kinetics/kinetics.h"

/* Barkley's model with a third variable w that follows u and feeds the threshold as v does. Since
 * w = v solves it, its coefficients must be Barkley's. */
SD_DEFINE_RATES(3, 1, {
  const real threshold = ((y[1] + y[2]) / 2 + (real)0.19) * c[0];
  rate[0] = 40 * y[0] * (1 - y[0]) * (y[0] - threshold);
  rate[1] = y[0] - y[1] + (y[2] - y[1]) / 2;
  rate[2] = y[0] - y[2] + (y[1] - y[2]) * 3;
});

static void describe(SD_UNUSED const void* context, const double* p, sd_traits* traits) {
  *traits = (sd_traits){.constants = {1 / p[0]},
                        .diffusivity = {1},
                        .excited = 1,
                        .refractory = 1,
                        .tip_level = {0.5, p[0] / 2 - 0.19},
                        .front_width = sqrt(0.05),
                        .stiffness = 45,
                        .longest_step = NAN};
}

static const sd_model twin = {.name = "Twin",
                              .variables = {{.name = "u"}, {.name = "v"}, {.name = "w"}},
                              .recovery = 1,
                              .parameters = {{"A", 1.3, SD_POSITIVE}},
                              .describe = describe,
                              .rates = model_rates,
                              .react_row = model_react_variants};

static const sd_disc small_disc = {9, 90, 64};

static sd_response_summary solve(const sd_kinetics* kinetics, sd_disc disc) {
  sd_response* response = NULL;
  sd_report report = {0};
  must(sd_response_create(kinetics, NULL, &disc, &report, &response), &report);
  const sd_response_summary summary = *sd_response_summarise(response);
  sd_response_destroy(response);
  return summary;
}

TEST(a_model_may_have_more_variables) {
  sd_kinetics* barkley = fixture_barkley(1.3, 0.19, 0);
  const sd_kinetics three = sd_kinetics_of(&twin);
  const sd_coefficients a = solve(barkley, small_disc).value, b = solve(&three, small_disc).value;
  ASSERT_NEAR(a.omega0, 1.2751, 0.002);
  ASSERT_NEAR(b.omega0, a.omega0, 1e-4);
  ASSERT_NEAR(b.q0, a.q0, 1e-3);
  ASSERT_NEAR(b.q1, a.q1, 1e-3);
  ASSERT_NEAR(b.q2, a.q2, 1e-3);
  sd_kinetics_destroy(barkley);
}

static void wavy(__attribute__((unused)) const void* source, double radius, double angle,
                 double* state) {
  for (int k = 0; k < 3; k++)
    state[k] = 0.3 + 0.2 * radius * cos(angle + k);
}

/* L x by differences of the equations themselves. */
static void apply_operator(sd_polar* polar, const double* x, double* result, double* work) {
  const double step = 1e-5;
  memset(result, 0, polar->size * sizeof(double));
  for (int sign = -1; sign <= 1; sign += 2) {
    for (size_t k = 0; k < polar->size; k++)
      polar->state[k] += sign * step * x[k];
    sd_polar_diffuse(polar, work);
    sd_polar_differentiate(polar, polar->first, work + polar->size);
    for (size_t k = 0; k < polar->size; k++) {
      const int line = (int)k / polar->disc.sectors;
      double state[3], rates[3];
      sd_polar_gather(polar, line / 3, (int)k % polar->disc.sectors, state);
      model_rates(NULL, polar->kinetics->traits.constants, state, rates);
      result[k] +=
          sign * (work[k] + polar->omega * work[polar->size + k] + rates[line % 3]) / (2 * step);
    }
    for (size_t k = 0; k < polar->size; k++)
      polar->state[k] -= sign * step * x[k];
  }
}

TEST(the_factors_invert_the_linearised_equations) {
  enum { SIZE = 9 * 3 * 8 };
  for (int diffusing = 0; diffusing < 4; diffusing++) {
    sd_kinetics kinetics = sd_kinetics_of(&twin);
    kinetics.traits.diffusivity[1] = diffusing % 2 ? 0.3 : 0;
    kinetics.traits.diffusivity[2] = diffusing > 1 ? 2 : 0;
    SD_SCRATCH(arena);
    sd_polar polar;
    sd_blocks* blocks = NULL;
    ASSERT_OK(
        sd_polar_prepare(&kinetics, (sd_disc){2, 9, 8}, wavy, NULL, 1.5, &arena, NULL, &polar));
    ASSERT_OK(sd_blocks_create(&polar, 1, NULL, &arena, NULL, &blocks));
    ASSERT_OK(sd_blocks_factorise(blocks, 20, sd_progress_whole(NULL)));
    double x[SIZE], image[SIZE], y[SIZE], solved[SIZE], work[2 * SIZE], left = 0, right = 0;
    uint64_t seed = 5;
    for (int k = 0; k < SIZE; k++) {
      x[k] = random_next(&seed);
      solved[k] = y[k] = random_next(&seed);
    }
    apply_operator(&polar, x, image, work);
    sd_blocks_solve(blocks, true, solved);
    for (int k = 0; k < SIZE; k++) {
      image[k] -= 20 * x[k];
      left += solved[k] * image[k];
      right += y[k] * x[k];
    }
    ASSERT_NEAR(left, right, 1e-5);
    sd_blocks_solve(blocks, false, image);
    for (int k = 0; k < SIZE; k++)
      ASSERT_NEAR(image[k], x[k], 1e-6);
  }
}

TEST(gaussians_fit_a_kernel_that_is_none) {
  const sd_kinetics kinetics = sd_kinetics_of(&twin);
  sd_overlaps overlaps = {.value = {1, 1, 2, 3}, .core_size = 3};
  for (int index = 0; index < SD_WAVENUMBERS; index++)
    for (int q = 0; q < 3; q++)
      overlaps.value[SD_KERNEL + q * SD_WAVENUMBERS + index] =
          (q + 1) * pow(1 + pow(sd_wavenumber(&kinetics, index), 2) / 3, -q - 2);
  sd_mobility mobility;
  ASSERT_OK(sd_overlaps_fit(&overlaps, &kinetics, NULL, &mobility));
  for (int tenth = 0; tenth < 200; tenth++) {
    const double k2 = 0.01 * tenth * tenth;
    double q1 = 0;
    for (int t = 0; t < mobility.term_count; t++)
      q1 += mobility.terms[t].q1 * exp(-mobility.terms[t].time * k2);
    ASSERT_NEAR(q1, 2 * pow(1 + k2 / 3, -3), tenth ? 1e-3 : 1e-12);
  }
}

TEST(every_model_rests_at_its_resting_state) {
  assert_true(sd_model_count() > 0);
  for (int index = 0; index < sd_model_count(); index++) {
    sd_kinetics* kinetics = NULL;
    ASSERT_OK(sd_kinetics_create(sd_model_name(index), NULL, &kinetics));
    double rates[SD_MAX_VARIABLES];
    sd_kinetics_rates(kinetics, kinetics->traits.rest, rates);
    for (int k = 0; k < kinetics->variable_count; k++)
      ASSERT_NEAR(rates[k], 0, sd_kinetics_variables(kinetics)[k].is_slow ? 1e-6 : 1e-12);
    assert_true(kinetics->traits.diffusivity[0] == 1);
    sd_kinetics_destroy(kinetics);
  }
}

TEST(only_a_known_decay_passes_for_rigid_rotation) {
  sd_kinetics* kinetics = fixture_barkley(1.3, 0.19, 0);
  sd_report report = {0};
  ASSERT_OK(sd_meander_require_rigid(kinetics, -0.01, &report));
  assert_int_equal(sd_meander_require_rigid(kinetics, 0.01, &report), SD_ERROR_MEANDER);
  assert_int_equal(sd_meander_require_rigid(kinetics, NAN, &report), SD_ERROR_MEANDER);
  assert_non_null(strstr(report.error, "not known"));
  sd_kinetics_destroy(kinetics);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_model_may_have_more_variables),
      cmocka_unit_test(the_factors_invert_the_linearised_equations),
      cmocka_unit_test(gaussians_fit_a_kernel_that_is_none),
      cmocka_unit_test(every_model_rests_at_its_resting_state),
      cmocka_unit_test(only_a_known_decay_passes_for_rigid_rotation),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
