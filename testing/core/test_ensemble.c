/* Fates of paths that are known exactly, coarsening, and ensembles under threads and failures. */
#include "check.h"
#include "dataset/sites.h"
#include "ensemble/fate.h"
#include "geometry/coarsening.h"
#include "geometry/mesh/metric.h"
#include "heap.h"
#include "sites/sample.h"
#include "sites/site_map.h"
#include "spiraldrift_pipeline.h"

#include <complex.h>
#include <float.h>
#include <omp.h>

enum { MOST_TURNS = 120, TICKS_PER_TURN = 24 };

typedef struct ending {
  sd_fate fate;
  int turn;
} ending;

/* The first verdict on centres at radius exp(rate turn) + drift turn. */
static ending judge(double radius, double complex rate, double drift, bool is_rigid) {
  const sd_record_scales scales = {1, 1, 1, TICKS_PER_TURN, is_rigid};
  sd_waypoint path[MOST_TURNS];
  for (int turn = 0; turn < MOST_TURNS; turn++) {
    const double complex z = radius * cexp(rate * turn) + drift * turn;
    path[turn] = (sd_waypoint){{creal(z), cimag(z), 0}, turn, .period = turn > 0};
    const sd_record record = {.path = {path, turn + 1, turn + 1}, .tick = turn * TICKS_PER_TURN};
    const sd_fate fate = sd_fate_judge(&record, &scales).fate;
    if (fate != SD_FATE_UNDECIDED)
      return (ending){fate, turn};
  }
  return (ending){SD_FATE_UNDECIDED, MOST_TURNS};
}

TEST(a_spiral_settles_only_close_to_its_end) {
  for (int k = 0; k < 3; k++) {
    const double complex rate = (double complex[]){-0.5, -0.1, -0.3 + 0.8 * I}[k];
    const ending node = judge(3, rate, 0, true);
    assert_int_equal(node.fate, SD_FATE_SETTLED);
    ASSERT_BETWEEN(3 * exp(creal(rate) * node.turn), 1e-4, 0.012);
  }
  const ending focus = judge(1, -0.04 + I, 0, true);
  assert_int_equal(focus.fate, SD_FATE_SETTLED);
  ASSERT_BELOW(exp(-0.04 * focus.turn), 0.2);
}

TEST(a_spiral_that_creeps_or_leaves_a_saddle_is_undecided) {
  assert_int_equal(judge(0, 0, 1e-3, true).fate, SD_FATE_UNDECIDED);
  assert_int_equal(judge(0.02, 0.05, 0, true).fate, SD_FATE_UNDECIDED);
  assert_int_equal(judge(0.3, 0.02 + I, 0, true).fate, SD_FATE_UNDECIDED);
  assert_int_equal(judge(1, 1.3 * I, 0.01, false).fate, SD_FATE_UNDECIDED);
}

TEST(a_circle_is_an_orbit_unless_it_is_a_meander) {
  const ending slow = judge(3, 0.1 * I, 0, true);
  assert_int_equal(slow.fate, SD_FATE_ORBITING);
  assert_in_range(slow.turn, 63, 70);
  assert_int_equal(judge(2, 1.3 * I, 0, true).fate, SD_FATE_ORBITING);
  assert_int_equal(judge(0.3, 1.3 * I, 0, false).fate, SD_FATE_SETTLED);
}

/* The verdict when time is up after so many centres, each `drift` beyond the one before. */
static sd_fate conclude(int count, double wander, double drift, double decay, bool is_rigid) {
  const sd_record_scales scales = {1, 1, 1, TICKS_PER_TURN, is_rigid};
  sd_waypoint path[MOST_TURNS];
  uint64_t seed = 1;
  double x = 0;
  for (int turn = 0; turn <= count; turn++) {
    x += drift * exp(-decay * turn);
    path[turn] = (sd_waypoint){{x, wander * random_next(&seed), 0}, turn, .period = turn > 0};
  }
  const sd_record record = {.path = {path, count + 1, count + 1}, .tick = count * TICKS_PER_TURN};
  return sd_fate_conclude(&record, &scales, true).fate;
}

