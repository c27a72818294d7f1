/* From a data set and a movie of its voltage to the spirals in it. */
#include "base/order.h"
#include "base/paths.h"
#include "base/sized.h"
#include "dataset/results.h"
#include "geometry/cells.h"
#include "recording/buffer.h"
#include "recording/spirals.h"
#include "settings/settings.h"

#include <stdlib.h>

/* Silent points in a cluster of up to so many are dead pixels, which their neighbours fill in. So
 * is what smoothing would blur anyway, such as a core that noise drowns. More are a mask or a scar,
 * and are cut out. */
enum { MOST_DEAD_PIXELS = 12, MOST_BLURRED_PIXELS = 300 };
/* One pair of frames gives the phase, and it takes another to tell that from noise. */
enum { FEWEST_FRAMES = 3 };
enum { PHASE, DENSITY, ACTIVATION, DURATION, CYCLE, ARRAYS };
enum { AUTOMATIC_POLARITY = 0 };

struct sd_recording {
  sd_arena arena;
  sd_dataset shape; /* as a mesh; only its counts, corners and owners are kept */
  bool on_cells;
  size_t frame_count;
  sd_signal signal;
  sd_surface* surface;
  sd_spirals spirals;
  sd_recording_summary summary;
};

/* A movie of the points, whatever the user's is of. */
typedef struct adapter {
  sd_movie movie;
  const sd_movie* given;
  const sd_dataset* shape;
  double *on_cells, *weights;
} adapter;

static bool read_cells(void* user, size_t frame, double* values) {
  const adapter* self = user;
  const sd_dataset* shape = self->shape;
  if (!self->given->read(self->given->user, frame, self->on_cells))
    return false;
  memset(values, 0, shape->point_count * sizeof *values);
  memset(self->weights, 0, shape->point_count * sizeof *values);
  for (size_t k = 0; k < 3 * shape->triangle_count; k++) {
    const double value = self->on_cells[shape->owners[k / 3]];
    if (isfinite(value)) {
      values[shape->corners[k]] += value;
      self->weights[shape->corners[k]]++;
    }
  }
  for (size_t point = 0; point < shape->point_count; point++)
    values[point] = self->weights[point] > 0 ? values[point] / self->weights[point] : NAN;
  return true;
}

static sd_status adapt(const sd_recording* self, const sd_movie* given, sd_arena* arena,
                       sd_report* report, adapter* result) {
  *result = (adapter){.movie = *given, .given = given, .shape = &self->shape};
  if (!self->on_cells)
    return SD_OK;
  result->movie.read = read_cells;
  result->movie.user = result;
  SD_ALLOCATE(report, arena, result->on_cells, self->shape.cell_count);
  SD_ALLOCATE(report, arena, result->weights, self->shape.point_count);
  return SD_OK;
}

static sd_status require_movie(const sd_movie* movie, sd_report* report) {
  SD_REQUIRE(report, movie->frame_count >= FEWEST_FRAMES,
             "The input has %zu time step(s), but spirals are found from how the voltage changes. "
             "Open a result in time, such as an .igb file or a series of files.",
             movie->frame_count);
  SD_REQUIRE_POINTERS(report, movie->times && movie->read);
  for (size_t k = 1; k < movie->frame_count; k++)
    SD_REQUIRE(report,
               movie->times[k] > movie->times[k - 1] && movie->times[k] - movie->times[0] < SD_HUGE,
               "Frame %zu is at time %g, and the one before it at %g. Give times that increase.", k,
               movie->times[k], movie->times[k - 1]);
  return SD_OK;
}

static sd_status require_settings(const sd_settings* settings, sd_report* report) {
  const double level = sd_settings_real(settings, SD_SETTING_Level);
  const double delay = sd_settings_real(settings, SD_SETTING_Delay);
  const double life = sd_settings_real(settings, SD_SETTING_MinimumLifetime);
  SD_REQUIRE(
      report, level > 0 && level < 1,
      "Level is %g, but it is a share of the way from the lowest voltage to the highest. Set "
      "it between 0 and 1.",
      level);
  const int polarity = sd_settings_integer(settings, SD_SETTING_Polarity);
  SD_REQUIRE(report, polarity >= -1 && polarity <= 1,
             "Polarity is %d. Choose Automatic (0), Rising (1) or Falling (-1).", polarity);
  SD_REQUIRE(report, delay >= 0, "Delay is %g. Set it above 0, or to 0 to have it chosen.", delay);
  SD_REQUIRE(report, life >= 0 && isfinite(life),
             "MinimumLifetime is %g. Set it to 0 or more rotations.", life);
  return SD_OK;
}

