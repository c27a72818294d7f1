#include "filters/handover.h"

#include "base/number.h"
#include "filters/output.h"

#include <stdio.h>
#include <string.h>

enum { NEVER, ALWAYS, IF_DETAILED };

/* Those after the first few are newer than release 0.1. IF_DETAILED takes over only a tissue that
 * has one of them, so that the scripts and states of that release run with the simulation's own
 * settings. */
enum { RELEASED = 5 };
static const sd_setting of_tissue[] = {SD_SETTING_Fibers,
                                       SD_SETTING_LongitudinalDiffusivity,
                                       SD_SETTING_TransverseDiffusivity,
                                       SD_SETTING_LengthUnit,
                                       SD_SETTING_FiberSmoothing,
                                       SD_SETTING_ScarMask,
                                       SD_SETTING_SecondFibers,
                                       SD_SETTING_Thickness,
                                       SD_SETTING_Conductivity,
                                       SD_SETTING_ParameterMaps,
                                       SD_SETTING_RegionTags,
                                       SD_SETTING_RegionValues,
                                       SD_SETTING_LineConductivity,
                                       SD_SETTING_Units,
                                       SD_SETTING_DataUnit,
                                       SD_SETTING_LongitudinalVelocity,
                                       SD_SETTING_TransverseVelocity,
                                       SD_SETTING_CycleLength};
enum { OF_TISSUE = sizeof of_tissue / sizeof *of_tissue };

typedef char entry[96];

/* With a decimal point, whatever the locale has in its place. */
static const char* format(double value, entry text) {
  entry local;
  (void)snprintf(local, sizeof local, "%.17g", value);
  const size_t whole = strspn(local, "-0123456789"),
               mark = isfinite(value) ? strcspn(local + whole, "e0123456789") : 0;
  (void)snprintf(text, sizeof(entry), "%.*s%s%s", (int)whole, local, mark > 0 ? "." : "",
                 local + whole + mark);
  return text;
}

sd_status sd_handover_write(sd_execution* execution) {
  enum { MOST = 2 * (SD_SETTINGS + SD_MAX_PARAMETERS) };
  const sd_settings* settings = execution->settings;
  SD_NEW(execution->report, &execution->arena, entry, room, MOST);
  const char* record[MOST];
  size_t count = 0;
  for (sd_setting k = 0; k < SD_SETTINGS; k++) {
    const char* name = record[count] = sd_setting_name(k);
    record[count + 1] = isnan(sd_setting_default(name))
                            ? (sd_setting_default_text(name) ? sd_settings_text(settings, k) : "")
                            : format(sd_settings_real(settings, k), room[count + 1]);
    count += sd_settings_is_set(settings, k) && *record[count + 1] ? 2 : 0;
  }
  double value = 0;
  for (int k = 0; sd_settings_parameter(settings, k, &value); k++, count += 2) {
    (void)snprintf(room[count], sizeof(entry), SD_PARAMETER_PREFIX "%s",
                   sd_settings_parameter(settings, k, &value));
    record[count] = room[count];
    record[count + 1] = format(value, room[count + 1]);
  }
  return sd_output_column(execution, 0,
                          (sd_column){.name = SD_TISSUE_RECORD,
                                      .association = SD_ON_WHOLE,
                                      .type = SD_TEXT,
                                      .count = count,
                                      .values = record});
}

/* Texts come first, since the kinetics forget their parameters. Unknown names are a later
 * release's. */
sd_status sd_handover_read(sd_execution* execution, sd_settings** settings) {
  const sd_update* update = &execution->update;
  SD_CALL(sd_settings_create(execution->report, settings));
  for (int k = 0; k + 1 < update->record_count; k += 2)
    if (sd_setting_default_text(update->record[k]))
      SD_CALL(sd_settings_set_text(*settings, update->record[k], update->record[k + 1],
                                   execution->report));
  for (int k = 0; k + 1 < update->record_count; k += 2) {
    const char* name = update->record[k];
    double value = 0;
    value = sd_number_parse(update->record[k + 1], &value) ? value : NAN;
    if (!isnan(sd_setting_default(name)) ||
        strncmp(name, SD_PARAMETER_PREFIX, strlen(SD_PARAMETER_PREFIX)) == 0)
      SD_CALL(sd_settings_set(*settings, name, 1, &value, execution->report));
  }
  return SD_OK;
}

static bool has_default(const sd_settings* settings, sd_setting which) {
  const char* name = sd_setting_name(which);
  if (!sd_setting_default_text(name))
    return sd_settings_real(settings, which) == sd_setting_default(name);
  const char* text = sd_settings_text(settings, which);
  return !*text || strcmp(text, sd_setting_default_text(name)) == 0 ||
         (which == SD_SETTING_Fibers &&
          strcmp(text, sd_settings_text(settings, SD_SETTING_FiberGuess)) == 0);
}

static bool has_default_kinetics(const sd_settings* settings) {
  sd_kinetics own, usual;
  return strcmp(sd_settings_text(settings, SD_SETTING_Kinetics),
                sd_setting_default_text("Kinetics")) == 0 &&
         sd_settings_kinetics(settings, NULL, &own) == SD_OK &&
         sd_kinetics_find(sd_setting_default_text("Kinetics"), "", NULL, &usual) == SD_OK &&
         sd_kinetics_equal(&own, &usual);
}

/* An array's association is the setting after its name. */
static sd_status take(sd_settings* settings, const sd_settings* upstream, sd_setting which,
                      sd_report* report) {
  if (!has_default(settings, which) || has_default(upstream, which))
    return SD_OK;
  SD_CALL(sd_settings_assign(settings, upstream, which, report));
  const int next = (int)which + 1;
  return strstr(sd_setting_name(next), "OnCells")
             ? sd_settings_assign(settings, upstream, next, report)
             : SD_OK;
}

sd_status sd_handover_take(sd_execution* execution, bool is_check, sd_settings* settings) {
  const int choice = sd_settings_integer(settings, SD_SETTING_TissueFromInput);
  if (choice == NEVER)
    return SD_OK;
  sd_report* report = execution->report;
  SD_SCRATCH_SETTINGS(upstream);
  SD_CALL(sd_handover_read(execution, &upstream));
  bool is_wanted = is_check || choice == ALWAYS;
  for (int k = RELEASED; k < OF_TISSUE; k++)
    is_wanted |= !has_default(upstream, of_tissue[k]);
  if (!is_wanted)
    return SD_OK;
  /* Physical units would silence a length or a diffusivity that was set here. */
  if (!has_default(settings, SD_SETTING_LengthUnit) ||
      !has_default(settings, SD_SETTING_LongitudinalDiffusivity) ||
      !has_default(settings, SD_SETTING_TransverseDiffusivity))
    sd_settings_reset(upstream, SD_SETTING_Units);
  if (is_check)
    SD_CALL(take(settings, upstream, SD_SETTING_Chirality, report));
  for (int k = 0; k < OF_TISSUE; k++)
    SD_CALL(take(settings, upstream, of_tissue[k], report));
  if (!sd_settings_is_set(upstream, SD_SETTING_Kinetics) || !has_default_kinetics(settings))
    return SD_OK;
  SD_CALL(sd_settings_assign(settings, upstream, SD_SETTING_Equations, report));
  return sd_settings_assign(settings, upstream, SD_SETTING_Kinetics, report);
}
