/* Diffusion on meshes, and meshes and files that are broken at random. */
#include "check.h"
#include "geometry/mesh/metric.h"
#include "heap.h"
#include "passive.h"

#include <float.h>
#include <omp.h>
#include <stdio.h>
#include <unistd.h>

static const double pi = 3.14159265358979323846;

/* A square of side pi, jittered, with its cells cut at random and fibres along x. */
static sd_triangles make_square(int side, uint64_t seed, double** fibers) {
  const size_t count = (size_t)side * side, cells = (size_t)(side - 1) * (side - 1);
  double* points = test_calloc(3 * count, sizeof(double));
  int* corners = test_calloc(6 * cells, sizeof(int));
  *fibers = test_calloc(6 * count, sizeof(double));
  for (size_t k = 0; k < count; k++) {
    const size_t index[2] = {k % side, k / side};
    for (int axis = 0; axis < 2; axis++) {
      const bool is_inner = index[axis] > 0 && index[axis] + 1 < (size_t)side;
      points[3 * k + axis] =
          pi * ((double)index[axis] + is_inner * 0.48 * (random_next(&seed) - 0.5)) / (side - 1);
    }
    (*fibers)[6 * k] = (*fibers)[6 * k + 3] = 1;
  }
  for (size_t cell = 0; cell < cells; cell++) {
    const int around[4] = {0, 1, side + 1, side}, turn = random_next(&seed) < 0.5;
    for (int k = 0; k < 6; k++)
      corners[6 * cell + k] =
          (int)(cell + cell / (side - 1)) + around[((int[]){0, 1, 2, 0, 2, 3}[k] + turn) % 4];
  }
  return (sd_triangles){
      .point_count = count, .triangle_count = 2 * cells, .points = points, .corners = corners};
}

static void free_square(const sd_triangles* square, double* fibers) {
  test_free((void*)square->points);
  test_free((void*)square->corners);
  test_free(fibers);
}

static fixture build(const sd_triangles* square, const double* fibers) {
  fixture f = {0};
  ASSERT_OK(sd_surface_create_mesh(square, NULL, &f.surface));
  ASSERT_OK(sd_metric_create(f.surface, &(sd_medium){fibers, true, 4, 1, 1, 0}, NULL, &f.metric));
  return f;
}

TEST(diffusion_converges_at_second_order) {
  double errors[2][2] = {{0}};
  for (int fine = 0; fine < 2; fine++) {
    double* fibers = NULL;
    const sd_triangles square = make_square(fine ? 61 : 31, 3, &fibers);
    fixture f = build(&square, fibers);
    const size_t count = square.point_count;
    float* state = test_calloc(3 * count, sizeof(float));
    for (int scheme = 0; scheme < 2; scheme++) {
      const sd_vector* p = sd_as_mesh(f.surface)->position;
      for (size_t k = 0; k < count; k++)
        state[k] = (float)(cos(2 * p[k].x) * cos(3 * p[k].y));
      diffuse(&f, scheme, 0.05, 0.04, state);
      for (size_t k = 0; k < count; k++)
        errors[scheme][fine] +=
            pow(state[k] - exp(-25 * 0.04) * cos(2 * p[k].x) * cos(3 * p[k].y), 2) / (double)count;
    }
    test_free(state);
    fixture_release(&f);
    free_square(&square, fibers);
  }
  for (int scheme = 0; scheme < 2; scheme++)
    ASSERT_BETWEEN(log2(errors[scheme][0] / errors[scheme][1]) / 2, 1.8, 4.5);
  ASSERT_BELOW(errors[SD_SCHEME_HIGH_ORDER][0], errors[SD_SCHEME_NINE_POINT][0]);
}

