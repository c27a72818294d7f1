/* FitzHugh-Nagumo in the notation of A. T. Winfree, Chaos 1, 303 (1991).
 *
 *   du/dt = (u - u^3 / 3 - v) / epsilon        dv/dt = epsilon (u + beta - gamma v) */
#include "kinetics/model.h"

enum { BETA, GAMMA, EPSILON, INHIBITOR_DIFFUSIVITY };
enum { INVERSE_EPSILON = EPSILON + 1, CONSTANTS };

SD_DEFINE_RATES(2, CONSTANTS, {
  const real u = y[0], v = y[1];
  rate[0] = (u - u * u * u * (real)(1.0 / 3) - v) * c[INVERSE_EPSILON];
  rate[1] = c[EPSILON] * (u + c[BETA] - c[GAMMA] * v);
});

static void describe(SD_UNUSED const void* context, const double* p, sd_traits* traits) {
  for (int k = BETA; k <= EPSILON; k++)
    traits->constants[k] = p[k];
  traits->constants[INVERSE_EPSILON] = 1 / p[EPSILON];
  traits->diffusivity[0] = 1;
  traits->diffusivity[1] = p[INHIBITOR_DIFFUSIVITY];
  traits->range[0] = -2;
  traits->range[1] = 2;
  /* These shape the start and the steps, so they are held at what release 0.1 had. */
  traits->excited = 2;
  traits->refractory = 2.0 / 3;
  /* At rest |u| is at most the larger of 2 and beta. */
  traits->stiffness = fmax(4, p[BETA] * p[BETA]) / p[EPSILON] + p[EPSILON] * p[GAMMA];
}

const sd_model sd_model_fitzhugh_nagumo = {
    .name = "FitzHugh-Nagumo",
    /* From the left, Newton's method rises to the lowest crossing of the nullclines. */
    .variables = {{.name = "u", .guess = -2}, {.name = "v"}},
    .recovery = 1,
    .parameters = {{"Beta", 0.68, SD_NOT_NEGATIVE},
                   {"Gamma", 0.5, SD_NOT_NEGATIVE},
                   {"Epsilon", 0.3, SD_POSITIVE},
                   {"InhibitorDiffusivity", 0, SD_NOT_NEGATIVE}},
    .describe = describe,
    .rates = model_rates,
    .react_row = model_react_variants,
};
