/* The angle deficits of g are its curvature exactly as the simulation meets it, rough fibres and
 * cone points included. They scatter too much to be shown, but the law's heat flows average that
 * away. A node on a boundary has no deficit, and gives its R. */
#include "drift/source.h"

#include "curvature/curvature.h"

void sd_source_find(const sd_metric* metric, const double* ricci, double* density) {
  const sd_network* network = metric->network;
  const sd_topology* topology = &network->topology;
#pragma omp parallel for
  for (int node = 0; node < topology->node_count; node++) {
    const double mass = network->mass[node] * metric->length_unit * metric->length_unit;
    if (sd_node_on_boundary(topology, node)) {
      /* A sliver's R can be huge, and holds only for its own area. */
      density[node] = ricci[node] * fmin(1, 2 * sd_curvature_metric_area(metric, node) / mass);
      continue;
    }
    double deficit = 2 * SD_PI;
    SD_EACH_SIDE (side, topology, node)
      deficit -= atan2(1, sd_network_cotangent(network, sd_side_next(side)));
    density[node] = 2 * deficit / mass;
  }
}