TEST(rough_fibres_conserve_decay_and_ignore_threads) {
  double* fibers = NULL;
  const sd_triangles square = make_square(81, 5, &fibers);
  uint64_t seed = 7;
  for (size_t k = 0; k < 3 * square.triangle_count; k++)
    fibers[k] = random_next(&seed) - 0.5;
  fixture f = build(&square, fibers);
  const size_t count = square.point_count;
  const double* mass = sd_as_mesh_metric(f.metric)->laplacian->mass;
  const int usual = omp_get_max_threads();
  for (int scheme = 0; scheme < 2; scheme++) {
    float *before = random_state(3 * count, 1), *after[2];
    for (int k = 0; k < 2; k++) {
      omp_set_num_threads(1 + 2 * k);
      after[k] = random_state(3 * count, 1);
      diffuse(&f, scheme, 1, 0.1, after[k]);
    }
    assert_memory_equal(after[0], after[1], 3 * count * sizeof(float));
    assert_memory_equal(before + count, after[0] + count, count * sizeof(float));
    double total = 0, change = 0, spread[2] = {0, 0};
    for (size_t k = 0; k < count; k++) {
      total += mass[k] * before[k];
      change += mass[k] * (after[0][k] - before[k]);
      spread[0] += mass[k] * pow(before[k] - 0.5, 2);
      spread[1] += mass[k] * pow(after[0][k] - 0.5, 2);
    }
    ASSERT_NEAR(change / total, 0, 1e-6);
    ASSERT_BELOW(spread[1], 0.2 * spread[0]);
    test_free(before);
    test_free(after[0]);
    test_free(after[1]);
  }
  omp_set_num_threads(usual);
  fixture_release(&f);
  free_square(&square, fibers);
}

enum { SMALL = 9, POINTS = SMALL * SMALL };

/* Every call that takes a mesh, short of a simulation. What succeeds must be finite. */
static sd_status predict(const sd_triangles* triangles, const double* fibers, sd_report* report) {
  double ricci[POINTS], first[POINTS], second[POINTS], drift[3 * POINTS];
  unsigned char doubts[POINTS];
  const sd_mobility mobility = {1, 1, 1, 1, 1, {{0.2, 1, 1, 1}}};
  fixture f = {0};
  sd_paths* paths = NULL;
  sd_basins* basins = NULL;
  sd_status status = sd_surface_create_mesh(triangles, report, &f.surface);
  status = status ? status
                  : sd_metric_create(f.surface, &(sd_medium){fibers, true, 4, 1, 1, 0.3}, report,
                                     &f.metric);
  status = status ? status : sd_curvature_compute(f.metric, report, ricci, first, second);
  status = status ? status : sd_singularities_find(f.metric, report, first);
  status = status ? status : sd_trust_assess(f.metric, ricci, &mobility, report, doubts);
  status = status ? status
                  : sd_drift_compute(f.metric, ricci, &mobility, 1, SD_LAW_FINITE_CORE, report,
                                     drift, first, second);
  status =
      status ? status
             : sd_trajectory_integrate(f.surface, drift, 1, (double[]){1, 1, 0}, 1, report, &paths);
  status = status ? status : sd_basins_create(f.surface, drift, report, &basins);
  sd_basins_destroy(basins);
  sd_paths_destroy(paths);
  fixture_release(&f);
  return status;
}

TEST(every_allocation_may_fail) {
  double* fibers = NULL;
  const sd_triangles square = make_square(SMALL, 1, &fibers);
  ((double*)square.points)[3 * 40 + 2] = 0.2;
  const size_t before = heap.bytes;
  long failures = 0;
  for (sd_status status = SD_ERROR_MEMORY; status != SD_OK; failures++) {
    sd_report report = {0};
    heap.failing = heap.allocations + failures + 1;
    status = predict(&square, fibers, &report);
    assert_true(status == SD_OK || strstr(report.error, "memory"));
    assert_int_equal(heap.bytes, before);
  }
  heap.failing = 0;
  assert_in_range(failures, 100, 1000);
  free_square(&square, fibers);
}

/* Corners go to any point and points onto others, into line or off the plane. Each later call
 * refuses a result that is not finite. */
