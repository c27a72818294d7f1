/* Spirals in a movie that is known in closed form, with the files and the failures on the way. */
#include "check.h"
#include "heap.h"

#include "base/vector.h"
#include "recording/buffer.h"
#include "spiraldrift_pipeline.h"

#include <float.h>
#include <stdio.h>
#include <zlib.h>

enum { SIDE = 31, COUNT = SIDE * SIDE, FRAMES = 110 };
static const double period = 11.3, speed = 0.04;

static double points[3 * COUNT], times[FRAMES];

/* An Archimedean spiral that turns counterclockwise and drifts along x, with a masked corner and a
 * dead pixel. */
static bool read_spiral(__attribute__((unused)) void* user, size_t frame, double* values) {
  for (int k = 0; k < COUNT; k++) {
    const double x = points[3 * k] - 12 - speed * times[frame], y = points[3 * k + 1] - 15.3;
    const double r = hypot(x, y);
    values[k] =
        -60 + 40 * tanh(r / 4) *
                  cos(2 * SD_PI * times[frame] / period - atan2(y, x) - r * r / (r + 9) / 3);
    values[k] = points[3 * k] + points[3 * k + 1] < 6 || k == 40 * SIDE / 2 + 5 ? NAN : values[k];
  }
  return true;
}

static const sd_movie movie = {sizeof movie, FRAMES, times, read_spiral, NULL};
static const sd_array voltage = {"anything", 1, false};
static const sd_dataset plane = {.size = sizeof plane,
                                 .point_count = COUNT,
                                 .cell_count = (size_t)(SIDE - 1) * (SIDE - 1),
                                 .points = points,
                                 .precision = DBL_EPSILON,
                                 .grid_size = {SIDE, SIDE},
                                 .array_count = 1,
                                 .arrays = &voltage};

static int lay_out(__attribute__((unused)) void** state) {
  for (int k = 0; k < COUNT; k++) {
    const int row = k / SIDE;
    sd_store((sd_vector){k % SIDE, row, 0}, points + 3 * k);
  }
  for (int k = 0; k < FRAMES; k++)
    times[k] = k;
  return 0;
}

static sd_status find_centres(sd_report* report, sd_paths** centres) {
  sd_settings* settings = NULL;
  sd_recording* recording = NULL;
  sd_results* results = NULL;
  sd_paths* tips = NULL;
  sd_status status = sd_settings_create(report, &settings);
  status = status ? status : sd_recording_create(&plane, settings, &movie, report, &recording);
  status = status ? status : sd_recording_read_frame(recording, &movie, 0, report, &results);
  status = status ? status : sd_recording_trace(recording, INFINITY, report, &tips, centres);
  sd_paths_destroy(tips);
  sd_results_destroy(results);
  sd_recording_destroy(recording);
  sd_settings_destroy(settings);
  return status;
}

TEST(the_centres_are_those_of_the_formula) {
  sd_paths* centres = NULL;
  ASSERT_OK(find_centres(NULL, &centres));
  assert_in_range(sd_paths_point_count(centres), 8, 9);
  for (size_t k = 0; k < sd_paths_point_count(centres); k++) {
    const sd_path_point* centre = sd_paths_points(centres) + k;
    ASSERT_BELOW(hypot(centre->position[0] - 12 - speed * centre->time, centre->position[1] - 15.3),
                 0.06);
    ASSERT_BELOW(fabs(centre->period / period - 1), 0.003);
    assert_true(centre->id == 0 && centre->chirality == SD_COUNTERCLOCKWISE && !centre->pinned);
  }
  sd_paths_destroy(centres);
}

static bool count_reads(void* user, size_t frame, double* values) {
  ++*(int*)user;
  return read_spiral(NULL, frame, values);
}

TEST(a_short_movie_is_read_once_and_a_long_one_is_not_kept) {
  int reads = 0;
  sd_movie counted = {sizeof counted, FRAMES, times, count_reads, &reads};
  sd_settings* settings = NULL;
  sd_recording* recording = NULL;
  ASSERT_OK(sd_settings_create(NULL, &settings));
  ASSERT_OK(sd_recording_create(&plane, settings, &counted, NULL, &recording));
  assert_int_equal(reads, FRAMES);
  sd_recording_destroy(recording);
  sd_settings_destroy(settings);

  SD_SCRATCH(arena);
  sd_movie_buffer buffer;
  const size_t before = heap.bytes;
  counted.frame_count = SD_MOST_BUFFERED_BYTES / sizeof(double) / COUNT + 1;
  ASSERT_OK(sd_movie_buffer_open(&counted, COUNT, &arena, NULL, &buffer));
  assert_int_equal(heap.bytes, before);
  assert_true(buffer.movie.read == count_reads && buffer.movie.user == &reads);
}

