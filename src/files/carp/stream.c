#include "files/carp/stream.h"

#include "base/file_system.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

/* A gzip can only be unpacked from its start, or from a copy of zlib's state, which takes 40 kB.
 * When there are too many such access points, every other one goes. */
enum { MOST_ACCESS_POINTS = 128, FIRST_SPACING = 1 << 20 };
enum { GZIP_WINDOW = 16 + MAX_WBITS, GZIP_MAGIC = 0x1f, CHUNK = 32768 };

/* The bytes at either end of the file that tell whether it is still the same: enough for any
 * header, and for the sums that end a gzip. */
enum { END_SIZE = 8192 };

typedef struct ends {
  unsigned char first[END_SIZE], last[END_SIZE];
  size_t first_count, last_count;
} ends;

/* zlib's state points back at this, so it must not move. */
typedef struct cursor {
  z_stream zlib;
  uint64_t packed, unpacked; /* the offsets that it has reached */
  bool is_between_members;
} cursor;

struct sd_stream {
  FILE* file;
  const char* name;
  uint64_t file_size;
  cursor* at; /* NULL unless it is a gzip */
  cursor* access_points[MOST_ACCESS_POINTS];
  int access_count;
  uint64_t spacing;
  ends when_opened;
  unsigned char input[CHUNK];
};

static void destroy_cursor(cursor* self) {
  if (self)
    (void)inflateEnd(&self->zlib);
  free(self);
}

void sd_stream_destroy(sd_stream* stream) {
  if (!stream)
    return;
  destroy_cursor(stream->at);
  for (int k = 0; k < stream->access_count; k++)
    destroy_cursor(stream->access_points[k]);
  sd_file_close(&stream->file);
  free(stream);
}

/* At the start of the file if `original` is NULL. */
static sd_status create_cursor(cursor* original, sd_report* report, cursor** copy) {
  cursor* self = calloc(1, sizeof *self);
  if (self && (original ? inflateCopy(&self->zlib, &original->zlib)
                        : inflateInit2(&self->zlib, GZIP_WINDOW)) != Z_OK) {
    free(self);
    self = NULL;
  }
  SD_CHECK_MEMORY(report, self, 1 << MAX_WBITS);
  self->zlib.avail_in = 0;
  if (original) {
    self->packed = original->packed;
    self->unpacked = original->unpacked;
    self->is_between_members = original->is_between_members;
  }
  *copy = self;
  return SD_OK;
}

static sd_status read_file(sd_stream* self, uint64_t offset, size_t size, sd_report* report,
                           unsigned char* bytes, size_t* count) {
  clearerr(self->file);
  *count = sd_file_seek(self->file, offset) ? fread(bytes, 1, size, self->file) : 0;
  SD_REQUIRE(report, !ferror(self->file), "%.200s cannot be read: %s.", self->name,
             strerror(errno));
  return SD_OK;
}

/* Of as much of the file as there was when it was opened. */
static sd_status read_ends(sd_stream* self, sd_report* report, ends* result) {
  const size_t size = self->file_size < END_SIZE ? self->file_size : END_SIZE;
  SD_CALL(read_file(self, 0, size, report, result->first, &result->first_count));
  return read_file(self, self->file_size - size, size, report, result->last, &result->last_count);
}

sd_status sd_stream_require_unchanged(sd_stream* stream, sd_report* report) {
  const ends* then = &stream->when_opened;
  ends now;
  SD_CALL(read_ends(stream, report, &now));
  SD_REQUIRE(report,
             now.first_count == then->first_count && now.last_count == then->last_count &&
                 memcmp(now.first, then->first, now.first_count) == 0 &&
                 memcmp(now.last, then->last, now.last_count) == 0,
             "%.200s has been rewritten or has become shorter since it was opened. Reload it.",
             stream->name);
  return SD_OK;
}

static sd_status open_file(const char* path, sd_report* report, sd_stream* self) {
  SD_CALL(sd_file_require(path, report, &self->file, &self->file_size));
  /* A buffer would go on holding what has since been overwritten. */
  (void)setvbuf(self->file, NULL, _IONBF, 0);
  const ends* opened = &self->when_opened;
  SD_CALL(read_ends(self, report, &self->when_opened));
  return opened->first_count >= 2 && memcmp(opened->first, "\x1f\x8b", 2) == 0
             ? create_cursor(NULL, report, &self->at)
             : SD_OK;
}

