/* The settings of a drift field on their way downstream, in the field array SD_TISSUE_RECORD. */
#pragma once

#include "filters/execution.h"

sd_status sd_handover_write(sd_execution* execution);
/* The settings that the input's record holds. The caller destroys them, even after a failure. */
sd_status sd_handover_read(sd_execution* execution, sd_settings** settings);

/* Gives each setting of the tissue that has its default the value from upstream, as TissueFromInput
 * says. A run that checks the input's prediction always does, and takes the chirality too. */
sd_status sd_handover_take(sd_execution* execution, bool is_check, sd_settings* settings);
