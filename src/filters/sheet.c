/* FiberSheet, and the sheet of SpiralSource. The host evaluates the formulas, some rows at a time.
 */
#include "base/vector.h"
#include "filters/input.h"
#include "filters/output.h"

#include <float.h>
#include <string.h>

/* Enough to outweigh compiling the formula, and few enough to answer an abort. */
enum { VALUES_PER_CALL = 65536 };

#define REMEDY " Write a formula in x and y, such as \"-0.05*(x^2 + y^2)\"."

typedef struct formula {
  const char* property;
  char* text;
  int first_row, end_row; /* of those in `values` */
  double* values;
} formula;

typedef struct sampler {
  sd_execution* execution;
  double spacing;
  int side, rows;
  double* pairs;
  formula height, angle;
  bool has_failed;
} sampler;

int sd_sheet_side(const sd_settings* settings) {
  int side = 0;
  (void)sd_sheet_measure(&(sd_sheet){.size = sd_settings_real(settings, SD_SETTING_Size),
                                     .spacing = sd_settings_real(settings, SD_SETTING_Spacing)},
                         NULL, &side);
  return side;
}

static sd_status read_formula(sd_execution* execution, sd_setting which, sd_arena* arena,
                              formula* self) {
  /* The host's parser may have statements too, and an endless one could not be aborted. */
  static const char* const statements[] = {"while", "repeat", "for", ":=", ";"};
  sd_report* report = execution->report;
  const char* given = sd_settings_text(execution->settings, which);
  self->property = sd_setting_name(which);
  SD_REQUIRE(report, given[strspn(given, " \t\r\n")], "The expression for %s is empty." REMEDY,
             self->property);
  SD_ALLOCATE(report, arena, self->text, strlen(given) + 1);
  SD_NEW(report, arena, char, lower, strlen(given) + 1);
  for (size_t k = 0; *given; k++) {
    const bool is_power =
        strncmp(given, "**", 2) == 0; /* as people who script in Python write it */
    self->text[k] = (char)(is_power ? '^' : *given);
    lower[k] = (char)(*given >= 'A' && *given <= 'Z' ? *given | 32 : *given);
    given += is_power ? 2 : 1;
  }
  for (size_t k = 0; k < sizeof statements / sizeof *statements; k++)
    SD_REQUIRE(report, !strstr(lower, statements[k]),
               "The expression for %s holds a statement." REMEDY, self->property);
  SD_HOST(execution, evaluate, self->property, self->text, 0, NULL, NULL);
  return SD_OK;
}

static double look_up(sampler* self, formula* wanted, double x, double y) {
  const double middle = 0.5 * (self->side - 1);
  const int column = (int)lround(x / self->spacing + middle),
            row = (int)lround(y / self->spacing + middle);
  if (row < wanted->first_row || row >= wanted->end_row) {
    const sd_host* host = &self->execution->host;
    double* pair = self->pairs;
    wanted->first_row = row;
    wanted->end_row = sd_min(row + self->rows, self->side);
    for (int j = row; j < wanted->end_row; j++) {
      for (int i = 0; i < self->side; i++) {
        *pair++ = (i - middle) * self->spacing;
        *pair++ = (j - middle) * self->spacing;
      }
    }
    self->has_failed = !host->evaluate(host->user, wanted->property, wanted->text,
                                       (pair - self->pairs) / 2, self->pairs, wanted->values);
  }
  return self->has_failed ? NAN : wanted->values[(row - wanted->first_row) * self->side + column];
}

static double height_at(void* user, double x, double y) {
  return look_up(user, &((sampler*)user)->height, x, y);
}

static double angle_at(void* user, double x, double y) {
  return look_up(user, &((sampler*)user)->angle, x, y);
}

/* Writes the part within `extent` to the port. `later_bytes` is the memory that the caller will
 * need for each point. */
