/* One start of an ensemble: its wave, and the tip that it follows. */
#pragma once

#include "ensemble/fate.h"
#include "simulation/domain.h"
#include "simulation/start/start.h"
#include "simulation/tips/centres.h"
#include "simulation/tips/tracking.h"

/* When a run ends, unless its spiral is lost or its time is up. */
typedef enum sd_stopping {
  SD_STOP_NEVER,
  SD_STOP_AT_FATE, /* once its fate is clear */
  SD_STOP_AT_JOIN  /* then, or once it has joined the path of an earlier start */
} sd_stopping;

/* What the members have in common. */
typedef struct sd_experiment {
  sd_domain domain;
  sd_kinetics kinetics;
  sd_run run;   /* but for what a seed gives */
  double phase; /* of the settings */
  sd_planar_spiral spiral;
  sd_wave_scales wave;
  sd_record_scales scales;
  sd_stopping stopping;
} sd_experiment;

typedef struct sd_seed {
  sd_vector position;
  sd_chirality chirality;
  sd_start_phase phase;
} sd_seed;

/* Zero it and set the seed. */
typedef struct sd_member {
  sd_seed seed;
  sd_record record; /* empty until it has begun */
  int goal;         /* the tick at which its round is over */
  /* While it runs: */
  sd_arena arena;
  float* state; /* up to date while it is out of the stepper */
  sd_start start;
  sd_tracker tracker;
  sd_list tips;      /* its own, as far back as the next centre needs */
  int tip_id;        /* in the tracker */
  double tip_offset; /* from the tracker's angle to that in `tips` */
  sd_rotation_count rotations;
  sd_list centres; /* an sd_centre for each of the last rotations of a meander */
} sd_member;

/* A place in a stepper's batch, and scratch as for sd_track_copy. */
typedef struct sd_lane {
  sd_stepper* stepper;
  int copy;
  float* scratch;
} sd_lane;

/* Puts its wave into the lane, from the beginning or from where it was taken out. */
sd_status sd_member_load(sd_member* self, const sd_experiment* experiment, sd_lane lane,
                         sd_report* report);
/* After the lane has been advanced by a tick. */
sd_status sd_member_observe(sd_member* self, const sd_experiment* experiment, sd_lane lane,
                            sd_report* report);
void sd_member_unload(sd_member* self, sd_lane lane);

/* Releases its wave, and keeps its record. */
void sd_member_end(sd_member* self);
/* Back to its seed. */
void sd_member_reset(sd_member* self);
