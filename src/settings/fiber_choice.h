/* Which array the setting Fibers stands for. */
#pragma once

#include "settings/settings.h"

/* As sd_fibers_choose, but it passes over the array that is the SecondFibers, if there is another.
 */
int sd_fibers_choose_first(const sd_settings* settings, int count, const sd_array* arrays,
                           sd_report* report);
/* The index of that choice, or of the array that Fibers names; -1 for none. */
int sd_fibers_in_use(const sd_settings* settings, int count, const sd_array* arrays);
/* Of the array that a setting names; -1 for none. A script that gives only a name leaves the place
 * as it was, so both are searched. */
int sd_array_find(int count, const sd_array* arrays, const char* name, bool prefers_cells);