/* On a dome, against the prediction for the other chirality. */
static sd_status compare(sd_report* report, const sd_paths* centres) {
  static double dome[3 * COUNT], drift[3 * COUNT];
  for (int k = 0; k < COUNT; k++)
    sd_store(
        (sd_vector){points[3 * k], points[3 * k + 1],
                    -0.01 * pow(sd_distance(sd_load(points + 3 * k), (sd_vector){9, 15, 0}), 2)},
        dome + 3 * k);
  sd_dataset curved = plane;
  curved.points = dome;
  sd_settings* settings = NULL;
  sd_tissue* tissue = NULL;
  sd_comparison* comparison = NULL;
  sd_status status = sd_settings_create(report, &settings);
  status = status ? status : sd_settings_set(settings, "Coefficients", 1, &(double){1}, report);
  status = status ? status : sd_settings_set(settings, "Chirality", 1, &(double){-1}, report);
  status = status ? status : sd_settings_set_text(settings, "Fibers", "None", report);
  status = status ? status : sd_tissue_create(&curved, settings, NULL, report, &tissue);
  status = status ? status
                  : sd_tissue_compare(tissue, settings, drift, sd_paths_point_count(centres),
                                      sd_paths_points(centres), NULL, report, &comparison);
  sd_comparison_destroy(comparison);
  sd_tissue_destroy(tissue);
  sd_settings_destroy(settings);
  return status;
}

static bool count_down(void* user, __attribute__((unused)) double fraction) {
  return --*(int*)user != 0;
}

TEST(every_allocation_may_fail_and_an_abort_leaves_nothing) {
  const size_t before = heap.bytes;
  for (int aborts = 0; aborts < 2; aborts++) {
    int trial = 1;
    for (sd_status status = SD_ABORTED; status != SD_OK; trial += 1 + trial / 100 + 6 * aborts) {
      int calls = aborts ? trial : -1;
      sd_report report = {.progress = count_down, .user = &calls};
      sd_paths* centres = NULL;
      heap.failing = aborts ? 0 : heap.allocations + trial;
      status = find_centres(&report, &centres);
      status = status ? status : compare(&report, centres);
      sd_paths_destroy(centres);
      assert_true(status == SD_OK || status == (aborts ? SD_ABORTED : SD_ERROR_MEMORY));
      assert_int_equal(heap.bytes, before);
    }
    assert_true(trial > 200);
  }
  heap.failing = 0;
}

static void write_file(const char* path, const void* content, unsigned size) {
  gzFile file = gzopen(path, "wb");
  assert_int_equal(gzwrite(file, content, size), size);
  assert_int_equal(gzclose(file), Z_OK);
}

TEST(so_it_is_with_a_result_file) {
  static char content[1024 + 3000000] = "x:3 t:1000000 type:char facteur:2";
  content[sizeof content - 1] = -4;
  write_file("recording.igb.gz", content, sizeof content);
  write_file("recording.pts.gz", "3\n0 0 0\n1 0 0\n0 1 0\n", 20);
  write_file("recording.elem.gz", "1\nTr 0 1 2\n", 11);
  const size_t before = heap.bytes;
  double values[3] = {0};
  int trial = 1;
  for (sd_status status = SD_ERROR_MEMORY; status != SD_OK; trial++) {
    sd_igb* igb = NULL;
    heap.failing = heap.allocations + trial;
    status = sd_igb_open("recording.igb.gz", NULL, NULL, &igb);
    status = status ? status : sd_igb_read(igb, 999999, NULL, values);
    sd_igb_destroy(igb);
    assert_true(status == SD_OK || status == SD_ERROR_MEMORY);
    assert_int_equal(heap.bytes, before);
  }
  heap.failing = 0;
  assert_true(trial > 10 && values[2] == -8);
  assert_int_equal(
      remove("recording.igb.gz") + remove("recording.pts.gz") + remove("recording.elem.gz"), 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_centres_are_those_of_the_formula),
      cmocka_unit_test(a_short_movie_is_read_once_and_a_long_one_is_not_kept),
      cmocka_unit_test(every_allocation_may_fail_and_an_abort_leaves_nothing),
      cmocka_unit_test(so_it_is_with_a_result_file),
  };
  return cmocka_run_group_tests(tests, lay_out, NULL);
}
