/* ImageMovie. Each process that is asked makes its own part of the grid. */
#include "base/vector.h"
#include "filters/output.h"

static const double ms_per_second = 1000;
enum { COLOURS = 3 };

static size_t count_frames(const sd_images* images) {
  return (size_t)images->dimensions[2] * (images->step_count > 0 ? images->step_count : 1);
}

static sd_status require_input(const sd_images* images, const sd_settings* settings,
                               sd_report* report) {
  const int* size = images->dimensions;
  SD_REQUIRE(report, size[0] > 1 && size[1] > 1 && size[2] > 0,
             "The input is not an image. Open a multi-page TIFF or a series of images.");
  SD_REQUIRE(report, count_frames(images) > 1,
             "The input is a single image. Open a series, or open a multi-page TIFF with the TIFF "
             "Reader: GDAL's gives only its first page.");
  SD_CALL(
      sd_require_positive(report, "FrameRate", sd_settings_real(settings, SD_SETTING_FrameRate)));
  return sd_require_positive(report, "PixelSize", sd_settings_real(settings, SD_SETTING_PixelSize));
}

static sd_status offer_times(sd_algorithm* algorithm, const sd_settings* settings,
                             sd_report* report, sd_offer* offer) {
  sd_images* images = &algorithm->images;
  const bool is_sound = require_input(images, settings, NULL) == SD_OK;
  double* times = NULL;
  SD_CALL(sd_offer_times(algorithm, is_sound ? count_frames(images) : 0, report, offer, &times));
  for (size_t k = 0; k < offer->time_count; k++)
    times[k] = (double)k * ms_per_second / sd_settings_real(settings, SD_SETTING_FrameRate);
  images->frame_count = offer->time_count;
  images->times = times;
  return SD_OK;
}

static size_t count_points(const int extent[4]) {
  return (size_t)(extent[1] - extent[0] + 1) * (extent[3] - extent[2] + 1);
}

static sd_status write_grid(sd_execution* execution, const int extent[4]) {
  const double pixel = sd_settings_real(execution->settings, SD_SETTING_PixelSize);
  SD_SCRATCH(scratch);
  SD_NEW(execution->report, &scratch, double, points, 3 * count_points(extent));
  size_t count = 0;
  for (int row = extent[2]; row <= extent[3]; row++)
    for (int column = extent[0]; column <= extent[1]; column++)
      sd_store((sd_vector){pixel * column, pixel * row, 0}, points + 3 * count++);
  return sd_output_shape(execution, 0,
                         (sd_shape){.kind = SD_DATA_GRID,
                                    .extent = {extent[0], extent[1], extent[2], extent[3]},
                                    .point_count = count,
                                    .points = points});
}

/* A second or fourth component is the opacity, and is left out. */
static sd_status write_page(sd_execution* execution, const sd_array* array, size_t page,
                            const int extent[4]) {
  const int* size = execution->algorithm->images.dimensions;
  const int channels = array->components >= COLOURS ? COLOURS : 1;
  SD_SCRATCH(scratch);
  SD_NEW(execution->report, &scratch, double, pixels,
         (size_t)size[0] * size[1] * array->components);
  SD_NEW(execution->report, &scratch, double, values, count_points(extent));
  SD_HOST(execution, read_page, array, size, page, pixels);
  size_t count = 0;
  for (int row = extent[2]; row <= extent[3]; row++) {
    for (int column = extent[0]; column <= extent[1]; column++, count++) {
      const double* pixel = pixels + ((size_t)row * size[0] + column) * array->components;
      for (int channel = 0; channel < channels; channel++)
        values[count] += pixel[channel] / channels;
    }
  }
  return sd_output_column(
      execution, 0,
      (sd_column){.name = array->name, .is_primary = true, .count = count, .values = values});
}

static sd_status show_frame(sd_execution* execution) {
  const sd_images* images = &execution->algorithm->images;
  const int *size = images->dimensions, *asked = execution->update.extent;
  SD_CALL(require_input(images, execution->settings, execution->report));
  if (images->frame_count == 0)
    SD_CALL(
        offer_times(execution->algorithm, execution->settings, execution->report, &(sd_offer){0}));
  const size_t frame = sd_frame_at(images->frame_count, images->times, execution->update.time);
  execution->algorithm->summary.time = images->times[frame];
  int extent[4] = {0, size[0] - 1, 0, size[1] - 1};
  for (int k = 0; asked && k < 4; k += 2) {
    extent[k] = sd_max(extent[k], asked[k]);
    extent[k + 1] = sd_min(extent[k + 1], asked[k + 1]);
  }
  if (extent[0] > extent[1] || extent[2] > extent[3])
    return SD_OK;
  SD_CALL(write_grid(execution, extent));
  int count = 0;
  const sd_array* arrays = NULL;
  SD_HOST(execution, list, 0, &count, &arrays);
  SD_REQUIRE(execution->report, count > 0 && !arrays->on_cells,
             "The image has no values on its points. Add Cell Data to Point Data first.");
  for (int k = 0; k < count && !arrays[k].on_cells; k++)
    SD_CALL(write_page(execution, &arrays[k], frame % size[2], extent));
  return sd_output_text(execution, "UnitOfTime", "ms");
}

const sd_algorithm_class sd_image_movie = {
    .name = "ImageMovie",
    .ports = {.input_count = 1, .output_count = 1, .outputs = {SD_DATA_GRID}, .takes_images = true},
    .input_time = SD_TIME_OF_IMAGE,
    .execute = show_frame,
    .inform = offer_times};
