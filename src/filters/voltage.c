#include "filters/voltage.h"

#include "dataset/selection.h"
#include "filters/input.h"
#include "recording/voltage.h"

#include <stdio.h>
#include <string.h>

/* Of the movie: the frames that are looked at. They lie unevenly, so that they cannot all meet a
 * wave in the same phase. */
static const double sample_places[] = {0.11, 0.29, 0.41, 0.67, 0.83, 1};
/* Of two arrays that are otherwise alike, the one on the points has not been averaged. */
static const double points_score = 0.1;

typedef struct candidate {
  sd_array array;
  sd_voltage_looks looks;
} candidate;

static sd_status copy_array(const sd_array* array, sd_arena* arena, sd_report* report,
                            sd_array* copy) {
  const size_t size = strlen(array->name) + 1;
  SD_NEW(report, arena, char, name, size);
  *copy = (sd_array){memcpy(name, array->name, size), array->components, array->on_cells};
  return SD_OK;
}

static sd_status look_at_frames(sd_execution* execution, const sd_dataset* dataset, int count,
                                candidate* candidates) {
  const size_t last = execution->update.time_count - 1;
  for (size_t k = 0; k < sizeof sample_places / sizeof *sample_places; k++) {
    SD_HOST(execution, seek, (size_t)(sample_places[k] * (double)last));
    for (candidate* each = candidates; each < candidates + count; each++) {
      const size_t size = each->array.on_cells ? dataset->cell_count : dataset->point_count;
      SD_SCRATCH(scratch);
      double* values = NULL;
      SD_CALL(sd_input_read(execution, 0, &each->array, size, &scratch, &values));
      if (values)
        sd_voltage_looks_add(&each->looks, values, size);
    }
  }
  return SD_OK;
}

/* -1 if none changes in time. */
static int find_best(const candidate* candidates, int count, int* changing) {
  int best = -1;
  double best_score = -1;
  for (int k = 0; k < count; k++) {
    const candidate* each = &candidates[k];
    const double score = sd_voltage_score_name(each->array.name) +
                         sd_voltage_score_looks(&each->looks) +
                         points_score * !each->array.on_cells;
    *changing += each->looks.changes;
    const bool is_first_by_name = best >= 0 && score == best_score &&
                                  strcmp(each->array.name, candidates[best].array.name) < 0;
    if (each->looks.changes && (score > best_score || is_first_by_name)) {
      best = k;
      best_score = score;
    }
  }
  return best;
}

static void state_choice(sd_execution* execution, const char* name, int changing) {
  char message[SD_MESSAGE_SIZE];
  const bool is_guess = changing > 1 && sd_voltage_score_name(name) == 0;
  (void)snprintf(message, sizeof message,
                 "The array \"%.100s\" is taken for the voltage%s. If it is not, set Voltage.",
                 name, is_guess ? " by its looks alone, since none is named like one" : "");
  if (is_guess)
    sd_report_warning(execution->report, "%s", message);
  else if (execution->host.note)
    execution->host.note(execution->host.user, message);
}

sd_status sd_input_choose_voltage(sd_execution* execution, const sd_dataset* dataset,
                                  sd_arena* arena, sd_array* voltage) {
  sd_report* report = execution->report;
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, candidate, candidates, dataset->array_count);
  int count = 0, index = 0, changing = 0;
  for (int k = 0; k < dataset->array_count; k++)
    if (sd_array_may_be_voltage(&dataset->arrays[k]))
      SD_CALL(copy_array(&dataset->arrays[k], &scratch, report, &candidates[count++].array));
  if (count < 2 || execution->update.time_count < 2 ||
      !sd_is_no_array(sd_settings_text(execution->settings, SD_SETTING_Voltage))) {
    SD_CALL(sd_dataset_find_voltage(dataset, execution->settings, report, &index));
    return copy_array(&dataset->arrays[index], arena, report, voltage);
  }
  SD_CALL(look_at_frames(execution, dataset, count, candidates));
  /* The other processes have no values, and so find -1. */
  index = (int)sd_partners_max(execution->partners, find_best(candidates, count, &changing));
  SD_REQUIRE(report, index >= 0,
             "None of the input's %d scalar arrays changes in time. Open a result with a voltage, "
             "or set Voltage to its array.",
             count);
  if (sd_execution_is_root(execution))
    state_choice(execution, candidates[index].array.name, changing);
  return copy_array(&candidates[index].array, arena, report, voltage);
}
