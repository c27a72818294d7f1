#include "base/team.h"
#include "geometry/mesh/mending.h"

#include <stdio.h>
#include <string.h>

/* In squared typical edges: less is rounding. */
static const double least_area = 1e-9;

static sd_status require_triangles(const sd_triangles* input, sd_report* report) {
  SD_CHECK(report,
           input->point_count <= SD_MAX_MESH_POINTS &&
               input->triangle_count <= 3 * (size_t)SD_MAX_MESH_POINTS,
           SD_ERROR_LIMIT,
           "The mesh has %zu points and %zu triangles, above the limit of %d points and three "
           "times as many triangles. Coarsen it with Decimate.",
           input->point_count, input->triangle_count, SD_MAX_MESH_POINTS);
  SD_REQUIRE(report, input->triangle_count > 0 && input->point_count > 0,
             "The input has no surface cells. Give it triangles, quads or polygons.");
  SD_CALL(sd_memory_require((double)input->triangle_count / 2 * SD_BYTES_PER_MESH_POINT, report));
  SD_REQUIRE_POINTERS(report, input->points && input->corners);
  for (size_t halfedge = 0; halfedge < 3 * input->triangle_count; halfedge++) {
    const ptrdiff_t cell = input->cells ? input->cells[halfedge / 3] : (ptrdiff_t)(halfedge / 3);
    SD_REQUIRE(report,
               input->corners[halfedge] >= 0 &&
                   (size_t)input->corners[halfedge] < input->point_count,
               "Cell %td names point %d, but there are only %zu points. Correct the data.", cell,
               input->corners[halfedge], input->point_count);
    SD_REQUIRE(report, !input->cells || (cell >= 0 && (size_t)cell < input->cell_count),
               "Triangle %zu names cell %td, but there are only %zu cells. Correct the data.",
               halfedge / 3, cell, input->cell_count);
  }
  return sd_require_finite(report, "The array of point coordinates", "point", 0, input->point_count,
                           3, input->points);
}

/* Gives one node to all corners that can be reached by turning round a point. */
static void name_fan(sd_topology* topology, int halfedge, int node) {
  for (int s = halfedge; s >= 0 && topology->corner[s] < 0;
       s = topology->twin[sd_halfedge_previous(s)])
    topology->corner[s] = node;
  for (int s = topology->twin[halfedge]; s >= 0 && topology->corner[sd_halfedge_next(s)] < 0;
       s = topology->twin[sd_halfedge_next(s)])
    topology->corner[sd_halfedge_next(s)] = node;
}

static int drafted_halfedge(const sd_draft* draft, int halfedge) {
  return 3 * draft->order[halfedge / 3] + halfedge % 3;
}

/* A point with several nodes shows the one with the most triangles. One that its own block does not
 * use shows a node of another block at that place. */
static sd_status match_points(const sd_draft* draft, sd_arena* arena, sd_report* report,
                              sd_mesh* mesh) {
  const sd_topology* topology = &mesh->topology;
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, int, size, topology->node_count + 1); /* these count nodes from 1 */
  SD_NEW(report, &scratch, int, own, mesh->base.point_count);
  SD_NEW(report, &scratch, int, any, mesh->base.point_count);
  SD_ALLOCATE(report, arena, mesh->node_of_point, mesh->base.point_count);
  for (int halfedge = 0; halfedge < 3 * topology->triangle_count; halfedge++)
    size[topology->corner[halfedge] + 1]++;
  for (int halfedge = 0; halfedge < 3 * topology->triangle_count; halfedge++) {
    const int point = draft->topology.corner[drafted_halfedge(draft, halfedge)],
              node = topology->corner[halfedge] + 1;
    if (size[node] > size[own[point]])
      own[point] = any[draft->site[point]] = node;
  }
  for (size_t point = 0; point < mesh->base.point_count; point++) {
    const int node = own[draft->welded[point]];
    mesh->node_of_point[point] = (node ? node : any[draft->site[point]]) - 1;
  }
  return SD_OK;
}

