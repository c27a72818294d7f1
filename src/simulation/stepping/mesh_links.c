#include "simulation/stepping/mesh_links.h"

static void fill_node(sd_mesh_links* self, const sd_cotan_laplacian* laplacian, int copies,
                      int node) {
  const int block = node * copies / SD_LANES, lane = node % (SD_LANES / copies);
  const bool exists = node < laplacian->topology.node_count;
  for (int k = self->first[block]; k < self->first[block + 1]; k++) {
    const int index = exists ? laplacian->first[node] + k - self->first[block] : 0;
    const sd_link* link =
        exists && index < laplacian->first[node + 1] ? &laplacian->links[index] : NULL;
    uint64_t* pairs = self->batched ? &self->batched[k].pair : self->gathered[k].pairs;
    float* weights = self->batched ? self->batched[k].weights : self->gathered[k].weights;
    pairs[lane / 2] |= (uint64_t)(link ? link->node : node) * copies << 32 * (lane % 2);
    if (link)
      self->reach = sd_max(self->reach, link->node * copies / SD_LANES - block);
    weights[lane] = link ? (float)(link->weight / laplacian->mass[node]) : 0;
  }
}

sd_status sd_mesh_links_create(const sd_stepper* stepper, const sd_cotan_laplacian* laplacian,
                               sd_arena* arena, sd_report* report, sd_mesh_links* links) {
  const int blocks = stepper->width / SD_LANES, copies = stepper->copies;
  *links = (sd_mesh_links){0};
  SD_ALLOCATE(report, arena, links->first, blocks + 1);
  for (int node = 0; node < laplacian->topology.node_count; node++) {
    int* first = links->first + node * copies / SD_LANES;
    first[1] = sd_max(first[1], first[0] + laplacian->first[node + 1] - laplacian->first[node]);
  }
  if (copies > 1)
    SD_ALLOCATE(report, arena, links->batched, links->first[blocks]);
  else
    SD_ALLOCATE(report, arena, links->gathered, links->first[blocks]);
  for (int node = 0; node < stepper->width / copies; node++)
    fill_node(links, laplacian, copies, node);
  return SD_OK;
}