TEST(any_tangle_of_triangles_gets_a_result) {
  for (uint64_t trial = 1; trial <= 150; trial++) {
    double* fibers = NULL;
    const sd_triangles square = make_square(SMALL, trial, &fibers);
    double* points = (double*)square.points;
    uint64_t seed = trial;
    for (uint64_t fault = 0; fault < 1 + trial % 40; fault++) {
      size_t pick[3];
      for (int k = 0; k < 3; k++)
        pick[k] = (size_t)(POINTS * random_next(&seed));
      const double kind = random_next(&seed);
      if (kind < 0.4)
        ((int*)square.corners)[(size_t)(3.0 * (double)square.triangle_count * random_next(&seed))] =
            (int)pick[0];
      for (int axis = 0; axis < 3 && kind >= 0.4; axis++) {
        const double a = points[3 * pick[1] + axis], b = points[3 * pick[2] + axis];
        points[3 * pick[0] + axis] =
            kind < 0.6 ? a : (kind < 0.8 ? (a + b) / 2 : a + random_next(&seed));
      }
    }
    sd_report report = {0};
    if (predict(&square, fibers, &report) != SD_OK)
      fail_msg("trial %d: %s", (int)trial, report.error);
    free_square(&square, fibers);
  }
}

static void write_spoiled(const char* path, const char* text, int faults, uint64_t* seed) {
  static const char* const pieces[] = {
      "\n",       "\r",           " ",     "-", ".", "e", "#", ",", "Tr", "Hx", "2", "999999999999",
      "\xff\xfe", "\xef\xbb\xbf", "1e400", ""};
  FILE* file = fopen(path, "wb");
  assert_non_null(file);
  const double chance = faults / (double)strlen(text);
  for (; *text && random_next(seed) > chance / 10; text++) {
    const double draw = random_next(seed);
    if (draw < chance / 4)
      (void)fputc((int)(256 * random_next(seed)), file);
    else if (draw < chance)
      (void)fputs(pieces[(int)(16 * random_next(seed))], file);
    if (draw > chance / 2)
      (void)fputc(*text, file);
  }
  assert_int_equal(fclose(file), 0);
}

TEST(any_spoiled_file_is_read_soundly_or_named) {
  static const char* const texts[3] = {"4\n0 0 0\n1.5 0 0\n0 1e3 0\n1 1 -.5\n",
                                       "3\nTr 0 1 2 4.0\nQd 0 1 3 2\nLn 0 3 1\n",
                                       "2\n1 0 0 0 1 0\n0 1 0 1 0 0\n1 1 0 0 0 1\n"};
  char folder[] = "carp-XXXXXX", paths[3][32];
  fixture_create_folder(folder);
  for (int k = 0; k < 3; k++)
    (void)snprintf(paths[k], sizeof paths[k], "%s/m.%s", folder,
                   (const char*[]){"pts", "elem", "lon"}[k]);
  uint64_t seed = 13;
  int read = 0;
  const size_t before = heap.peak = heap.bytes;
  for (int trial = 0; trial < 6000; trial++) {
    for (int k = 0; k < 3; k++)
      write_spoiled(paths[k], texts[k], k == trial % 3 ? 1 + trial % 4 : 0, &seed);
    sd_report report = {0};
    sd_carp* mesh = NULL;
    if (sd_carp_read(paths[0], &report, &mesh) != SD_OK) {
      assert_true(!mesh && strncmp(report.error, "m.", 2) == 0);
      continue;
    }
    read++;
    for (size_t k = 0; k < mesh->offsets[mesh->element_count]; k++)
      assert_true(isfinite(mesh->points[3L * mesh->corners[k] + 2]));
    assert_true(isfinite(mesh->fibers[3 * mesh->element_count - 1]));
    sd_carp_destroy(mesh);
  }
  assert_in_range(read, 300, 3000);
  assert_int_equal(heap.bytes, before);
  assert_in_range(heap.peak - before, 1, 10000);
  for (int k = 0; k < 3; k++)
    assert_int_equal(remove(paths[k]), 0);
  assert_int_equal(rmdir(folder), 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(diffusion_converges_at_second_order),
      cmocka_unit_test(rough_fibres_conserve_decay_and_ignore_threads),
      cmocka_unit_test(every_allocation_may_fail),
      cmocka_unit_test(any_tangle_of_triangles_gets_a_result),
      cmocka_unit_test(any_spoiled_file_is_read_soundly_or_named),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
