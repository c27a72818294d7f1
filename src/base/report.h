/* Errors, warnings and progress. */
#pragma once

#include "spiraldrift.h"

/* To MinGW, printf means Microsoft's, although its own is in use. */
#if defined(__MINGW32__) && !defined(__clang__)
#define SD_FORMAT __attribute__((format(gnu_printf, 2, 3)))
#else
#define SD_FORMAT __attribute__((format(printf, 2, 3)))
#endif

SD_FORMAT void sd_report_error(sd_report* report, const char* format, ...);
SD_FORMAT void sd_report_warning(sd_report* report, const char* format, ...);

/* Before the message that gives the value in words. Returns it. */
double sd_report_suggest(sd_report* report, const char* setting, double value);

/* For a parameter that a table of functions imposes. */
#define SD_UNUSED __attribute__((unused))

/* Returns `status` with a message. */
#define SD_FAIL(report, status, ...) return (sd_report_error(report, __VA_ARGS__), (status))

#define SD_CHECK(report, condition, status, ...)                                                   \
  do {                                                                                             \
    if (!(condition))                                                                              \
      SD_FAIL(report, status, __VA_ARGS__);                                                        \
  } while (0)

#define SD_REQUIRE(report, condition, ...) SD_CHECK(report, condition, SD_ERROR_INPUT, __VA_ARGS__)

#define SD_REQUIRE_POINTERS(report, condition)                                                     \
  SD_REQUIRE(report, condition, "%s was given a null pointer. Pass every argument.", __func__)

/* Passes a failure on. */
#define SD_CALL(call)                                                                              \
  do {                                                                                             \
    const sd_status status_ = (call);                                                              \
    if (status_ != SD_OK)                                                                          \
      return status_;                                                                              \
  } while (0)

/* The part of the progress bar that a task fills. */
typedef struct sd_progress_range {
  sd_report* report;
  double from, to;
} sd_progress_range;

static inline sd_progress_range sd_progress_whole(sd_report* report) {
  return (sd_progress_range){report, 0, 1};
}

static inline sd_progress_range sd_progress_part(sd_progress_range progress, double from,
                                                 double to) {
  const double width = progress.to - progress.from;
  return (sd_progress_range){progress.report, progress.from + width * from,
                             progress.from + width * to};
}

static inline sd_progress_range sd_progress_item(sd_progress_range progress, size_t index,
                                                 size_t count) {
  return sd_progress_part(progress, (double)index / (double)count,
                          (double)(index + 1) / (double)count);
}

/* Of a loop over nodes or edges: often enough to stop within a moment, and too rarely to cost. */
enum { SD_ITEMS_PER_PROGRESS = 65536 };

/* SD_ABORTED if the caller wants to stop. */
sd_status sd_progress_update(sd_progress_range progress, double fraction);

/* A report for one call among several, whose progress fills only a range. */
typedef struct sd_relay {
  sd_report report;
  sd_progress_range range;
  bool is_quiet; /* whether warnings are only counted */
  int warning_count;
} sd_relay;

sd_report* sd_relay_open(sd_relay* relay, sd_progress_range range);
/* Passes on the message of the call's status, and returns that. */
sd_status sd_relay_close(const sd_relay* relay, sd_status status);

sd_status sd_require_positive(sd_report* report, const char* name, double value);
sd_status sd_require_chirality(sd_report* report, sd_chirality chirality);
/* `name` holds `count` tuples, one for each `place` ("point", "cell") from number `first` on. */
sd_status sd_require_finite(sd_report* report, const char* name, const char* place, size_t first,
                            size_t count, int components, const double* values);
