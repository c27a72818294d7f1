#include "dataset/selection.h"

#include "base/sized.h"
#include "recording/voltage.h"
#include "settings/effects.h"
#include "settings/fiber_choice.h"

#include <stdio.h>

static int find_array(const sd_dataset* dataset, const char* name, bool on_cells) {
  for (int k = 0; k < dataset->array_count; k++)
    if (dataset->arrays[k].on_cells == on_cells && strcmp(dataset->arrays[k].name, name) == 0)
      return k;
  return -1;
}

static sd_status require_arrays(const sd_dataset* dataset, sd_report* report) {
  for (int k = 0; k < dataset->array_count; k++)
    SD_REQUIRE(report, dataset->arrays && dataset->arrays[k].name,
               "Array %d of the data set has a null pointer for its name. Pass every argument.", k);
  return SD_OK;
}

static sd_status find_chosen(const sd_dataset* dataset, const char* name, bool prefers_cells,
                             const char* role, const char* remedy, sd_report* report, int* index) {
  *index = -1;
  if (sd_is_no_array(name))
    return SD_OK;
  *index = sd_array_find(dataset->array_count, dataset->arrays, name, prefers_cells);
  SD_REQUIRE(report, *index >= 0, "%s \"%s\" is missing from the input. Choose another for %s.",
             role, name, remedy);
  return SD_OK;
}

static sd_status require_scalar(const sd_array* array, const char* role, sd_report* report) {
  SD_REQUIRE(report, array->components == 1,
             "%s \"%s\" has %d component(s), but needs 1. Choose another array, or build one with "
             "the Calculator.",
             role, array->name, array->components);
  return SD_OK;
}

bool sd_array_may_be_voltage(const sd_array* array) {
  return array->components == 1 && strncmp(array->name, "vtk", 3) != 0;
}

sd_status sd_dataset_find_voltage(const sd_dataset* dataset, const sd_settings* settings,
                                  sd_report* report, int* index) {
  SD_REQUIRE_POINTERS(report, settings && index);
  SD_SIZED(report, sd_dataset, values, data, dataset);
  SD_CALL(require_arrays(&data, report));
  SD_CALL(find_chosen(&data, sd_settings_text(settings, SD_SETTING_Voltage),
                      sd_settings_integer(settings, SD_SETTING_VoltageOnCells), "The voltage",
                      "Voltage", report, index));
  int scalars[2] = {0, 0}, last[2] = {-1, -1}; /* on the points and on the cells */
  double best = *index >= 0 ? INFINITY : 0;
  for (int k = 0; k < data.array_count; k++) {
    const sd_array* array = &data.arrays[k];
    if (!sd_array_may_be_voltage(array))
      continue;
    if (sd_voltage_score_name(array->name) > best) {
      best = sd_voltage_score_name(array->name);
      *index = k;
    }
    scalars[array->on_cells]++;
    last[array->on_cells] = k;
  }
  const int place = scalars[0] > 0 ? 0 : 1;
  SD_REQUIRE(report, *index >= 0 || scalars[place] == 1,
             "The input has %d scalar arrays, and none is named V, Vm or u. Set Voltage to "
             "the array that holds the wave.",
             scalars[0] + scalars[1]);
  *index = *index >= 0 ? *index : last[place];
  return require_scalar(&data.arrays[*index], "The voltage", report);
}

static void list_suspects(const sd_dataset* dataset, sd_selection* self) {
  for (int k = 0, count = 0; k < dataset->array_count && count < SD_MOST_SUSPECTS; k++)
    if (dataset->arrays[k].components == 3)
      self->suspects[count++] = k;
}

