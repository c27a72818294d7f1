#include "kinetics/kinetics.h"

#include "kinetics/measure.h"
#include "kinetics/models.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DECLARE(name) extern const sd_model sd_model_##name;
#define LIST(name) &sd_model_##name,
SD_FOR_EACH_MODEL(DECLARE)
static const sd_model* const models[] = {SD_FOR_EACH_MODEL(LIST)};

int sd_model_count(void) {
  return (int)(sizeof models / sizeof(const sd_model*));
}

const char* sd_model_name(int index) {
  return index >= 0 && index < sd_model_count() ? models[index]->name : NULL;
}

static void append(sd_label* label, const char* separator, const char* word) {
  const size_t used = strlen(label->text);
  (void)snprintf(label->text + used, sizeof label->text - used, "%s%s", used ? separator : "",
                 word);
}

void sd_kinetics_renew_constants(sd_kinetics* self) {
  self->model->describe(sd_kinetics_context(self), self->parameters, &self->traits);
}

void sd_kinetics_describe(sd_kinetics* self) {
  self->traits = (sd_traits){.range = {NAN, NAN},
                             .rest = {NAN},
                             .excited = NAN,
                             .refractory = NAN,
                             .tip_level = {NAN, NAN},
                             .front_width = NAN,
                             .stiffness = NAN,
                             .longest_step = NAN};
  sd_kinetics_renew_constants(self);
  sd_kinetics_measure(self);
}

static void set_defaults(sd_kinetics* self) {
  while (self->variable_count < SD_MAX_VARIABLES &&
         *sd_kinetics_variables(self)[self->variable_count].name)
    self->variable_count++;
  for (int k = 0; k < SD_MAX_PARAMETERS; k++)
    self->parameters[k] = sd_kinetics_parameters(self)[k].initial;
}

static void take_model(const sd_model* model, sd_kinetics* self) {
  *self = (sd_kinetics){
      .model = model, .recovery = model->recovery, .is_in_milliseconds = model->is_in_milliseconds};
}

sd_kinetics sd_kinetics_of(const sd_model* model) {
  sd_kinetics self;
  take_model(model, &self);
  set_defaults(&self);
  sd_kinetics_describe(&self);
  return self;
}

bool sd_kinetics_have_same_model(const sd_kinetics* first, const sd_kinetics* second) {
  return first->model == second->model &&
         (!first->model->is_typed || sd_programs_equal(&first->program, &second->program));
}

bool sd_kinetics_equal(const sd_kinetics* first, const sd_kinetics* second) {
  bool equal = sd_kinetics_have_same_model(first, second);
  for (int k = 0; k < SD_MAX_PARAMETERS; k++)
    equal &= first->parameters[k] == second->parameters[k];
  return equal;
}

static sd_status find_model(const char* name, sd_report* report, const sd_model** model) {
  sd_label known = {""};
  for (int k = 0; k < sd_model_count(); k++) {
    append(&known, ", ", models[k]->name);
    *model = models[k];
    if (strcmp(models[k]->name, name) == 0)
      return SD_OK;
  }
  SD_FAIL(report, SD_ERROR_INPUT, "There are no kinetics named \"%s\". Choose one of %s.", name,
          known.text);
}

sd_status sd_kinetics_find(const char* model, const char* equations, sd_report* report,
                           sd_kinetics* kinetics) {
  const sd_model* found = NULL;
  SD_CALL(find_model(model, report, &found));
  take_model(found, kinetics);
  if (found->is_typed) {
    SD_CALL(sd_program_parse(equations, report, &kinetics->program));
    kinetics->recovery = kinetics->program.recovery;
    kinetics->is_in_milliseconds = kinetics->program.is_in_milliseconds;
  }
  set_defaults(kinetics);
  return SD_OK;
}

static sd_status create(const char* model, const char* equations, sd_report* report,
                        sd_kinetics** kinetics) {
  sd_kinetics found;
  SD_CALL(sd_kinetics_find(model, equations, report, &found));
  *kinetics = malloc(sizeof **kinetics);
  SD_CHECK(report, *kinetics, SD_ERROR_MEMORY, "Out of memory. Free some and try again.");
  **kinetics = found;
  sd_kinetics_describe(*kinetics);
  return SD_OK;
}