static sd_status number_nodes(const sd_draft* draft, sd_arena* arena, sd_report* report,
                              sd_mesh* mesh) {
  sd_topology* topology = &mesh->topology;
  const int count = topology->triangle_count = draft->topology.triangle_count;
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, int, rank, count);
  SD_ALLOCATE(report, arena, topology->corner, 3L * count);
  SD_ALLOCATE(report, arena, topology->twin, 3L * count);
  SD_ALLOCATE(report, arena, mesh->cell, count);
  for (int triangle = 0; triangle < count; triangle++) {
    rank[draft->order[triangle]] = triangle;
    mesh->cell[triangle] = draft->cell[draft->order[triangle]];
  }
  for (int halfedge = 0; halfedge < 3 * count; halfedge++) {
    const int twin = draft->topology.twin[drafted_halfedge(draft, halfedge)];
    topology->twin[halfedge] = twin < 0 ? -1 : 3 * rank[twin / 3] + twin % 3;
    topology->corner[halfedge] = -1;
  }
  for (int halfedge = 0; halfedge < 3 * count; halfedge++)
    if (topology->corner[halfedge] < 0)
      name_fan(topology, halfedge, topology->node_count++);
  SD_ALLOCATE(report, arena, topology->outgoing, topology->node_count);
  SD_ALLOCATE(report, arena, mesh->point_of_node, topology->node_count);
  SD_ALLOCATE(report, arena, mesh->component, topology->node_count);
  SD_ALLOCATE(report, arena, mesh->position, topology->node_count);
  sd_topology_find_outgoing(topology);
  for (int node = 0; node < topology->node_count; node++) {
    const int drafted = drafted_halfedge(draft, topology->outgoing[node]);
    mesh->point_of_node[node] = draft->topology.corner[drafted];
    mesh->position[node] = sd_draft_position(draft, drafted);
    mesh->component[node] = draft->component[drafted / 3];
  }
  return match_points(draft, arena, report, mesh);
}

static void report_mending(const sd_draft* draft, const sd_mesh* mesh, sd_report* report) {
  size_t unused = 0;
  for (size_t point = 0; point < mesh->base.point_count; point++)
    unused += mesh->node_of_point[point] < 0;
  const struct {
    size_t count;
    const char* what;
  } deeds[] = {{draft->mended.reversed, "triangle(s) rewound to match the rest of their piece"},
               {draft->mended.branching_edges,
                "non-manifold edge(s) cut so that the flattest sheet is whole"},
               {draft->mended.twisted_edges, "edge(s) cut because the surface is one-sided"},
               {draft->input->expects_seams ? 0 : draft->mended.duplicate_points,
                "duplicate point(s) merged"},
               {draft->input->expects_seams ? 0 : draft->mended.collapsed,
                "degenerate triangle(s) left out"},
               {draft->mended.repeated, "repeated triangle(s) left out"},
               {draft->input->expects_gaps ? 0 : unused, "unused point(s) given no result"}};
  char text[SD_MESSAGE_SIZE] = "";
  for (size_t k = 0; k < sizeof deeds / sizeof *deeds; k++) {
    const size_t used = strlen(text);
    if (deeds[k].count > 0)
      (void)snprintf(text + used, sizeof text - used, "%s%zu %s", used ? "; " : "", deeds[k].count,
                     deeds[k].what);
  }
  if (text[0])
    sd_report_warning(report, "The mesh was mended for the computation: %s.", text);
}

sd_status sd_mesh_build(const sd_triangles* input, sd_arena* arena, sd_report* report,
                        sd_mesh* mesh) {
  SD_CALL(require_triangles(input, report));
  SD_SCRATCH(scratch);
  sd_draft draft = {.input = input};
  SD_CALL(sd_draft_weld(&draft, &scratch, report));
  SD_CALL(sd_progress_update((sd_progress_range){report, 0, 0}, 0));
  SD_CALL(sd_draft_stitch(&draft, &scratch, report));
  *mesh = (sd_mesh){.typical_edge = draft.typical_edge};
  mesh->base = (sd_surface){.geometry = &sd_mesh_geometry,
                            .partners = {.count = 1},
                            .point_count = input->point_count,
                            .cell_count = input->cells ? input->cell_count : input->triangle_count,
                            .component_count = draft.component_count};
  SD_CALL(number_nodes(&draft, arena, report, mesh));
  mesh->base.node_count = mesh->base.end_owned = mesh->base.whole_node_count =
      mesh->topology.node_count;
  double area = 0;
  for (int triangle = 0; triangle < mesh->topology.triangle_count; triangle++)
    area += sd_norm(sd_mesh_area(mesh, triangle));
  SD_REQUIRE(report, area > least_area * mesh->typical_edge * mesh->typical_edge,
             "Every cell of the surface is degenerate: it has no area. Correct its points.");
  SD_CALL(sd_progress_update((sd_progress_range){report, 0, 0}, 0));
  SD_CALL(sd_mesh_find_normals(mesh, arena, report));
  report_mending(&draft, mesh, report);
  return SD_OK;
}

sd_status sd_surface_create_mesh(const sd_triangles* triangles, sd_report* report,
                                 sd_surface** surface) {
  SD_REQUIRE_POINTERS(report, surface);
  *surface = NULL;
  SD_REQUIRE_POINTERS(report, triangles);
  SD_SCRATCH(arena);
  SD_NEW(report, &arena, sd_mesh, mesh, 1);
  sd_team_prepare_for_fork();
  SD_CALL(sd_mesh_build(triangles, &arena, report, mesh));
  mesh->base.arena = sd_arena_take(&arena);
  *surface = &mesh->base;
  return SD_OK;
}
