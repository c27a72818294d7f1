/* Which value runs: the user's, else a preset's, else the drift field's upstream, else the default.
 */
#pragma once

#include "settings/settings.h"
#include "spiraldrift_algorithms.h"

/* NULL if there is none. */
const sd_filter_declaration* sd_filter_find(const char* name);

/* `input` is NULL if nothing is known of it. The caller destroys the result, even after a failure.
 */
sd_status sd_resolve(const sd_filter_declaration* filter, const sd_settings* given,
                     const sd_upstream* input, sd_report* report, sd_settings** in_use);

/* Whether that row belongs to the preset which is chosen. */
bool sd_preset_is_chosen(const sd_preset_value* row, const sd_settings* settings);
