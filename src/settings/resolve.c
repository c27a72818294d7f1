#include "settings/resolve.h"

#include "base/sized.h"
#include "settings/fiber_choice.h"
#include "settings/given.h"
#include "settings/handover.h"

const sd_filter_declaration* sd_filter_find(const char* name) {
  const sd_filter_declaration* filter = sd_filter_declarations;
  while (filter->name && !(name && strcmp(filter->name, name) == 0))
    filter++;
  return filter->name ? filter : NULL;
}

bool sd_preset_is_chosen(const sd_preset_value* row, const sd_settings* settings) {
  const int chosen = sd_settings_integer(settings, row->preset);
  return chosen != 0 && (row->choice == SD_ANY_PRESET || row->choice == chosen);
}

static sd_status require_preset(const sd_filter_declaration* filter, const sd_settings* settings,
                                sd_setting preset, sd_report* report) {
  const int chosen = sd_settings_integer(settings, preset);
  bool exists = chosen == 0;
  for (int k = 0; k < filter->preset_count; k++)
    exists |= filter->presets[k].preset == preset && filter->presets[k].choice == chosen;
  SD_REQUIRE(report, exists && chosen >= 0, "%s %d does not exist. Choose another, or Custom (0).",
             sd_declarations[preset].name, chosen);
  return SD_OK;
}

/* Of two presets the later wins. A preset names its model before its parameters, which are for that
 * model alone. */
static sd_status apply_presets(const sd_filter_declaration* filter, sd_settings* settings,
                               sd_report* report) {
  bool has_its_model = false;
  for (int k = 0; k < filter->preset_count; k++) {
    const sd_preset_value* row = &filter->presets[k];
    if (sd_settings_origin(settings, row->preset) != SD_FROM_USER)
      continue;
    SD_CALL(require_preset(filter, settings, row->preset, report));
    if (!sd_preset_is_chosen(row, settings))
      continue;
    const sd_setting which = sd_setting_find(row->name);
    if (which == SD_SETTINGS) {
      if (has_its_model && !sd_settings_has_parameter(settings, row->name))
        SD_CALL(sd_settings_put(settings, row->name, row->value, report));
    } else if (sd_settings_origin(settings, which) != SD_FROM_USER &&
               !(which == SD_SETTING_Kinetics && sd_given_has_kinetics(settings))) {
      SD_CALL(sd_settings_put(settings, row->name, row->value, report));
      sd_settings_set_origin(settings, which, SD_FROM_PRESET);
    }
    if (which == SD_SETTING_Kinetics)
      has_its_model = strcmp(sd_settings_text(settings, which), row->value.text) == 0;
  }
  return SD_OK;
}

/* Releases up to 0.2 stored their own choice of fibres as if it were the user's. */
static bool has_automatic_fibers(const sd_settings* stored, const sd_upstream* input) {
  if (!input)
    return false;
  const char* name = sd_settings_text(stored, SD_SETTING_Fibers);
  const int choice = sd_fibers_choose_first(stored, input->array_count, input->arrays, NULL);
  return strcmp(*name ? name : "None", choice < 0 ? "None" : input->arrays[choice].name) == 0;
}

/* Replaces SD_GIVEN_IF_CHANGED by the names that it stands for. A simulation's preset is not among
 * them: in those releases it lost to the input's tissue. */
static sd_status name_changed(const sd_filter_declaration* filter, const sd_upstream* input,
                              sd_settings* settings, sd_report* report) {
  SD_CALL(sd_given_remove(settings, SD_GIVEN_IF_CHANGED, report));
  for (int k = 0; k < filter->preset_count; k++)
    if (sd_preset_is_chosen(&filter->presets[k], settings) &&
        !sd_filter_has(filter, SD_SETTING_TissueFromInput))
      SD_CALL(sd_given_add(settings, sd_declarations[filter->presets[k].preset].name, report));
  SD_SCRATCH_SETTINGS(unchanged);
  SD_CALL(sd_settings_copy(settings, report, &unchanged));
  SD_CALL(sd_given_keep(filter, unchanged, report));
  SD_CALL(apply_presets(filter, unchanged, report));
  sd_entry name;
  for (int k = 0; sd_settings_name(settings, k, name); k++) {
    const bool is_of_kinetics = k >= SD_SETTINGS || k == SD_SETTING_Equations;
    const bool is_set = k >= SD_SETTINGS || sd_settings_origin(settings, k) != SD_FROM_DEFAULT;
    if (!is_set || !(is_of_kinetics || sd_filter_has(filter, k)) ||
        sd_settings_agree(settings, unchanged, name) ||
        (k == SD_SETTING_Fibers && has_automatic_fibers(settings, input)))
      continue;
    SD_CALL(sd_given_add(settings, name, report));
    /* Those releases handed the kinetics over only as a whole. */
    if (is_of_kinetics)
      SD_CALL(sd_given_add(settings, "Kinetics", report));
  }
  /* Another model keeps all its parameters, also those that the default model has alike. */
  const bool has_other_model = !sd_settings_agree(settings, unchanged, "Kinetics");
  for (int k = SD_SETTINGS; has_other_model && sd_settings_name(settings, k, name); k++)
    SD_CALL(sd_given_add(settings, name, report));
  return SD_OK;
}

