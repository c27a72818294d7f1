/* The statements of typed equations, which may come in any order. */
#include "equations/expression.h"

#include "base/vector.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum { MOST_STATEMENTS = 512, UNKNOWN = -1 };

/* The first three give a name its meaning, and the others say something of a variable. */
typedef enum form { RATE, PARAMETER, DEFINITION, GUESS, DIFFUSIVITY, PEAK, WIDTH, TIP, UNIT } form;

static const char* const properties[] = {[DIFFUSIVITY] = "diffusivity",
                                         [PEAK] = "peak",
                                         [WIDTH] = "width",
                                         [TIP] = "tip",
                                         [UNIT] = "unit"};

typedef struct statement {
  form form;
  sd_token name;
  const sd_token* value; /* the first after the equals sign */
  int index;             /* of a variable */
  int node;              /* that the name stands for */
} statement;

typedef struct parser {
  sd_program* program;
  sd_report* report;
  int count, parameter_count;
  statement statements[MOST_STATEMENTS];
  sd_graph graph;
  int fixed[SD_FIXED_RESULTS], rates[SD_MAX_VARIABLES];
} parser;

/* In the pattern, a is any name and 0 any number. */
static bool matches(const sd_token* token, const char* pattern) {
  for (; *pattern; pattern++, token++)
    if (token->kind !=
        (*pattern == 'a' ? SD_TOKEN_NAME : (*pattern == '0' ? SD_TOKEN_NUMBER : *pattern)))
      return false;
  return true;
}

static bool is_named(const sd_token* token, const char* name) {
  return strcmp(token->text, name) == 0;
}

static bool read_head(const sd_token* first, statement* head) {
  if (matches(first, "a=")) {
    const bool is_number =
        matches(first + 2, "0;") || matches(first + 2, "-0;") || matches(first + 2, "+0;");
    *head = (statement){is_number ? PARAMETER : DEFINITION, *first, first + 2, 0, UNKNOWN};
  } else if (matches(first, "a'=")) {
    *head = (statement){RATE, *first, first + 3, 0, UNKNOWN};
  } else if (matches(first, "a/a=") && *first->text == 'd' && first->text[1] &&
             is_named(first + 2, "dt")) {
    *head = (statement){RATE, *first, first + 4, 0, UNKNOWN};
    memmove(head->name.text, head->name.text + 1, sizeof head->name.text - 1);
  } else if (matches(first, "a(0)=") && first[2].value == 0) {
    *head = (statement){GUESS, *first, first + 5, 0, UNKNOWN};
  } else {
    form found = DIFFUSIVITY;
    while (found <= UNIT && !is_named(first, properties[found]))
      found++;
    if (found > UNIT || !matches(first, "a(a)="))
      return false;
    *head = (statement){found, first[2], first + 5, 0, UNKNOWN};
  }
  return true;
}

/* The statement of that form about a name. RATE stands for any that gives it a meaning. */
static const statement* find(const parser* self, const char* name, form wanted) {
  for (const statement* known = self->statements; known < self->statements + self->count; known++)
    if ((wanted <= DEFINITION ? known->form <= DEFINITION : known->form == wanted) &&
        is_named(&known->name, name))
      return known;
  return NULL;
}

static sd_status declare(parser* self, statement* head) {
  sd_program* program = self->program;
  const sd_token* name = &head->name;
  const statement* earlier = find(self, name->text, head->form);
  SD_REQUIRE_AT(name, self->report, !earlier, "line %d already gives this for \"%s\". Keep one.",
                earlier->name.line, name->text);
  SD_REQUIRE_AT(name, self->report, !sd_is_function(name->text) && !is_named(name, "Phase"),
                "the name \"%s\" is taken. Choose another.", name->text);
  if (head->form == RATE) {
    SD_REQUIRE_AT(name, self->report, program->variable_count < SD_MAX_VARIABLES,
                  "there can be at most %d variables. Use fewer.", SD_MAX_VARIABLES);
    head->index = program->variable_count++;
    head->node = sd_graph_input(&self->graph, SD_ON_STATE, head->index);
    memcpy(program->variables[head->index].name, name->text, strlen(name->text));
  } else if (head->form == PARAMETER) {
    SD_REQUIRE_AT(
        name, self->report, self->parameter_count < SD_MAX_PARAMETERS,
        "there can be at most %d parameters. Fix some by writing their values in brackets.",
        SD_MAX_PARAMETERS);
    sd_parameter* parameter = &program->parameters[self->parameter_count];
    head->node = sd_graph_input(&self->graph, SD_ON_PARAMETERS, self->parameter_count++);
    memcpy(parameter->name, name->text, strlen(name->text));
    const sd_token* number = head->value + (head->value->kind != SD_TOKEN_NUMBER);
    parameter->initial = head->value->kind == '-' ? -number->value : number->value;
  }
  return SD_OK;
}

