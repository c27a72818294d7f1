/* How the triangles of an oriented surface hang together.
 *
 * Halfedge h belongs to triangle h / 3 and runs counterclockwise from corner[h] to the next
 * corner. */
#pragma once

#include <stdbool.h>

typedef struct sd_topology {
  int node_count, triangle_count;
  int* corner;   /* the node at which each halfedge starts */
  int* twin;     /* the same edge in the other triangle; -1 on a boundary */
  int* outgoing; /* a halfedge that starts at each node; on a boundary, the one along it */
} sd_topology;

/* These two have no branch, which a march over the mesh would mispredict all the time. */
static inline int sd_halfedge_next(int halfedge) {
  return halfedge + 1 - 3 * (halfedge % 3 == 2);
}

static inline int sd_halfedge_previous(int halfedge) {
  return halfedge - 1 + 3 * (halfedge % 3 == 0);
}

static inline int sd_halfedge_end(const sd_topology* topology, int halfedge) {
  return topology->corner[sd_halfedge_next(halfedge)];
}

static inline const int* sd_triangle_corners(const sd_topology* topology, int triangle) {
  return topology->corner + 3L * triangle;
}

static inline bool sd_node_on_boundary(const sd_topology* topology, int node) {
  return topology->twin[topology->outgoing[node]] < 0;
}

/* After a node on a boundary, with the surface on the left. */
static inline int sd_boundary_next(const sd_topology* topology, int node) {
  return sd_halfedge_end(topology, topology->outgoing[node]);
}

/* The next halfedge counterclockwise round the node, or -1 after the last. */
static inline int sd_halfedge_turn(const sd_topology* topology, int node, int halfedge) {
  const int turned = topology->twin[sd_halfedge_previous(halfedge)];
  return turned == topology->outgoing[node] ? -1 : turned;
}

/* Every halfedge that starts at a node, and so every triangle round it. */
#define SD_EACH_HALFEDGE(halfedge, topology, node)                                                 \
  for (int(halfedge) = (topology)->outgoing[node]; (halfedge) >= 0;                                \
       (halfedge) = sd_halfedge_turn(topology, node, halfedge))

static inline void sd_topology_find_outgoing(sd_topology* topology) {
  for (int halfedge = 0; halfedge < 3 * topology->triangle_count; halfedge++)
    topology->outgoing[topology->corner[halfedge]] = halfedge;
  for (int halfedge = 0; halfedge < 3 * topology->triangle_count; halfedge++)
    if (topology->twin[halfedge] < 0)
      topology->outgoing[topology->corner[halfedge]] = halfedge;
}