sd_status sd_kinetics_create(const char* model, sd_report* report, sd_kinetics** kinetics) {
  SD_REQUIRE_POINTERS(report, kinetics);
  *kinetics = NULL;
  SD_REQUIRE_POINTERS(report, model);
  return create(model, SD_DEFAULT_EQUATIONS, report, kinetics);
}

sd_status sd_kinetics_create_custom(const char* equations, sd_report* report,
                                    sd_kinetics** kinetics) {
  SD_REQUIRE_POINTERS(report, kinetics);
  *kinetics = NULL;
  SD_REQUIRE_POINTERS(report, equations);
  return create("Custom", equations, report, kinetics);
}

void sd_kinetics_destroy(sd_kinetics* kinetics) {
  free(kinetics);
}

sd_status sd_kinetics_find_parameter(const sd_kinetics* kinetics, const char* name,
                                     sd_report* report, int* index) {
  sd_label known = {""};
  for (*index = 0; *index < sd_kinetics_parameter_count(kinetics); ++*index) {
    append(&known, ", ", sd_kinetics_parameters(kinetics)[*index].name);
    if (strcmp(sd_kinetics_parameters(kinetics)[*index].name, name) == 0)
      return SD_OK;
  }
  SD_FAIL(report, SD_ERROR_INPUT, "%s kinetics have no parameter \"%s\". Choose one of %s.",
          kinetics->model->name, name, known.text);
}

sd_status sd_kinetics_assign(sd_kinetics* kinetics, const char* parameter, double value,
                             sd_report* report) {
  int index = 0;
  SD_CALL(sd_kinetics_find_parameter(kinetics, parameter, report, &index));
  const sd_range range = sd_kinetics_parameters(kinetics)[index].range;
  SD_REQUIRE(report, isfinite(value), "%s is %g. Set it to a finite number.", parameter, value);
  SD_REQUIRE(report, range != SD_NOT_NEGATIVE || value >= 0,
             "%s is %g, but must not be negative. Set it to 0 or more.", parameter, value);
  SD_REQUIRE(report, range != SD_FRACTION || (value >= 0 && value <= 1),
             "%s is %g. Set it from 0 to 1.", parameter, value);
  if (range == SD_POSITIVE)
    SD_CALL(sd_require_positive(report, parameter, value));
  kinetics->parameters[index] = value;
  return SD_OK;
}

sd_status sd_kinetics_set(sd_kinetics* kinetics, const char* parameter, double value,
                          sd_report* report) {
  SD_REQUIRE_POINTERS(report, kinetics && parameter);
  SD_CALL(sd_kinetics_assign(kinetics, parameter, value, report));
  sd_kinetics_describe(kinetics);
  return SD_OK;
}

int sd_kinetics_parameter_count(const sd_kinetics* kinetics) {
  int count = 0;
  while (count < SD_MAX_PARAMETERS && *sd_kinetics_parameters(kinetics)[count].name)
    count++;
  return count;
}

const char* sd_kinetics_parameter_name(const sd_kinetics* kinetics, int index) {
  return index >= 0 && index < sd_kinetics_parameter_count(kinetics)
             ? sd_kinetics_parameters(kinetics)[index].name
             : NULL;
}

double sd_kinetics_parameter_value(const sd_kinetics* kinetics, int index) {
  return sd_kinetics_parameter_name(kinetics, index) ? kinetics->parameters[index] : NAN;
}

int sd_kinetics_variable_count(const sd_kinetics* kinetics) {
  return kinetics->variable_count;
}

const char* sd_kinetics_variable_name(const sd_kinetics* kinetics, int index) {
  return index >= 0 && index < kinetics->variable_count
             ? sd_kinetics_variables(kinetics)[index].name
             : NULL;
}

