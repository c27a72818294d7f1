/* A kernel estimate. Each start votes for its own end at a point x, with the weight
 *
 *   exp(-d^2 / 2 h^2) times (1 if the law puts the start in the basin of x, and else b)
 *
 * where d is the distance in g from x to the start or to its first centre, whichever is nearer.
 * Votes of the total weight w are added in proportion to the shares of the ends. The bandwidth h,
 * the border weight b and the prior weight w are those under which the other starts foretell each
 * start's end best. So the map is sharp on smooth tissue and soft on rough, and it follows the law
 * as far as the law is right there. */
#include "sites/site_map.h"

/* In spacings of the starts. The range holds the best values on atria and on smooth sheets. */
static const double bandwidths[] = {0.3, 0.42, 0.6, 0.85, 1.2};
/* In spacings. Even with the widest bandwidth, a vote from here has only 2% of its weight. */
static const double reach = 3.4;
/* A start that is left out leaves a gap, so its neighbours are farther than those of any other
 * point. The bandwidth that suits those points is this share of the one that suits the starts. */
static const double sharpening = 0.8;
static const double border_weights[] = {1, 0.3, 0.1, 0.03};
static const double prior_weights[] = {0.001, 0.003, 0.01, 0.03, 0.1, 0.3};

#define COUNT(values) (sizeof(values) / sizeof *(values))

typedef struct kernel {
  double bandwidth, border_weight, prior_weight;
} kernel;

/* A start, on the nodes that the waves are computed on. */
typedef struct voter {
  size_t node, first_centre;
  const int* basins; /* the law's for its chirality at the user's nodes, or NULL */
  int end;           /* its site, less SD_BASIN_UNSETTLED */
} voter;

typedef struct poll {
  const sd_sites* sites;
  const sd_coarsening* nodes;
  voter* voters;
  int count, end_count;
  int* sizes; /* how many starts have each end */
  double spacing;
  double* distance; /* from the voter in hand */
} poll;

/* The vote of one start at the place of another. */
typedef struct vote {
  double distance;
  int place;
  bool crosses_border, is_right;
} vote;

static bool crosses_border(const poll* self, const voter* from, size_t node) {
  const sd_survey* survey = &self->sites->survey;
  const int start = sd_record_path(&survey->records[from - self->voters])->node;
  return from->basins &&
         from->basins[start] != from->basins[sd_coarsening_fine_node(self->nodes, node)];
}

static double weigh(kernel shape, double distance, bool is_across_border) {
  return exp(-0.5 * pow(distance / shape.bandwidth, 2)) *
         (is_across_border ? shape.border_weight : 1);
}

static sd_status measure_from(const poll* self, const voter* from, sd_progress_range progress) {
  const sd_metric* metric = self->nodes->coarse;
  for (size_t node = 0; node < metric->surface->node_count; node++)
    self->distance[node] = INFINITY;
  self->distance[from->node] = self->distance[from->first_centre] = 0;
  SD_CALL(sd_progress_update(progress, 0));
  return metric->geometry->march(metric, reach * self->spacing, progress, self->distance);
}

static sd_status register_voters(poll* self, const sd_site_laws* laws, sd_arena* arena,
                                 sd_report* report) {
  const sd_surface *fine = self->nodes->fine->surface, *coarse = self->nodes->coarse->surface;
  const sd_geometry* geometry = coarse->geometry;
  int* basins[2] = {NULL, NULL}; /* by whether it is clockwise */
  for (int k = 0; k < 2; k++) {
    const sd_predicted_map* law = sd_site_law(laws, k ? SD_CLOCKWISE : SD_COUNTERCLOCKWISE);
    if (!law->basin)
      continue;
    SD_ALLOCATE(report, arena, basins[k], fine->node_count);
    sd_agreement_gather_basins(fine, law, basins[k]);
  }
  SD_ALLOCATE(report, arena, self->voters, self->count);
  SD_ALLOCATE(report, arena, self->sizes, self->end_count);
  for (int k = 0; k < self->count; k++) {
    const sd_record* record = &self->sites->survey.records[k];
    const sd_waypoint* path = sd_record_path(record);
    const bool has_centre = record->path.count > 1 && path[1].period > 0 && path[1].hole == 0;
    self->voters[k] =
        (voter){geometry->nearest_node(coarse, geometry->locate(coarse, path->position)),
                geometry->nearest_node(coarse, geometry->locate(coarse, path[has_centre].position)),
                basins[self->sites->seeds[k].chirality == SD_CLOCKWISE],
                self->sites->ends[k].basin - SD_BASIN_UNSETTLED};
    self->sizes[self->voters[k].end]++;
  }
  return SD_OK;
}

static sd_status list_votes(const poll* self, sd_progress_range progress, sd_list* votes) {
  for (int from = 0; from < self->count; from++) {
    const voter* own = &self->voters[from];
    SD_CALL(measure_from(self, own, sd_progress_item(progress, from, self->count)));
    for (int place = 0; place < self->count; place++) {
      const size_t node = self->voters[place].node;
      if (self->distance[node] > reach * self->spacing || from == place)
        continue;
      const vote cast = {self->distance[node], place, crosses_border(self, own, node),
                         own->end == self->voters[place].end};
      SD_CALL(sd_list_append(votes, &cast, sizeof cast, progress.report));
    }
  }
  return SD_OK;
}