TEST(a_meander_that_keeps_to_a_neighbourhood_has_settled_there) {
  assert_int_equal(conclude(7, 0.5, 0, 0, false), SD_FATE_SETTLED);
  assert_int_equal(conclude(7, 0.5, 0.3, 0, false), SD_FATE_UNDECIDED);
  assert_int_equal(conclude(7, 0, 0.01, 0, false), SD_FATE_UNDECIDED);
  assert_int_equal(conclude(7, 0.5, 0, 0, true), SD_FATE_UNDECIDED);
}

TEST(a_spiral_that_has_slowed_almost_to_a_stop_is_at_a_site) {
  assert_int_equal(conclude(100, 0, 0.04, 0.02, true), SD_FATE_SETTLED);
  assert_int_equal(conclude(100, 0, 0.005, 0, true), SD_FATE_UNDECIDED);
  assert_int_equal(conclude(100, 0, 0.2, 0.02, true), SD_FATE_UNDECIDED);
}

/* Of a spiral that has had two other tips beside its own for five rotations. */
static sd_fate judge_company(bool are_free, bool are_near, bool is_lost) {
  enum { TICKS = 5 * TICKS_PER_TURN };
  const sd_record_scales scales = {1, 1, 1, TICKS_PER_TURN, true};
  sd_sighting sightings[2 * TICKS + 1] = {{.is_free = true}};
  for (int k = 0; k < 2 * TICKS; k++)
    sightings[k + 1] = (sd_sighting){1 + k / 2, .is_free = are_free, .is_near = are_near};
  sd_waypoint path[] = {{.period = 0}, {.period = !is_lost, .tick = TICKS}};
  const sd_record record = {{path, 2, 2}, {sightings, 2 * TICKS + 1, 0}, .tick = TICKS};
  return sd_fate_judge(&record, &scales).fate;
}

TEST(only_free_tips_at_the_spiral_or_in_its_place_are_a_break_up) {
  assert_int_equal(judge_company(true, true, false), SD_FATE_BROKEN_UP);
  assert_int_equal(judge_company(true, false, true), SD_FATE_BROKEN_UP);
  assert_int_equal(judge_company(true, false, false), SD_FATE_UNDECIDED);
  assert_int_equal(judge_company(false, true, false), SD_FATE_UNDECIDED);
  assert_int_equal(judge_company(false, false, true), SD_FATE_GONE);
}

enum { SIDE = 41, POINTS = SIDE * SIDE, CELLS = 2 * (SIDE - 1) * (SIDE - 1) };

/* A jittered square with a bump of the given height. */
static sd_dataset make_sheet(double size, double height) {
  static double points[POINTS][3];
  static int corners[CELLS][3], owners[CELLS];
  uint64_t seed = 1;
  for (int k = 0, cell = 0; k < POINTS; k++) {
    const int i = k % SIDE, j = k / SIDE;
    const double jitter = i % (SIDE - 1) && j % (SIDE - 1) ? 0.3 : 0;
    const double x = (i + jitter * (random_next(&seed) - 0.5)) / (SIDE - 1) - 0.5;
    const double y = (j + jitter * (random_next(&seed) - 0.5)) / (SIDE - 1) - 0.5;
    sd_store((sd_vector){size * x, size * y, height * exp(-20 * (x * x + y * y))}, points[k]);
    for (int half = 0; half < 2 && i + 1 < SIDE && j + 1 < SIDE; half++, cell++) {
      memcpy(corners[cell], (int[]){k, k + 1 + half * SIDE, k + SIDE + 1 - half}, sizeof *corners);
      owners[cell] = cell;
    }
  }
  return (sd_dataset){.size = sizeof(sd_dataset),
                      .point_count = POINTS,
                      .cell_count = CELLS,
                      .points = points[0],
                      .precision = DBL_EPSILON,
                      .triangle_count = CELLS,
                      .corners = corners[0],
                      .owners = owners};
}

