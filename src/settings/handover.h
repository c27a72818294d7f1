/* The settings of a drift field on their way downstream, in the field array SD_TISSUE_RECORD. */
#pragma once

#include "base/arena.h"
#include "drift/flow/basins.h"
#include "settings/settings.h"
#include "spiraldrift_algorithms.h"

/* Names and values in turn. They last as long as the arena and the settings. */
sd_status sd_handover_write(const sd_filter_declaration* filter, const sd_settings* settings,
                            sd_core_scales core, sd_arena* arena, sd_report* report,
                            const char*** record, size_t* count);
/* The record holds them beside the settings, unless it is of an earlier release. */
sd_core_scales sd_handover_read_core(int count, const char* const* record);
/* The caller destroys the settings, even after a failure. */
sd_status sd_handover_read(int count, const char* const* record, sd_report* report,
                           sd_settings** settings);

/* Gives what neither the user nor a preset has set the value of the field, as TissueFromInput says.
 * Warns of what is then left different. */
sd_status sd_handover_take(const sd_filter_declaration* filter, const sd_upstream* input,
                           sd_settings* settings, sd_report* report);
