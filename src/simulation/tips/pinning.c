/* Spirals that are pinned: the phase winds round the rim of a hole. */
#include "simulation/tips/tips.h"

typedef struct rim {
  const sd_loop* loop;
  double (*values)[2]; /* of both fields at its nodes, less their levels; the second rises */
} rim;

static void read_rim(const sd_surface* surface, const sd_wave_fields* fields, const rim* self) {
  for (int k = 0; k < self->loop->count; k++) {
    const ptrdiff_t node = sd_surface_own_node(surface, self->loop->nodes[k]);
    self->values[k][0] = node < 0 ? 0 : sd_field_pair_at(&fields->pair, 0, node);
    self->values[k][1] = node < 0 ? 0 : fields->sense * sd_field_pair_at(&fields->pair, 1, node);
  }
  sd_partners_reduce(&surface->partners, SD_REDUCE_SUM, self->values[0], 2L * self->loop->count);
}

/* 1 or -1 if a front lies between node k and the next, as the phase rises or falls across it. There
 * the first variable passes its level, `share` of the way along, with the second below its own. */
static int front_after(const rim* self, int k, double* share) {
  const double *a = self->values[k], *b = self->values[(k + 1) % self->loop->count];
  if ((a[0] > 0) == (b[0] > 0))
    return 0;
  *share = a[0] / (a[0] - b[0]);
  if (a[1] + *share * (b[1] - a[1]) > 0)
    return 0;
  return b[0] > 0 ? 1 : -1;
}

static double mean_phase(const rim* self) {
  double phase = 0, sum = 0;
  for (int k = 0; k < self->loop->count; k++) {
    phase += remainder(atan2(self->values[k][1], self->values[k][0]) - phase, 2 * SD_PI);
    sum += phase;
  }
  return sum / self->loop->count;
}

sd_status sd_pinned_spirals_find(const sd_surface* surface, const sd_loops* loops,
                                 const sd_wave_fields* fields, sd_report* report,
                                 sd_list* crossings) {
  int longest = 0;
  for (int index = 0; index < loops->count; index++)
    longest = sd_max(longest, loops->of[index].is_outlet ? 0 : loops->of[index].count);
  if (longest == 0)
    return SD_OK;
  SD_SCRATCH(scratch);
  rim self;
  SD_ALLOCATE(report, &scratch, self.values, longest);
  for (int index = 0; index < loops->count; index++) {
    self.loop = &loops->of[index];
    if (self.loop->is_outlet)
      continue;
    read_rim(surface, fields, &self);
    double share = 0;
    int winding = 0;
    for (int k = 0; k < self.loop->count; k++)
      winding += front_after(&self, k, &share);
    /* The loop runs clockwise, against a counterclockwise wave, and so towards later phases. */
    const int chirality = winding > 0 ? 1 : -1;
    for (int k = 0; k < self.loop->count && winding != 0; k++) {
      if (front_after(&self, k, &share) != chirality)
        continue;
      const int next = (k + 1) % self.loop->count;
      sd_crossing crossing = surface->geometry->cross_boundary(
          surface, &fields->pair, self.loop->nodes[k], self.loop->nodes[next], share,
          self.values[next][0] - self.values[k][0]);
      crossing.chirality = chirality;
      crossing.hole = index + 1;
      crossing.phase = mean_phase(&self);
      SD_CALL(sd_list_append(crossings, &crossing, sizeof crossing, report));
      winding -= chirality;
    }
  }
  return SD_OK;
}
