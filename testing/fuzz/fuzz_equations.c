/* Any text as equations. What is accepted must run, and what is refused must say why. */
#include "kinetics/model.h"

#include <stdlib.h>

extern const sd_model sd_model_custom;

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size);

static void run(const sd_program* program) {
  double parameters[SD_MAX_PARAMETERS], state[SD_MAX_VARIABLES] = {0.5}, rates[SD_MAX_VARIABLES];
  float constants[SD_MAX_PARAMETERS], values[SD_MAX_VARIABLES][2 * SD_LANES] = {{0.5F}};
  sd_traits traits = {0};
  for (int k = 0; k < SD_MAX_PARAMETERS; k++)
    parameters[k] = program->parameters[k].initial;
  sd_model_custom.describe(program, parameters, &traits);
  sd_model_custom.rates(program, traits.constants, state, rates);
  sd_reaction_row row = {.context = program, .constants = constants, .blocks = 2, .scale = 1};
  for (int k = 0; k < SD_MAX_PARAMETERS; k++)
    constants[k] = (float)traits.constants[k];
  for (int k = 0; k < SD_MAX_VARIABLES; k++)
    row.state[k] = row.target[k] = values[k];
  sd_model_custom.react_row[SD_INSTRUCTIONS_PORTABLE](&row);
}

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static sd_program program;
  char* text = calloc(size + 1, 1);
  if (!text)
    return 0;
  memcpy(text, data, size);
  sd_report report = {0};
  if (sd_program_parse(text, &report, &program) == SD_OK)
    run(&program);
  else if (!strstr(report.error, "Equations"))
    abort();
  free(text);
  return 0;
}
