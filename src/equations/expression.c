#include "equations/expression.h"

#include <string.h>

enum { BRACKET, COMPARISON, SUM, PRODUCT, SIGN, POWER };
/* A bracket can keep one operator of each rank waiting, and a run of signs or powers some more. */
enum { MOST_WAITING = 8 * SD_DEEPEST_NESTING };

typedef struct rule {
  const char* name;
  int token;
  sd_opcode code;
  int operands, rank;
  bool swaps; /* its operands */
} rule;

#define FUNCTION(name, code, operands)                                                             \
  { name, 0, SD_OPERATION_##code, operands, BRACKET, false }
#define OPERATOR(token, code, rank, swaps)                                                         \
  { NULL, token, SD_OPERATION_##code, 2, rank, swaps }

static const rule functions[] = {
    FUNCTION("exp", EXP, 1),   FUNCTION("log", LOG, 1),   FUNCTION("sqrt", SQRT, 1),
    FUNCTION("tanh", TANH, 1), FUNCTION("sin", SIN, 1),   FUNCTION("cos", COS, 1),
    FUNCTION("abs", ABS, 1),   FUNCTION("min", LEAST, 2), FUNCTION("max", MOST, 2),
    FUNCTION("pow", POWER, 2), FUNCTION("if", CHOOSE, 3), FUNCTION("heaviside", HEAVISIDE, 1)};
static const rule operators[] = {OPERATOR('+', ADD, SUM, false),
                                 OPERATOR('-', SUBTRACT, SUM, false),
                                 OPERATOR('*', MULTIPLY, PRODUCT, false),
                                 OPERATOR('/', DIVIDE, PRODUCT, false),
                                 OPERATOR('^', POWER, POWER, false),
                                 OPERATOR('<', LESS, COMPARISON, false),
                                 OPERATOR('>', LESS, COMPARISON, true),
                                 OPERATOR(SD_TOKEN_AT_MOST, AT_MOST, COMPARISON, false),
                                 OPERATOR(SD_TOKEN_AT_LEAST, AT_MOST, COMPARISON, true)};
static const rule minus = {NULL, '-', SD_OPERATION_NEGATE, 1, SIGN, false};
static const rule bracket = {NULL, '(', SD_OPERATION_ADD, 1, BRACKET, false};

typedef struct waiting {
  const rule* rule;
  const sd_token* token;
  int commas;
} waiting;

typedef struct yard {
  sd_graph* graph;
  sd_report* report;
  int depth, value_count;
  waiting operators[MOST_WAITING];
  int values[2 * MOST_WAITING + 1];
} yard;

static const rule* find_function(const char* name) {
  for (size_t k = 0; k < sizeof functions / sizeof *functions; k++)
    if (strcmp(functions[k].name, name) == 0)
      return &functions[k];
  return NULL;
}

static const rule* find_operator(int token) {
  for (size_t k = 0; k < sizeof operators / sizeof *operators; k++)
    if (operators[k].token == token)
      return &operators[k];
  return NULL;
}

bool sd_is_function(const char* name) {
  return find_function(name) != NULL;
}

static sd_status hold(yard* self, const rule* held, const sd_token* token) {
  SD_REQUIRE_AT(token, self->report, self->depth < MOST_WAITING,
                "this expression nests too deeply. Give a part of it a name of its own.");
  self->operators[self->depth++] = (waiting){held, token, 0};
  return SD_OK;
}

static void apply(yard* self, const rule* applied) {
  int from[3] = {SD_NODE_ZERO, SD_NODE_ZERO, SD_NODE_ZERO};
  for (int k = applied->operands - 1; k >= 0; k--)
    from[applied->swaps ? 1 - k : k] = self->values[--self->value_count];
  self->values[self->value_count++] =
      sd_graph_operate(self->graph, applied->code, from[0], from[1], from[2]);
}

/* Gives the operator that is then on top, or NULL. */
static waiting* apply_above(yard* self, int rank) {
  while (self->depth > 0 && self->operators[self->depth - 1].rule->rank > rank)
    apply(self, self->operators[--self->depth].rule);
  return self->depth > 0 ? &self->operators[self->depth - 1] : NULL;
}

/* At a comma or a closing bracket. */
static sd_status end_argument(yard* self, const sd_token* token) {
  waiting* open = apply_above(self, BRACKET);
  const bool is_last = token->kind == ')';
  SD_REQUIRE_AT(token, self->report, open && (is_last || open->rule != &bracket),
                "a comma only parts the arguments of a function. Write decimals with a point.");
  SD_REQUIRE_AT(open->token, self->report, (++open->commas == open->rule->operands) == is_last,
                "%s takes %d argument(s). Give it that many.", open->token->text,
                open->rule->operands);
  if (is_last && open->rule != &bracket)
    apply(self, open->rule);
  self->depth -= is_last;
  return SD_OK;
}

static sd_status read_operator(yard* self, const sd_token* token) {
  if (token->kind == ',' || token->kind == ')')
    return end_argument(self, token);
  const rule* found = find_operator(token->kind);
  SD_REQUIRE_AT(
      token, self->report, found,
      "an operator is missing before \"%s\". Write each product with *, and each equation "
      "on a line of its own.",
      token->text);
  /* Powers group from the right. */
  const waiting* top = apply_above(self, found->rank);
  SD_REQUIRE_AT(token, self->report,
                found->rank != COMPARISON || !top || top->rule->rank != COMPARISON,
                "comparisons do not chain. Write (a < b) * (b < c).");
  if (found->rank != POWER)
    apply_above(self, found->rank - 1);
  return hold(self, found, token);
}

/* Reads signs and opening brackets, and then one name or number. */
static sd_status read_value(yard* self, const sd_token** next, sd_resolve* resolve, void* context) {
  for (const sd_token* token = *next;; token++) {
    if (token->kind == SD_TOKEN_NAME && (token[1].kind == '(' || sd_is_function(token->text))) {
      SD_REQUIRE_AT(token, self->report, sd_is_function(token->text),
                    "there is no function \"%s\". Write a product with *, or use exp, log, sqrt, "
                    "tanh, sin, cos, abs, min, max, pow, if or heaviside.",
                    token->text);
      SD_REQUIRE_AT(token, self->report, token[1].kind == '(',
                    "%s is a function. Put its argument in brackets.", token->text);
      SD_CALL(hold(self, find_function(token->text), token));
      token++;
    } else if (token->kind == '(' || token->kind == '-') {
      SD_CALL(hold(self, token->kind == '(' ? &bracket : &minus, token));
    } else if (token->kind != '+') {
      SD_REQUIRE_AT(token, self->report,
                    token->kind == SD_TOKEN_NAME || token->kind == SD_TOKEN_NUMBER,
                    "a value is missing. Add a name or a number here.");
      int* node = &self->values[self->value_count++];
      *next = token + 1;
      if (token->kind == SD_TOKEN_NAME)
        return resolve(context, token, node);
      *node = sd_graph_number(self->graph, token->value);
      return SD_OK;
    }
  }
}

sd_status sd_expression_parse(const sd_token* token, sd_resolve* resolve, void* context,
                              sd_graph* graph, sd_report* report, int* node) {
  yard self = {.graph = graph, .report = report};
  SD_CALL(read_value(&self, &token, resolve, context));
  while (token->kind != SD_TOKEN_END) {
    SD_CALL(read_operator(&self, token));
    if (token++->kind != ')')
      SD_CALL(read_value(&self, &token, resolve, context));
  }
  apply_above(&self, BRACKET);
  *node = self.values[0];
  return SD_OK;
}
