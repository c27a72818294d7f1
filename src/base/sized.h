/* Structs that start with their size, so that they can grow. */
#pragma once

#include "base/report.h"

#include <string.h>

/* Copies the caller's struct into one of this library's size. Members that the caller does not know
 * are zero. `least` is the size that the struct was first released with. */
static inline sd_status sd_sized_copy(const void* given, size_t least, size_t size,
                                      sd_report* report, void* copy) {
  SD_REQUIRE(report, given, "A struct is missing. Pass every argument.");
  const size_t known = *(const size_t*)given;
  SD_REQUIRE(report, known >= least, "A struct says that its size is %zu. Set that to its sizeof.",
             known);
  for (size_t k = size; k < known; k++)
    SD_REQUIRE(report, ((const char*)given)[k] == 0,
               "A struct has members that libspiraldrift %s does not know. Install a newer one.",
               sd_version());
  memset(copy, 0, size);
  memcpy(copy, given, known < size ? known : size);
  return SD_OK;
}

/* `last` is the last member, a pointer, that the struct was first released with. */
#define SD_SIZED(report, type, last, copy, given)                                                  \
  type copy;                                                                                       \
  SD_CALL(sd_sized_copy(given, offsetof(type, last) + sizeof(void*), sizeof(type), report, &(copy)))
