/* R. R. Aliev and A. V. Panfilov, Chaos, Solitons and Fractals 7, 293 (1996).
 *
 *   du/dt = k u (1 - u) (u - a) - u v
 *   dv/dt = (epsilon + mu1 v / (u + mu2)) (-v - k u (u - a - 1)) */
#include "kinetics/model.h"

enum { A, K, EPSILON, MU1, MU2, CONSTANTS, INHIBITOR_DIFFUSIVITY = CONSTANTS };

SD_DEFINE_RATES(2, CONSTANTS, {
  const real u = y[0], v = y[1];
  rate[0] = c[K] * u * (1 - u) * (u - c[A]) - u * v;
  rate[1] = (c[EPSILON] + c[MU1] * v / (u + c[MU2])) * (-v - c[K] * u * (u - c[A] - 1));
});

static void describe(SD_UNUSED const void* context, const double* p, sd_traits* traits) {
  for (int k = 0; k < CONSTANTS; k++)
    traits->constants[k] = p[k];
  traits->diffusivity[0] = 1;
  traits->diffusivity[1] = p[INHIBITOR_DIFFUSIVITY];
  traits->range[0] = 0;
  traits->range[1] = 1 + p[A];
  /* These shape the start and the steps, so they are held at what release 0.1 had. */
  traits->refractory = p[K] * (1 + p[A]) * (1 + p[A]) / 4; /* the top of the nullcline of v */
  traits->front_width = sqrt(2 / p[K]);
  traits->stiffness = p[K] + p[EPSILON] + 2 * p[MU1] * traits->refractory / p[MU2];
}

const sd_model sd_model_aliev_panfilov = {
    .name = "Aliev-Panfilov",
    .variables = {{.name = "u"}, {.name = "v"}},
    .recovery = 1,
    .parameters = {{"A", 0.15, SD_NOT_NEGATIVE},
                   {"K", 8, SD_POSITIVE},
                   {"Epsilon", 0.002, SD_POSITIVE},
                   {"Mu1", 0.2, SD_NOT_NEGATIVE},
                   {"Mu2", 0.3, SD_POSITIVE},
                   {"InhibitorDiffusivity", 0, SD_NOT_NEGATIVE}},
    .describe = describe,
    .rates = model_rates,
    .react_row = model_react_variants,
};
