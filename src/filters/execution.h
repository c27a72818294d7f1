/* An algorithm, and one execution of it. */
#pragma once

#include "base/arena.h"
#include "base/partners.h"
#include "settings/settings.h"
#include "spiraldrift_algorithms.h"

typedef struct sd_execution sd_execution;

/* Which time an algorithm asks of its inputs. */
typedef enum sd_input_time {
  SD_TIME_ASKED,
  SD_TIME_FIRST,
  SD_TIME_LAST,
  SD_TIME_OF_FRAME,
  SD_TIME_OF_IMAGE /* that holds the frame */
} sd_input_time;

typedef struct sd_algorithm_class {
  const char* name;
  sd_ports ports;
  sd_input_time input_time;
  size_t state_size;
  sd_status (*execute)(sd_execution* execution);
  /* These may be NULL. The second releases what the state holds; it is zeroed afterwards. */
  sd_status (*inform)(sd_algorithm* algorithm, const sd_settings* settings, sd_report* report,
                      sd_offer* offer);
  void (*forget)(void* state);
  sd_simulation_summary (*summarise)(const void* state);
} sd_algorithm_class;

/* Each file in xml/ has one, named as it is in snake case. */
#define SD_DECLARE_CLASS(name) extern const sd_algorithm_class name;
SD_FOR_EACH_FILTER(SD_DECLARE_CLASS)

/* An input of images, and the frames that are offered of it. */
typedef struct sd_images {
  int dimensions[3];
  size_t step_count;
  size_t frame_count;
  const double* times;
} sd_images;

struct sd_algorithm {
  sd_arena arena;
  const sd_algorithm_class* kind;
  void* state;
  sd_kinetics_cache* cache;
  sd_arena offered; /* holds the times */
  sd_images images;
  sd_algorithm_summary summary;
};

enum { SD_MOST_SUGGESTIONS = 4 };

/* Their names are those of sd_setting_name. */
typedef struct sd_suggestions {
  int count;
  const char* names[SD_MOST_SUGGESTIONS];
  double values[SD_MOST_SUGGESTIONS];
} sd_suggestions;

struct sd_execution {
  sd_algorithm* algorithm;
  const sd_settings* settings; /* in use: with those of the presets and the input */
  sd_update update;
  sd_host host;
  const sd_partners* partners;
  sd_arena arena; /* released at the end */
  /* For all calls: it fills the present stage of the progress bar, and can be made quiet. */
  sd_report* report;
  bool is_quiet;
  sd_suggestions suggestions;
  sd_report own, *given;
  double from, to, shown;
};

/* The calls that follow fill the progress bar from where it stands up to `end`. */
static inline void sd_execution_begin_stage(sd_execution* self, double end) {
  self->from = self->shown;
  self->to = end;
}

static inline bool sd_execution_is_root(const sd_execution* self) {
  return self->partners->rank == 0;
}

/* Calls a callback of the host. */
#define SD_HOST(execution, callback, ...)                                                          \
  do {                                                                                             \
    SD_REQUIRE((execution)->report, (execution)->host.callback,                                    \
               "%s needs the host's callback " #callback ". Set it.",                              \
               (execution)->algorithm->kind->name);                                                \
    if (!(execution)->host.callback((execution)->host.user, __VA_ARGS__))                          \
      return SD_ABORTED;                                                                           \
  } while (0)

/* The last time that is not later, but for rounding; or else the first. */
size_t sd_frame_at(size_t count, const double* times, double time);
/* Makes room for the times of an offer. */
sd_status sd_offer_times(sd_algorithm* algorithm, size_t count, sd_report* report, sd_offer* offer,
                         double** times);
/* For outputs that are the same at all times. */
sd_status sd_offer_no_times(sd_algorithm* algorithm, const sd_settings* settings, sd_report* report,
                            sd_offer* offer);