static bool is_blanked(const sd_dataset* data, const int* corners, int cell) {
  const unsigned char* points = data->blanked_points;
  return (data->blanked && data->blanked[cell]) ||
         (points && (points[corners[0]] || points[corners[1]] || points[corners[2]]));
}

/* Lists the triangles that are not blanked. */
static sd_status triangulate(const sd_dataset* data, sd_report* report, sd_recording* self) {
  const int* size = data->grid_size;
  const size_t count = size[0] ? 2 * data->cell_count : data->triangle_count;
  SD_REQUIRE(report,
             !size[0] ||
                 (size[0] > 1 && size[1] > 1 && data->point_count == (size_t)size[0] * size[1] &&
                  data->cell_count == (size_t)(size[0] - 1) * (size[1] - 1)),
             "%zu points and %zu cells are not a whole grid of %d x %d points. Correct the counts.",
             data->point_count, data->cell_count, size[0], size[1]);
  SD_REQUIRE_POINTERS(report, data->points && (size[0] || count == 0 || data->corners));
  SD_NEW(report, &self->arena, int, corners, 3 * count);
  SD_NEW(report, &self->arena, int, owners, count);
  if (size[0])
    sd_cells_cut_grid(size[0], data->cell_count, data->points, corners, owners);
  size_t kept = 0;
  for (size_t k = 0; k < count; k++) {
    const int* own = (size[0] ? corners : data->corners) + 3 * k;
    const int cell = size[0] ? owners[k] : (data->owners ? data->owners[k] : (int)k);
    for (int corner = 0; corner < 3; corner++)
      SD_REQUIRE(report, (size_t)own[corner] < data->point_count && (size_t)cell < data->cell_count,
                 "Cell %d has a point that does not exist. Correct the data.", cell);
    if (is_blanked(data, own, cell))
      continue;
    for (int corner = 0; corner < 3; corner++)
      corners[3 * kept + corner] = own[corner];
    owners[kept++] = cell;
  }
  SD_REQUIRE(report, kept > 0, "The input has no polygons that are not blanked. Give a surface.");
  self->shape = (sd_dataset){.point_count = data->point_count,
                             .cell_count = data->cell_count,
                             .triangle_count = kept,
                             .corners = corners,
                             .owners = owners};
  return SD_OK;
}

static sd_status create_surface(const sd_dataset* data, sd_report* report, sd_recording* self) {
  const sd_dataset* shape = &self->shape;
  const bool* is_silent = self->signal.levels.is_silent;
  const double largest_filled =
      MOST_DEAD_PIXELS + fmin(2 * sd_signal_averaging(&self->signal), MOST_BLURRED_PIXELS);
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, int, clusters, shape->point_count);
  SD_NEW(report, &scratch, int, sizes, shape->point_count);
  SD_NEW(report, &scratch, int, corners, 3 * shape->triangle_count);
  SD_NEW(report, &scratch, int, cells, shape->triangle_count);
  for (size_t point = 0; point < shape->point_count; point++)
    clusters[point] = (int)point;
  for (size_t k = 0; k < 3 * shape->triangle_count; k++) {
    const int a = shape->corners[k], b = shape->corners[k % 3 == 2 ? k - 2 : k + 1];
    if (is_silent[a] && is_silent[b])
      sd_set_join(clusters, a, b);
  }
  for (size_t point = 0; point < shape->point_count; point++)
    sizes[sd_set_find(clusters, (int)point)]++;
  sd_triangles triangles = {.point_count = shape->point_count,
                            .points = data->points,
                            .corners = corners,
                            .cell_count = shape->cell_count,
                            .cells = cells,
                            .blocks = data->blocks,
                            .precision = data->precision,
                            .expects_seams = data->grid_size[0] != 0,
                            .expects_gaps = true};
  for (size_t k = 0; k < shape->triangle_count; k++) {
    bool is_cut = false;
    for (int corner = 0; corner < 3; corner++) {
      const int point = corners[3 * triangles.triangle_count + corner] =
          shape->corners[3 * k + corner];
      is_cut |= sizes[sd_set_find(clusters, point)] > largest_filled;
    }
    cells[triangles.triangle_count] = shape->owners[k];
    triangles.triangle_count += !is_cut;
  }
  SD_REQUIRE(report, triangles.triangle_count > 0,
             "The voltage changes only at scattered points. Set Voltage to an array with a wave.");
  return sd_surface_create_mesh(&triangles, report, &self->surface);
}

