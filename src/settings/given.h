/* The setting GivenSettings.
 *
 * A panel holds a value for every setting, so it names those that the user has given. Where
 * GivenSettings is not set, as in a C program or on a VTK class, all that is set is given. */
#pragma once

#include "settings/settings.h"

/* Stands for all that differ from their defaults. States of releases 0.1 and 0.2 have only this. */
#define SD_GIVEN_IF_CHANGED "Changed"

bool sd_given_has(const sd_settings* settings, const char* name);
sd_status sd_given_add(sd_settings* settings, const char* name, sd_report* report);
sd_status sd_given_remove(sd_settings* settings, const char* name, sd_report* report);
/* Of each word that names no setting. */
void sd_given_warn_of_unknown(const sd_settings* settings, sd_report* report);
/* Puts the filter's defaults in place of what is not set, and of the tissue that is not given. Its
 * other settings keep their values. */
sd_status sd_given_keep(const sd_filter_declaration* filter, sd_settings* settings,
                        sd_report* report);
/* Whether the kinetics keep their model for the sake of a parameter or of equations. */
bool sd_given_has_kinetics(const sd_settings* settings);
