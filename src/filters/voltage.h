/* The array of the input that holds the wave. */
#pragma once

#include "filters/execution.h"

/* The one that the setting Voltage names, or else the one that looks and is named most like a
 * voltage. Its name is put in `arena`. The data set's list of arrays is out of date afterwards. */
sd_status sd_input_choose_voltage(sd_execution* execution, const sd_dataset* dataset,
                                  sd_arena* arena, sd_array* voltage);