static sd_status read_heads(parser* self, const sd_token* token, const sd_token* end) {
  for (; token < end; token++) {
    if (token->kind == SD_TOKEN_END)
      continue;
    statement head;
    SD_REQUIRE_AT(token, self->report, read_head(token, &head),
                  "this is not the start of an equation. Write du/dt = ... for a variable, or "
                  "name = ... for anything else. To go on in the next line, end with an operator.");
    SD_REQUIRE_AT(token, self->report, self->count < MOST_STATEMENTS,
                  "there can be at most %d equations. Use fewer.", MOST_STATEMENTS);
    SD_CALL(declare(self, &head));
    self->statements[self->count++] = head;
    while (token->kind != SD_TOKEN_END)
      token++;
  }
  return SD_OK;
}

/* A definition such as du_dt or dudt, which was meant as the rate of that name; or NULL. */
static const statement* find_misspelt_rate(const parser* self, const char* name) {
  const statement* found = NULL;
  for (int has_line = 0; has_line < 2 && !found; has_line++) {
    char spelling[SD_NAME_SIZE + sizeof "d_dt"];
    (void)snprintf(spelling, sizeof spelling, "d%s%sdt", name, has_line ? "_" : "");
    found = find(self, spelling, RATE);
  }
  return found;
}

static sd_status resolve(void* context, const sd_token* name, int* node) {
  parser* self = context;
  const statement* known = find(self, name->text, RATE);
  if (!known && is_named(name, "pi")) {
    *node = sd_graph_number(&self->graph, SD_PI);
    return SD_OK;
  }
  const statement* misspelt = known ? NULL : find_misspelt_rate(self, name->text);
  SD_REQUIRE_AT(&misspelt->name, self->report, !misspelt,
                "%s is only a name, and so \"%s\" is no variable. Write d%s/dt = ...",
                misspelt->name.text, name->text, name->text);
  SD_REQUIRE_AT(name, self->report, known,
                "\"%s\" is not defined. Check its spelling, or add a line like %s = 1.", name->text,
                name->text);
  *node = known->node;
  return SD_OK;
}

static sd_status read_value(parser* self, const statement* from, int* node) {
  SD_CALL(sd_expression_parse(from->value, resolve, self, &self->graph, self->report, node));
  SD_REQUIRE_AT(&from->name, self->report, !self->graph.is_full,
                "the equations have grown past %d operations. Simplify them.", SD_MAX_OPERATIONS);
  for (int k = SD_NODE_NAN + 1; k < self->graph.count; k++)
    SD_REQUIRE_AT(&from->name, self->report, fabs(self->graph.nodes[k].value) <= FLT_MAX,
                  "the numbers here give no finite result below 1e38. Look for a division by 0.");
  return SD_OK;
}

/* A definition that this one reads, and that is still unknown; NULL if there is none. */
static statement* find_awaited(parser* self, const statement* reader) {
  for (const sd_token* token = reader->value; token->kind != SD_TOKEN_END; token++) {
    const statement* known = token->kind == SD_TOKEN_NAME ? find(self, token->text, RATE) : NULL;
    if (known && known->node == UNKNOWN)
      return &self->statements[known - self->statements];
  }
  return NULL;
}

/* Depth first, so that each comes after those that it reads. */
static sd_status define(parser* self, statement* wanted) {
  statement* chain[MOST_STATEMENTS] = {wanted};
  for (int depth = 1; depth > 0;) {
    statement *last = chain[depth - 1], *awaited = find_awaited(self, last);
    for (int k = 0; k < depth; k++)
      SD_REQUIRE_AT(&last->name, self->report, chain[k] != awaited,
                    "\"%s\" is defined by way of itself. For a variable, write d%s/dt = ...",
                    last->name.text, last->name.text);
    if (awaited) {
      chain[depth++] = awaited;
    } else {
      int node = 0;
      SD_CALL(read_value(self, last, &node));
      last->node = node;
      depth--;
    }
  }
  return SD_OK;
}

