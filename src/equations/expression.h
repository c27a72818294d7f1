/* One right-hand side, by Dijkstra's shunting yard, which needs no recursion. */
#pragma once

#include "equations/graph.h"

/* The node of a name. It fails with a message if there is none. */
typedef sd_status sd_resolve(void* context, const sd_token* name, int* node);

bool sd_is_function(const char* name);

/* Up to the end of the statement. */
sd_status sd_expression_parse(const sd_token* token, sd_resolve* resolve, void* context,
                              sd_graph* graph, sd_report* report, int* node);
