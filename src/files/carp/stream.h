/* A file that is read at any offset without being held in memory, gzipped or not. */
#pragma once

#include "base/arena.h"

#include <stdint.h>

typedef struct sd_stream sd_stream;

/* `name` is for messages, and must outlive the stream. A gzip is known by its content. */
sd_status sd_stream_open(const char* path, const char* name, sd_report* report, sd_stream** stream);
void sd_stream_destroy(sd_stream* stream);

/* `count` is less than `size` only at the end of the file, or where a gzip is cut short. */
sd_status sd_stream_read(sd_stream* stream, uint64_t offset, size_t size, sd_report* report,
                         unsigned char* bytes, size_t* count);
/* Fails if the file has been rewritten or cut since it was opened. It may have grown. */
sd_status sd_stream_require_unchanged(sd_stream* stream, sd_report* report);
/* The size of the content, or some size beyond `enough`. A gzip is unpacked to learn it, which also
 * checks its sums. */
sd_status sd_stream_measure(sd_stream* stream, uint64_t enough, sd_report* report, uint64_t* size);
