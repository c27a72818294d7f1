#include "equations/graph.h"

#include <math.h>
#include <string.h>

/* Whole powers up to this are products. */
enum { HIGHEST_PRODUCT = 16 };

static int add(sd_graph* graph, sd_node node) {
  for (int k = 0; k < graph->count; k++) {
    const sd_node* known = &graph->nodes[k];
    if (known->code == node.code && known->dependence == node.dependence &&
        known->value == node.value && memcmp(known->from, node.from, sizeof node.from) == 0)
      return k;
  }
  graph->is_full |= graph->count == SD_MAX_NODES;
  if (graph->is_full)
    return SD_NODE_NAN;
  graph->nodes[graph->count] = node;
  return graph->count++;
}

void sd_graph_start(sd_graph* graph) {
  graph->count = 0;
  sd_graph_number(graph, 0);
  sd_graph_number(graph, NAN);
}

int sd_graph_number(sd_graph* graph, double value) {
  return add(graph, (sd_node){SD_LEAF, SD_ON_NOTHING, {0}, value});
}

int sd_graph_input(sd_graph* graph, sd_dependence dependence, int index) {
  return add(graph, (sd_node){SD_LEAF, dependence, {index}, 0});
}

static int combine(sd_graph* graph, sd_opcode code, int a, int b, int c) {
  sd_node node = {code, SD_ON_NOTHING, {a, b, c}, 0};
  for (int k = 0; k < 3; k++)
    if (graph->nodes[node.from[k]].dependence > node.dependence)
      node.dependence = graph->nodes[node.from[k]].dependence;
  if (node.dependence != SD_ON_NOTHING)
    return add(graph, node);
  return sd_graph_number(
      graph, sd_operate(code, graph->nodes[a].value, graph->nodes[b].value, graph->nodes[c].value));
}

static int multiply(sd_graph* graph, int a, int b) {
  return combine(graph, SD_OPERATION_MULTIPLY, a, b, 0);
}

static int invert(sd_graph* graph, int a) {
  return combine(graph, SD_OPERATION_DIVIDE, sd_graph_number(graph, 1), a, 0);
}

/* By repeated squaring. */
static int raise_to_whole(sd_graph* graph, int base, int exponent) {
  int product = -1;
  for (; exponent > 0; exponent /= 2) {
    if (exponent % 2)
      product = product < 0 ? base : multiply(graph, product, base);
    base = multiply(graph, base, base);
  }
  return product;
}

int sd_graph_operate(sd_graph* graph, sd_opcode code, int a, int b, int c) {
  const sd_node second = graph->nodes[b];
  if (graph->nodes[a].dependence != SD_ON_STATE || second.dependence == SD_ON_STATE)
    return combine(graph, code, a, b, c);
  if (code == SD_OPERATION_DIVIDE)
    return multiply(graph, a, invert(graph, b));
  const double size = fabs(second.value);
  if (code != SD_OPERATION_POWER || second.dependence != SD_ON_NOTHING || size != round(size) ||
      size < 1 || size > HIGHEST_PRODUCT)
    return combine(graph, code, a, b, c);
  const int product = raise_to_whole(graph, a, (int)size);
  return second.value < 0 ? invert(graph, product) : product;
}
