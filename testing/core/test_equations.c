/* Typed equations: their arithmetic, their errors and their limits. */
#include "check.h"
#include "heap.h"

#include "base/elementary.h"
#include "kinetics/kinetics.h"

#include <float.h>
#include <stdio.h>

static sd_kinetics typed(const char* text) {
  sd_kinetics kinetics;
  sd_report report = {0};
  must(sd_kinetics_find("Custom", text, &report, &kinetics), &report);
  sd_kinetics_describe(&kinetics);
  return kinetics;
}

/* In double precision, and in each vector loop. */
static void assert_rate(const char* expression, double u, double v, double expected) {
  enum { BLOCKS = 35, COUNT = BLOCKS * SD_LANES }; /* more than a strip */
  char text[256];
  (void)snprintf(text, sizeof text, "du/dt = v\ndv/dt = %s\np = 3\nhalf = 1/2", expression);
  const sd_kinetics kinetics = typed(text);
  double rates[2];
  sd_kinetics_rates(&kinetics, (double[]){u, v}, rates);
  ASSERT_NEAR(rates[1], expected, 1e-14 * (1 + fabs(expected)));
  float constants[SD_MAX_PARAMETERS], state[2][COUNT];
  for (int k = 0; k < SD_MAX_PARAMETERS; k++)
    constants[k] = (float)kinetics.traits.constants[k];
  for (int set = SD_INSTRUCTIONS_PORTABLE; set <= (int)sd_instructions_detect(); set++) {
    for (int k = 0; k < COUNT; k++) {
      state[0][k] = (float)u;
      state[1][k] = (float)v;
    }
    kinetics.model->react_row[set](&(sd_reaction_row){.context = &kinetics.program,
                                                      .constants = constants,
                                                      .blocks = BLOCKS,
                                                      .scale = 1,
                                                      .state = {state[0], state[1]},
                                                      .target = {state[0], state[1]}});
    for (int k = 0; k < COUNT; k += COUNT - 1) {
      ASSERT_NEAR(state[0][k], u + v, 1e-6);
      ASSERT_NEAR(state[1][k], v + expected, 2e-6 * (1 + fabs(expected)));
    }
  }
}

TEST(arithmetic_is_that_of_c) {
  for (int k = 0; k < 4; k++) {
    const double u = k % 2 ? 0.75 : -1.25, v = k / 2 ? 0.75 : 2.5;
    assert_rate("u", u, v, u);
    assert_rate("p", u, v, 3);
    assert_rate("cos(pi) \xC3\x97 u \xE2\x88\x92 2 \xC2\xB7 v", u, v, -u - 2 * v);
    assert_rate("1 - u - v + 2*u/v/p", u, v, 1 - u - v + 2 * u / v / 3);
    assert_rate("-u^2 + 2^-v*4 - -+u", u, v, -u * u + pow(2, -v) * 4 + u);
    assert_rate("v^half**2 + u^-3 + u^p + pow(u, p - 1) + u^0", u, v,
                pow(v, 0.25) + pow(u, -3) + u * u * u + u * u + 1);
    assert_rate("(u < v) + 2*(u <= v) + 4*(u > v) + 8*(u + 1 >= v + 1)", u, v,
                (u < v) + 2 * (u <= v) + 4 * (u > v) + 8 * (u >= v));
    assert_rate("if(u > 0, log(u), min(u, v)*max(u, -1)) + heaviside(u - v)", u, v,
                (u > 0 ? log(u) : fmin(u, v) * fmax(u, -1)) + (u >= v));
    assert_rate("exp(u)*tanh(u*v) + sqrt(abs(u)) - sin(u)/cos(v) + 1.5E-1", u, v,
                exp(u) * tanh(u * v) + sqrt(fabs(u)) - sin(u) / cos(v) + 0.15);
  }
}

