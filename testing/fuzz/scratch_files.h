/* The files that a fuzzer's input stands for. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

enum { GZIPPED = 16, GZIP_SPOILED = 32, UTF_16 = 64 };
enum { HEADER_BYTES = 1024, LARGEST = 65536, PATH_SIZE = 64 };

static char folder[] = "/dev/shm/spiraldrift-XXXXXX";

static void require(bool condition) {
  if (!condition)
    abort();
}

static void remove_folder(void) {
  (void)rmdir(folder);
}

static void name_file(const char* suffix, char path[PATH_SIZE]) {
  static bool has_folder = false;
  if (!has_folder)
    require(mkdtemp(folder) && atexit(remove_folder) == 0);
  has_folder = true;
  (void)snprintf(path, PATH_SIZE, "%s/m.%s", folder, suffix);
}

static size_t lay_out(const uint8_t* data, size_t size, int padding, bool is_wide, uint8_t* out) {
  const bool is_binary = padding >= 0;
  const uint8_t* bar = is_binary ? memchr(data, '|', size) : NULL;
  size_t length = 0;
  if (is_wide && !is_binary) {
    out[length++] = 0xff;
    out[length++] = 0xfe;
  }
  for (size_t k = 0; k < size; k++) {
    if (data + k != bar)
      out[length++] = data[k];
    if (is_wide && !is_binary)
      out[length++] = 0;
    while (data + k == bar && length < HEADER_BYTES)
      out[length++] = padding;
  }
  return length;
}

static size_t pack(uint8_t* data, size_t size, uint8_t* out) {
  z_stream stream = {.next_in = data, .avail_in = size, .next_out = out, .avail_out = LARGEST};
  require(deflateInit2(&stream, 1, Z_DEFLATED, 16 + 9, 1, Z_DEFAULT_STRATEGY) == Z_OK);
  require(deflate(&stream, Z_FINISH) == Z_STREAM_END && deflateEnd(&stream) == Z_OK);
  return stream.total_out;
}

/* `padding` fills the header of a binary file, and is -1 for text. Returns the size of the file. */
static size_t write_part(const char* path, const uint8_t* data, size_t size, int padding,
                         int options) {
  static uint8_t plain[LARGEST], packed[LARGEST];
  const uint8_t* content = plain;
  size_t length = lay_out(data, size, padding, options & UTF_16, plain);
  if (options & (GZIPPED | GZIP_SPOILED)) {
    length = pack(plain, length, packed);
    content = packed;
  }
  if (options & GZIP_SPOILED && size >= 2)
    packed[data[0] % length] ^= data[1] & 15;
  FILE* file = fopen(path, "wb");
  require(file && fwrite(content, 1, length, file) == length && fclose(file) == 0);
  return length;
}