/* A rate that is just a variable gets a register, since the variables are then updated in place. */
static sd_status read_rate(parser* self, const statement* given) {
  int* node = &self->rates[given->index];
  SD_CALL(read_value(self, given, node));
  if (self->graph.nodes[*node].code == SD_LEAF)
    *node = sd_graph_operate(&self->graph, SD_OPERATION_ADD, *node, SD_NODE_ZERO, SD_NODE_ZERO);
  SD_CHECK(self->report, !self->graph.is_full, SD_ERROR_LIMIT,
           "Equations has more than %d operations. Simplify it.", SD_MAX_OPERATIONS);
  return SD_OK;
}

static sd_status read_property(parser* self, const statement* given) {
  const sd_token* name = &given->name;
  sd_program* program = self->program;
  if (given->form == UNIT) {
    program->is_in_milliseconds = true;
    SD_REQUIRE_AT(name, self->report, is_named(name, "t"),
                  "only time can have a unit. Write unit(t) = ms.");
    SD_REQUIRE_AT(given->value, self->report,
                  matches(given->value, "a;") && is_named(given->value, "ms"),
                  "the only unit that time can have is ms. Give the rates per ms and write "
                  "unit(t) = ms, or leave this line out.");
    return SD_OK;
  }
  const statement* variable = find(self, name->text, RATE);
  SD_REQUIRE_AT(name, self->report, variable && variable->form == RATE,
                "\"%s\" is not a variable. Add d%s/dt = ..., or name another.", name->text,
                name->text);
  const int index = variable->index;
  int node = 0;
  SD_CALL(read_value(self, given, &node));
  const sd_node* value = &self->graph.nodes[node];
  if (given->form == GUESS) {
    SD_REQUIRE_AT(given->value, self->report, value->dependence == SD_ON_NOTHING,
                  "the search for rest starts from a number. Write one.");
    program->variables[index].guess = value->value;
    return SD_OK;
  }
  SD_REQUIRE_AT(given->value, self->report, value->dependence != SD_ON_STATE,
                "this cannot depend on a variable. Use numbers and parameters.");
  SD_REQUIRE_AT(name, self->report, given->form != DIFFUSIVITY || index > 0,
                "the first variable has the diffusivities of the Medium. Set those instead.");
  SD_REQUIRE_AT(name, self->report, (given->form != PEAK && given->form != WIDTH) || index == 0,
                "only the first variable has a %s. Name that one.", properties[given->form]);
  const int places[] = {[DIFFUSIVITY] = SD_FIXED_DIFFUSIVITY + index,
                        [PEAK] = SD_FIXED_PEAK,
                        [WIDTH] = SD_FIXED_WIDTH,
                        [TIP] = SD_FIXED_TIP + (index > 0)};
  int* place = &self->fixed[places[given->form]];
  SD_REQUIRE_AT(name, self->report, *place <= SD_NODE_NAN || given->form != TIP,
                "a tip has levels of the first variable and one other. Keep one of the others.");
  *place = node;
  if (given->form == TIP && index > 0)
    program->recovery = index;
  return SD_OK;
}

static sd_status read_values(parser* self) {
  statement* const end = self->statements + self->count;
  for (statement* each = self->statements; each < end; each++)
    if (each->form == DEFINITION && each->node == UNKNOWN)
      SD_CALL(define(self, each));
  for (const statement* each = self->statements; each < end; each++) {
    if (each->form == RATE)
      SD_CALL(read_rate(self, each));
    else if (each->form > DEFINITION)
      SD_CALL(read_property(self, each));
  }
  return SD_OK;
}

sd_status sd_program_parse(const char* text, sd_report* report, sd_program* program) {
  SD_SCRATCH(scratch);
  SD_SCRATCH_LIST(tokens);
  SD_CALL(sd_tokens_read(text, report, &tokens));
  SD_NEW(report, &scratch, parser, self, 1);
  memset(program, 0, sizeof *program);
  program->recovery = 1;
  self->program = program;
  self->report = report;
  for (int k = SD_FIXED_PEAK; k < SD_FIXED_RESULTS; k++)
    self->fixed[k] = SD_NODE_NAN;
  sd_graph_start(&self->graph);
  const sd_token *first = tokens.items, *end = first + tokens.count;
  SD_CALL(read_heads(self, first, end));
  SD_CALL(read_values(self));
  SD_REQUIRE_AT(end - 1, report, program->variable_count >= 2,
                "a wave needs two variables, one that is excited and one that recovers. Write "
                "du/dt = ... and dv/dt = ...");
  return sd_graph_compile(&self->graph, self->fixed, self->rates, report, program);
}
