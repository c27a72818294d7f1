/* The equations of courtemanche.c, which includes them once for each precision. It defines the
 * type `real`, EXP, LOG and SQRT, and IN_PRECISION to keep the names apart.
 *
 * Potentials are in mV, times in ms, currents in pA/pF and concentrations in mM. */
#define R(number) ((real)(number))

/* x / (1 - exp(-x)), which is 1 at x = 0. */
SD_INLINE real IN_PRECISION(linoid)(real x) {
  const real series = 1 + x * (R(0.5) + x * R(1.0 / 12));
  return x * x < R(0.01) ? series : x / (1 - EXP(-x));
}

#define LINOID IN_PRECISION(linoid)
#define RISE(v, middle, slope) EXP(((v)-R(middle)) * R(1.0 / (slope)))
#define BOLTZMANN(v, middle, slope) (1 / (1 + RISE(v, middle, -(slope))))

/* The steep step of the release. It is complete long before 1. */
SD_INLINE real IN_PRECISION(threshold)(real excess) {
  return BOLTZMANN(excess > 1 ? 1 : (excess < -1 ? -1 : excess), 0, 0.01367);
}

/* Each gate of the voltage obeys dy/dt = speed (steady - y). */
SD_INLINE void IN_PRECISION(find_gates)(real v, real* steady, real* speed) {
  const bool is_low = v < -40;
  const real alpha_m = R(3.2) * LINOID((v + R(47.13)) * R(0.1));
  speed[M] = alpha_m + R(0.08) * RISE(v, 0, -11);
  steady[M] = alpha_m / speed[M];

  const real alpha_h = is_low ? R(0.135) * RISE(v, -80, -6.8) : 0;
  const real low_h = R(3.56) * EXP(R(0.079) * v) + R(3.1e5) * EXP(R(0.35) * v);
  speed[H] = alpha_h + (is_low ? low_h : R(1 / 0.13) * BOLTZMANN(v, -10.66, 11.1));
  steady[H] = alpha_h / speed[H];

  const real opening_j = (R(-127140) * EXP(R(0.2444) * v) - R(3.474e-5) * EXP(R(-0.04391) * v)) *
                         (v + R(37.78)) * BOLTZMANN(v, -79.23, -1 / 0.311);
  const real alpha_j = is_low ? opening_j : 0;
  speed[J] = alpha_j + (is_low ? R(0.1212) : R(0.3)) *
                           EXP(v * (is_low ? R(-0.01052) : R(-2.535e-7))) /
                           (1 + EXP(is_low ? R(-0.1378) * (v + R(40.14)) : R(-0.1) * (v + 32)));
  steady[J] = alpha_j / speed[J];

  const real q10 = 3;
  speed[OA] = speed[UA] =
      q10 * R(0.65) *
      (1 / (RISE(v, -10, -8.5) + RISE(v, 30, -59)) + 1 / (R(2.5) + RISE(v, -82, 17)));
  steady[OA] = BOLTZMANN(v, -20.47, 17.54);
  steady[UA] = BOLTZMANN(v, -30.3, 9.6);
  speed[OI] =
      q10 * (1 / (R(18.53) + RISE(v, -113.7, 10.95)) + 1 / (R(35.56) + RISE(v, -1.26, -7.44)));
  steady[OI] = BOLTZMANN(v, -43.1, -5.3);
  /* The paper prints the last slope with the wrong sign; its figure has this one. */
  speed[UI] = q10 * (1 / (21 + RISE(v, 185, -28)) + RISE(v, 158, 16));
  steady[UI] = BOLTZMANN(v, 99.45, -27.48);

  speed[XR] = R(0.0003 * 5) * LINOID((v + R(14.1)) * R(0.2)) +
              R(7.3898e-5 * 5.1237) * LINOID((R(3.3328) - v) * R(1 / 5.1237));
  steady[XR] = BOLTZMANN(v, -14.1, 6.5);
  speed[XS] = R(2 * 4e-5 * 17) * LINOID((v - R(19.9)) * R(1.0 / 17)) +
              R(2 * 3.5e-5 * 9) * LINOID((R(19.9) - v) * R(1.0 / 9));
  steady[XS] = SQRT(BOLTZMANN(v, 19.9, 12.7));

  const real x_d = (v + 10) * R(1 / 6.24), x_f = R(0.0337) * (v + 10), x_w = (v - R(7.9)) * R(0.2);
  speed[D] = R(0.035 * 6.24) * LINOID(x_d) * (1 + EXP(-x_d));
  steady[D] = BOLTZMANN(v, -10, 8);
  speed[F] = R(0.0197 / 9) * EXP(-x_f * x_f) + R(0.02 / 9);
  steady[F] = BOLTZMANN(v, -28, -6.9);
  speed[W] = R(5.0 / 6) * LINOID(x_w) * (1 + R(0.3) * EXP(-x_w));
  steady[W] = BOLTZMANN(v, 40, -17);
}

SD_INLINE real IN_PRECISION(sodium_potential)(const real* y) {
  return R(THERMAL_VOLTAGE) * LOG(R(OUTER_SODIUM) / (y[NA] + R(RESTING_SODIUM)));
}

