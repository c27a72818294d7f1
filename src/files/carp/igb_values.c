/* The numbers of an IGB frame. */
#include "files/carp/igb_header.h"

#include <math.h>
#include <string.h>

/* IEEE 754's binary16: a sign, five bits of exponent and ten of fraction. */
static double from_half(uint64_t bits) {
  const int exponent = (int)(bits >> 10 & 31), fraction = (int)(bits & 1023);
  double size = exponent > 0 ? ldexp(1024 + fraction, exponent - 25) : ldexp(fraction, -24);
  if (exponent == 31)
    size = fraction > 0 ? NAN : INFINITY;
  return bits >> 15 ? -size : size;
}

static inline double from_bits(uint64_t bits, sd_igb_kind kind, int width) {
  if (kind == SD_IGB_SIGNED && width == sizeof bits)
    return (double)(int64_t)bits;
  if (kind != SD_IGB_FLOATING) {
    const bool is_negative = kind == SD_IGB_SIGNED && bits >> (8 * width - 1);
    return (double)bits - (is_negative ? ldexp(1, 8 * width) : 0);
  }
  if (width == 2)
    return from_half(bits);
  const uint32_t narrow = (uint32_t)bits;
  float single = 0;
  double value = 0;
  memcpy(&single, &narrow, sizeof single);
  memcpy(&value, &bits, sizeof value);
  return width == sizeof single ? single : value;
}

static inline double decode_raw(const sd_igb_header* header, int width,
                                const unsigned char* bytes) {
  uint64_t bits = 0;
  for (int byte = 0; byte < width; byte++)
    bits = bits << 8 | bytes[header->is_big_endian ? byte : width - 1 - byte];
  return from_bits(bits, header->kind, width);
}

double sd_igb_decode_raw(const sd_igb_header* header, const unsigned char* bytes) {
  return decode_raw(header, header->width, bytes);
}

/* From the last to the first, so that none is overwritten before it is read. */
static inline void decode(const sd_igb_header* header, int width, double* values) {
  const sd_igb_header format = *header;
  for (size_t k = format.point_count * format.components; k-- > 0;) {
    const double raw = decode_raw(&format, width, (const unsigned char*)values + k * width);
    values[k] = raw == format.transparent ? NAN : raw * format.factor + format.offset;
  }
}

void sd_igb_decode(const sd_igb_header* header, double* values) {
  /* Nearly all files have this width, and a constant lets the compiler unroll it. */
  if (header->width == sizeof(float))
    decode(header, sizeof(float), values);
  else
    decode(header, header->width, values);
}
