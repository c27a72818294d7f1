/* The background of an optical recording, after each pixel has been smoothed and scaled to the same
 * range. It then swings as widely as the tissue does, but its values are still those of noise. */
#pragma once

#include "recording/statistics.h"

/* Makes more points silent, but never all. */
sd_status sd_background_silence(const sd_statistics* statistics, const sd_dataset* mesh,
                                sd_report* report, bool* is_silent);
