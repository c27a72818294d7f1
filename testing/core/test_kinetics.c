/* Traits that are measured, and models unlike the four that ship. */
#include "check.h"
#include "simulation/stepping/stepper.h"

static sd_kinetics with(const char* model, const char* name, double value) {
  sd_kinetics* created = NULL;
  ASSERT_OK(sd_kinetics_create(model, NULL, &created));
  ASSERT_OK(sd_kinetics_set(created, name, value, NULL));
  const sd_kinetics copy = *created;
  sd_kinetics_destroy(created);
  return copy;
}

TEST(measured_traits_meet_their_closed_forms) {
  for (int k = 0; k < 30; k++) {
    const double a = 0.1 + 0.1 * k, gamma = 0.1 * k, threshold = 0.02 * k;
    const sd_traits barkley = with("Barkley", "A", a).traits;
    assert_true(barkley.rest[0] == 0 && barkley.rest[1] == 0);
    ASSERT_NEAR(barkley.excited, 1, 1e-14);
    ASSERT_NEAR(barkley.tip_level[0], 0.5, 1e-13);
    ASSERT_NEAR(barkley.tip_level[1], a / 2 - 0.19, 1e-13);
    assert_true(barkley.front_width == sqrt(0.05));
    const sd_traits nagumo = with("FitzHugh-Nagumo", "Gamma", gamma).traits;
    const double u = nagumo.rest[0];
    ASSERT_BELOW(u, -0.6);
    ASSERT_NEAR(u + 0.68, gamma * (u - u * u * u / 3), 1e-13);
    ASSERT_NEAR(hypot(nagumo.tip_level[0], nagumo.tip_level[1]), 0, 1e-13);
    ASSERT_NEAR(nagumo.front_width, sqrt(0.15), 1e-13);
    const sd_traits panfilov = with("Aliev-Panfilov", "A", threshold).traits;
    ASSERT_NEAR(panfilov.tip_level[0], (1 + threshold) / 3, 1e-13);
    ASSERT_NEAR(panfilov.tip_level[1], 8 * (2 * pow(1 + threshold, 2) / 9 - threshold), 1e-13);
    const double sum = 1 - a - 0.002;
    ASSERT_NEAR(with("Oregonator", "F", a).traits.rest[0],
                (sum + sqrt(sum * sum + 0.008 * (1 + a))) / 2, 1e-13);
  }
}

/* Barkley's model in disguise: the second variable is a bystander, and the third is the gate
 * h = 1 - v. Its parameters come by the context, and nothing is derived by hand. */
typedef struct disguise {
  float a, b, epsilon;
} disguise;

SD_DEFINE_RATES(3, 1, {
  const disguise* p = context;
  (void)c;
  const real u = y[0], v = 1 - y[2];
  const real excess = u - (v + p->b) / p->a, drive = (1 - u) * excess;
  const real limit = excess > 0 ? excess : 0;
  rate[0] = u * (drive < limit ? drive : limit) / p->epsilon;
  rate[1] = 5 - y[1];
  rate[2] = v - u;
});

static void describe(SD_UNUSED const void* context, SD_UNUSED const double* p, sd_traits* traits) {
  traits->diffusivity[0] = 1;
}

/* The linear variables exactly and the activator by the midpoint rule, in substeps. */
static void step_row(const sd_reaction_row* row) {
  enum { SUBSTEPS = 2 };
  const double time = row->scale / SUBSTEPS, decay = exp(-time / 2);
  for (long i = 0; i < (long)row->blocks * SD_LANES; i++) {
    double y[3] = {row->state[0][i], row->state[1][i], row->state[2][i]}, rate[3];
    for (int k = 0; k < SUBSTEPS; k++) {
      y[2] = 1 - y[0] + (y[2] - 1 + y[0]) * decay;
      model_rates(row->context, NULL, y, rate);
      model_rates(row->context, NULL, (double[]){y[0] + time / 2 * rate[0], y[1], y[2]}, rate);
      y[0] += time * rate[0];
      y[1] = 5 + (y[1] - 5) * decay * decay;
      y[2] = 1 - y[0] + (y[2] - 1 + y[0]) * decay;
    }
    for (int k = 0; k < 3; k++)
      row->target[k][i] = (float)y[k];
  }
}

static sd_react_row* const step_variants[SD_INSTRUCTION_SETS] = {step_row, step_row, step_row,
                                                                 step_row};
static const disguise usual = {1.3F, 0.19F, 0.025F};
static const sd_model gated = {
    .name = "Gated",
    .variables = {{.name = "u"}, {.name = "bystander"}, {.name = "h", .guess = 0.9}},
    .recovery = 2,
    .context = &usual,
    .describe = describe,
    .rates = model_rates,
    .react_row = model_react_variants};

TEST(a_model_needs_nothing_but_its_rates) {
  const sd_traits traits = sd_kinetics_of(&gated).traits;
  ASSERT_NEAR(traits.rest[1], 5, 1e-12);
  ASSERT_NEAR(traits.rest[2], 1, 1e-12);
  ASSERT_NEAR(traits.tip_level[1], 1 - (1.3 / 2 - 0.19), 1e-6);
  ASSERT_NEAR(traits.refractory, 1 - (0.75 * 1.3 - 0.19), 1e-6);
  ASSERT_NEAR(traits.front_width, sqrt(0.05), 1e-6);
  ASSERT_BETWEEN(traits.stiffness, 1 / 0.025, 1.5 / 0.025);
}

/* The modified model of Mitchell and Schaeffer, whose gate switches and multiplies the upstroke. */
static void switched_rates(SD_UNUSED const void* context, SD_UNUSED const double* c,
                           const double* y, double* rate) {
  rate[0] = y[1] * y[0] * (y[0] - 0.13) * (1 - y[0]) / 0.3 - (1 - y[1]) * y[0] / 6;
  rate[1] = y[0] < 0.13 ? (1 - y[1]) / 120 : -y[1] / 150;
}

