/* Reaction equations that a user has typed, as two lists of arithmetic operations. One gives what
 * follows from the parameters alone, and the other the rates. docs/kinetics.md has the language. */
#pragma once

#include "base/report.h"
#include "base/simd.h"

#include <stdint.h>
#include <string.h>

/* Barkley's model. */
#define SD_DEFAULT_EQUATIONS                                                                       \
  "du/dt = u*(1 - u)*(u - (v + b)/a)/epsilon\ndv/dt = u - v\na = 1.3\nb = 0.19\nepsilon = 0.025"

enum { SD_MAX_VARIABLES = 32, SD_MAX_PARAMETERS = 64, SD_NAME_SIZE = 32 };
enum { SD_MAX_OPERATIONS = 2048, SD_MAX_NUMBERS = 256, SD_MAX_REGISTERS = 128 };

typedef enum sd_range { SD_ANY_SIGN, SD_NOT_NEGATIVE, SD_POSITIVE, SD_FRACTION } sd_range;

typedef struct sd_parameter {
  char name[SD_NAME_SIZE];
  double initial;
  sd_range range;
} sd_parameter;

typedef struct sd_variable {
  char name[SD_NAME_SIZE];
  double guess; /* from which Newton's method finds the resting state */
  /* The state is the variable less this. Single precision would lose the small steps of a large
   * concentration. */
  double origin;
  bool is_slow; /* whether it stays at the guess at rest, since it takes far longer than a beat */
} sd_variable;

/* Each with its value from the operands a, b and c, in double and in single precision. */
#define SD_FOR_EACH_OPERATION(X)                                                                   \
  X(ADD, a + b, a + b)                                                                             \
  X(SUBTRACT, a - b, a - b)                                                                        \
  X(MULTIPLY, (a * b), (a * b))                                                                    \
  X(DIVIDE, a / b, a / b)                                                                          \
  X(POWER, pow(a, b), sd_powf(a, b))                                                               \
  X(NEGATE, -a, -a)                                                                                \
  X(LESS, a < b, a < b ? 1.0F : 0.0F)                                                              \
  X(AT_MOST, a <= b, a <= b ? 1.0F : 0.0F)                                                         \
  X(LEAST, a < b ? a : b, a < b ? a : b)                                                           \
  X(MOST, a > b ? a : b, a > b ? a : b)                                                            \
  X(CHOOSE, a != 0 ? b : c, a != 0 ? b : c)                                                        \
  X(HEAVISIDE, a >= 0, a >= 0 ? 1.0F : 0.0F)                                                       \
  X(ABS, fabs(a), fabsf(a))                                                                        \
  X(SQRT, sqrt(a), sqrtf(a))                                                                       \
  X(EXP, exp(a), sd_expf(a))                                                                       \
  X(LOG, log(a), sd_logf(a))                                                                       \
  X(TANH, tanh(a), 1 - 2 / (sd_expf(2 * a) + 1))                                                   \
  X(SIN, sin(a), sinf(a))                                                                          \
  X(COS, cos(a), cosf(a))

#define SD_OPERATION_ENTRY(name, precise, quick) SD_OPERATION_##name,
typedef enum sd_opcode { SD_FOR_EACH_OPERATION(SD_OPERATION_ENTRY) } sd_opcode;

/* Operands are places in one row of values. The inputs are the parameters for the first list, and
 * its results for the second. The first two numbers are 0 and NaN. */
typedef uint16_t sd_operand;
enum {
  SD_FIRST_INPUT = SD_MAX_VARIABLES,
  SD_FIRST_NUMBER = SD_FIRST_INPUT + SD_MAX_PARAMETERS,
  SD_OPERAND_ZERO = SD_FIRST_NUMBER,
  SD_OPERAND_NAN,
  SD_FIRST_REGISTER = SD_FIRST_NUMBER + SD_MAX_NUMBERS,
  SD_OPERANDS = SD_FIRST_REGISTER + SD_MAX_REGISTERS
};

typedef struct sd_operation {
  uint16_t code;
  sd_operand target, from[3];
} sd_operation;

/* The results of the first list: the inputs of the second, the variables' diffusivities, and the
 * traits that the text gives. Those that it does not give are NaN. */
enum {
  SD_FIXED_DIFFUSIVITY = SD_MAX_PARAMETERS,
  SD_FIXED_PEAK = SD_FIXED_DIFFUSIVITY + SD_MAX_VARIABLES,
  SD_FIXED_WIDTH,
  SD_FIXED_TIP, /* of the activator, then of the recovery variable */
  SD_FIXED_RESULTS = SD_FIXED_TIP + 2
};

/* Plain data, whose unused bytes are zero: equal equations have equal bytes. */
typedef struct sd_program {
  sd_variable variables[SD_MAX_VARIABLES];
  sd_parameter parameters[SD_MAX_PARAMETERS];
  int variable_count, recovery;
  bool is_in_milliseconds;
  double numbers[SD_MAX_NUMBERS];
  int number_count, input_count, register_count;
  int fixed_count, operation_count; /* in the first list, and in both */
  sd_operation operations[SD_MAX_OPERATIONS];
  sd_operand fixed[SD_FIXED_RESULTS], rates[SD_MAX_VARIABLES];
} sd_program;

/* An error gives the line and the column. */
sd_status sd_program_parse(const char* text, sd_report* report, sd_program* program);

double sd_operate(sd_opcode code, double a, double b, double c);
void sd_program_fix(const sd_program* program, const double* parameters,
                    double fixed[SD_FIXED_RESULTS]);
void sd_program_rates(const sd_program* program, const double* inputs, const double* state,
                      double* rates);

static inline bool sd_programs_equal(const sd_program* first, const sd_program* second) {
  return memcmp((const char*)first, (const char*)second, sizeof *first) == 0;
}
