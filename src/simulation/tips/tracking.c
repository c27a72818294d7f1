#include "simulation/tips/tracking.h"

static sd_wave_fields fields_of(const sd_stepper* stepper) {
  const double* level = stepper->kinetics.traits.tip_level;
  return (sd_wave_fields){
      .pair = {.values = {stepper->levels[0][0], stepper->levels[0][stepper->kinetics.recovery]},
               .run = stepper->runs.length,
               .stride = stepper->stride,
               .level = {(float)level[0], (float)level[1]}},
      .sense = stepper->kinetics.recovery_sense};
}

static sd_status name_blow_up(const sd_stepper* stepper, sd_status status, sd_report* report) {
  SD_CHECK(report, status != SD_ERROR_NUMERIC, status,
           "The simulation of %s blew up. Use smaller cells, a lower TimeStepScale or milder "
           "parameters.",
           sd_kinetics_label(&stepper->kinetics).text);
  return status;
}

sd_status sd_track_state(sd_tracker* tracker, const sd_stepper* stepper, double time,
                         sd_report* report) {
  const sd_wave_fields fields = fields_of(stepper);
  return name_blow_up(stepper, sd_tracker_sample(tracker, &fields, time, report), report);
}

sd_status sd_track_copy(sd_tracker* tracker, const sd_stepper* stepper, int copy, float* scratch,
                        double time, sd_report* report) {
  sd_wave_fields fields = fields_of(stepper);
  for (int k = 0; k < 2 && stepper->copies > 1; k++) {
    float* values = scratch + k * stepper->surface->node_count;
    sd_stepper_read(stepper, copy, k ? stepper->kinetics.recovery : 0, values);
    fields.pair.values[k] = values;
    fields.pair.run = fields.pair.stride = stepper->runs.length / stepper->copies;
  }
  return name_blow_up(stepper, sd_tracker_sample(tracker, &fields, time, report), report);
}

sd_status sd_require_bounded_state(const sd_stepper* stepper, sd_report* report) {
  const sd_surface* surface = stepper->surface;
  const sd_wave_fields fields = fields_of(stepper);
  SD_SCRATCH_LIST(unused);
  return name_blow_up(
      stepper, surface->geometry->find_crossings(surface, &fields.pair, report, &unused), report);
}