static void destroy_metric(sd_metric** metric) {
  sd_metric_destroy(*metric);
}

static sd_status analyse(const sd_dataset* data, const sd_settings* settings, const sd_movie* given,
                         sd_report* report, sd_recording* self) {
  int voltage = -1;
  SD_CALL(sd_dataset_find_voltage(data, settings, report, &voltage));
  SD_CALL(require_movie(given, report));
  SD_CALL(require_settings(settings, report));
  SD_CALL(sd_memory_require((double)data->point_count * SD_BYTES_PER_MESH_POINT, report));
  self->on_cells = data->arrays[voltage].on_cells;
  self->frame_count = given->frame_count;
  SD_SCRATCH(scratch);
  SD_CALL(triangulate(data, report, self));
  adapter points;
  SD_CALL(adapt(self, given, &scratch, report, &points));
  sd_movie_buffer buffer;
  SD_CALL(sd_movie_buffer_open(&points.movie, data->point_count, &scratch, report, &buffer));
  SD_CALL(sd_signal_measure(&buffer.movie, &self->shape,
                            sd_settings_real(settings, SD_SETTING_Level), &self->arena,
                            (sd_progress_range){report, 0, 0.4}, &self->signal));
  sd_relay relay;
  sd_report* stage = sd_relay_open(&relay, (sd_progress_range){report, 0.4, 0.45});
  SD_CALL(sd_relay_close(&relay, create_surface(data, stage, self)));
  const sd_medium bare = {.longitudinal_diffusivity = 1,
                          .transverse_diffusivity = 1,
                          .length_unit = sd_as_mesh(self->surface)->typical_edge};
  __attribute__((cleanup(destroy_metric))) sd_metric* metric = NULL;
  relay.range = (sd_progress_range){report, 0.45, 0.5};
  SD_CALL(sd_relay_close(&relay, sd_metric_create(self->surface, &bare, stage, &metric)));
  const int polarity = sd_settings_integer(settings, SD_SETTING_Polarity);
  const sd_spirals_request request = {metric,
                                      &self->signal,
                                      sd_settings_real(settings, SD_SETTING_Delay),
                                      sd_settings_real(settings, SD_SETTING_MinimumLifetime),
                                      sd_settings_real(settings, SD_SETTING_Level),
                                      polarity == AUTOMATIC_POLARITY ? self->signal.polarity
                                                                     : polarity};
  sd_clean_movie clean;
  sd_clean_movie_open(&buffer.movie, &self->signal, &clean);
  SD_CALL(sd_spirals_find(&request, &clean.movie, &self->arena, (sd_progress_range){report, 0.5, 1},
                          &self->spirals));
  self->summary = (sd_recording_summary){.level = self->signal.levels.typical_level,
                                         .delay = self->spirals.delay,
                                         .noise = self->signal.noise,
                                         .cycle_length = self->signal.rhythm.cycle,
                                         .polarity = request.polarity};
  return SD_OK;
}

sd_status sd_recording_create(const sd_dataset* dataset, const sd_settings* settings,
                              const sd_movie* movie, sd_report* report, sd_recording** recording) {
  SD_REQUIRE_POINTERS(report, recording);
  *recording = NULL;
  SD_SIZED(report, sd_dataset, values, data, dataset);
  SD_SIZED(report, sd_movie, user, frames, movie);
  sd_recording* self = calloc(1, sizeof *self);
  SD_CHECK_MEMORY(report, self, (double)sizeof *self);
  const sd_status status = analyse(&data, settings, &frames, report, self);
  if (status == SD_OK)
    *recording = self;
  else
    sd_recording_destroy(self);
  return status;
}