typedef struct tally {
  double right, total;
} tally;

static double log_likelihood(const poll* self, const tally* tallies, double prior_weight) {
  double sum = 0;
  for (int k = 0; k < self->count; k++) {
    /* Without this start, but with half a start in its place so that no share is 0. */
    const double share = (self->sizes[self->voters[k].end] - 0.5) / self->count;
    sum += log((tallies[k].right + prior_weight * share) / (tallies[k].total + prior_weight));
  }
  return sum;
}

static void count_votes(const poll* self, const sd_list* votes, kernel shape, tally* tallies) {
  for (int k = 0; k < self->count; k++)
    tallies[k] = (tally){0, 0};
  for (size_t k = 0; k < votes->count; k++) {
    const vote* cast = (const vote*)votes->items + k;
    const double weight = weigh(shape, cast->distance, cast->crosses_border);
    tallies[cast->place].right += cast->is_right ? weight : 0;
    tallies[cast->place].total += weight;
  }
}

static sd_status choose_kernel(const poll* self, sd_progress_range progress, kernel* best) {
  SD_SCRATCH(scratch);
  SD_SCRATCH_LIST(votes);
  SD_NEW(progress.report, &scratch, tally, tallies, self->count);
  SD_CALL(list_votes(self, progress, &votes));
  double highest = -INFINITY;
  for (size_t k = 0; k < COUNT(bandwidths) * COUNT(border_weights); k++) {
    kernel shape = {.bandwidth = bandwidths[k / COUNT(border_weights)] * self->spacing,
                    .border_weight = border_weights[k % COUNT(border_weights)]};
    count_votes(self, &votes, shape, tallies);
    for (size_t prior = 0; prior < COUNT(prior_weights); prior++) {
      shape.prior_weight = prior_weights[prior];
      const double likelihood = log_likelihood(self, tallies, shape.prior_weight);
      if (likelihood > highest)
        *best = shape;
      highest = fmax(highest, likelihood);
    }
  }
  return SD_OK;
}

/* At the coarse nodes. */
static sd_status add_votes(const poll* self, kernel shape, int end, sd_progress_range progress,
                           double* votes) {
  const size_t count = self->nodes->coarse->surface->node_count;
  for (size_t node = 0; node < count; node++)
    votes[node] = 0;
  for (const voter* from = self->voters; from < self->voters + self->count; from++) {
    if (from->end != end)
      continue;
    SD_CALL(measure_from(self, from, sd_progress_part(progress, 0, 0)));
    for (size_t node = 0; node < count; node++)
      if (self->distance[node] <= reach * self->spacing)
        votes[node] += weigh(shape, self->distance[node], crosses_border(self, from, node));
  }
  return SD_OK;
}

typedef struct lead {
  double votes, total;
  int end;
} lead;

static sd_status find_leads(const poll* self, kernel shape, sd_progress_range progress,
                            lead* leads) {
  const size_t count = self->nodes->fine->surface->node_count;
  SD_SCRATCH(scratch);
  SD_NEW(progress.report, &scratch, double, coarse, self->nodes->coarse->surface->node_count);
  SD_NEW(progress.report, &scratch, double, votes, count);
  for (int end = 0; end < self->end_count; end++) {
    SD_CALL(add_votes(self, shape, end, sd_progress_item(progress, end, self->end_count), coarse));
    sd_coarsening_prolong(self->nodes, coarse, votes);
    for (size_t node = 0; node < count; node++) {
      leads[node].total += votes[node];
      if (votes[node] > leads[node].votes)
        leads[node] = (lead){votes[node], leads[node].total, end};
    }
  }
  return SD_OK;
}

sd_status sd_site_map_find(const sd_sites* sites, const sd_site_laws* laws, double area,
                           sd_progress_range progress, int* site, double* probability) {
  const sd_surface* surface = sites->survey.metric->surface;
  poll self = {.sites = sites,
               .nodes = &sites->experiment->domain.nodes,
               .count = sites->survey.count,
               .end_count = sites->count - SD_BASIN_UNSETTLED,
               .spacing = sqrt(area / sites->survey.count)};
  SD_SCRATCH(scratch);
  SD_ALLOCATE(progress.report, &scratch, self.distance, self.nodes->coarse->surface->node_count);
  SD_NEW(progress.report, &scratch, lead, leads, surface->node_count);
  SD_CALL(register_voters(&self, laws, &scratch, progress.report));
  kernel shape = {0};
  SD_CALL(choose_kernel(&self, sd_progress_item(progress, 0, 2), &shape));
  shape.bandwidth *= sharpening;
  SD_CALL(find_leads(&self, shape, sd_progress_item(progress, 1, 2), leads));
  for (size_t point = 0; point < surface->point_count; point++) {
    const ptrdiff_t node = surface->geometry->node_of_point(surface, point);
    const lead first = node < 0 ? (lead){0} : leads[node];
    const double prior = shape.prior_weight * self.sizes[first.end] / self.count;
    site[point] = first.end + SD_BASIN_UNSETTLED;
    probability[point] =
        first.total > 0 ? (first.votes + prior) / (first.total + shape.prior_weight) : 0;
  }
  return SD_OK;
}
