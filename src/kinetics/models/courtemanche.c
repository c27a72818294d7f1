/* The human atrial cell of M. Courtemanche, R. J. Ramirez and S. Nattel, Am. J. Physiol. 275, H301
 * (1998). Where the paper rounds a constant, it has the digits of the CellML repository. */
#include "base/elementary.h"
#include "kinetics/model.h"

/* The gates of the voltage run from M to W, and those of calcium on to V. */
enum { VOLTAGE, M, H, J, OA, OI, UA, UI, XR, XS, D, F, W, F_CA, U, V, NA, K, CA, CA_UP, CA_REL };
enum { VARIABLES = CA_REL + 1 };
enum { G_NA, G_CAL, G_TO, G_KUR, G_KR, G_KS, G_K1, I_NACA, I_PCA, CONSTANTS };
enum { REMODELLING = CONSTANTS };

#define CUBE(x) ((x) * (x) * (x))
#define FARADAY 96.4867                          /* C/mmol */
#define THERMAL_VOLTAGE (8.3143 * 310 / FARADAY) /* mV */
#define CAPACITANCE 100.0                        /* pF */
#define CYTOSOL_VOLUME 13668.0                   /* cubic micrometres */
#define UPTAKE_VOLUME 1109.52
#define RELEASE_VOLUME 96.48
#define PER_CHARGE (CAPACITANCE / (FARADAY * CYTOSOL_VOLUME)) /* mM/ms for each pA/pF */
#define OUTER_SODIUM 140.0
#define OUTER_POTASSIUM 5.4
#define OUTER_CALCIUM 1.8
#define RESTING_SODIUM 11.17
#define RESTING_POTASSIUM 139.0

#define real double
#define EXP exp
#define LOG log
#define SQRT sqrt
#define IN_PRECISION(name) name##_double
#include "kinetics/models/courtemanche_equations.h"

#define real float
#define EXP sd_expf_within
#define LOG sd_logf
#define SQRT sqrtf
#define IN_PRECISION(name) name##_float
#include "kinetics/models/courtemanche_equations.h"

/* In mV. No cell comes near it, and within it no exponential overflows. */
static const float highest_voltage = 150;

static void rates(SD_UNUSED const void* context, const double* c, const double* y, double* rate) {
  double steady[VARIABLES], speed[VARIABLES];
  const double e_na = sodium_potential_double(y);
  const double i_na = sodium_conductance_double(c, y) * (y[VOLTAGE] - e_na);
  find_gates_double(y[VOLTAGE], steady, speed);
  find_currents_double(c, y, e_na, rate, steady, speed);
  rate[VOLTAGE] -= i_na;
  rate[NA] -= PER_CHARGE * i_na;
  for (int k = M; k <= V; k++)
    rate[k] = speed[k] * (steady[k] - y[k]);
}

/* 1 - exp(-x) to third order, and like it between 0 and 1. For a small x it keeps the digits that
 * the difference would lose. */
SD_INLINE float relaxed_share(float x) {
  const float growth = x * (1 + x * (0.5F + x * (1.0F / 6)));
  return growth / (1 + growth);
}

SD_INLINE void pass_sodium(const float* c, float e_na, float time, float* y) {
  const float change = (e_na - y[VOLTAGE]) * relaxed_share(time * sodium_conductance_float(c, y));
  y[VOLTAGE] += change;
  y[NA] += (float)PER_CHARGE * change;
}

/* Rush and Larsen's step of the gates, between two half steps of the sodium current. That makes
 * the upstroke second order for one evaluation of the rates. The rest is slow. */
SD_INLINE void step_cell(const float* c, float time, float* y) {
  float rate[VARIABLES], steady[VARIABLES], speed[VARIABLES];
  const float e_na = sodium_potential_float(y);
  pass_sodium(c, e_na, time / 2, y);
  const float v = y[VOLTAGE] = sd_limitf(y[VOLTAGE], highest_voltage);
  find_gates_float(v, steady, speed);
  y[M] = steady[M] + (y[M] - steady[M]) * sd_expf(-time * speed[M]);
  SD_UNROLL for (int k = H; k <= W; k++) y[k] +=
      (steady[k] - y[k]) * relaxed_share(time * speed[k]);
  find_currents_float(c, y, e_na, rate, steady, speed);
  SD_UNROLL for (int k = F_CA; k <= V; k++) y[k] +=
      (steady[k] - y[k]) * relaxed_share(time * speed[k]);
  SD_UNROLL for (int k = NA; k < VARIABLES; k++) y[k] += time * rate[k];
  pass_sodium(c, e_na, time / 2, y);
  y[VOLTAGE] += time * rate[VOLTAGE];
}