static sd_status select_fibers(const sd_dataset* dataset, const sd_settings* settings,
                               sd_report* report, sd_selection* self) {
  const char* name = sd_settings_text(settings, SD_SETTING_Fibers);
  const char* file = sd_settings_text(settings, SD_SETTING_FiberFile);
  const bool is_automatic = strcmp(name, "Automatic") == 0;
  const bool is_guess =
      is_automatic || strcmp(sd_is_no_array(name) ? "None" : name,
                             sd_settings_text(settings, SD_SETTING_FiberGuess)) == 0;
  int chosen = -1;
  if (!is_automatic)
    SD_CALL(find_chosen(dataset, name, sd_settings_integer(settings, SD_SETTING_FibersOnCells),
                        "The fibre array", "Fibers, or None for an isotropic medium", report,
                        &chosen));
  sd_relay relay;
  sd_report* counted = sd_relay_open(&relay, sd_progress_whole(report));
  const int best =
      is_guess ? sd_fibers_choose_first(settings, dataset->array_count, dataset->arrays, counted)
               : -1;
  if (is_automatic)
    chosen = best;
  if (chosen >= 0)
    return sd_fibers_find_parts(dataset->array_count, dataset->arrays, chosen, report,
                                self->fibers);
  if (best >= 0)
    sd_report_warning(
        report,
        "The medium is isotropic, although the array \"%s\" looks like fibres. Choose "
        "it for Fibers.",
        dataset->arrays[best].name);
  else if (is_guess && relay.warning_count == 0)
    list_suspects(dataset, self);
  if (*file && is_guess)
    sd_report_warning(
        report,
        "The medium is isotropic, although %s beside the mesh looks like fibres. Open "
        "the mesh's .elem file, which reads them.",
        file);
  return SD_OK;
}

/* The setting that says where an array lies follows the one that names it. */
static sd_status select_array(const sd_dataset* dataset, const sd_settings* settings,
                              sd_setting which, const char* role, sd_report* report, int* index) {
  char remedy[64];
  (void)snprintf(remedy, sizeof remedy, "%s, or None", sd_setting_name(which));
  return find_chosen(dataset, sd_settings_text(settings, which),
                     sd_settings_integer(settings, which + 1), role, remedy, report, index);
}

static sd_status select_scalar(const sd_dataset* dataset, const sd_settings* settings,
                               sd_setting which, const char* role, sd_report* report, int* index) {
  SD_CALL(select_array(dataset, settings, which, role, report, index));
  return *index < 0 ? SD_OK : require_scalar(&dataset->arrays[*index], role, report);
}

static sd_status select_second_fibers(const sd_dataset* dataset, const sd_settings* settings,
                                      sd_report* report, sd_selection* self) {
  int chosen = -1;
  SD_CALL(
      select_array(dataset, settings, SD_SETTING_SecondFibers, "The fibre array", report, &chosen));
  return chosen < 0 ? SD_OK
                    : sd_fibers_find_parts(dataset->array_count, dataset->arrays, chosen, report,
                                           self->second_fibers);
}

static sd_status select_maps(const sd_dataset* dataset, const sd_settings* settings,
                             sd_report* report, sd_selection* self) {
  const char* list = sd_settings_text(settings, SD_SETTING_ParameterMaps);
  sd_entry name, array;
  while (sd_settings_next_entry(&list, name)) {
    sd_settings_next_entry(&list, array);
    if (sd_is_no_array(name) && sd_is_no_array(array))
      continue;
    SD_REQUIRE(report, !sd_is_no_array(array),
               "ParameterMaps has no array for \"%s\". Give a parameter and an array in turn.",
               name);
    sd_kinetics kinetics;
    int parameter = 0;
    SD_CALL(sd_settings_kinetics(settings, report, &kinetics));
    SD_CALL(sd_kinetics_find_parameter(&kinetics, name, report, &parameter));
    int* index = &self->maps[parameter];
    SD_REQUIRE(report, *index < 0, "ParameterMaps names %s twice. Keep one.", name);
    SD_CALL(find_chosen(dataset, array, false, "The array", "ParameterMaps", report, index));
    SD_CALL(require_scalar(&dataset->arrays[*index], "The array", report));
  }
  return SD_OK;
}

