/* D. Barkley, Physica D 49, 61 (1991).
 *
 *   du/dt = u (1 - u) (u - (v + b) / a) / epsilon        dv/dt = u - v */
#include "kinetics/model.h"

enum { A, B, EPSILON, INHIBITOR_DIFFUSIVITY };
enum { INVERSE_A, B_OVER_A, INVERSE_EPSILON, CONSTANTS };

/* The exact solution keeps u <= 1. A grid can overshoot that, and where the threshold has passed 1
 * the overshoot would run away, so there u is left to diffuse back. */
SD_DEFINE_RATES(2, CONSTANTS, {
  const real u = y[0], v = y[1];
  const real excess = u - (v * c[INVERSE_A] + c[B_OVER_A]);
  const real drive = (1 - u) * excess;
  const real limit = excess > 0 ? excess : 0;
  rate[0] = c[INVERSE_EPSILON] * u * (drive < limit ? drive : limit);
  rate[1] = u - v;
});

static void describe(SD_UNUSED const void* context, const double* p, sd_traits* traits) {
  traits->constants[INVERSE_A] = 1 / p[A];
  traits->constants[B_OVER_A] = p[B] / p[A];
  traits->constants[INVERSE_EPSILON] = 1 / p[EPSILON];
  traits->diffusivity[0] = 1;
  traits->diffusivity[1] = p[INHIBITOR_DIFFUSIVITY];
  traits->range[0] = 0;
  traits->range[1] = 1;
  /* These shape the start and the steps, so they are held at what release 0.1 had. */
  traits->refractory = fmin(1, 0.75 * p[A] - p[B]);
  traits->stiffness = fmax(1, (1 + fabs(p[B])) / p[A]) / p[EPSILON] + 1;
}

const sd_model sd_model_barkley = {
    .name = "Barkley",
    .variables = {{.name = "u"}, {.name = "v"}},
    .recovery = 1,
    .parameters = {{"A", 1.3, SD_POSITIVE},
                   {"B", 0.19, SD_ANY_SIGN},
                   {"Epsilon", 0.025, SD_POSITIVE},
                   {"InhibitorDiffusivity", 0, SD_NOT_NEGATIVE}},
    .describe = describe,
    .rates = model_rates,
    .react_row = model_react_variants,
};
