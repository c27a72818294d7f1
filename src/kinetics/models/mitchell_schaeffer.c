/* The model of C. C. Mitchell and D. G. Schaeffer, Bull. Math. Biol. 65, 767 (2003), as modified by
 * C. Corrado and S. A. Niederer, Math. Biosci. 281, 46 (2016), so that it cannot fire by itself.
 *
 *   du/dt = h u (u - a) (1 - u) / tau_in - (1 - h) u / tau_out
 *   dh/dt = (1 - h) / tau_open below u = a, and -h / tau_close above */
#include "kinetics/model.h"

enum { TAU_IN, TAU_OUT, TAU_OPEN, TAU_CLOSE, GATE };
enum { INWARD, OUTWARD, OPENING, CLOSING, THRESHOLD, CONSTANTS };

SD_DEFINE_RATES(2, CONSTANTS, {
  const real u = y[0], h = y[1];
  rate[0] = u * (c[INWARD] * h * (u - c[THRESHOLD]) * (1 - u) - c[OUTWARD] * (1 - h));
  rate[1] = u < c[THRESHOLD] ? c[OPENING] * (1 - h) : -c[CLOSING] * h;
});

static void describe(SD_UNUSED const void* context, const double* p, sd_traits* traits) {
  for (int k = TAU_IN; k <= TAU_CLOSE; k++)
    traits->constants[k] = 1 / p[k];
  traits->constants[THRESHOLD] = p[GATE];
  traits->diffusivity[0] = 1;
  traits->range[0] = 0;
  traits->range[1] = 1;
}

const sd_model sd_model_mitchell_schaeffer = {
    .name = "Mitchell-Schaeffer",
    .variables = {{.name = "u"}, {.name = "h", .guess = 1}},
    .recovery = 1,
    .is_in_milliseconds = true,
    .parameters = {{"TauIn", 0.3, SD_POSITIVE},
                   {"TauOut", 5, SD_POSITIVE},
                   {"TauOpen", 120, SD_POSITIVE},
                   {"TauClose", 150, SD_POSITIVE},
                   {"Gate", 0.13, SD_POSITIVE}},
    .describe = describe,
    .rates = model_rates,
    .react_row = model_react_variants,
};