static sd_status select_tags(const sd_dataset* dataset, const sd_settings* settings,
                             sd_report* report, sd_selection* self) {
  /* Ours, and those of meshtool, Gmsh and meshio. */
  static const char* const usual[] = {"Region", "elemTag",       "ElemTag",
                                      "tags",   "CellEntityIds", "gmsh:physical"};
  const char* table = sd_settings_text(settings, SD_SETTING_RegionValues);
  if (!table[strspn(table, " \n")]) {
    if (!sd_is_no_array(sd_settings_text(settings, SD_SETTING_RegionTags)))
      sd_settings_warn_if_given(settings, SD_SETTING_RegionTags,
                                "without RegionValues. Give those, or leave it out.", report);
    return SD_OK;
  }
  SD_CALL(select_scalar(dataset, settings, SD_SETTING_RegionTags, "The array of tags", report,
                        &self->tags));
  for (size_t k = 0; k < sizeof usual / sizeof *usual && self->tags < 0; k++)
    self->tags = find_array(dataset, usual[k], true);
  SD_REQUIRE(report, self->tags >= 0,
             "RegionValues is set, but the input has no cell array \"Region\" or \"elemTag\". "
             "Choose an array for RegionTags.");
  return require_scalar(&dataset->arrays[self->tags], "The array of tags", report);
}

sd_status sd_select_state(const sd_dataset* dataset, const sd_kinetics* kinetics, sd_report* report,
                          int* state) {
  for (int k = 0; k < kinetics->variable_count; k++) {
    const char* name = sd_kinetics_variable_name(kinetics, k);
    state[k] = find_array(dataset, name, false);
    SD_REQUIRE(report, state[k] >= 0,
               "The point array \"%s\" is missing from the input. Load a saved frame, or set "
               "Initiation to Spiral.",
               name);
    SD_CALL(require_scalar(&dataset->arrays[state[k]], "The array", report));
  }
  return SD_OK;
}

sd_status sd_select(const sd_dataset* dataset, const sd_settings* settings, sd_report* report,
                    sd_selection* selection) {
  SD_REQUIRE_POINTERS(report, settings);
  SD_CALL(require_arrays(dataset, report));
  memset(selection, -1, sizeof *selection);
  SD_CALL(select_fibers(dataset, settings, report, selection));
  SD_CALL(select_second_fibers(dataset, settings, report, selection));
  SD_CALL(select_scalar(dataset, settings, SD_SETTING_ScarMask, "The scar mask", report,
                        &selection->scar));
  SD_CALL(select_scalar(dataset, settings, SD_SETTING_Thickness, "The array", report,
                        &selection->thickness));
  SD_CALL(select_scalar(dataset, settings, SD_SETTING_Conductivity, "The array", report,
                        &selection->conductivity));
  SD_CALL(select_maps(dataset, settings, report, selection));
  SD_CALL(select_tags(dataset, settings, report, selection));
  if (sd_settings_integer(settings, SD_SETTING_Initiation) != SD_INITIATION_STATE)
    return SD_OK;
  sd_kinetics kinetics;
  SD_CALL(sd_settings_kinetics(settings, report, &kinetics));
  return sd_select_state(dataset, &kinetics, report, selection->state);
}

static void mark(const int* indices, int count, bool* wanted) {
  for (int k = 0; k < count; k++)
    if (indices[k] >= 0)
      wanted[indices[k]] = true;
}

sd_status sd_dataset_select(const sd_dataset* dataset, const sd_settings* settings,
                            sd_report* report, bool* wanted) {
  SD_SIZED(report, sd_dataset, values, data, dataset);
  SD_REQUIRE_POINTERS(report, wanted);
  sd_selection selection = {0};
  sd_relay relay;
  sd_relay_open(&relay, sd_progress_whole(report));
  relay.is_quiet = true;
  SD_CALL(sd_relay_close(&relay, sd_select(&data, settings, &relay.report, &selection)));
  for (int k = 0; k < data.array_count; k++)
    wanted[k] = false;
  mark(selection.fibers, 3, wanted);
  mark(selection.suspects, SD_MOST_SUSPECTS, wanted);
  mark(selection.second_fibers, 3, wanted);
  mark((int[]){selection.scar, selection.thickness, selection.conductivity, selection.tags}, 4,
       wanted);
  mark(selection.maps, SD_MAX_PARAMETERS, wanted);
  mark(selection.state, SD_MAX_VARIABLES, wanted);
  return SD_OK;
}

sd_status sd_dataset_values(const sd_dataset* dataset, int index, sd_report* report,
                            const double** values) {
  *values = dataset->values ? dataset->values[index] : NULL;
  SD_REQUIRE(report, *values, "The array \"%s\" is needed, but has no values. Pass them.",
             dataset->arrays[index].name);
  return SD_OK;
}
