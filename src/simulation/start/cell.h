/* A single cell of the medium, without its neighbours. */
#pragma once

#include "base/arena.h"
#include "kinetics/kinetics.h"

/* Of a pulse from rest, until nine tenths of it have gone. Infinite if the cell stays excited, as
 * in a bistable medium. */
double sd_cell_pulse_duration(const sd_kinetics* kinetics);

/* Whether that is far longer than the front's rise, as a cardiac action potential is. A broken wave
 * then needs a whole cycle behind it to curl up. */
bool sd_cell_has_long_pulse(const sd_kinetics* kinetics);

/* The last beat of a cell that is paced. */
typedef struct sd_paced_cycle {
  double period;
  int variable_count;
  float* states; /* evenly in time from the stimulus on, all variables of each together */
} sd_paced_cycle;

/* The interval is in pulses from rest, which must end. Pacing at a fixed one cannot alternate. The
 * states are allocated in `arena`. */
sd_status sd_cell_pace(const sd_kinetics* kinetics, double diastolic_interval, sd_arena* arena,
                       sd_report* report, sd_paced_cycle* cycle);

/* At any number of cycles after a stimulus. */
const float* sd_paced_cycle_at(const sd_paced_cycle* cycle, double cycles);
