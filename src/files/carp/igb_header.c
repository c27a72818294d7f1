#include "files/carp/igb_header.h"

#include "base/number.h"
#include "base/words.h"

#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Comments can fill further blocks. The last ends in a form feed. */
enum { BLOCK = 1024, MOST_BLOCKS = 8 };

enum { X, Y, Z, FRAMES, FACTOR, ZERO, ORIGIN, STEP, OLD_STEP, SPAN, NUMBERS };
enum { TYPE = NUMBERS, ORDER, UNIT, TIME_UNIT, TRANSPARENT, KEYS };

static const char* const keys[KEYS] = {[X] = "x",
                                       [Y] = "y",
                                       [Z] = "z",
                                       [FRAMES] = "t",
                                       [FACTOR] = "facteur",
                                       [ZERO] = "zero",
                                       [ORIGIN] = "org_t",
                                       [STEP] = "inc_t",
                                       [OLD_STEP] = "fac_t",
                                       [SPAN] = "dim_t",
                                       [TYPE] = "type",
                                       [ORDER] = "systeme",
                                       [UNIT] = "unites",
                                       [TIME_UNIT] = "unites_t",
                                       [TRANSPARENT] = "transparent"};

static const struct {
  const char* name;
  sd_igb_kind kind;
  int width, components;
} types[] = {{"byte", SD_IGB_UNSIGNED, 1, 1},   {"char", SD_IGB_SIGNED, 1, 1},
             {"short", SD_IGB_SIGNED, 2, 1},    {"ushort", SD_IGB_UNSIGNED, 2, 1},
             {"int", SD_IGB_SIGNED, 4, 1},      {"uint", SD_IGB_UNSIGNED, 4, 1},
             {"hfloat", SD_IGB_FLOATING, 2, 1}, {"float", SD_IGB_FLOATING, 4, 1},
             {"double", SD_IGB_FLOATING, 8, 1}, {"vec3f", SD_IGB_FLOATING, 4, 3},
             {"vec4f", SD_IGB_FLOATING, 4, 4},  {"vec9f", SD_IGB_FLOATING, 4, 9},
             {"vec3d", SD_IGB_FLOATING, 8, 3},  {"vec4d", SD_IGB_FLOATING, 8, 4},
             {"vec9d", SD_IGB_FLOATING, 8, 9},  {"long", SD_IGB_SIGNED, 8, 1}};

static bool is_text(const unsigned char* bytes, size_t size) {
  for (size_t k = 0; k < size; k++)
    if (bytes[k] < ' ' && !(bytes[k] && strchr("\t\r\n\f", bytes[k])))
      return false;
  return true;
}

/* Some writers leave the form feed out. */
static size_t find_size(const unsigned char* bytes, size_t count) {
  for (size_t end = BLOCK; end <= count && is_text(bytes + end - BLOCK, BLOCK); end += BLOCK)
    if (memchr(bytes + end - BLOCK, '\f', BLOCK))
      return end;
  return BLOCK;
}

/* Puts a null in place of each separator and comment, and makes the rest safe to show. A comma
 * between two digits stays, so that a decimal comma is refused and does not cut a number short. */
static void cut_into_words(char* text, size_t size) {
  bool in_comment = false, starts_line = true;
  text[size] = 0;
  for (size_t k = 0; k < size; k++) {
    const unsigned char c = text[k];
    const bool ends_line = c == '\n' || c == '\r', starts_word = k == 0 || !text[k - 1];
    const bool in_number = !starts_word && sd_is_digit(text[k - 1]) && sd_is_digit(text[k + 1]);
    in_comment =
        !ends_line && (in_comment || (c == '#' && starts_word) || (c == '*' && starts_line));
    starts_line = ends_line || (starts_line && c <= ' ');
    if (in_comment || c <= ' ' || (c == ',' && !in_number))
      text[k] = 0;
    else if (c > '~')
      text[k] = '?';
  }
}

/* The last of a key counts. */
static void find_values(char* text, size_t size, const char* values[KEYS]) {
  cut_into_words(text, size);
  for (const char* word = text; word < text + size; word += strlen(word) + 1) {
    for (int key = 0; key < KEYS; key++) {
      const char* rest = sd_skip_prefix(word, keys[key]);
      if (rest && *rest == ':')
        values[key] = rest + 1;
    }
  }
}

static sd_status read_numbers(const char* const values[KEYS], const char* name, sd_report* report,
                              sd_igb_header* header) {
  double of[NUMBERS] = {[Y] = 1, [Z] = 1, [FACTOR] = 1};
  for (int key = 0; key < NUMBERS; key++)
    SD_REQUIRE(report, !values[key] || sd_number_parse(values[key], &of[key]),
               "The header of %.200s has %s:%.30s, which is not a finite number. Correct it.", name,
               keys[key], values[key]);
  for (int key = X; key <= FRAMES; key++)
    SD_REQUIRE(report,
               of[key] == floor(of[key]) && of[key] >= (key != FRAMES) && of[key] <= INT_MAX,
               "The header of %.200s has %s:%.30s, which is not a count of up to %d. Correct it.",
               name, keys[key], values[key], INT_MAX);
  const double points = of[X] * of[Y] * of[Z];
  SD_CHECK(
      report, points <= SD_MAX_POINTS, SD_ERROR_LIMIT,
      "The header of %.200s gives %.0f points, more than the limit of %d. Check x, y and z in it.",
      name, points, SD_MAX_POINTS);
  SD_REQUIRE(report, of[FACTOR] != 0,
             "The header of %.200s has facteur:0, which would make all values alike. Correct it.",
             name);
  header->point_count = (size_t)points;
  header->frame_count = (size_t)of[FRAMES];
  header->factor = of[FACTOR];
  header->offset = of[ZERO];
  header->first_time = of[ORIGIN];
  header->time_step = of[STEP] != 0 ? of[STEP] : of[OLD_STEP];
  if (header->time_step == 0)
    header->time_step = of[SPAN] != 0 && of[FRAMES] > 1 ? of[SPAN] / (of[FRAMES] - 1) : 1;
  return SD_OK;
}