/* Central differences give ten digits, and spare each model a Jacobian of its own. */
void sd_kinetics_jacobian(const sd_kinetics* kinetics, const double* state, double* jacobian) {
  const int count = kinetics->variable_count;
  const double step = 1e-6;
  double moved[SD_MAX_VARIABLES], above[SD_MAX_VARIABLES], below[SD_MAX_VARIABLES];
  memcpy(moved, state, count * sizeof(double));
  for (int b = 0; b < count; b++) {
    moved[b] = state[b] + step;
    sd_kinetics_rates(kinetics, moved, above);
    moved[b] = state[b] - step;
    sd_kinetics_rates(kinetics, moved, below);
    moved[b] = state[b];
    for (int a = 0; a < count; a++)
      jacobian[a * count + b] = (above[a] - below[a]) / (2 * step);
  }
}

sd_label sd_kinetics_label(const sd_kinetics* kinetics) {
  enum { FEW_PARAMETERS = 6 };
  const sd_parameter* parameters = sd_kinetics_parameters(kinetics);
  const int count = sd_kinetics_parameter_count(kinetics);
  sd_label label = {""};
  append(&label, "", kinetics->model->name);
  append(&label, " ", "kinetics");
  int named = 0;
  for (int k = 0; k < count; k++) {
    if (count > FEW_PARAMETERS && kinetics->parameters[k] == parameters[k].initial)
      continue;
    char setting[64];
    (void)snprintf(setting, sizeof setting, "%.31s = %g", parameters[k].name,
                   kinetics->parameters[k]);
    append(&label, named++ ? ", " : " (", setting);
  }
  append(&label, "", named ? ")" : "");
  return label;
}

static bool has_front(const sd_traits* traits) {
  return !isnan(traits->refractory + traits->tip_level[0] + traits->tip_level[1] +
                traits->front_width + traits->stiffness);
}

static sd_status require_typed_traits(const sd_kinetics* kinetics, sd_report* report) {
  const sd_traits* traits = &kinetics->traits;
  const sd_variable* variables = sd_kinetics_variables(kinetics);
  const char *first = variables->name, *recovery = variables[kinetics->recovery].name;
  for (int k = 1; k < kinetics->variable_count; k++)
    SD_REQUIRE(report, traits->diffusivity[k] >= 0 && isfinite(traits->diffusivity[k]),
               "Equations gives %s the diffusivity %g. Make it 0 or more.", variables[k].name,
               traits->diffusivity[k]);
  SD_CHECK(
      report, !isnan(traits->rest[0]), SD_ERROR_NO_SPIRAL,
      "No resting state of the Custom kinetics was found. Give each variable a value near rest, "
      "in lines like %s(0) = 1, and check that the rates are finite there.",
      recovery);
  SD_CHECK(
      report, has_front(traits) && traits->front_width > 0 && traits->excited > traits->rest[0],
      SD_ERROR_NO_SPIRAL,
      "The Custom kinetics have no front: from rest at %s = %.3g, %s must be able to jump up by "
      "itself, and %s to stop that. Write the activator first and the recovery variable second. "
      "If a fast gate drives the front, give peak(%s), width(%s), tip(%s) and the tip of a "
      "slow gate.",
      first, traits->rest[0], first, recovery, first, first, first);
  return SD_OK;
}

sd_status sd_kinetics_require_excitable(const sd_kinetics* kinetics, sd_report* report) {
  const sd_traits* traits = &kinetics->traits;
  SD_REQUIRE(report, kinetics->recovery > 0 && kinetics->recovery < kinetics->variable_count,
             "The model %s names no recovery variable. Give one other than the activator.",
             kinetics->model->name);
  if (kinetics->model->is_typed)
    return require_typed_traits(kinetics, report);
  SD_CHECK(report, !isnan(traits->rest[0]), SD_ERROR_NO_SPIRAL,
           "%s have no resting state. Go back towards the default parameters.",
           sd_kinetics_label(kinetics).text);
  SD_CHECK(report, has_front(traits), SD_ERROR_NO_SPIRAL,
           "%s sustain no spiral: they have no front that recovery can stop. Go back towards the "
           "default parameters.",
           sd_kinetics_label(kinetics).text);
  return SD_OK;
}