/* What a new filter chooses once, and then keeps. */
static sd_status suit_input(const sd_filter_declaration* filter, const sd_upstream* input,
                            sd_settings* settings, sd_report* report) {
  for (int k = 0; k < filter->setting_count; k++) {
    const sd_setting which = filter->settings[k].which;
    sd_value value = filter->settings[k].initial;
    if ((which != SD_SETTING_Duration && which != SD_SETTING_StartPoint) ||
        sd_settings_origin(settings, which) == SD_FROM_USER)
      continue;
    if (which == SD_SETTING_Duration)
      *value.numbers = sd_default_duration(*value.numbers, input->time_unit);
    for (int axis = 0; which == SD_SETTING_StartPoint && axis < 3; axis++)
      value.numbers[axis] = (input->bounds[2 * axis] + input->bounds[2 * axis + 1]) / 2;
    SD_CALL(sd_settings_put(settings, sd_declarations[which].name, value, report));
    sd_settings_set_origin(settings, which, SD_FROM_HOST);
  }
  return SD_OK;
}

double sd_default_duration(double model_time, double time_unit) {
  /* Kinetics in milliseconds take about as long for a rotation as the usual CycleLength. */
  const double usual_unit = 34;
  if (!(time_unit > 0) || model_time == 0)
    return model_time;
  const bool is_in_milliseconds = time_unit == 1;
  const double duration = model_time * (is_in_milliseconds ? usual_unit : time_unit);
  const double second_digit = pow(10, floor(log10(duration)) - 1);
  return round(duration / second_digit) * second_digit;
}

sd_status sd_resolve(const sd_filter_declaration* filter, const sd_settings* given,
                     const sd_upstream* input, sd_report* report, sd_settings** in_use) {
  SD_CALL(sd_settings_copy(given, report, in_use));
  if (sd_given_has(given, SD_GIVEN_IF_CHANGED))
    SD_CALL(name_changed(filter, input, *in_use, report));
  SD_CALL(sd_given_keep(filter, *in_use, report));
  if (input && input->bounds)
    SD_CALL(suit_input(filter, input, *in_use, report));
  SD_CALL(apply_presets(filter, *in_use, report));
  return input && sd_filter_has(filter, SD_SETTING_TissueFromInput)
             ? sd_handover_take(filter, input, *in_use, report)
             : SD_OK;
}

static sd_status name_fibers(const sd_upstream* input, sd_settings* settings, sd_report* report) {
  if (strcmp(sd_settings_text(settings, SD_SETTING_Fibers), "Automatic") != 0 ||
      sd_settings_origin(settings, SD_SETTING_Fibers) == SD_FROM_USER)
    return SD_OK;
  const int choice = sd_fibers_in_use(settings, input->array_count, input->arrays);
  const sd_array array = choice < 0 ? (sd_array){.name = "None"} : input->arrays[choice];
  SD_CALL(sd_settings_set(settings, "FibersOnCells", 1, &(double){array.on_cells}, report));
  return sd_settings_set_text(settings, "Fibers", array.name, report);
}

sd_status sd_settings_resolve(const sd_settings* given, const char* algorithm,
                              const sd_upstream* input, sd_report* report, sd_settings** in_use) {
  SD_REQUIRE_POINTERS(report, in_use);
  *in_use = NULL;
  const sd_filter_declaration* filter = sd_filter_find(algorithm);
  SD_REQUIRE_POINTERS(report, given && filter);
  SD_SIZED(report, sd_upstream, bounds, known,
           input ? input : &(sd_upstream){.size = sizeof known});
  SD_REQUIRE_POINTERS(report, (known.record || known.record_count <= 0) &&
                                  (known.arrays || known.array_count <= 0));
  for (int k = 0; k < known.array_count; k++)
    SD_REQUIRE_POINTERS(report, known.arrays[k].name);
  /* The execution will give the warnings. */
  sd_relay relay;
  sd_report* quiet = sd_relay_open(&relay, sd_progress_whole(report));
  relay.is_quiet = true;
  SD_SCRATCH_SETTINGS(result);
  SD_CALL(sd_relay_close(&relay, sd_resolve(filter, given, input ? &known : NULL, quiet, &result)));
  if (input && sd_filter_has(filter, SD_SETTING_Fibers))
    SD_CALL(name_fibers(&known, result, report));
  *in_use = sd_settings_take(&result);
  return SD_OK;
}
