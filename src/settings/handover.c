#include "settings/handover.h"

#include "base/number.h"
#include "settings/effects.h"
#include "settings/fiber_choice.h"
#include "settings/given.h"
#include "sites/sample.h"

#include <stdio.h>
#include <string.h>

enum { NEVER, ALWAYS, AUTOMATIC, WITH_CHIRALITY };

enum { CORE_ENTRIES = 2 };
static const char* const core_names[CORE_ENTRIES] = {"CoreRadius", "CorePeriod"};

/* With a decimal point, whatever the locale has in its place. */
static const char* format(double value, sd_entry text) {
  char local[32];
  (void)snprintf(local, sizeof local, "%.17g", value);
  const size_t whole = strspn(local, "-0123456789"),
               mark = isfinite(value) ? strcspn(local + whole, "e0123456789") : 0;
  (void)snprintf(text, sizeof(sd_entry), "%.*s%s%s", (int)whole, local, mark > 0 ? "." : "",
                 local + whole + mark);
  return text;
}

static bool is_recorded(const sd_filter_declaration* filter, const sd_settings* settings,
                        int index) {
  if (index >= SD_SETTINGS)
    return true;
  if (index == SD_SETTING_Equations)
    return strcmp(sd_settings_text(settings, SD_SETTING_Kinetics), "Custom") == 0;
  const bool is_place = index > 0 && sd_declarations[index - 1].form == SD_FORM_ARRAY;
  return index != SD_SETTING_GivenSettings && sd_filter_has(filter, index - is_place);
}

sd_status sd_handover_write(const sd_filter_declaration* filter, const sd_settings* settings,
                            sd_core_scales core, sd_arena* arena, sd_report* report,
                            const char*** record, size_t* count) {
  enum { MOST = 2 * (SD_SETTINGS + SD_MAX_PARAMETERS + CORE_ENTRIES + 1) };
  SD_NEW(report, arena, sd_entry, room, MOST);
  SD_ALLOCATE(report, arena, *record, MOST);
  *count = 0;
  for (int k = 0; sd_settings_name(settings, k, room[*count]); k++) {
    if (!is_recorded(filter, settings, k))
      continue;
    const sd_value value = sd_settings_value(settings, room[*count]);
    const char* text = value.text ? value.text : format(*value.numbers, room[*count + 1]);
    if (!*text && sd_declarations[k].form == SD_FORM_ARRAY)
      text = "None";
    (*record)[*count] = room[*count];
    (*record)[*count + 1] = text;
    *count += *text ? 2 : 0;
  }
  const double values[CORE_ENTRIES] = {core.radius, core.period};
  for (int k = 0; k < CORE_ENTRIES; k++, *count += 2) {
    (*record)[*count] = core_names[k];
    (*record)[*count + 1] = format(values[k], room[*count + 1]);
  }
  return SD_OK;
}

sd_core_scales sd_handover_read_core(int count, const char* const* record) {
  double values[CORE_ENTRIES] = {0};
  for (int k = 0; k + 1 < count; k += 2)
    for (int entry = 0; entry < CORE_ENTRIES && record[k] && record[k + 1]; entry++)
      if (strcmp(record[k], core_names[entry]) == 0 &&
          !sd_number_parse(record[k + 1], &values[entry]))
        values[entry] = 0;
  return (sd_core_scales){values[0], values[1]};
}

/* Unknown names are a later release's. */
sd_status sd_handover_read(int count, const char* const* record, sd_report* report,
                           sd_settings** settings) {
  SD_CALL(sd_settings_create(report, settings));
  for (int k = 0; k + 1 < count; k += 2) {
    const char* name = record[k];
    SD_REQUIRE_POINTERS(report, name && record[k + 1]);
    sd_value value = {.count = 1};
    if (sd_setting_default_text(name))
      value.text = record[k + 1];
    else if (!sd_number_parse(record[k + 1], value.numbers))
      *value.numbers = NAN;
    if (value.text || !isnan(sd_setting_default(name)) || sd_is_parameter(name))
      SD_CALL(sd_settings_put(*settings, name, value, report));
  }
  for (sd_setting which = 0; which < SD_SETTINGS; which++)
    sd_settings_set_origin(*settings, which, SD_FROM_INPUT);
  return SD_OK;
}

/* Whether release 0.1 could not describe this tissue. Its scripts and states ran with the
 * simulation's own settings, and so they still do. */
static bool is_newer_than_0_1(const sd_settings* field, const sd_settings* defaults) {
  for (const sd_declaration* each = sd_declarations; each < sd_declarations + SD_SETTINGS; each++)
    if (each->role == SD_ROLE_TISSUE && !sd_settings_agree(field, defaults, each->name))
      return true;
  return false;
}

static bool checks_basins(const sd_filter_declaration* filter, const sd_upstream* input) {
  int found = 0;
  for (const sd_array* each = input->arrays; each < input->arrays + input->array_count; each++)
    found += !each->on_cells &&
             (strcmp(each->name, "Basin") == 0 || strcmp(each->name, "AtAttractor") == 0);
  return found == 2 && sd_filter_has(filter, SD_SETTING_Seeds);
}

