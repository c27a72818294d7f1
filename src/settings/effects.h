/* Warnings of settings that the user has given in vain. */
#pragma once

#include "settings/settings.h"

/* Whether the choice that it is declared to need has a value with which it acts. */
bool sd_setting_has_effect(const sd_settings* settings, sd_setting which);
/* One warning for each such choice. */
void sd_settings_warn_of_needs(const sd_filter_declaration* filter, const sd_settings* settings,
                               sd_report* report);
/* For what only the data can show. `reason` goes on from "X has no effect", and ends in a remedy.
 */
void sd_settings_warn_if_given(const sd_settings* settings, sd_setting which, const char* reason,
                               sd_report* report);

/* Appends a name to a list for a message. */
void sd_names_append(char names[SD_MESSAGE_SIZE], const char* name);
