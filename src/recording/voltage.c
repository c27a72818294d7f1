#include "recording/voltage.h"

#include "base/order.h"
#include "base/vector.h"
#include "base/words.h"

#include <string.h>

/* Names that leave no doubt outweigh any looks. A single letter may also be a gate or a recovery
 * variable, so there the looks can decide. */
static const double membrane_score = 6, voltage_score = 4, potential_score = 2;
static const double capital_v_score = 1.6, u_score = 1.3, small_v_score = 1;
/* Pulses that fill a tenth of the cycle have this kurtosis. The spikes of a current have more. */
static const double largest_kurtosis = 8;
/* Of the range. Gates and concentrations never lie below 0, but a voltage in its own units does. */
static const double least_negative_share = 0.3, negative_score = 0.5;

enum { LONGEST_NAME = 128 };

/* Its letters and digits in lower case, with a blank before each word and after the last. */
static void spell_plainly(const char* name, char plain[LONGEST_NAME]) {
  size_t length = 0;
  plain[length++] = ' ';
  for (; *name && length + 2 < LONGEST_NAME; name++) {
    const char c = sd_lower_case(*name);
    if ((c >= 'a' && c <= 'z') || sd_is_digit(c))
      plain[length++] = c;
    else if (plain[length - 1] != ' ')
      plain[length++] = ' ';
  }
  if (plain[length - 1] != ' ')
    plain[length++] = ' ';
  plain[length] = 0;
}

double sd_voltage_score_name(const char* name) {
  if (sd_is_word(name, "v"))
    return *name == 'V' ? capital_v_score : small_v_score;
  if (sd_is_word(name, "u"))
    return *name == 'U' ? capital_v_score + u_score - small_v_score : u_score;
  char plain[LONGEST_NAME];
  spell_plainly(name, plain);
  const bool is_voltage = strstr(plain, "voltage") || strstr(plain, " v mv ");
  const bool is_potential = strstr(plain, "potential");
  if (strstr(plain, "extracell") || strstr(plain, "intracell"))
    return 0;
  if (strstr(plain, " vm ") || strstr(plain, " v m ") || strstr(plain, " vmem ") ||
      (strstr(plain, "membrane") && (is_voltage || is_potential || strstr(plain, " v "))))
    return membrane_score;
  if (is_voltage || (is_potential && strstr(plain, "action")))
    return voltage_score;
  return is_potential ? potential_score : 0;
}

void sd_voltage_looks_add(sd_voltage_looks* looks, const double* values, size_t count) {
  const bool has_frame = looks->moments.count > 0;
  double checksum = 0;
  for (size_t k = 0; k < count; k++) {
    const double value = values[k];
    if (!(fabs(value) < SD_HUGE))
      continue;
    if (looks->moments.count == 0) {
      looks->origin = value;
      looks->range = (sd_interval){value, value};
    }
    looks->range = (sd_interval){fmin(looks->range.low, value), fmax(looks->range.high, value)};
    sd_moments_add(&looks->moments, value - looks->origin);
    checksum += (value - looks->origin) * (double)sd_hash(k + 1);
  }
  looks->changes |= has_frame && checksum != looks->checksum;
  looks->checksum = checksum;
}

double sd_voltage_score_looks(const sd_voltage_looks* looks) {
  const double bimodality = sd_moments_bimodality(&looks->moments);
  if (!(bimodality > 0))
    return 0;
  const double spikiness = fmax(1, sd_moments_kurtosis(&looks->moments) / largest_kurtosis);
  const sd_interval range = looks->range;
  const bool is_negative = -range.low > least_negative_share * (range.high - range.low);
  return (bimodality + negative_score * is_negative) / spikiness;
}