TEST(the_vector_functions_miss_by_a_few_last_places) {
  for (int k = -8600; k <= 8600; k++) {
    const float x = 0.01F * (float)k, y = expf(x);
    ASSERT_NEAR(sd_expf(x) / exp((double)x), 1, 3 * FLT_EPSILON);
    ASSERT_NEAR(sd_logf(y), log((double)y), 3 * FLT_EPSILON * fabs(log((double)y)));
  }
  assert_true(isnan(sd_expf(NAN)) && isnan(sd_logf(-1)) && isnan(sd_powf(-2, 0.5F)));
  assert_true(sd_expf(-1e9F) > 0 && sd_expf(1e9F) < FLT_MAX && sd_logf(0) == -INFINITY);
}

TEST(order_and_layout_do_not_matter) {
  const sd_kinetics plain = typed(SD_DEFAULT_EQUATIONS);
  const sd_kinetics other =
      typed("\xEF\xBB\xBF# caf\xC3\xA9\r\n\r\na = +1.3; b = .19\repsilon\t=\xC2\xA0 25e-3 # small\n"
            "u' = u*(1 - u)*  # goes on\n   (u\n - threshold)/epsilon\nv' = u - v;;\n"
            "threshold = shifted/a\nshifted = v + b\nunused = exp(u)");
  assert_true(sd_kinetics_parameter_count(&other) == 3 && other.variable_count == 2);
  double rates[2][2];
  sd_kinetics_rates(&plain, (double[]){0.3, 0.2}, rates[0]);
  sd_kinetics_rates(&other, (double[]){0.3, 0.2}, rates[1]);
  assert_memory_equal(rates[0], rates[1], sizeof rates[0]);
  const sd_kinetics again = typed(SD_DEFAULT_EQUATIONS "\n# a remark");
  const sd_kinetics changed = typed(SD_DEFAULT_EQUATIONS "\ndiffusivity(v) = a");
  assert_true(sd_kinetics_equal(&plain, &again) && !sd_kinetics_equal(&plain, &changed));
  assert_true(changed.traits.diffusivity[1] == 1.3);
}

TEST(typed_models_have_the_traits_of_their_closed_forms) {
  const sd_traits barkley = typed(SD_DEFAULT_EQUATIONS).traits;
  ASSERT_NEAR(barkley.excited, 1, 1e-14);
  ASSERT_NEAR(barkley.tip_level[1], 1.3 / 2 - 0.19, 1e-12);
  ASSERT_NEAR(barkley.refractory, 0.75 * 1.3 - 0.19, 1e-12);
  ASSERT_NEAR(barkley.front_width, sqrt(0.05), 1e-12);
  const sd_traits millivolts =
      typed(
          "V' = 100*u*(1 - u)*(u - (v + 0.19)/1.3)/0.025; v' = u - v; u = (V + 80)/100; V(0) = -85")
          .traits;
  ASSERT_NEAR(millivolts.rest[0], -80, 1e-9);
  ASSERT_NEAR(millivolts.tip_level[0], -30, 1e-9);
  ASSERT_NEAR(millivolts.front_width, sqrt(0.05), 1e-9);
}

static void assert_refused(const char* text, const char* words) {
  sd_report report = {0};
  sd_kinetics* kinetics = NULL;
  const size_t before = heap.bytes;
  sd_status status = sd_kinetics_create_custom(text, &report, &kinetics);
  status = status ? status : sd_kinetics_require_excitable(kinetics, &report);
  sd_kinetics_destroy(kinetics);
  assert_int_not_equal(status, SD_OK);
  assert_int_equal(heap.bytes, before);
  if (!strstr(report.error, words))
    fail_msg("\"%s\" lacks \"%s\"", report.error, words);
}

