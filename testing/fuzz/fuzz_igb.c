/* A libFuzzer target for openCARP's results, on a mesh of four points. An input is a byte of
 * options and then the file, in which | ends the header. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier) */
#include "spiraldrift.h"

#include "scratch_files.h"

#include <math.h>

enum { IS_COLUMN = 1, CUT_SHORT = 2 };

/* Reads the frames backwards, and requires what the interface promises. */
static void check(sd_igb* igb) {
  const sd_igb_summary* summary = sd_igb_summarise(igb);
  require(summary->frame_count > 0 && summary->tuple_count == (summary->on_cells ? 2 : 4));
  require(!summary->has_times || (isfinite(summary->first_time) &&
                                  summary->first_time + summary->time_step > summary->first_time));
  require(strlen(summary->unit) + strlen(summary->time_unit) < HEADER_BYTES);
  double* values = malloc(summary->tuple_count * summary->components * sizeof *values);
  for (size_t frame = summary->frame_count; frame > 0; frame /= 2)
    require(sd_igb_read(igb, frame - 1, NULL, values) == SD_OK);
  require(sd_igb_read(igb, summary->frame_count, NULL, values) == SD_ERROR_INPUT);
  free(values);
}

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static const uint8_t points[] = "4\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n",
                       elements[] = "2\nTr 0 1 2\nTr 0 2 3\n";
  if (size == 0 || size > LARGEST / 4)
    return 0;
  const int options = data[0];
  char paths[3][PATH_SIZE];
  name_file("pts", paths[0]);
  name_file("elem", paths[1]);
  name_file(options & IS_COLUMN ? "dat" : "igb", paths[2]);
  write_part(paths[0], points, sizeof points - 1, -1, 0);
  write_part(paths[1], elements, sizeof elements - 1, -1, 0);
  const size_t length =
      write_part(paths[2], data + 1, size - 1, options & IS_COLUMN ? -1 : ' ', options);
  if (options & CUT_SHORT)
    require(truncate(paths[2], (off_t)(length - length / 16)) == 0);
  sd_report report = {0};
  sd_igb* igb = NULL;
  const bool is_recognised = sd_igb_recognise(paths[2]);
  require(is_recognised || options & IS_COLUMN);
  if (sd_igb_open(paths[2], NULL, &report, &igb) == SD_OK)
    check(igb);
  else
    require(!igb && strstr(report.error, "m."));
  sd_igb_destroy(igb);
  for (int k = 0; k < 3; k++)
    (void)remove(paths[k]);
  return 0;
}
