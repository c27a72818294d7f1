#include "simulation/start/store.h"

#include "base/fingerprint.h"

/* A spiral or its modes take up to 8 MB, and all else a few kB, or 30 with typed equations. */
enum { LARGE_SLOTS = 64, SMALL_SLOTS = 16384, KEY_PARTS = 5 };

typedef struct key {
  int numbers[2];
  sd_cache_part parts[KEY_PARTS];
  sd_cache_key whole;
} key;

static const sd_cache_key* make_key(const sd_kinetics* kinetics, int subject, key* self) {
  const bool is_large = subject == SD_STORED_SPIRAL || subject == SD_STORED_MODES;
  *self =
      (key){{subject, sd_instructions_detect()},
            {{SD_SOURCE_FINGERPRINT, sizeof SD_SOURCE_FINGERPRINT},
             {self->numbers, sizeof self->numbers},
             {(void*)kinetics->model->name, strlen(kinetics->model->name) + 1},
             {(void*)kinetics->parameters, sizeof kinetics->parameters},
             {(void*)&kinetics->program, kinetics->model->is_typed ? sizeof kinetics->program : 0}},
            {is_large ? "spiral" : "kernel", is_large ? LARGE_SLOTS : SMALL_SLOTS, self->parts,
             KEY_PARTS}};
  return &self->whole;
}

bool sd_stored_read(const sd_kinetics* kinetics, int subject, const sd_cache_part* parts,
                    int count) {
  key room;
  return sd_disk_cache_read(make_key(kinetics, subject, &room), parts, count);
}

void sd_stored_write(const sd_kinetics* kinetics, int subject, const sd_cache_part* parts,
                     int count) {
  key room;
  sd_disk_cache_write(make_key(kinetics, subject, &room), parts, count);
}
