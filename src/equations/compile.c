/* From a graph to the two lists of a program. Only what a result needs is kept, and a register is
 * used again once its value has been read for the last time. */
#include "equations/graph.h"

#include <string.h>

enum { UNREAD = -1, KEPT = SD_MAX_NODES };

typedef struct compiler {
  const sd_graph* graph;
  sd_program* program;
  sd_report* report;
  int last_reader[SD_MAX_NODES];
  sd_operand places[SD_MAX_NODES];
  int numbers[SD_MAX_NODES]; /* where each is among the program's, plus 1 */
  int fixed[SD_FIXED_RESULTS];
} compiler;

static bool is_computed(const sd_node* node, sd_dependence list) {
  return node->code != SD_LEAF && node->dependence == list;
}

static void find_readers(compiler* self, sd_dependence list, const int* results, int count) {
  for (int k = 0; k < self->graph->count; k++)
    self->last_reader[k] = UNREAD;
  for (int k = 0; k < count; k++)
    self->last_reader[results[k]] = KEPT;
  for (int k = self->graph->count - 1; k >= 0; k--) {
    const sd_node* node = &self->graph->nodes[k];
    for (int m = 0; m < 3 && self->last_reader[k] != UNREAD && is_computed(node, list); m++)
      if (self->last_reader[node->from[m]] == UNREAD)
        self->last_reader[node->from[m]] = k;
  }
}

static sd_status place_number(compiler* self, int k) {
  sd_program* program = self->program;
  if (!self->numbers[k]) {
    SD_CHECK(self->report, program->number_count < SD_MAX_NUMBERS, SD_ERROR_LIMIT,
             "Equations has more than %d different numbers. Use fewer.", SD_MAX_NUMBERS - 2);
    program->numbers[program->number_count++] = self->graph->nodes[k].value;
    self->numbers[k] = program->number_count;
  }
  self->places[k] = SD_FIRST_NUMBER + self->numbers[k] - 1;
  return SD_OK;
}

/* The target is taken before the operands are freed, so that a vector loop never writes what it
 * reads. */
static sd_status emit(compiler* self, int k, sd_dependence list, bool* is_taken) {
  sd_program* program = self->program;
  const sd_node* node = &self->graph->nodes[k];
  int target = 0;
  while (target < SD_MAX_REGISTERS && is_taken[target])
    target++;
  SD_CHECK(self->report, target < SD_MAX_REGISTERS && program->operation_count < SD_MAX_OPERATIONS,
           SD_ERROR_LIMIT,
           "Equations needs more than %d operations, or more than %d of their results at once. "
           "Simplify it.",
           SD_MAX_OPERATIONS, SD_MAX_REGISTERS);
  is_taken[target] = true;
  if (list == SD_ON_STATE && target >= program->register_count)
    program->register_count = target + 1;
  sd_operation* operation = &program->operations[program->operation_count++];
  operation->code = (uint16_t)node->code;
  operation->target = self->places[k] = SD_FIRST_REGISTER + target;
  for (int m = 0; m < 3; m++) {
    operation->from[m] = self->places[node->from[m]];
    if (self->last_reader[node->from[m]] == k && operation->from[m] >= SD_FIRST_REGISTER)
      is_taken[operation->from[m] - SD_FIRST_REGISTER] = false;
  }
  return SD_OK;
}

static sd_status write_list(compiler* self, sd_dependence list, const int* results, int count,
                            sd_operand* places) {
  bool is_taken[SD_MAX_REGISTERS] = {false};
  int inputs = 0;
  find_readers(self, list, results, count);
  for (int k = 0; k < self->graph->count; k++) {
    const sd_node* node = &self->graph->nodes[k];
    if (self->last_reader[k] == UNREAD)
      continue;
    if (node->dependence == SD_ON_NOTHING)
      SD_CALL(place_number(self, k));
    else if (is_computed(node, list))
      SD_CALL(emit(self, k, list, is_taken));
    else if (node->dependence == list)
      self->places[k] = node->from[0] + (list == SD_ON_STATE ? 0 : SD_FIRST_INPUT);
    else
      self->places[k] = SD_FIRST_INPUT + inputs++;
  }
  for (int k = 0; k < count; k++)
    places[k] = self->places[results[k]];
  return SD_OK;
}

static sd_status find_inputs(compiler* self, const int* rates) {
  sd_program* program = self->program;
  find_readers(self, SD_ON_STATE, rates, program->variable_count);
  for (int k = 0; k < self->graph->count; k++) {
    if (self->last_reader[k] == UNREAD || self->graph->nodes[k].dependence != SD_ON_PARAMETERS)
      continue;
    SD_CHECK(self->report, program->input_count < SD_MAX_PARAMETERS, SD_ERROR_LIMIT,
             "The rates in Equations read more than %d expressions of parameters alone. Fix some "
             "parameters by writing their values in brackets.",
             SD_MAX_PARAMETERS);
    self->fixed[program->input_count++] = k;
  }
  return SD_OK;
}

sd_status sd_graph_compile(const sd_graph* graph, const int fixed[SD_FIXED_RESULTS],
                           const int rates[SD_MAX_VARIABLES], sd_report* report,
                           sd_program* program) {
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, compiler, self, 1);
  self->graph = graph;
  self->program = program;
  self->report = report;
  memcpy(self->fixed, fixed, sizeof self->fixed);
  SD_CALL(place_number(self, SD_NODE_ZERO));
  SD_CALL(place_number(self, SD_NODE_NAN));
  SD_CALL(find_inputs(self, rates));
  SD_CALL(write_list(self, SD_ON_PARAMETERS, self->fixed, SD_FIXED_RESULTS, program->fixed));
  program->fixed_count = program->operation_count;
  return write_list(self, SD_ON_STATE, rates, program->variable_count, program->rates);
}