static sd_status coarsen(const sd_metric* metric, sd_arena* arena, sd_coarsening* nodes) {
  return metric->geometry->coarsen(metric, &(sd_coarsening_request){.radius = 0.07}, arena,
                                   sd_progress_whole(NULL), nodes);
}

static fixture build(double height) {
  const sd_dataset sheet = make_sheet(1, height);
  const sd_triangles triangles = {.point_count = POINTS,
                                  .triangle_count = CELLS,
                                  .points = sheet.points,
                                  .corners = sheet.corners};
  fixture f = {0};
  ASSERT_OK(sd_surface_create_mesh(&triangles, NULL, &f.surface));
  ASSERT_OK(sd_metric_create(f.surface, &(sd_medium){NULL, false, 1, 1, 1, 0}, NULL, &f.metric));
  return f;
}

TEST(coarsening_keeps_the_area_and_on_a_plane_linear_functions) {
  static double coarse[POINTS], fine[POINTS];
  for (int is_bent = 0; is_bent < 2; is_bent++) {
    SD_SCRATCH(arena);
    fixture f = build(0.2 * is_bent);
    sd_coarsening nodes;
    ASSERT_OK(coarsen(f.metric, &arena, &nodes));
    const size_t count = nodes.coarse->surface->node_count;
    assert_in_range(count, POINTS / 15, POINTS / 7);
    const double area = f.metric->geometry->area(f.metric, NULL);
    ASSERT_NEAR(f.metric->geometry->area(nodes.coarse, NULL), area, 1e-9);
    const sd_vector* position = sd_as_mesh(f.surface)->position;
    for (size_t k = 0; k < count; k++)
      coarse[k] = position[nodes.kept[k]].x + 2 * position[nodes.kept[k]].y;
    sd_coarsening_prolong(&nodes, coarse, fine);
    for (size_t k = 0; k < POINTS; k++)
      ASSERT_NEAR(fine[k], position[k].x + 2 * position[k].y, is_bent ? 0.02 : 1e-6);
    fixture_release(&f);
  }
}

TEST(coarsening_may_run_out_of_memory_anywhere) {
  fixture f = build(0.2);
  const size_t before = heap.bytes;
  long failures = 0;
  for (sd_status status = SD_ERROR_MEMORY; status != SD_OK; failures++) {
    sd_arena arena = {NULL};
    sd_coarsening nodes;
    heap.failing = heap.allocations + failures + 1;
    status = coarsen(f.metric, &arena, &nodes);
    sd_arena_release(&arena);
    assert_true(status == SD_OK || status == SD_ERROR_MEMORY);
    assert_int_equal(heap.bytes, before);
  }
  heap.failing = 0;
  assert_in_range(failures, 10, 1000);
  fixture_release(&f);
}

typedef struct trial {
  sd_settings* settings;
  sd_tissue* tissue;
  sd_kinetics_cache* cache;
} trial;

static trial begin(void) {
  const sd_dataset sheet = make_sheet(12, 2);
  trial self = {0};
  ASSERT_OK(sd_settings_create(NULL, &self.settings));
  ASSERT_OK(sd_kinetics_cache_create(NULL, &self.cache));
  ASSERT_OK(sd_tissue_create(&sheet, self.settings, self.cache, NULL, &self.tissue));
  return self;
}

static void finish(const trial* self) {
  sd_tissue_destroy(self->tissue);
  sd_kinetics_cache_destroy(self->cache);
  sd_settings_destroy(self->settings);
}

