#include "geometry/mesh/cotan.h"

#include "base/order.h"
#include "base/vector.h"

#include <stdlib.h>
#include <string.h>

/* A link with less weight, as across a square, carries nothing and is dropped. */
static const double least_weight = 1e-9;
/* Keeps the rate of a node without area finite. */
static const double least_mass = 1e-200;
/* The share of a node's area that a correction may take away. */
static const double largest_loss = 0.7;
/* The mass of a component times the fastest rate, which is about four times its cells. */
static const double tiny_component = 100;
/* Each passes mass one ring farther into a cluster of slivers. */
enum { BORROWING_SWEEPS = 60 };

/* A node counts as an outlier beyond this many times the value that this share stays below. */
static const double usual_share = 0.9, outlying_weight = 2.5, outlying_rate = 1.25;

static double edge_weight(const sd_topology* topology, const double* half, int halfedge) {
  return half[halfedge] + (topology->twin[halfedge] < 0 ? 0 : half[topology->twin[halfedge]]);
}

/* Each triangle's share in the weights of its edges. An obtuse angle that faces a boundary cannot
 * be flipped away. No flux crosses that boundary, so the foot of the altitude is given the value of
 * the apex, which leaves two right-angled triangles. The apex gets what area the links do not. */
static void share_weights(sd_cotan_laplacian* laplacian, double* half) {
  const sd_topology* topology = &laplacian->topology;
#pragma omp parallel for
  for (int halfedge = 0; halfedge < 3 * topology->triangle_count; halfedge++)
    half[halfedge] = sd_cotan_cotangent(laplacian, halfedge) / 2;
  for (bool changed = true; changed;) {
    changed = false;
    for (int halfedge = 0; halfedge < 3 * topology->triangle_count; halfedge++) {
      if (half[halfedge] >= 0 || edge_weight(topology, half, halfedge) > -SD_WEIGHT_ROUNDING)
        continue;
      const double* length = laplacian->length;
      const int halfedges[2] = {sd_halfedge_next(halfedge), sd_halfedge_previous(halfedge)};
      const double area = sd_cotan_area(laplacian, halfedge / 3);
      double* apex = &laplacian->mass[topology->corner[halfedges[1]]];
      *apex += area;
      for (int k = 0; k < 2; k++) {
        half[halfedges[k]] = 1 / (2 * sd_cotan_cotangent(laplacian, halfedges[!k]));
        *apex -= fmin(half[halfedges[k]] * length[halfedges[k]] * length[halfedges[k]], area) / 2;
      }
      half[halfedge] = 0;
      changed = true;
    }
  }
}

static void add_link(sd_cotan_laplacian* laplacian, int from, sd_link link, int* count) {
  const double length = sd_link_length(laplacian, &link);
  laplacian->mass[from] += fmax(link.weight, 0) * length * length / 4;
  if (link.node != from && link.weight > least_weight)
    laplacian->links[(*count)++] = link;
}

double sd_cotan_total_weight(const sd_cotan_laplacian* laplacian, int node) {
  double sum = 0;
  for (int k = laplacian->first[node]; k < laplacian->first[node + 1]; k++)
    sum += laplacian->links[k].weight;
  return sum;
}

/* The ends of a very short edge are at one potential long before its weight is reached. */
static void cap_weights(sd_cotan_laplacian* laplacian, double* work) {
  const int count = laplacian->topology.node_count;
  for (int node = 0; node < count; node++) {
    work[node] = 1;
    for (int k = laplacian->first[node]; k < laplacian->first[node + 1]; k++)
      work[node] = fmax(work[node], laplacian->links[k].weight);
  }
  const double cap = outlying_weight * sd_quantile(work, count, usual_share);
  for (int k = 0; k < laplacian->first[count]; k++)
    laplacian->links[k].weight = fmin(laplacian->links[k].weight, cap);
}

typedef struct borrowing {
  const sd_cotan_laplacian* laplacian;
  double *need, *mass;
  double* amounts; /* NULL, or what moves with the mass */
} borrowing;

