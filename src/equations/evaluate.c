/* A program in double precision, for one cell. */
#include "equations/program.h"

#include <math.h>
#include <string.h>

double sd_operate(sd_opcode code, double a, double b, double c) {
#define CASE(name, precise, quick)                                                                 \
  case SD_OPERATION_##name:                                                                        \
    return precise;
  switch (code) { SD_FOR_EACH_OPERATION(CASE) }
  return NAN;
}

static void run(const sd_program* program, int first, int end, double* values) {
  memcpy(values + SD_FIRST_NUMBER, program->numbers, program->number_count * sizeof *values);
  for (const sd_operation* step = program->operations + first; step < program->operations + end;
       step++)
    values[step->target] =
        sd_operate(step->code, values[step->from[0]], values[step->from[1]], values[step->from[2]]);
}

void sd_program_fix(const sd_program* program, const double* parameters,
                    double fixed[SD_FIXED_RESULTS]) {
  double values[SD_OPERANDS];
  memcpy(values + SD_FIRST_INPUT, parameters, SD_MAX_PARAMETERS * sizeof *values);
  run(program, 0, program->fixed_count, values);
  for (int k = 0; k < SD_FIXED_RESULTS; k++)
    fixed[k] = values[program->fixed[k]];
}

void sd_program_rates(const sd_program* program, const double* inputs, const double* state,
                      double* rates) {
  double values[SD_OPERANDS];
  memcpy(values, state, program->variable_count * sizeof *values);
  memcpy(values + SD_FIRST_INPUT, inputs, program->input_count * sizeof *values);
  run(program, program->fixed_count, program->operation_count, values);
  for (int k = 0; k < program->variable_count; k++)
    rates[k] = values[program->rates[k]];
}
