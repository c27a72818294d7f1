/* A panel that shows the values in use, and notes which of them the user has given.
 *
 * It has two values for each setting: the one that was applied, and the one on display. An edit
 * changes the displayed value, and Apply then copies those one by one. A script sets both. */
#include "base/arena.h"
#include "settings/given.h"
#include "settings/resolve.h"

#include <stdlib.h>

struct sd_panel {
  const sd_filter_declaration* filter;
  sd_settings *applied, *displayed; /* as the last call left them; NULL before the first */
  sd_settings* edits;               /* its GivenSettings names what awaits Apply */
};

static sd_status forget_edits(sd_panel* self, sd_report* report) {
  return sd_settings_set_text(self->edits, "GivenSettings", "", report);
}

sd_status sd_panel_create(const char* algorithm, sd_report* report, sd_panel** panel) {
  SD_REQUIRE_POINTERS(report, panel);
  *panel = NULL;
  SD_REQUIRE_POINTERS(report, sd_filter_find(algorithm));
  sd_panel own = {.filter = sd_filter_find(algorithm)};
  SD_SCRATCH_SETTINGS(edits);
  SD_CALL(sd_settings_create(report, &edits));
  own.edits = edits;
  SD_CALL(forget_edits(&own, report));
  *panel = malloc(sizeof own);
  SD_CHECK_MEMORY(report, *panel, (double)sizeof own);
  own.edits = sd_settings_take(&edits);
  **panel = own;
  return SD_OK;
}

void sd_panel_destroy(sd_panel* panel) {
  if (!panel)
    return;
  sd_settings_destroy(panel->applied);
  sd_settings_destroy(panel->displayed);
  sd_settings_destroy(panel->edits);
  free(panel);
}

const sd_settings* sd_panel_read(const sd_panel* panel, bool displayed) {
  return displayed ? panel->displayed : panel->applied;
}

static bool is_of_kinetics(int index) {
  return index >= SD_SETTINGS || index == SD_SETTING_Equations;
}

/* The parameters of another model are no edits. A preset that is turned to Custom leaves its values
 * to the user. */
static sd_status note_edits(sd_panel* self, const sd_settings* displayed, sd_report* report) {
  const bool has_same_model = sd_settings_agree(displayed, self->displayed, "Kinetics");
  sd_entry name;
  for (int k = 0; sd_settings_name(displayed, k, name); k++) {
    const bool is_shown = k >= SD_SETTINGS || sd_settings_origin(displayed, k) != SD_FROM_DEFAULT;
    if (is_shown && (is_of_kinetics(k) ? has_same_model : sd_filter_has(self->filter, k)) &&
        k != SD_SETTING_GivenSettings && !sd_settings_agree(displayed, self->displayed, name))
      SD_CALL(sd_given_add(self->edits, name, report));
  }
  for (int k = 0; k < self->filter->preset_count; k++) {
    const sd_preset_value* row = &self->filter->presets[k];
    if (sd_settings_origin(self->applied, row->preset) == SD_FROM_USER &&
        sd_preset_is_chosen(row, self->applied) && sd_settings_integer(displayed, row->preset) == 0)
      SD_CALL(sd_given_add(self->edits, row->name, report));
  }
  return SD_OK;
}

static sd_status give_edits(const sd_panel* self, const sd_settings* displayed,
                            sd_settings* settings, sd_report* report) {
  sd_entry name;
  for (int k = 0; sd_settings_name(displayed, k, name); k++)
    if (sd_given_has(self->edits, name))
      SD_CALL(sd_given_add(settings, name, report));
  return SD_OK;
}

/* After the panel's Reset none has. */
static bool has_open_edit(const sd_panel* self, const sd_settings* applied,
                          const sd_settings* displayed) {
  sd_entry name;
  for (int k = 0; sd_settings_name(displayed, k, name); k++)
    if (sd_given_has(self->edits, name) && !sd_settings_agree(applied, displayed, name))
      return true;
  return false;
}

/* Apply also copies what a preset has put on display, and that does not make it the user's. */
static bool is_preview(const sd_panel* self, const sd_settings* applied, const char* name) {
  return !sd_settings_agree(self->applied, self->displayed, name) &&
         sd_settings_agree(applied, self->displayed, name);
}

/* A Python state file assigns only the values that are not the default, and then the list. */
static sd_status reset_newly_named(const sd_panel* self, sd_settings* values, sd_report* report) {
  for (int k = 0; k < self->filter->setting_count; k++) {
    const sd_filter_setting* each = &self->filter->settings[k];
    const sd_declaration* declared = &sd_declarations[each->which];
    if (sd_given_has(values, declared->name) && !sd_given_has(self->applied, declared->name) &&
        declared->form != SD_FORM_LIST && each->which != SD_SETTING_Kinetics)
      SD_CALL(sd_settings_put(values, declared->name, each->initial, report));
  }
  sd_entry name;
  for (int k = SD_SETTINGS; sd_settings_name(self->applied, k, name); k++)
    if (sd_given_has(values, name) && !sd_given_has(self->applied, name))
      sd_settings_remove_parameter(values, name);
  return SD_OK;
}

