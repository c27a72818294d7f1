/* The two-variable Oregonator for the Belousov-Zhabotinsky reaction: J. J. Tyson and P. C. Fife,
 * J. Chem. Phys. 73, 2224 (1980).
 *
 *   du/dt = (u - u^2 - f v (u - q) / (u + q)) / epsilon        dv/dt = u - v */
#include "kinetics/model.h"

enum { F, Q, EPSILON, INHIBITOR_DIFFUSIVITY };
enum { INVERSE_EPSILON = Q + 1, CONSTANTS };

/* The exact solution keeps u > q. Below that, where only a grid's undershoot goes, the fraction is
 * continued by its tangent, away from its pole. */
SD_DEFINE_RATES(2, CONSTANTS, {
  const real u = y[0], v = y[1];
  const real safe = u > c[Q] ? u : c[Q];
  rate[0] = (u - u * u - c[F] * v * (u - c[Q]) / (safe + c[Q])) * c[INVERSE_EPSILON];
  rate[1] = u - v;
});

static void describe(SD_UNUSED const void* context, const double* p, sd_traits* traits) {
  traits->constants[F] = p[F];
  traits->constants[Q] = p[Q];
  traits->constants[INVERSE_EPSILON] = 1 / p[EPSILON];
  traits->diffusivity[0] = 1;
  traits->diffusivity[1] = p[INHIBITOR_DIFFUSIVITY];
  traits->range[0] = p[Q];
  traits->range[1] = 1;
  /* These shape the start and the steps, so they are held at what release 0.1 had. */
  traits->excited = 0.8;
  traits->refractory = 0.25 / p[F];
  traits->tip_level[0] = 0.2;
  traits->tip_level[1] = 0.17 / p[F];
  traits->front_width = sqrt(p[EPSILON]);
  traits->stiffness = (1 + (0.3 + 4 * p[EPSILON]) / (2 * p[Q])) / p[EPSILON];
}

const sd_model sd_model_oregonator = {
    .name = "Oregonator",
    /* From the right, Newton's method falls to the positive crossing of the nullclines. */
    .variables = {{.name = "u", .guess = 1}, {.name = "v", .guess = 1}},
    .recovery = 1,
    .parameters = {{"F", 1.4, SD_POSITIVE},
                   {"Q", 0.002, SD_POSITIVE},
                   {"Epsilon", 0.05, SD_POSITIVE},
                   {"InhibitorDiffusivity", 0.6, SD_NOT_NEGATIVE}},
    .describe = describe,
    .rates = model_rates,
    .react_row = model_react_variants,
};