/* What would leave both with the same share of their need. */
static double find_levelling(const borrowing* self, int node, int other) {
  const double *mass = self->mass, *need = self->need;
  return (mass[other] * need[node] - mass[node] * need[other]) / (need[node] + need[other]);
}

/* Shares that are equal but for rounding, as on a symmetric mesh, rank by the nodes' numbers. */
static sd_ranked rank_by_share(double share, int node) {
  const double resolution = 1e-7;
  return (sd_ranked){round(share / resolution), node};
}

/* From the neighbour that can spare most first. `lenders` is room for its links. */
static void borrow_from_neighbours(const borrowing* self, int node, int sweep, sd_ranked* lenders) {
  const int first = self->laplacian->first[node], end = self->laplacian->first[node + 1];
  double *mass = self->mass, *amounts = self->amounts;
  int count = 0;
  for (int k = first; k < end; k++) {
    const int other = self->laplacian->links[k].node;
    const double levelling = find_levelling(self, node, other);
    if (!(levelling > 0))
      continue;
    const sd_ranked lender = rank_by_share(-levelling / self->need[node], other);
    int place = count++;
    for (; place > 0 && sd_ranked_compare(&lenders[place - 1], &lender) > 0; place--)
      lenders[place] = lenders[place - 1];
    lenders[place] = lender;
  }
  const double need = self->need[node];
  const double part = (need - mass[node]) / sd_max(1, end - first - sweep / 2);
  for (int k = 0; k < count && mass[node] < need; k++) {
    const int other = (int)lenders[k].item;
    const double amount =
        sd_clamp(find_levelling(self, node, other), 0, fmin(part, need - mass[node]));
    if (amounts) {
      const double moved = amounts[other] * amount / mass[other];
      amounts[other] -= moved;
      amounts[node] += moved;
    }
    mass[other] -= amount;
    mass[node] += amount;
  }
}

/* A node too light for its links borrows mass from its neighbours, so the total is kept. A whole
 * region of fine cells finds none to spare and stays as it is. The lightest goes first, so that the
 * nodes' numbers do not matter. */
static sd_status borrow_mass(const borrowing* self, sd_report* report) {
  const sd_cotan_laplacian* laplacian = self->laplacian;
  const int count = laplacian->topology.node_count;
  int most_links = 0;
  for (int node = 0; node < count; node++) {
    self->need[node] = sd_cotan_total_weight(laplacian, node) / laplacian->top_rate;
    most_links = sd_max(most_links, laplacian->first[node + 1] - laplacian->first[node]);
  }
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, sd_ranked, lenders, most_links);
  SD_NEW(report, &scratch, sd_ranked, borrowers, count);
  SD_NEW(report, &scratch, bool, is_listed, count);
  for (int sweep = 0, listed = 0; sweep < BORROWING_SWEEPS; sweep++) {
    const int earlier = listed;
    for (int node = 0; node < count; node++) {
      if (self->mass[node] < self->need[node] && !is_listed[node]) {
        is_listed[node] = true;
        borrowers[listed++] = rank_by_share(self->mass[node] / self->need[node], node);
      }
    }
    qsort(borrowers + earlier, listed - earlier, sizeof *borrowers, sd_ranked_compare);
    for (int k = 0; k < listed; k++)
      if (self->mass[borrowers[k].item] < self->need[borrowers[k].item])
        borrow_from_neighbours(self, (int)borrowers[k].item, sweep, lenders);
  }
  return SD_OK;
}

sd_status sd_cotan_follow_mass(const sd_cotan_laplacian* laplacian, sd_report* report,
                               double* amounts) {
  const int count = laplacian->topology.node_count;
  SD_SCRATCH(scratch);
  borrowing self = {.laplacian = laplacian};
  self.amounts = amounts;
  SD_ALLOCATE(report, &scratch, self.need, count);
  SD_ALLOCATE(report, &scratch, self.mass, count);
  memcpy(self.mass, laplacian->area, count * sizeof *self.mass);
  return borrow_mass(&self, report);
}