sd_status sd_stream_open(const char* path, const char* name, sd_report* report,
                         sd_stream** stream) {
  sd_stream* self = calloc(1, sizeof *self);
  SD_CHECK_MEMORY(report, self, (double)sizeof *self);
  self->name = name;
  self->spacing = FIRST_SPACING;
  const sd_status status = open_file(path, report, self);
  if (status != SD_OK)
    sd_stream_destroy(self);
  *stream = status == SD_OK ? self : NULL;
  return status;
}

static sd_status keep_access_point(sd_stream* self, sd_report* report) {
  if (self->at->unpacked < (self->access_count + 1) * self->spacing)
    return SD_OK;
  SD_CALL(create_cursor(self->at, report, &self->access_points[self->access_count]));
  if (++self->access_count == MOST_ACCESS_POINTS) {
    for (int k = 0; k < MOST_ACCESS_POINTS / 2; k++) {
      destroy_cursor(self->access_points[2 * k]);
      self->access_points[k] = self->access_points[2 * k + 1];
    }
    self->access_count /= 2;
    self->spacing *= 2;
  }
  const uint64_t size = self->file_size;
  return sd_progress_update(sd_progress_whole(report),
                            self->at->packed < size ? (double)self->at->packed / (double)size : 1);
}

/* Up to a chunk. Whatever follows the last member is ignored, as gzip itself does. */
static sd_status inflate_some(sd_stream* self, size_t size, sd_report* report, unsigned char* bytes,
                              size_t* count) {
  cursor* at = self->at;
  z_stream* zlib = &at->zlib;
  zlib->next_out = bytes;
  zlib->avail_out = (unsigned)size;
  while (zlib->avail_out > 0) {
    if (zlib->avail_in == 0) {
      size_t filled = 0;
      SD_CALL(read_file(self, at->packed, CHUNK, report, self->input, &filled));
      zlib->next_in = self->input;
      zlib->avail_in = (unsigned)filled;
    }
    if (at->is_between_members && (zlib->avail_in == 0 || *zlib->next_in != GZIP_MAGIC))
      break;
    if (at->is_between_members)
      (void)inflateReset(zlib);
    const unsigned input = zlib->avail_in, room = zlib->avail_out;
    const int status = inflate(zlib, Z_NO_FLUSH);
    at->packed += input - zlib->avail_in;
    at->unpacked += room - zlib->avail_out;
    at->is_between_members = status == Z_STREAM_END;
    if (status == Z_BUF_ERROR)
      break;
    SD_CHECK_MEMORY(report, status != Z_MEM_ERROR, 1 << MAX_WBITS);
    SD_REQUIRE(report, status == Z_OK || status == Z_STREAM_END,
               "%.200s is a gzip that is damaged. Get a sound copy.", self->name);
  }
  *count = size - zlib->avail_out;
  return keep_access_point(self, report);
}

/* Or to the end, if that comes first. */
static sd_status inflate_to(sd_stream* self, uint64_t offset, sd_report* report) {
  cursor* nearest = NULL;
  for (int k = 0; k < self->access_count && self->access_points[k]->unpacked <= offset; k++)
    nearest = self->access_points[k];
  if (self->at->unpacked > offset || (nearest && nearest->unpacked > self->at->unpacked)) {
    cursor* moved = NULL;
    SD_CALL(create_cursor(nearest, report, &moved));
    destroy_cursor(self->at);
    self->at = moved;
  }
  for (size_t count = 1; count > 0 && self->at->unpacked < offset;) {
    unsigned char skipped[CHUNK];
    const uint64_t left = offset - self->at->unpacked;
    SD_CALL(inflate_some(self, left < CHUNK ? left : CHUNK, report, skipped, &count));
  }
  return SD_OK;
}

sd_status sd_stream_read(sd_stream* stream, uint64_t offset, size_t size, sd_report* report,
                         unsigned char* bytes, size_t* count) {
  if (!stream->at)
    return read_file(stream, offset, size, report, bytes, count);
  SD_CALL(inflate_to(stream, offset, report));
  *count = 0;
  for (size_t some = stream->at->unpacked == offset; some > 0 && *count < size; *count += some)
    SD_CALL(inflate_some(stream, size - *count < CHUNK ? size - *count : CHUNK, report,
                         bytes + *count, &some));
  return SD_OK;
}

sd_status sd_stream_measure(sd_stream* stream, uint64_t enough, sd_report* report, uint64_t* size) {
  if (stream->at)
    SD_CALL(inflate_to(stream, enough + 1, report));
  *size = stream->at ? stream->at->unpacked : stream->file_size;
  return SD_OK;
}