static sd_status read_type(const char* const values[KEYS], const char* name, sd_report* report,
                           sd_igb_header* header) {
  for (size_t k = 0; k < sizeof types / sizeof *types; k++) {
    if (sd_is_word(values[TYPE], types[k].name)) {
      header->kind = types[k].kind;
      header->width = types[k].width;
      header->components = types[k].components;
    }
  }
  SD_REQUIRE(report, header->width > 0,
             "%.200s has the type \"%.30s\". Convert it to byte, char, short, ushort, int, uint, "
             "long, hfloat, float, double, or vec3, vec4 or vec9 with f or d.",
             name, values[TYPE]);
  if (!values[ORDER] && header->width > 1)
    sd_report_warning(report,
                      "The header of %.200s gives no byte order, so it is read as little-endian. "
                      "If the values make no sense, add systeme:big_endian.",
                      name);
  header->is_big_endian = values[ORDER] && sd_is_word(values[ORDER], "big_endian");
  SD_REQUIRE(report,
             !values[ORDER] || header->is_big_endian || sd_is_word(values[ORDER], "little_endian"),
             "The header of %.200s has systeme:%.30s. Make that little_endian or big_endian.", name,
             values[ORDER]);
  return SD_OK;
}

/* A long has 8 bytes, or 4 where it was written on Windows or long ago. */
static sd_status measure_long(sd_stream* stream, sd_report* report, sd_igb_header* header) {
  const double narrow_size =
      (double)header->size + 4 * (double)header->point_count * (double)header->frame_count;
  uint64_t size = 0;
  SD_CALL(sd_stream_measure(stream, (uint64_t)narrow_size, report, &size));
  header->width = (double)size == narrow_size ? 4 : 8;
  return SD_OK;
}

/* As meshalyzer has it, two hexadecimal digits for each byte of a value; or else a number. */
static sd_status read_transparent(const char* text, const char* name, sd_report* report,
                                  sd_igb_header* header) {
  const size_t digits = 2 * (size_t)header->width;
  if (strlen(text) == digits && strspn(text, "0123456789abcdefABCDEF") == digits) {
    const unsigned long long all = strtoull(text, NULL, 16);
    unsigned char bytes[sizeof all];
    for (int k = 0; k < header->width; k++)
      bytes[k] = (unsigned char)(all >> 8 * (header->width - 1 - k));
    header->transparent = sd_igb_decode_raw(header, bytes);
    return SD_OK;
  }
  SD_REQUIRE(report, sd_number_parse(text, &header->transparent),
             "The header of %.200s has transparent:%.30s, which is neither a number nor the %d "
             "bytes of one in hexadecimal. Correct it.",
             name, text, header->width);
  if (header->kind == SD_IGB_FLOATING && header->width == sizeof(float) &&
      fabs(header->transparent) <= FLT_MAX)
    header->transparent = (float)header->transparent;
  return SD_OK;
}

sd_status sd_igb_header_read(sd_stream* stream, const char* name, sd_report* report,
                             sd_igb_header* header) {
  unsigned char bytes[MOST_BLOCKS * BLOCK + 1];
  size_t count = 0;
  SD_CALL(sd_stream_read(stream, 0, sizeof bytes - 1, report, bytes, &count));
  SD_REQUIRE(report, count >= BLOCK,
             "%.200s has %zu bytes, fewer than the %d of an IGB header. Get the whole file.", name,
             count, BLOCK);
  *header = (sd_igb_header){.size = find_size(bytes, count), .transparent = NAN};
  const char* values[KEYS] = {0};
  find_values((char*)bytes, header->size, values);
  SD_REQUIRE(report, values[X] && values[TYPE],
             "%.200s is not an IGB file: its header lacks x: or type:. Check the file.", name);
  SD_CALL(read_numbers(values, name, report, header));
  SD_CALL(read_type(values, name, report, header));
  if (sd_is_word(values[TYPE], "long"))
    SD_CALL(measure_long(stream, report, header));
  if (values[TRANSPARENT])
    SD_CALL(read_transparent(values[TRANSPARENT], name, report, header));
  strncat(header->unit, values[UNIT] ? values[UNIT] : "", SD_IGB_UNIT_SIZE - 1);
  strncat(header->time_unit, values[TIME_UNIT] ? values[TIME_UNIT] : "", SD_IGB_UNIT_SIZE - 1);
  return SD_OK;
}
