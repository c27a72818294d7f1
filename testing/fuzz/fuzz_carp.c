/* A libFuzzer target for all of openCARP's formats. An input is a byte of options, and then the
 * points, elements, fibres and faces, parted by @@@@. In a binary file, | ends the header. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier) */
#include "spiraldrift.h"

#include "scratch_files.h"

#include <math.h>

/* The three lowest bits make the first three files binary. */
enum { OPENS_FACES = 8, PARTS = 4 };

/* Touches all that a caller may, and requires what the interface promises. */
static void check(const sd_carp* mesh) {
  static const size_t corners[] = {2, 3, 4, 4, 5, 6, 8};
  for (size_t k = 0; k < 3 * mesh->point_count; k++)
    require(isfinite(mesh->points[k]));
  for (size_t element = 0; element < mesh->element_count; element++) {
    require(mesh->offsets[element + 1] - mesh->offsets[element] == corners[mesh->kinds[element]]);
    for (size_t k = mesh->offsets[element]; k < mesh->offsets[element + 1]; k++)
      require(mesh->corners[k] >= 0 && (size_t)mesh->corners[k] < mesh->point_count);
    for (size_t k = 3 * element; k < 3 * element + 3; k++)
      require((!mesh->fibers || isfinite(mesh->fibers[k])) &&
              (!mesh->sheets || isfinite(mesh->sheets[k])));
    require(!mesh->blocks || mesh->blocks[element] >= 0);
  }
}

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static const char* const suffixes[2][PARTS] = {{"pts", "elem", "lon", "surf"},
                                                 {"bpts", "belem", "blon"}};
  if (size == 0 || size > LARGEST / 4)
    return 0;
  const int options = data[0];
  const uint8_t *next = data + 1, *end = data + size;
  char paths[PARTS][PATH_SIZE];
  for (int part = 0; part < PARTS; part++) {
    const bool is_binary = part < 3 && options >> part & 1;
    const uint8_t* stop = memmem(next, end - next, "@@@@", 4);
    const size_t length = (stop ? stop : end) - next;
    name_file(suffixes[is_binary][part], paths[part]);
    if (length > 0)
      write_part(paths[part], next, length, is_binary ? 0 : -1, options);
    next = stop ? stop + 4 : end;
  }
  sd_report report = {0};
  sd_carp* mesh = NULL;
  if (sd_carp_read(paths[options & OPENS_FACES ? 3 : 1], &report, &mesh) == SD_OK)
    check(mesh);
  else
    require(!mesh && strstr(report.error, "m."));
  sd_carp_destroy(mesh);
  for (int part = 0; part < PARTS; part++)
    (void)remove(paths[part]);
  return 0;
}
