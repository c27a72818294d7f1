/* How finely a surface is sampled, in model lengths. */
#include "base/order.h"
#include "metric/metric.h"

static double longer_side(sd_tensor g) {
  return sqrt(fmax(g.ii, g.jj));
}

double sd_metric_cell_size_near(const sd_metric* metric, sd_vector point) {
  const sd_mesh* mesh = metric->surface->mesh;
  if (mesh) {
    const int* corners = sd_triangle_corners(&mesh->topology, sd_mesh_locate(mesh, point).triangle);
    double sum = 0;
    for (int k = 0; k < 3; k++)
      sum += sd_network_spacing(metric->network, corners[k]);
    return sum / 3;
  }
  double at[2];
  sd_surface_locate(metric->surface, point, at);
  return longer_side(sd_metric_at(metric, at));
}

double sd_metric_typical_cell_size(const sd_metric* metric) {
  enum { SIDE = 31, SAMPLES = SIDE * SIDE };
  const sd_slab* slab = &metric->surface->slab;
  const sd_network* network = metric->network;
  double sizes[SAMPLES];
  for (int n = 0; n < SIDE; n++) {
    for (int m = 0; m < SIDE; m++) {
      const int k = n * SIDE + m;
      if (network) {
        sizes[k] =
            sd_network_spacing(network, (int)((k + 0.5) * network->topology.node_count / SAMPLES));
        continue;
      }
      const long node = sd_slab_own_node(slab, (int)((m + 0.5) * slab->whole.size[0] / SIDE),
                                         (int)((n + 0.5) * slab->whole.size[1] / SIDE));
      sizes[k] = node < 0 ? 0 : longer_side(sd_conductor_metric(&metric->conductors[node]));
    }
  }
  sd_partners_reduce(&slab->partners, SD_REDUCE_MAX, sizes, SAMPLES);
  return sd_quantile(sizes, SAMPLES, 0.5);
}