SD_INLINE real IN_PRECISION(sodium_conductance)(const real* c, const real* y) {
  return R(7.8) * c[G_NA] * y[M] * y[M] * y[M] * y[H] * y[J];
}

/* The rates of the voltage and the concentrations without the fast sodium current, and the gates
 * that calcium moves. */
SD_INLINE void IN_PRECISION(find_currents)(const real* c, const real* y, real e_na, real* rate,
                                           real* steady, real* speed) {
  const real v = y[VOLTAGE], na = y[NA] + R(RESTING_SODIUM), ca = y[CA];
  const real to_potassium =
      v - R(THERMAL_VOLTAGE) * LOG(R(OUTER_POTASSIUM) / (y[K] + R(RESTING_POTASSIUM)));
  const real g_kur = R(0.005) + R(0.05) * BOLTZMANN(v, 15, 13);
  const real i_k = to_potassium * (R(0.09) * c[G_K1] * BOLTZMANN(v, -80, -1 / 0.07) +
                                   R(0.1652) * c[G_TO] * y[OA] * y[OA] * y[OA] * y[OI] +
                                   g_kur * c[G_KUR] * y[UA] * y[UA] * y[UA] * y[UI] +
                                   R(0.029411765) * c[G_KR] * y[XR] * BOLTZMANN(v, -15, -22.4) +
                                   R(0.12941176) * c[G_KS] * y[XS] * y[XS]);
  const real i_cal = R(0.12375) * c[G_CAL] * y[D] * y[F] * y[F_CA] * (v - 65);
  const real i_bna = R(0.0006744375) * (v - e_na);
  const real i_bca = R(0.001131) * (v - R(THERMAL_VOLTAGE / 2) * LOG(R(OUTER_CALCIUM) / ca));
  const real i_pca = R(0.275) * c[I_PCA] * ca / (R(0.0005) + ca);

  /* (exp(outer sodium / 67.3) - 1) / 7 */
  const real sigma = R(1.0009103049), x = v * R(1 / THERMAL_VOLTAGE), inwards = EXP(-x);
  const real scarcity = 10 / na;
  const real i_nak = R(0.59933874 * OUTER_POTASSIUM / (OUTER_POTASSIUM + 1.5)) /
                     ((1 + R(0.1245) * EXP(R(-0.1) * x) + R(0.0365) * sigma * inwards) *
                      (1 + scarcity * SQRT(scarcity)));
  const real forwards = EXP(R(0.35) * x), backwards = forwards * inwards;
  const real i_naca =
      R(1600 / ((CUBE(87.5) + CUBE(OUTER_SODIUM)) * (1.38 + OUTER_CALCIUM))) * c[I_NACA] *
      (forwards * CUBE(na) * R(OUTER_CALCIUM) - backwards * R(CUBE(OUTER_SODIUM)) * ca) /
      (1 + R(0.1) * backwards);

  const real release = 30 * y[U] * y[U] * y[V] * y[W] * (y[CA_REL] - ca);
  const real transfer = (y[CA_UP] - y[CA_REL]) * R(1.0 / 180);
  const real uptake = R(0.005) * (ca / (ca + R(0.00092)) - y[CA_UP] * R(1.0 / 15));
  const real troponin = ca + R(0.0005), calmodulin = ca + R(0.00238);
  const real calsequestrin = y[CA_REL] + R(0.8);
  rate[VOLTAGE] = -(i_k + i_cal + i_bna + i_bca + i_pca + i_nak + i_naca);
  rate[NA] = R(-PER_CHARGE) * (3 * (i_nak + i_naca) + i_bna);
  rate[K] = R(PER_CHARGE) * (2 * i_nak - i_k);
  rate[CA] =
      (R(PER_CHARGE / 2) * (2 * i_naca - i_pca - i_cal - i_bca) +
       R(RELEASE_VOLUME / CYTOSOL_VOLUME) * release - R(UPTAKE_VOLUME / CYTOSOL_VOLUME) * uptake) /
      (1 + R(0.07 * 0.0005) / (troponin * troponin) +
       R(0.05 * 0.00238) / (calmodulin * calmodulin));
  rate[CA_UP] = uptake - R(RELEASE_VOLUME / UPTAKE_VOLUME) * transfer;
  rate[CA_REL] = (transfer - release) / (1 + R(10 * 0.8) / (calsequestrin * calsequestrin));

  /* The paper's Fn, times 1e13. */
  const real trigger = R(10 * RELEASE_VOLUME) * release -
                       R(5 * CAPACITANCE / FARADAY) * (R(0.5) * i_cal - R(0.2) * i_naca);
  steady[U] = IN_PRECISION(threshold)(trigger - R(3.4175));
  speed[U] = R(1.0 / 8);
  steady[V] = IN_PRECISION(threshold)(R(0.6835) - trigger);
  speed[V] = 1 / (R(1.91) + R(2.09) * steady[U]);
  steady[F_CA] = R(0.00035) / (R(0.00035) + ca);
  speed[F_CA] = R(0.5);
}

#undef BOLTZMANN
#undef RISE
#undef LINOID
#undef R
#undef real
#undef EXP
#undef LOG
#undef SQRT
#undef IN_PRECISION