TEST(errors_give_line_and_column) {
  static const char* const cases[][2] = {
      {"", "line 1, column 1: a wave needs two"},
      {"u' = u\nv' = u - w", "line 2, column 10: \"w\" is not defined"},
      {"u' = u (1 - u)", "line 1, column 6: there is no function \"u\""},
      {"u' = 2u", "line 1, column 7: an operator is missing"},
      {"u' = (u + (1)\nv' = u", "line 1, column 6: this bracket is not closed"},
      {"u' = u)", "column 7: this bracket was never opened"},
      {"u' =\nv' = u", "line 1, column 5: a value is missing"},
      {"u' = u\n  + v", "line 2, column 3: this is not the start"},
      {"u' = 0,5", "column 7: a comma"},
      {"u' = 1.2.3", "column 6: 1.2.3 is not a finite number"},
      {"u' = u \xE2\x88\x92 1 \xC2\xB1 v", "column 12: this character"},
      {"du_dt = v\ndv_dt = u", "line 2, column 1: dv_dt is only a name"},
      {"u' = if(u == 1, 0, v)", "column 11: there is no =="},
      {"u' = if(u < 1 && v < 1, 0, v)", "column 15: there is no &"},
      {"b = 0.19 // b", "column 10: // is neither a comment"},
      {"u' = min(u)", "column 6: min takes 2"},
      {"u' = exp(u, u)", "column 6: exp takes 1"},
      {"u' = exp", "column 6: exp is a function"},
      {"u' = 0 < u < 1", "column 12: comparisons do not chain"},
      {"u' = u\r\n\r\nu = 1", "line 3, column 1: line 1 already"},
      {"a = b\nb = 2*a", "line 2, column 1: \"b\" is defined by way of itself"},
      {"u' = u*(1/0)", "column 1: the numbers here give no finite"},
      {"Phase' = 1", "is taken"},
      {"u' = u; v' = v; diffusivity(v) = u", "column 34: this cannot depend on a variable"},
      {"u' = u; v' = v; diffusivity(u) = 2", "the Medium"},
      {"u' = u; w(0) = 1", "column 9: \"w\" is not a variable"},
      {"unit(t) = s", "column 11: the only unit that time can have is ms"},
      {"u' = __import__('os')", "there is no function"},
      {SD_DEFAULT_EQUATIONS "\ndiffusivity(v) = -1", "the diffusivity -1"},
      {"u' = -u; v' = -v", "have no front"},
      {"u' = 1; v' = log(v)", "No resting state"}};
  for (size_t k = 0; k < sizeof cases / sizeof *cases; k++)
    assert_refused(cases[k][0], cases[k][1]);
}

/* `start`, and `count` times a part in which # stands for its number. */
static void assert_too_many(const char* start, const char* part, int count, const char* words) {
  static char text[40000];
  int length = snprintf(text, sizeof text, "%s", start);
  for (int k = 0; k < count; k++)
    for (const char* c = part; *c; c++)
      length += *c == '#' ? snprintf(text + length, sizeof text - length, "%d", k + 2)
                          : snprintf(text + length, sizeof text - length, "%c", *c);
  (void)snprintf(text + length, sizeof text - length, "%s", strchr(part, ';') ? "" : "u");
  assert_refused(text, words);
}

TEST(each_limit_is_named) {
  assert_too_many("", " ", 32768, "limit of 32768");
  assert_too_many("u' = ", "(", 65, "column 70: brackets nest at most 64");
  assert_too_many("u' = ", "-", 600, "nests too deeply");
  assert_too_many("u' = ", "x", 31, "at most 31 characters");
  assert_too_many("", "u#' = 0;", 33, "at most 32 variables");
  assert_too_many("", "p# = 0;", 65, "at most 64 parameters");
  assert_too_many("", "p# = (0);", 513, "at most 512 equations");
  assert_too_many("v' = u; u' = ", "u*#+", 255, "more than 254 different numbers");
  assert_too_many("v' = u; u' = ", "u+", 2049, "more than 2048 operations");
  assert_too_many("v' = u; u' = ", "u+", 5000, "past 2048 operations");
  assert_too_many("p = 1; v' = u; u' = ", "u*(p+#)+", 65, "more than 64 expressions");
  assert_too_many("v' = u; u' = ", "(u+#)^", 129, "more than 128 of their results");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(arithmetic_is_that_of_c),
      cmocka_unit_test(the_vector_functions_miss_by_a_few_last_places),
      cmocka_unit_test(order_and_layout_do_not_matter),
      cmocka_unit_test(typed_models_have_the_traits_of_their_closed_forms),
      cmocka_unit_test(errors_give_line_and_column),
      cmocka_unit_test(each_limit_is_named),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