static void assert_same(const sd_outcome* a, const sd_outcome* b) {
  assert_int_equal(sd_paths_point_count(a->paths), sd_paths_point_count(b->paths));
  for (size_t k = 0; k < sd_paths_point_count(a->paths); k++)
    assert_memory_equal(sd_paths_points(a->paths)[k].position,
                        sd_paths_points(b->paths)[k].position, 3 * sizeof(double));
  assert_memory_equal(a->basin, b->basin, POINTS * sizeof *a->basin);
  assert_memory_equal(a->tip_density, b->tip_density, POINTS * sizeof *a->tip_density);
}

TEST(the_outcome_ignores_threads) {
  enum { STARTS = 19 };
  const trial self = begin();
  const int usual = omp_get_max_threads();
  sd_outcome* outcomes[2] = {NULL, NULL};
  for (int k = 0; k < 2; k++) {
    omp_set_num_threads(1 + 2 * k);
    sd_ensemble* ensemble = NULL;
    ASSERT_OK(sd_ensemble_create(self.tissue, self.settings, NULL, self.cache, NULL, &ensemble));
    ASSERT_OK(sd_ensemble_run(ensemble, STARTS, NULL, 11, NULL, NULL, &outcomes[k]));
    sd_ensemble_destroy(ensemble);
  }
  omp_set_num_threads(usual);
  assert_in_range(sd_paths_point_count(outcomes[0]->paths), 2 * STARTS, 3 * STARTS);
  assert_same(outcomes[0], outcomes[1]);
  sd_outcome_destroy(outcomes[0]);
  sd_outcome_destroy(outcomes[1]);
  finish(&self);
}

/* With enough starts for three generations, and for more than one thread has in a round. */
TEST(which_paths_are_joined_ignores_threads) {
  enum { STARTS = 80 };
  const trial self = begin();
  const int usual = omp_get_max_threads();
  int leaders[2][STARTS], joined = 0;
  for (int k = 0; k < 2; k++) {
    omp_set_num_threads(1 + 2 * k);
    SD_SCRATCH(arena);
    sd_ensemble* ensemble = NULL;
    sd_seed seeds[STARTS];
    sd_sites sites;
    double area = 0;
    ASSERT_OK(
        sd_sites_create_ensemble(self.tissue, self.settings, NULL, self.cache, NULL, &ensemble));
    ASSERT_OK(sd_sample_draw(sd_ensemble_experiment(ensemble), SD_COUNTERCLOCKWISE, STARTS,
                             sd_progress_whole(NULL), seeds, &area));
    ASSERT_OK(sd_sites_find(ensemble, seeds, STARTS, 40, &arena, sd_progress_whole(NULL), &sites));
    for (int start = 0; start < STARTS; start++) {
      const sd_record* record = &sites.survey.records[start];
      leaders[k][start] = record->has_joined ? record->leader : -1;
      joined += record->has_joined;
    }
    sd_ensemble_destroy(ensemble);
  }
  omp_set_num_threads(usual);
  assert_in_range(joined, 10, 2 * STARTS);
  assert_memory_equal(leaders[0], leaders[1], sizeof *leaders);
  finish(&self);
}

static sd_status find_all_of_the_sites(const trial* self, sd_report* report) {
  enum { STARTS = 2 };
  static int site[POINTS];
  static double probability[POINTS];
  const sd_progress_range progress = sd_progress_whole(report);
  const sd_dataset sheet = make_sheet(12, 2);
  SD_SCRATCH(arena);
  sd_ensemble* ensemble = NULL;
  sd_seed seeds[STARTS];
  sd_site_laws laws;
  sd_sites sites;
  double area = 0;
  SD_CALL(sd_sites_predict(self->tissue, self->settings, self->cache, &arena, progress, &laws));
  SD_CALL(
      sd_sites_create_ensemble(self->tissue, self->settings, NULL, self->cache, report, &ensemble));
  sd_status status = sd_sample_draw(sd_ensemble_experiment(ensemble), SD_BOTH_CHIRALITIES, STARTS,
                                    progress, seeds, &area);
  status = status ? status : sd_sites_find(ensemble, seeds, STARTS, 32, &arena, progress, &sites);
  status = status ? status : sd_sites_check_law(&sites, &laws, report);
  status = status ? status : sd_site_map_find(&sites, &laws, area, progress, site, probability);
  if (status == SD_OK)
    status = sd_sites_try_robustness(&sites, &sheet, self->settings, NULL, self->cache, progress);
  sd_ensemble_destroy(ensemble);
  return status;
}

