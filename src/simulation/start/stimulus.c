#include "simulation/start/stimulus.h"

#include "simulation/stepping/scheme.h"

static bool is_due(sd_stimulus* self, const sd_stepper* stepper, int64_t tick, double time) {
  if (self->time > 0)
    return time >= self->time;
  if (tick <= self->watched)
    return false;
  self->watched = tick;
  const double* level = stepper->kinetics.traits.tip_level;
  double above[2] = {0, 0};
  if (self->centre >= 0) {
    const double recovery = *sd_stepper_value(stepper, stepper->kinetics.recovery, self->centre);
    above[0] = *sd_stepper_value(stepper, 0, self->centre) > level[0];
    above[1] = stepper->kinetics.recovery_sense * (recovery - level[1]) > 0;
  }
  sd_partners_reduce(&stepper->surface->partners, SD_REDUCE_MAX, above, 2);
  const bool is_excited = above[0] > 0, is_refractory = above[1] > 0;
  self->has_seen_wave |= is_refractory;
  return self->has_seen_wave && !is_excited && !is_refractory;
}

void sd_stimulus_apply(const sd_stimulus* stimulus, const sd_kinetics* kinetics, size_t node,
                       float* activator, float* recovery) {
  if (stimulus->reached[node])
    *activator = (float)kinetics->traits.excited;
  if (!stimulus->recovery || stimulus->recovery[node] == 0)
    return;
  const float least = (float)kinetics->traits.rest[kinetics->recovery] + stimulus->recovery[node];
  *recovery = kinetics->recovery_sense > 0 ? fmaxf(*recovery, least) : fminf(*recovery, least);
}

void sd_stimulus_offer(sd_stimulus* stimulus, sd_stepper* stepper, int64_t tick, double time) {
  if (stimulus->reached && stimulus->tick < 0 && is_due(stimulus, stepper, tick, time))
    stimulus->tick = tick;
  if (!stimulus->reached || stimulus->tick <= 0 || tick % stimulus->tick != 0 ||
      tick / stimulus->tick > stimulus->count)
    return;
  const int recovery = stepper->kinetics.recovery;
  for (size_t node = 0; node < stepper->surface->node_count; node++)
    sd_stimulus_apply(stimulus, &stepper->kinetics, node, sd_stepper_value(stepper, 0, node),
                      sd_stepper_value(stepper, recovery, node));
  for (int j = 0; j < stepper->runs.count; j++) {
    sd_stepper_fill_ghosts(stepper, sd_stepper_run(stepper, 0, 0, j));
    sd_stepper_fill_ghosts(stepper, sd_stepper_run(stepper, 0, recovery, j));
  }
}