/* A front end of release 0.2 sets Fibers to its own guess, and says so. */
static bool is_asked(const sd_settings* settings, sd_setting which) {
  const char* guess = sd_settings_text(settings, SD_SETTING_FiberGuess);
  if (which == SD_SETTING_Fibers && *guess && strcmp(sd_settings_text(settings, which), guess) == 0)
    return false;
  return sd_settings_origin(settings, which) >= SD_FROM_PRESET;
}

/* Physical units would silence a length or a diffusivity that was given here. */
static bool needs_model_units(const sd_settings* settings) {
  return is_asked(settings, SD_SETTING_LengthUnit) ||
         is_asked(settings, SD_SETTING_LongitudinalDiffusivity) ||
         is_asked(settings, SD_SETTING_TransverseDiffusivity);
}

/* Parameters that are given without their model get the field's others, if it has that model. */
static sd_status take_kinetics(sd_settings* settings, const sd_settings* field, sd_report* report) {
  if (!sd_given_has_kinetics(settings))
    return sd_settings_assign(settings, field, SD_SETTING_Kinetics, report);
  if (!sd_settings_agree(settings, field, "Kinetics") ||
      !sd_settings_agree(settings, field, "Equations"))
    return SD_OK;
  sd_entry name;
  for (int k = SD_SETTINGS; sd_settings_name(field, k, name); k++)
    if (!sd_settings_has_parameter(settings, name))
      SD_CALL(sd_settings_put(settings, name, sd_settings_value(field, name), report));
  return SD_OK;
}

/* For a setting that is not asked for. */
static bool differs(const sd_settings* settings, const sd_settings* field, sd_setting which,
                    const sd_upstream* input) {
  if (which == SD_SETTING_Units && is_asked(settings, SD_SETTING_LengthUnit))
    return false;
  if (which == SD_SETTING_Fibers)
    return sd_fibers_in_use(settings, input->array_count, input->arrays) !=
           sd_fibers_in_use(field, input->array_count, input->arrays);
  bool agree = sd_settings_agree(settings, field, sd_declarations[which].name);
  if (which != SD_SETTING_Kinetics)
    return !agree;
  sd_entry name;
  for (int k = SD_SETTINGS; sd_settings_name(field, k, name); k++)
    agree &= sd_settings_agree(settings, field, name);
  return !agree && !sd_given_has_kinetics(settings);
}

sd_status sd_handover_take(const sd_filter_declaration* filter, const sd_upstream* input,
                           sd_settings* settings, sd_report* report) {
  const int choice = sd_settings_integer(settings, SD_SETTING_TissueFromInput);
  SD_REQUIRE(report, choice >= NEVER && choice <= WITH_CHIRALITY,
             "TissueFromInput is %d. Choose Never (0), Always (1), Automatic (2) or With Chirality "
             "(3).",
             choice);
  if (input->record_count == 0 && (choice == ALWAYS || choice == WITH_CHIRALITY))
    sd_settings_warn_if_given(settings, SD_SETTING_TissueFromInput,
                              "without a drift field upstream. Apply Spiral Drift Field first.",
                              report);
  if (input->record_count == 0 || choice == NEVER)
    return SD_OK;
  SD_SCRATCH_SETTINGS(field);
  SD_SCRATCH_SETTINGS(defaults);
  SD_CALL(sd_handover_read(input->record_count, input->record, report, &field));
  SD_CALL(sd_settings_create(report, &defaults));
  const bool takes_chirality = choice == WITH_CHIRALITY || checks_basins(filter, input);
  const bool takes_tissue =
      takes_chirality || choice == ALWAYS || is_newer_than_0_1(field, defaults);
  bool is_left[SD_SETTINGS] = {false};
  for (sd_setting which = 0; which < SD_SETTINGS; which++) {
    const sd_role role = sd_declarations[which].role;
    const bool has_both_chiralities =
        role == SD_ROLE_CHIRALITY && sd_settings_integer(settings, which) == SD_BOTH_CHIRALITIES;
    if (role == SD_ROLE_OWN || has_both_chiralities || is_asked(settings, which))
      continue;
    is_left[which] = !(role == SD_ROLE_CHIRALITY ? takes_chirality : takes_tissue) ||
                     (which == SD_SETTING_Units && needs_model_units(settings));
    if (!is_left[which])
      SD_CALL(which == SD_SETTING_Kinetics ? take_kinetics(settings, field, report)
                                           : sd_settings_assign(settings, field, which, report));
  }
  char names[SD_MESSAGE_SIZE] = "";
  for (sd_setting which = 0; which < SD_SETTINGS; which++)
    if (is_left[which] && sd_setting_has_effect(settings, which) &&
        differs(settings, field, which, input))
      sd_names_append(names, sd_declarations[which].name);
  if (*names)
    sd_report_warning(
        report, "This simulation differs from the drift field upstream in %s. %s", names,
        strstr(names, "Units")
            ? "A diffusivity of its own keeps it in model units. Give it a LengthUnit "
              "too, or velocities in place of the diffusivity."
            : "To take the field's, set TissueFromInput to With Chirality; to keep "
              "its own, set that to Never.");
  return SD_OK;
}