TEST(nor_does_one_with_a_switch) {
  const sd_model model = {.name = "Switched",
                          .variables = {{.name = "u"}, {.name = "h", .guess = 0.5}},
                          .recovery = 1,
                          .describe = describe,
                          .rates = switched_rates};
  const sd_kinetics kinetics = sd_kinetics_of(&model);
  const double stall = 1 / (1 + 20 * (2 * 1.13 * 1.13 / 9 - 0.13));
  assert_int_equal(kinetics.recovery_sense, -1);
  ASSERT_NEAR(kinetics.traits.tip_level[0], 1.13 / 3, 1e-12);
  ASSERT_NEAR(kinetics.traits.tip_level[1], stall, 1e-12);
  ASSERT_NEAR(kinetics.traits.front_width, sqrt(2 * 0.3), 1e-5);
  ASSERT_NEAR(kinetics.traits.refractory, 1 / (1 + 20 * (0.75 * pow(1.13 / 1.75, 2) - 0.13)), 1e-9);
}

/* The second centre, of the first tip. */
static sd_path_point centre_of(const sd_metric* metric, const sd_kinetics* kinetics,
                               sd_scheme scheme) {
  const sd_run run = {.chirality = SD_CLOCKWISE, .scheme = scheme};
  sd_simulation* simulation = NULL;
  sd_paths *tips = NULL, *centres = NULL;
  ASSERT_OK(sd_simulation_create(metric, kinetics, &run, NULL, &simulation));
  ASSERT_OK(sd_simulation_advance(simulation, 12, NULL));
  ASSERT_OK(sd_simulation_trace(simulation, NULL, &tips, &centres));
  assert_int_equal(sd_paths_point_count(centres), 2);
  const sd_path_point centre = sd_paths_points(centres)[1];
  sd_paths_destroy(tips);
  sd_paths_destroy(centres);
  sd_simulation_destroy(simulation);
  return centre;
}

static void assert_same_spiral(const sd_metric* metric, const sd_model* model, sd_scheme scheme,
                               double tolerance) {
  const sd_kinetics barkley = with("Barkley", "A", 1.3), other = sd_kinetics_of(model);
  const sd_path_point expected = centre_of(metric, &barkley, scheme);
  const sd_path_point found = centre_of(metric, &other, scheme);
  assert_int_equal(found.chirality, SD_CLOCKWISE);
  print_message("period: %.5f against %.5f\n", found.period, expected.period);
  ASSERT_NEAR(found.period / expected.period, 1, tolerance);
  ASSERT_BELOW(sd_distance(sd_load(found.position), sd_load(expected.position)), 0.05);
}

TEST(a_falling_gate_gives_the_same_spiral_and_coefficients) {
  fixture f = fixture_sheet(&(experiment){.longitudinal = 1}, 12, 0.2);
  assert_same_spiral(f.metric, &gated, SD_SCHEME_HIGH_ORDER, 1e-3);
  fixture_release(&f);
  const sd_kinetics kinetics[2] = {with("Barkley", "A", 1.3), sd_kinetics_of(&gated)};
  double q1[2];
  for (int k = 0; k < 2; k++) {
    sd_response* response = NULL;
    ASSERT_OK(sd_response_create(&kinetics[k], NULL, &(sd_disc){8, 60, 64}, NULL, &response));
    q1[k] = sd_response_summarise(response)->value.q1;
    sd_response_destroy(response);
  }
  ASSERT_NEAR(q1[1], q1[0], 5e-3);
}

TEST(so_does_a_step_of_its_own) {
  sd_model split = gated;
  split.step_row = step_variants;
  split.react_row = NULL;
  fixture f = fixture_sheet(&(experiment){.longitudinal = 1}, 12, 0.2);
  assert_same_spiral(f.metric, &split, SD_SCHEME_NINE_POINT, 5e-3);
  SD_SCRATCH(arena);
  sd_mesh* mesh = NULL;
  sd_metric* metric = NULL;
  ASSERT_OK(f.surface->geometry->as_mesh(f.surface, &arena, NULL, &mesh));
  ASSERT_OK(
      sd_metric_create((sd_surface*)mesh, &(sd_medium){NULL, false, 1, 1, 1, 0}, NULL, &metric));
  assert_same_spiral(metric, &split, SD_SCHEME_HIGH_ORDER, 8e-3);
  sd_metric_destroy(metric);
  fixture_release(&f);
}

TEST(a_model_without_a_front_is_refused) {
  sd_model flat = gated;
  flat.context = &(disguise){INFINITY, 0, 0.025F};
  const sd_kinetics kinetics = sd_kinetics_of(&flat);
  sd_report report = {0};
  sd_response* response = NULL;
  assert_int_equal(sd_response_create(&kinetics, NULL, &(sd_disc){0}, &report, &response),
                   SD_ERROR_NO_SPIRAL);
  assert_non_null(strstr(report.error, "Gated"));
  flat.recovery = 0;
  const sd_kinetics unnamed = sd_kinetics_of(&flat);
  assert_int_equal(sd_kinetics_require_excitable(&unnamed, &report), SD_ERROR_INPUT);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(measured_traits_meet_their_closed_forms),
      cmocka_unit_test(a_model_needs_nothing_but_its_rates),
      cmocka_unit_test(nor_does_one_with_a_switch),
      cmocka_unit_test(a_falling_gate_gives_the_same_spiral_and_coefficients),
      cmocka_unit_test(so_does_a_step_of_its_own),
      cmocka_unit_test(a_model_without_a_front_is_refused),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
