/* A reaction model with values for its parameters. Plain data: copy it freely. */
#pragma once

#include "base/report.h"
#include "kinetics/model.h"

struct sd_kinetics {
  const sd_model* model;
  int variable_count, recovery;
  bool is_in_milliseconds;
  double parameters[SD_MAX_PARAMETERS];
  sd_traits traits;
  int recovery_sense; /* 1 if excitation raises the recovery variable, and -1 if it lowers it */
  sd_program program; /* all zero unless the model is typed */
};

/* With the default parameters, and as yet without traits. Only a typed model reads the equations.
 */
sd_status sd_kinetics_find(const char* model, const char* equations, sd_report* report,
                           sd_kinetics* kinetics);
/* Of a model that is not typed. */
sd_kinetics sd_kinetics_of(const sd_model* model);
/* Whatever the parameters. */
bool sd_kinetics_have_same_model(const sd_kinetics* first, const sd_kinetics* second);
sd_status sd_kinetics_find_parameter(const sd_kinetics* kinetics, const char* name,
                                     sd_report* report, int* index);
bool sd_kinetics_equal(const sd_kinetics* first, const sd_kinetics* second);
/* As sd_kinetics_set, but the traits stay as they are. */
sd_status sd_kinetics_assign(sd_kinetics* kinetics, const char* parameter, double value,
                             sd_report* report);
/* Renews the traits after a change of the parameters. */
void sd_kinetics_describe(sd_kinetics* self);
/* Only what the model gives itself, which is quick and enough for the rates. */
void sd_kinetics_renew_constants(sd_kinetics* self);

/* Parameters that vary over a surface. No diffusivity may depend on them. */
typedef struct sd_parameter_maps {
  int count;
  int parameter[SD_MAX_PARAMETERS];
  const double* values[SD_MAX_PARAMETERS]; /* at the nodes */
} sd_parameter_maps;

/* Fails if the traits could not be measured. Parameters are set one at a time, so only their use
 * can refuse them together. */
sd_status sd_kinetics_require_excitable(const sd_kinetics* kinetics, sd_report* report);

static inline const void* sd_kinetics_context(const sd_kinetics* kinetics) {
  return kinetics->model->is_typed ? &kinetics->program : kinetics->model->context;
}

static inline const sd_variable* sd_kinetics_variables(const sd_kinetics* kinetics) {
  return kinetics->model->is_typed ? kinetics->program.variables : kinetics->model->variables;
}

static inline const sd_parameter* sd_kinetics_parameters(const sd_kinetics* kinetics) {
  return kinetics->model->is_typed ? kinetics->program.parameters : kinetics->model->parameters;
}

static inline void sd_kinetics_rates(const sd_kinetics* kinetics, const double* state,
                                     double* rates) {
  kinetics->model->rates(sd_kinetics_context(kinetics), kinetics->traits.constants, state, rates);
}

/* The upstroke of an ionic model is far steeper than the foot that gives its front's width. It
 * loses speed on any cells that tissue is given. */
static inline bool sd_kinetics_is_ionic(const sd_kinetics* kinetics) {
  return !isnan(kinetics->traits.longest_step);
}

/* From rest to the end of excitation. */
static inline double sd_kinetics_recovery_swing(const sd_kinetics* kinetics) {
  return kinetics->traits.refractory - kinetics->traits.rest[kinetics->recovery];
}

/* dF_a / dy_b at jacobian[a * variable_count + b]. */
void sd_kinetics_jacobian(const sd_kinetics* kinetics, const double* state, double* jacobian);

/* "Barkley kinetics (A = 1.3, ...)", for messages. Of many parameters it names the changed ones. */
typedef struct sd_label {
  char text[200];
} sd_label;

sd_label sd_kinetics_label(const sd_kinetics* kinetics);