SD_INLINE void step_row(const sd_reaction_row* row) {
  const float time = row->scale;
  float constants[CONSTANTS][SD_LANES], *values[VARIABLES];
  memcpy(values, row->target, sizeof values);
  for (ptrdiff_t block = 0; block < row->blocks; block++) {
    for (int k = 0; k < CONSTANTS && (block == 0 || row->fields); k++)
      sd_reaction_constant(row, k, block, constants[k]);
    SD_INDEPENDENT for (ptrdiff_t lane = 0; lane < SD_LANES; lane++) {
      float c[CONSTANTS], y[VARIABLES];
      SD_UNROLL for (int k = 0; k < CONSTANTS; k++) c[k] = constants[k][lane];
      SD_UNROLL for (int k = 0; k < VARIABLES; k++) y[k] = values[k][block * SD_LANES + lane];
      step_cell(c, time, y);
      SD_UNROLL for (int k = 0; k < VARIABLES; k++) values[k][block * SD_LANES + lane] = y[k];
    }
  }
}
SD_VECTORISE(step_row, (const sd_reaction_row* row), (row));

static void describe(SD_UNUSED const void* context, const double* p, sd_traits* traits) {
  /* Persistent atrial fibrillation, as openCARP's parameters named after Loewe have it. */
  static const double remodelled[CONSTANTS] = {
      [G_NA] = 1, [G_CAL] = 0.45, [G_TO] = 0.35,  [G_KUR] = 0.5, [G_KR] = 1.6,
      [G_KS] = 2, [G_K1] = 2,     [I_NACA] = 1.6, [I_PCA] = 1.5};
  for (int k = 0; k < CONSTANTS; k++)
    traits->constants[k] = p[k] * (1 + p[REMODELLING] * (remodelled[k] - 1));
  traits->diffusivity[0] = 1;
  traits->range[0] = -90;
  traits->range[1] = 30;
  traits->excited = 10;
  /* The gate oi follows the voltage some 15 ms late, and is half shut at this level. */
  traits->tip_level[0] = -43.1;
  traits->tip_level[1] = 0.5;
  traits->refractory = 0;
  /* The length of the front's foot, which is the inverse of its speed. More sodium current shortens
   * it as the cube root; the step is of no use to less than a tenth of the usual. */
  traits->front_width = 0.63 / cbrt(fmax(p[G_NA], 0.1));
  traits->stiffness = 0;
  traits->longest_step = 0.08 / fmax(1, cbrt(p[G_NA]));
}

const sd_model sd_model_courtemanche = {
    .name = "Courtemanche",
    /* With the paper's resting state. */
    .variables = {{.name = "V", .guess = -81.18},
                  {.name = "m", .guess = 2.908e-3},
                  {.name = "h", .guess = 0.9649},
                  {.name = "j", .guess = 0.9775},
                  {.name = "oa", .guess = 3.043e-2},
                  {.name = "oi", .guess = 0.9992},
                  {.name = "ua", .guess = 4.966e-3},
                  {.name = "ui", .guess = 0.9986},
                  {.name = "xr", .guess = 3.296e-5},
                  {.name = "xs", .guess = 1.869e-2},
                  {.name = "d", .guess = 1.367e-4},
                  {.name = "f", .guess = 0.9996},
                  {.name = "w", .guess = 0.9992},
                  {.name = "fCa", .guess = 0.7755},
                  {.name = "u", .guess = 0},
                  {.name = "v", .guess = 1},
                  {.name = "Nai", .origin = RESTING_SODIUM, .is_slow = true},
                  {.name = "Ki", .origin = RESTING_POTASSIUM, .is_slow = true},
                  {.name = "Cai", .guess = 1.013e-4},
                  {.name = "CaUp", .guess = 1.488, .is_slow = true},
                  {.name = "CaRel", .guess = 1.488, .is_slow = true}},
    .recovery = OI,
    .is_in_milliseconds = true,
    .parameters = {{"GNa", 1, SD_NOT_NEGATIVE},
                   {"GCaL", 1, SD_NOT_NEGATIVE},
                   {"Gto", 1, SD_NOT_NEGATIVE},
                   {"GKur", 1, SD_NOT_NEGATIVE},
                   {"GKr", 1, SD_NOT_NEGATIVE},
                   {"GKs", 1, SD_NOT_NEGATIVE},
                   {"GK1", 1, SD_NOT_NEGATIVE},
                   {"INaCaMax", 1, SD_NOT_NEGATIVE},
                   {"IpCaMax", 1, SD_NOT_NEGATIVE},
                   {"Remodelling", 0, SD_FRACTION}},
    .describe = describe,
    .rates = rates,
    .step_row = step_row_variants,
};
