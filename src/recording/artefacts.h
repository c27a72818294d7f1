/* Frames that show something other than the waves: dark ones, flashes, and lost ones. */
#pragma once

#include "recording/statistics.h"

/* Sets a mark for each frame of the probes. */
sd_status sd_artefacts_find(const sd_probes* probes, sd_report* report, bool* is_artefact);

/* Names the frames that have a mark. */
void sd_artefacts_warn(const bool* is_artefact, size_t frame_count, sd_report* report);
