/* Expressions as a graph, in which equal parts are one node and numbers are worked out at once. A
 * node comes after its operands. */
#pragma once

#include "equations/tokens.h"

/* Each changes more often than the one before, and an operation as often as any of its operands. */
typedef enum sd_dependence { SD_ON_NOTHING, SD_ON_PARAMETERS, SD_ON_STATE } sd_dependence;

enum { SD_LEAF = -1, SD_MAX_NODES = 2 * SD_MAX_OPERATIONS };
/* The graph starts with these numbers. The first also stands for the operands that are not used. */
enum { SD_NODE_ZERO, SD_NODE_NAN };

typedef struct sd_node {
  int code; /* an sd_opcode, or SD_LEAF */
  sd_dependence dependence;
  int from[3];  /* nodes; of a variable or a parameter the first is its number */
  double value; /* of a number */
} sd_node;

typedef struct sd_graph {
  int count;
  bool is_full; /* new nodes are then SD_NODE_NAN */
  sd_node nodes[SD_MAX_NODES];
} sd_graph;

void sd_graph_start(sd_graph* graph);
int sd_graph_number(sd_graph* graph, double value);
int sd_graph_input(sd_graph* graph, sd_dependence dependence, int index);
int sd_graph_operate(sd_graph* graph, sd_opcode code, int a, int b, int c);

/* Fills in the operations, numbers and results of a program, which must have its variables. The
 * inputs among `fixed` are found here. */
sd_status sd_graph_compile(const sd_graph* graph, const int fixed[SD_FIXED_RESULTS],
                           const int rates[SD_MAX_VARIABLES], sd_report* report,
                           sd_program* program);
