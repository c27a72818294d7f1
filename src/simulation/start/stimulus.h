/* Stimuli after the start. The second of the S1-S2 protocol excites a disc just as the back of the
 * first wave crosses it, so the new wave can spread only one way and curls up at both ends. Those
 * of pacing repeat the first. */
#pragma once

#include "simulation/stepping/stepper.h"

#include <stdint.h>

typedef struct sd_pacing {
  int beats;       /* 0 stands for 1 */
  double interval; /* in the user's unit; 0 to have it chosen */
} sd_pacing;

typedef struct sd_stimulus {
  bool* reached;    /* for each node; NULL if there is no stimulus */
  float* recovery;  /* NULL, or how far it takes the recovery variable from rest at least */
  ptrdiff_t centre; /* the node at which the first wave is watched; -1 if another process owns it */
  double time;      /* 0: when the first wave has passed the centre */
  bool has_seen_wave;
  int64_t watched; /* the last tick at which the centre was looked at */
  int64_t tick;    /* at which it is given; -1 until that is known */
  int count;       /* it comes again at so many multiples of that */
} sd_stimulus;

/* To one node's activator and recovery variable. */
void sd_stimulus_apply(const sd_stimulus* stimulus, const sd_kinetics* kinetics, size_t node,
                       float* activator, float* recovery);

/* Call at every tick, also when it is repeated. */
void sd_stimulus_offer(sd_stimulus* stimulus, sd_stepper* stepper, int64_t tick, double time);
