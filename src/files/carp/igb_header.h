/* The header of an IGB file: words of the form key:value, in blocks of 1,024 bytes. */
#pragma once

#include "files/carp/stream.h"

typedef enum sd_igb_kind { SD_IGB_UNSIGNED, SD_IGB_SIGNED, SD_IGB_FLOATING } sd_igb_kind;

enum { SD_IGB_UNIT_SIZE = 48 };

typedef struct sd_igb_header {
  size_t size;
  size_t point_count;
  size_t frame_count; /* 0 if it does not say */
  sd_igb_kind kind;
  int width, components; /* the bytes of a number, and the numbers at a point */
  bool is_big_endian;
  double factor, offset;
  double transparent; /* the raw value that marks missing data; NaN if there is none */
  double first_time, time_step;
  char unit[SD_IGB_UNIT_SIZE], time_unit[SD_IGB_UNIT_SIZE];
} sd_igb_header;

sd_status sd_igb_header_read(sd_stream* stream, const char* name, sd_report* report,
                             sd_igb_header* header);

/* One number, before it is scaled. */
double sd_igb_decode_raw(const sd_igb_header* header, const unsigned char* bytes);
/* Turns the bytes of a frame, which lie at the start of `values`, into those. */
void sd_igb_decode(const sd_igb_header* header, double* values);
