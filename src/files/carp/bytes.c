#include "files/carp/bytes.h"

#include "base/file_system.h"

#include <limits.h>
#include <math.h>
#include <string.h>
#include <zlib.h>

/* Bytes in a file: a hundred for each point of the largest mesh. */
static const double largest_file = 100.0 * SD_MAX_POINTS;
/* Regular meshes pack about 20-fold, and a file made to exhaust memory 1,000-fold. */
static const double largest_expansion = 200;
/* So small a file does no harm however well it packs, as a binary header's padding does. */
static const double harmless_size = 1e6;
/* The file, the arrays read from it, and the caller's copy of those. */
static const double memory_per_byte = 5;

static void close_stream(z_stream* stream) {
  (void)inflateEnd(stream);
}

static bool is_gzip(const unsigned char* data, size_t size) {
  return size >= 2 && data[0] == 0x1f && data[1] == 0x8b;
}

/* Unpacks all members into `target`, or only counts their bytes if that is NULL. */
static sd_status inflate_all(const sd_bytes* packed, double limit, sd_report* report,
                             unsigned char* target, size_t* size) {
  enum { GZIP_WINDOW = 16 + MAX_WBITS, CHUNK = 16384 };
  __attribute__((cleanup(close_stream))) z_stream stream = {.next_in = packed->data};
  int status = inflateInit2(&stream, GZIP_WINDOW);
  for (*size = 0; status == Z_OK;) {
    unsigned char chunk[CHUNK];
    const size_t left = packed->size - (stream.next_in - packed->data);
    stream.avail_in = left < UINT_MAX ? (unsigned)left : UINT_MAX;
    stream.next_out = chunk;
    stream.avail_out = CHUNK;
    status = inflate(&stream, Z_NO_FLUSH);
    const size_t count = CHUNK - stream.avail_out;
    SD_CHECK(
        report, (double)(*size + count) <= limit, SD_ERROR_LIMIT,
        "%.200s unpacks to more than the limit of %.3g MB for a gzip of its size. If it really "
        "is part of a mesh, unpack it first.",
        packed->name, 1e-6 * limit);
    if (target)
      memcpy(target + *size, chunk, count);
    *size += count;
    if (*size % (256L * CHUNK) < count)
      SD_CALL(sd_progress_update((sd_progress_range){report, 0, 0}, 0));
    if (status == Z_STREAM_END &&
        is_gzip(stream.next_in, packed->size - (stream.next_in - packed->data)))
      status = inflateReset(&stream);
  }
  SD_CHECK_MEMORY(report, status != Z_MEM_ERROR, 1 << MAX_WBITS);
  SD_REQUIRE(report, status == Z_STREAM_END,
             "%.200s is a gzip that is damaged or cut short. Get the whole file.", packed->name);
  return SD_OK;
}

static sd_status allocate(sd_bytes* bytes, sd_arena* arena, sd_report* report) {
  if ((double)bytes->size > harmless_size)
    SD_CALL(sd_memory_require(memory_per_byte * (double)bytes->size, report));
  SD_ALLOCATE(report, arena, bytes->data, bytes->size + SD_BYTES_PADDING);
  return SD_OK;
}

sd_status sd_bytes_read(const char* path, double expected, sd_arena* arena, sd_report* report,
                        sd_bytes* bytes) {
  *bytes = (sd_bytes){.name = sd_path_name(path)};
  uint64_t size = 0;
  __attribute__((cleanup(sd_file_close))) FILE* file = NULL;
  SD_CALL(sd_file_require(path, report, &file, &size));
  SD_CHECK(report, (double)size <= largest_file, SD_ERROR_LIMIT,
           "%.200s has %.3g bytes, more than any mesh within the limits. Check the file.",
           bytes->name, (double)size);
  bytes->size = size;
  SD_CALL(allocate(bytes, arena, report));
  SD_REQUIRE(report, fread(bytes->data, 1, bytes->size, file) == bytes->size,
             "%.300s could not be read to its end. Try again when it is complete.", path);
  if (!is_gzip(bytes->data, bytes->size))
    return SD_OK;
  /* The first pass only measures, so nothing is allocated for a file that is refused. */
  const sd_bytes packed = *bytes;
  const double limit =
      fmin(largest_file, harmless_size + fmax(expected, largest_expansion * (double)packed.size));
  SD_CALL(inflate_all(&packed, limit, report, NULL, &bytes->size));
  SD_CALL(allocate(bytes, arena, report));
  return inflate_all(&packed, limit, report, bytes->data, &bytes->size);
}