void sd_recording_destroy(sd_recording* recording) {
  if (!recording)
    return;
  sd_spirals_release(&recording->spirals);
  sd_surface_destroy(recording->surface);
  sd_arena_release(&recording->arena);
  free(recording);
}

sd_recording_summary sd_recording_summarise(const sd_recording* recording) {
  return recording->summary;
}

static void fill_beats(const sd_recording* self, const sd_results* results) {
  double* activation = sd_results_values(results, ACTIVATION);
  double* duration = sd_results_values(results, DURATION);
  double* cycle = sd_results_values(results, CYCLE);
  for (size_t point = 0; point < self->shape.point_count; point++) {
    const ptrdiff_t node = self->surface->geometry->node_of_point(self->surface, point);
    const sd_beat beat = node < 0 ? (sd_beat){NAN, NAN, NAN} : self->spirals.beats.last[node];
    activation[point] = beat.activation;
    duration[point] = beat.duration;
    cycle[point] = beat.cycle;
  }
}

static sd_status fill_frame(sd_recording* self, const sd_movie* movie, size_t frame,
                            sd_report* report, const sd_results* results) {
  SD_SIZED(report, sd_movie, user, given, movie);
  SD_CALL(require_movie(&given, report));
  SD_REQUIRE(report, given.frame_count == self->frame_count && frame < self->frame_count,
             "The recording has %zu frames. Pass its own movie, and ask for one of those.",
             self->frame_count);
  SD_SCRATCH(scratch);
  adapter points;
  sd_field_pair pair;
  SD_CALL(adapt(self, &given, &scratch, report, &points));
  sd_clean_movie clean;
  sd_clean_movie_open(&points.movie, &self->signal, &clean);
  const size_t sound_frame = sd_timeline_find(&self->signal.timeline, given.times[frame]);
  SD_CALL(sd_spirals_embed(&self->spirals, &clean.movie, sound_frame, report, &pair));
  fill_beats(self, results);
  sd_spirals_read_phase(&self->spirals, &pair, sd_results_values(results, PHASE));
  sd_surface_scatter(self->surface, 1, self->spirals.density, sd_results_values(results, DENSITY));
  return SD_OK;
}

sd_status sd_recording_read_frame(sd_recording* recording, const sd_movie* movie, size_t frame,
                                  sd_report* report, sd_results** results) {
  static const sd_result shapes[ARRAYS] = {
      [PHASE] = {.name = "Phase", .components = 1, .type = SD_FLOAT32, .is_primary = true},
      [DENSITY] = {.name = "TipDensity", .components = 1},
      [ACTIVATION] = {.name = "ActivationTime", .components = 1},
      [DURATION] = {.name = "PulseDuration", .components = 1},
      [CYCLE] = {.name = "LocalCycleLength", .components = 1}};
  SD_REQUIRE_POINTERS(report, results);
  *results = NULL;
  SD_SCRATCH_RESULTS(arrays);
  SD_CALL(sd_results_create(recording ? recording->shape.point_count : 0, ARRAYS, shapes, report,
                            &arrays));
  if (recording)
    SD_CALL(fill_frame(recording, movie, frame, report, arrays));
  *results = sd_results_take(&arrays);
  return SD_OK;
}

/* A centre is there once its rotation is over. */
static sd_status copy_until(const sd_list* all, double time, sd_report* report, sd_list* copy) {
  for (size_t k = 0; k < all->count; k++) {
    const sd_path_point* point = (const sd_path_point*)all->items + k;
    if (point->time + point->period / 2 <= time)
      SD_CALL(sd_list_append(copy, point, sizeof *point, report));
  }
  return SD_OK;
}

sd_status sd_recording_trace(const sd_recording* recording, double time, sd_report* report,
                             sd_paths** tips, sd_paths** centres) {
  SD_REQUIRE_POINTERS(report, tips && centres);
  *tips = *centres = NULL;
  SD_REQUIRE_POINTERS(report, recording);
  SD_SCRATCH_LIST(tip_points);
  SD_SCRATCH_LIST(centre_points);
  SD_CALL(copy_until(&recording->spirals.tips, time, report, &tip_points));
  SD_CALL(copy_until(&recording->spirals.centres, time, report, &centre_points));
  return sd_paths_create_both(&tip_points, &centre_points, report, tips, centres);
}