static sd_status note_change(sd_panel* self, const char* changed, sd_settings* applied,
                             sd_settings* displayed, sd_report* report) {
  /* ParaView tells of an applied value before it displays it. */
  const sd_setting which = sd_setting_find(changed);
  if (which < SD_SETTINGS && !(which == SD_SETTING_Kinetics && sd_given_has(self->edits, changed)))
    SD_CALL(sd_settings_assign(displayed, applied, which, report));
  else if (changed && which == SD_SETTINGS && sd_settings_agree(applied, displayed, "Kinetics") &&
           sd_settings_has_parameter(applied, changed))
    SD_CALL(sd_settings_put(displayed, changed, sd_settings_value(applied, changed), report));
  SD_CALL(note_edits(self, displayed, report));
  if (!changed)
    return has_open_edit(self, applied, displayed) ? SD_OK : forget_edits(self, report);
  if (which == SD_SETTING_GivenSettings) {
    SD_CALL(reset_newly_named(self, applied, report));
    SD_CALL(reset_newly_named(self, displayed, report));
  } else if (!is_preview(self, applied, changed)) {
    SD_CALL(sd_given_add(applied, changed, report));
  }
  SD_CALL(give_edits(self, displayed, applied, report));
  return forget_edits(self, report);
}

/* What Apply would give: the applied values, but for those that are the user's. */
static sd_status preview(const sd_panel* self, const sd_settings* applied,
                         const sd_settings* displayed, const sd_upstream* input, sd_report* report,
                         sd_settings** result) {
  SD_SCRATCH_SETTINGS(next);
  SD_CALL(sd_settings_copy(applied, report, &next));
  SD_CALL(give_edits(self, displayed, next, report));
  SD_CALL(sd_settings_assign(next, displayed, SD_SETTING_Kinetics, report));
  for (sd_setting which = 0; which < SD_SETTINGS; which++)
    if (sd_given_has(next, sd_declarations[which].name) && which != SD_SETTING_GivenSettings)
      SD_CALL(sd_settings_assign(next, displayed, which, report));
  return sd_settings_resolve(next, self->filter->name, input, report, result);
}

static void keep(sd_panel* self, sd_settings** applied, sd_settings** displayed) {
  sd_settings_destroy(self->applied);
  sd_settings_destroy(self->displayed);
  self->applied = sd_settings_take(applied);
  self->displayed = sd_settings_take(displayed);
}

/* For a panel that is new, or has been loaded. A value that has just been applied is not yet on
 * display, so the display tells what it was before. */
static sd_status begin(sd_panel* self, const char* changed, const sd_settings* displayed,
                       const sd_upstream* input, sd_settings* applied, sd_report* report) {
  SD_SCRATCH_SETTINGS(before);
  SD_SCRATCH_SETTINGS(twin);
  SD_SCRATCH_SETTINGS(in_use);
  SD_CALL(sd_settings_copy(applied, report, &before));
  const sd_setting which = sd_setting_find(changed);
  if (which < SD_SETTINGS && which != SD_SETTING_GivenSettings)
    SD_CALL(sd_settings_assign(before, displayed, which, report));
  SD_CALL(sd_settings_resolve(before, self->filter->name, input, report, &in_use));
  SD_CALL(sd_settings_assign(applied, in_use, SD_SETTING_GivenSettings, report));
  SD_CALL(sd_settings_copy(before, report, &twin));
  keep(self, &before, &twin);
  return SD_OK;
}

sd_status sd_panel_follow(sd_panel* panel, const char* changed, const sd_settings* applied,
                          const sd_settings* displayed, const sd_upstream* input,
                          sd_report* report) {
  SD_REQUIRE_POINTERS(report, panel && applied && displayed);
  SD_SCRATCH_SETTINGS(given);
  SD_SCRATCH_SETTINGS(edited);
  SD_SCRATCH_SETTINGS(next_applied);
  SD_SCRATCH_SETTINGS(next_displayed);
  SD_CALL(sd_settings_copy(applied, report, &given));
  SD_CALL(sd_settings_copy(displayed, report, &edited));
  if (!panel->applied || sd_given_has(applied, SD_GIVEN_IF_CHANGED))
    SD_CALL(begin(panel, changed, displayed, input, given, report));
  SD_CALL(note_change(panel, changed, given, edited, report));
  SD_CALL(sd_settings_resolve(given, panel->filter->name, input, report, &next_applied));
  SD_CALL(preview(panel, next_applied, edited, input, report, &next_displayed));
  const bool is_list_edited = !sd_settings_agree(applied, edited, "GivenSettings");
  SD_CALL(sd_settings_assign(next_displayed, is_list_edited ? edited : next_applied,
                             SD_SETTING_GivenSettings, report));
  keep(panel, &next_applied, &next_displayed);
  return SD_OK;
}