/* Keeps a few slivers from setting the fastest rate, and with it every time step. */
static sd_status limit_outliers(sd_cotan_laplacian* laplacian, const int* component,
                                sd_report* report) {
  const int count = laplacian->topology.node_count;
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, double, work, count);
  SD_NEW(report, &scratch, double, component_mass, count);
  cap_weights(laplacian, work);
  for (int node = 0; node < count; node++) {
    work[node] = sd_cotan_total_weight(laplacian, node) / laplacian->mass[node];
    component_mass[component[node]] += laplacian->mass[node];
  }
  const double rate = laplacian->top_rate = outlying_rate * sd_quantile(work, count, usual_share);
  memcpy(laplacian->area, laplacian->mass, count * sizeof *laplacian->area);
  SD_CALL(borrow_mass(&(borrowing){laplacian, work, laplacian->mass, NULL}, report));
  /* A tiny component is uniform however weak its links. */
  for (int node = 0; node < count; node++) {
    for (int k = laplacian->first[node]; k < laplacian->first[node + 1]; k++) {
      const int other = laplacian->links[k].node;
      if (component_mass[component[node]] * rate < tiny_component)
        laplacian->links[k].weight *=
            fmin(1, fmin(laplacian->mass[node] / work[node], laplacian->mass[other] / work[other]));
    }
  }
  return SD_OK;
}

sd_status sd_cotan_connect(sd_cotan_laplacian* laplacian, const int* component,
                           const double* extra_area, sd_arena* arena, sd_report* report) {
  const sd_topology* topology = &laplacian->topology;
  const size_t halfedges = 3L * topology->triangle_count;
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, double, half, halfedges);
  SD_ALLOCATE(report, arena, laplacian->first, topology->node_count + 1);
  SD_ALLOCATE(report, arena, laplacian->links, halfedges + topology->node_count);
  SD_ALLOCATE(report, arena, laplacian->mass, topology->node_count);
  SD_ALLOCATE(report, arena, laplacian->area, topology->node_count);
  share_weights(laplacian, half);
  int count = 0;
  for (int node = 0; node < topology->node_count; node++) {
    SD_EACH_HALFEDGE (halfedge, topology, node) {
      const int back = sd_halfedge_previous(halfedge);
      add_link(laplacian, node,
               (sd_link){sd_halfedge_end(topology, halfedge), halfedge,
                         edge_weight(topology, half, halfedge)},
               &count);
      if (topology->twin[back] < 0)
        add_link(laplacian, node, (sd_link){topology->corner[back], ~back, half[back]}, &count);
    }
    laplacian->first[node + 1] = count;
    if (extra_area)
      laplacian->mass[node] += fmax(extra_area[node], -largest_loss * laplacian->mass[node]);
    laplacian->mass[node] = fmax(laplacian->mass[node], least_mass);
  }
  SD_CALL(limit_outliers(laplacian, component, report));
  SD_NEW(report, &scratch, double, spacings, topology->node_count);
  for (int node = 0; node < topology->node_count; node++)
    spacings[node] = sd_cotan_spacing(laplacian, node);
  laplacian->typical_spacing = sd_quantile(spacings, topology->node_count, 0.5);
  return SD_OK;
}

double sd_cotan_spacing(const sd_cotan_laplacian* laplacian, int node) {
  double second = 0, fourth = 0;
  for (int k = laplacian->first[node]; k < laplacian->first[node + 1]; k++) {
    const double squared = pow(sd_link_length(laplacian, &laplacian->links[k]), 2);
    second += laplacian->links[k].weight * squared;
    fourth += laplacian->links[k].weight * squared * squared;
  }
  return second > 0 ? sqrt(fourth / second) : 0;
}

double sd_cotan_deficit(const sd_cotan_laplacian* laplacian, int node) {
  double deficit = 2 * SD_PI;
  SD_EACH_HALFEDGE (halfedge, &laplacian->topology, node)
    deficit -= atan2(1, sd_cotan_cotangent(laplacian, sd_halfedge_next(halfedge)));
  return deficit;
}
