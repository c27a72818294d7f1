/* What has been found for given kinetics, on disk. The key is all that it depends on: the model,
 * its parameters, the core's source and the processor's instructions. */
#pragma once

#include "base/disk_cache.h"
#include "kinetics/kinetics.h"

/* Subjects from 0 on are kernels, in the numbering of their causes. */
enum {
  SD_STORED_SPIRAL = -1,
  SD_STORED_MODES = -2,
  SD_STORED_EDGE = -3,
  /* The sizes that must be known before a spiral from a broken wave, or the modes, can be read. */
  SD_STORED_PLANE = -4,
  SD_STORED_DISCS = -5
};

bool sd_stored_read(const sd_kinetics* kinetics, int subject, const sd_cache_part* parts,
                    int count);
void sd_stored_write(const sd_kinetics* kinetics, int subject, const sd_cache_part* parts,
                     int count);