static sd_status sample(sd_execution* execution, int port, const int extent[4], double later_bytes,
                        sd_arena* arena, double** points, double** fibers) {
  sd_report* report = execution->report;
  SD_SCRATCH(scratch);
  sampler self = {.execution = execution,
                  .spacing = sd_settings_real(execution->settings, SD_SETTING_Spacing)};
  const sd_sheet sheet = {sd_settings_real(execution->settings, SD_SETTING_Size), self.spacing,
                          height_at, angle_at, &self};
  SD_CALL(read_formula(execution, SD_SETTING_Height, &scratch, &self.height));
  SD_CALL(read_formula(execution, SD_SETTING_FiberAngle, &scratch, &self.angle));
  SD_CALL(sd_sheet_measure(&sheet, report, &self.side));
  const int first[2] = {extent[0], extent[2]},
            size[2] = {extent[1] - extent[0] + 1, extent[3] - extent[2] + 1};
  if (size[0] <= 0 || size[1] <= 0)
    return sd_output_shape(execution, port,
                           (sd_shape){.kind = SD_DATA_GRID, .extent = {0, -1, 0, -1}});
  const size_t count = (size_t)size[0] * size[1];
  /* The heights, and the points and fibres both here and in the host. */
  SD_CALL(sd_memory_require((double)count * (13 * sizeof(double) + later_bytes), report));
  self.rows = sd_min(self.side, VALUES_PER_CALL / self.side + 1);
  const size_t block = (size_t)self.rows * self.side;
  SD_ALLOCATE(report, &scratch, self.pairs, 2 * block);
  SD_ALLOCATE(report, &scratch, self.height.values, block);
  SD_ALLOCATE(report, &scratch, self.angle.values, block);
  SD_ALLOCATE(report, arena, *points, 3 * count);
  SD_ALLOCATE(report, arena, *fibers, 3 * count);
  const sd_status status = sd_sheet_sample_part(&sheet, first, size, report, *points, *fibers);
  SD_CALL(self.has_failed ? SD_ABORTED : status);
  SD_CALL(sd_output_shape(execution, port,
                          (sd_shape){.kind = SD_DATA_GRID,
                                     .extent = {extent[0], extent[1], extent[2], extent[3]},
                                     .point_count = count,
                                     .points = *points}));
  return sd_output_column(execution, port,
                          (sd_column){.name = "Fibers",
                                      .components = 3,
                                      .is_primary = true,
                                      .count = count,
                                      .values = *fibers});
}

sd_status sd_sheet_open(sd_execution* execution, const sd_settings* settings,
                        sd_placement placement, sd_arena* arena, sd_dataset* dataset) {
  static const sd_array array = {"Fibers", 3, false};
  const sd_partners* partners = execution->partners;
  const int side = sd_sheet_side(settings);
  const bool is_split = placement == SD_IN_SLABS && partners->count > 1 &&
                        (side - 1) / partners->count >= SD_SLAB_HALO;
  const bool is_idle = !is_split && partners->rank > 0;
  int extent[4] = {0, side - 1, 0, is_idle ? -1 : side - 1};
  if (is_split)
    sd_slab_rows(side, partners->rank, partners->count, extent + 2);
  double *points = NULL, *fibers = NULL;
  SD_CALL(
      sample(execution, SD_OWN_SURFACE, extent, SD_BYTES_PER_GRID_POINT, arena, &points, &fibers));
  SD_NEW(execution->report, arena, const double*, values, 1);
  *values = fibers;
  const size_t rows = extent[3] - extent[2] + 1;
  *dataset = (sd_dataset){.size = sizeof *dataset,
                          .is_idle = is_idle,
                          .point_count = rows * side,
                          .cell_count = is_idle ? 0 : (rows - 1) * (side - 1),
                          .points = points,
                          .precision = DBL_EPSILON,
                          .grid_size = {side, side},
                          .partners = is_split ? partners : NULL,
                          .array_count = 1,
                          .arrays = &array,
                          .values = values};
  return SD_OK;
}

static sd_status offer_extent(SD_UNUSED sd_algorithm* algorithm, const sd_settings* settings,
                              SD_UNUSED sd_report* report, sd_offer* offer) {
  offer->grid_side = sd_sheet_side(settings);
  return SD_OK;
}

static sd_status make_sheet(sd_execution* execution) {
  const int side = sd_sheet_side(execution->settings), *asked = execution->update.extent;
  int extent[4] = {0, side - 1, 0, side - 1};
  for (int k = 0; asked && k < 4; k += 2) {
    extent[k] = sd_max(extent[k], asked[k]);
    extent[k + 1] = sd_min(extent[k + 1], asked[k + 1]);
  }
  double *points = NULL, *fibers = NULL;
  return sample(execution, 0, extent, 0, &execution->arena, &points, &fibers);
}

const sd_algorithm_class sd_fiber_sheet = {.name = "FiberSheet",
                                           .ports = {0, 1, {SD_DATA_GRID}, false},
                                           .execute = make_sheet,
                                           .inform = offer_extent};