TEST(the_sites_may_run_out_of_memory) {
  const trial self = begin();
  ASSERT_OK(find_all_of_the_sites(&self, NULL));
  const size_t before = heap.bytes;
  const long first = heap.allocations;
  ASSERT_OK(find_all_of_the_sites(&self, NULL));
  const long count = heap.allocations - first;
  /* Most of those in the middle are a tick's, and so they repeat. */
  for (long number = 1; number <= count;
       number += 1 + sd_min((int)number, (int)(count - number)) / 5) {
    sd_report report = {0};
    heap.failing = heap.allocations + number;
    assert_int_equal(find_all_of_the_sites(&self, &report), SD_ERROR_MEMORY);
    heap.failing = 0;
    assert_non_null(strstr(report.error, "memory"));
    assert_int_equal(heap.bytes, before);
  }
  finish(&self);
}

/* An ensemble that has failed once then gives what it would have given. */
TEST(an_ensemble_may_run_out_of_memory_anywhere) {
  static const int basin[POINTS];
  static const unsigned char at_attractor[POINTS] = {[POINTS / 2] = 1};
  const sd_predicted_map map = {basin, at_attractor};
  const size_t before = heap.bytes;
  const trial self = begin();
  sd_outcome* expected = NULL;
  long failures = -1;
  for (bool has_failed = true; has_failed; failures++) {
    sd_report report = {0};
    sd_ensemble* ensemble = NULL;
    sd_outcome* outcome = NULL;
    heap.failing = expected ? heap.allocations + failures + 1 : 0;
    sd_status status =
        sd_ensemble_create(self.tissue, self.settings, NULL, self.cache, &report, &ensemble);
    status = status ? status : sd_ensemble_run(ensemble, 1, NULL, 0.4, &map, &report, &outcome);
    heap.failing = 0;
    has_failed = status != SD_OK || !expected;
    assert_true(status == SD_OK || strstr(report.error, "memory"));
    if (ensemble && !outcome)
      ASSERT_OK(sd_ensemble_run(ensemble, 1, NULL, 0.4, &map, NULL, &outcome));
    sd_ensemble_destroy(ensemble);
    if (!expected) {
      expected = outcome;
    } else if (outcome) {
      assert_same(outcome, expected);
      sd_outcome_destroy(outcome);
    }
  }
  assert_in_range(failures, 50, 1000);
  sd_outcome_destroy(expected);
  finish(&self);
  assert_int_equal(heap.bytes, before);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_spiral_settles_only_close_to_its_end),
      cmocka_unit_test(a_spiral_that_creeps_or_leaves_a_saddle_is_undecided),
      cmocka_unit_test(a_circle_is_an_orbit_unless_it_is_a_meander),
      cmocka_unit_test(a_meander_that_keeps_to_a_neighbourhood_has_settled_there),
      cmocka_unit_test(a_spiral_that_has_slowed_almost_to_a_stop_is_at_a_site),
      cmocka_unit_test(only_free_tips_at_the_spiral_or_in_its_place_are_a_break_up),
      cmocka_unit_test(which_paths_are_joined_ignores_threads),
      cmocka_unit_test(the_sites_may_run_out_of_memory),
      cmocka_unit_test(coarsening_keeps_the_area_and_on_a_plane_linear_functions),
      cmocka_unit_test(coarsening_may_run_out_of_memory_anywhere),
      cmocka_unit_test(the_outcome_ignores_threads),
      cmocka_unit_test(an_ensemble_may_run_out_of_memory_anywhere),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
