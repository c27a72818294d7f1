#include "settings/settings.h"

#include "base/arena.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct parameter {
  char name[sizeof SD_PARAMETER_PREFIX + SD_NAME_SIZE];
  double value;
} parameter;

struct sd_settings {
  double numbers[SD_SETTINGS][3];
  void* held[SD_SETTINGS]; /* a text or a list; NULL for the default */
  size_t sizes[SD_SETTINGS];
  sd_origin origins[SD_SETTINGS];
  parameter parameters[SD_MAX_PARAMETERS];
  int parameter_count;
};

int sd_setting_count(void) {
  return SD_SETTINGS;
}

const char* sd_setting_name(int index) {
  return index >= 0 && index < SD_SETTINGS ? sd_declarations[index].name : NULL;
}

sd_setting sd_setting_find(const char* name) {
  sd_setting which = 0;
  while (which < SD_SETTINGS && !(name && strcmp(sd_declarations[which].name, name) == 0))
    which++;
  return which;
}

double sd_setting_default(const char* name) {
  const sd_setting which = sd_setting_find(name);
  return which < SD_SETTINGS && sd_declarations[which].initial.count == 1
             ? *sd_declarations[which].initial.numbers
             : NAN;
}

const char* sd_setting_default_text(const char* name) {
  const sd_setting which = sd_setting_find(name);
  return which < SD_SETTINGS ? sd_declarations[which].initial.text : NULL;
}

sd_status sd_settings_create(sd_report* report, sd_settings** settings) {
  SD_REQUIRE_POINTERS(report, settings);
  *settings = calloc(1, sizeof **settings);
  SD_CHECK_MEMORY(report, *settings, (double)sizeof **settings);
  for (sd_setting which = 0; which < SD_SETTINGS; which++)
    sd_settings_reset(*settings, which);
  return SD_OK;
}

void sd_settings_destroy(sd_settings* settings) {
  for (int k = 0; settings && k < SD_SETTINGS; k++)
    free(settings->held[k]);
  free(settings);
}

static sd_status hold(sd_settings* self, sd_setting which, const void* bytes, size_t size,
                      sd_report* report) {
  void* copy = size > 0 ? malloc(size) : NULL;
  SD_CHECK_MEMORY(report, copy || size == 0, (double)size);
  if (copy)
    memcpy(copy, bytes, size);
  free(self->held[which]);
  self->held[which] = copy;
  self->sizes[which] = size;
  return SD_OK;
}

/* The setting that goes with this one, or else itself. */
static sd_setting companion_of(sd_setting which) {
  if (which == SD_SETTING_Kinetics)
    return SD_SETTING_Equations;
  return sd_declarations[which].form == SD_FORM_ARRAY ? which + 1 : which;
}

static sd_status assign_alone(sd_settings* self, const sd_settings* original, sd_setting which,
                              sd_report* report) {
  memcpy(self->numbers[which], original->numbers[which], sizeof *self->numbers);
  self->origins[which] = original->origins[which];
  if (which == SD_SETTING_Kinetics) {
    memcpy(self->parameters, original->parameters, sizeof self->parameters);
    self->parameter_count = original->parameter_count;
  }
  return hold(self, which, original->held[which], original->sizes[which], report);
}

sd_status sd_settings_assign(sd_settings* settings, const sd_settings* original, sd_setting which,
                             sd_report* report) {
  SD_CALL(assign_alone(settings, original, which, report));
  return assign_alone(settings, original, companion_of(which), report);
}

sd_status sd_settings_copy(const sd_settings* original, sd_report* report, sd_settings** settings) {
  SD_CALL(sd_settings_create(report, settings));
  for (sd_setting which = 0; which < SD_SETTINGS; which++)
    SD_CALL(assign_alone(*settings, original, which, report));
  return SD_OK;
}

void sd_settings_reset(sd_settings* settings, sd_setting which) {
  const sd_setting both[] = {which, companion_of(which)};
  for (int k = 0; k < 2; k++) {
    (void)hold(settings, both[k], NULL, 0, NULL);
    memcpy(settings->numbers[both[k]], sd_declarations[both[k]].initial.numbers,
           sizeof *settings->numbers);
    settings->origins[both[k]] = SD_FROM_DEFAULT;
  }
  if (which == SD_SETTING_Kinetics)
    settings->parameter_count = 0;
}

sd_origin sd_settings_origin(const sd_settings* settings, sd_setting which) {
  return settings->origins[which];
}

void sd_settings_set_origin(sd_settings* settings, sd_setting which, sd_origin origin) {
  settings->origins[which] = origin;
}

bool sd_is_parameter(const char* name) {
  return strncmp(name, SD_PARAMETER_PREFIX, strlen(SD_PARAMETER_PREFIX)) == 0;
}

/* The count of the parameters if there is none. */
static int find_parameter(const sd_settings* self, const char* name) {
  int k = 0;
  while (k < self->parameter_count && strcmp(self->parameters[k].name, name) != 0)
    k++;
  return k;
}

bool sd_settings_has_parameter(const sd_settings* settings, const char* name) {
  return find_parameter(settings, name) < settings->parameter_count;
}

void sd_settings_remove_parameter(sd_settings* settings, const char* name) {
  const int k = find_parameter(settings, name);
  if (k < settings->parameter_count)
    settings->parameters[k] = settings->parameters[--settings->parameter_count];
}

static sd_status put_parameter(sd_settings* self, const char* name, double value,
                               sd_report* report) {
  const int k = find_parameter(self, name);
  SD_REQUIRE(report, k < SD_MAX_PARAMETERS && strlen(name) < sizeof self->parameters->name,
             "No kinetics have the parameter \"%s\", or that many. Check the names.",
             name + strlen(SD_PARAMETER_PREFIX));
  memcpy(self->parameters[k].name, name, strlen(name) + 1);
  self->parameters[k].value = value;
  self->parameter_count += k == self->parameter_count;
  return SD_OK;
}

static sd_status require_setting(const char* name, sd_report* report, sd_setting* which) {
  *which = sd_setting_find(name);
  SD_REQUIRE(report, *which < SD_SETTINGS,
             "There is no setting \"%s\". Check its spelling and case.", name);
  return SD_OK;
}

sd_status sd_settings_set(sd_settings* settings, const char* name, int count, const double* values,
                          sd_report* report) {
  SD_REQUIRE_POINTERS(report, settings && name && (values || count == 0));
  if (count == 1 && sd_is_parameter(name))
    return put_parameter(settings, name, *values, report);
  sd_setting which = 0;
  SD_CALL(require_setting(name, report, &which));
  const sd_declaration* declared = &sd_declarations[which];
  SD_REQUIRE(report, !declared->initial.text, "%s is a name. Set it as text.", name);
  if (declared->form == SD_FORM_LIST && count >= 0) {
    SD_CALL(hold(settings, which, values, count * sizeof *values, report));
  } else {
    SD_REQUIRE(report, count > 0 && count == declared->initial.count,
               "%s was given %d values. Give it %d.", name, count, declared->initial.count);
    SD_REQUIRE(report,
               declared->form != SD_FORM_INTEGER ||
                   (fabs(*values) <= INT_MAX && *values == round(*values)),
               "%s is %g. Set it to a whole number.", name, *values);
    memcpy(settings->numbers[which], values, count * sizeof *values);
  }
  settings->origins[which] = SD_FROM_USER;
  return SD_OK;
}

sd_status sd_settings_put(sd_settings* settings, const char* name, sd_value value,
                          sd_report* report) {
  if (!value.text)
    return sd_settings_set(settings, name, value.count, value.numbers, report);
  sd_setting which = 0;
  SD_CALL(require_setting(name, report, &which));
  SD_REQUIRE(report, sd_declarations[which].initial.text, "%s is not a name. Set it to a number.",
             name);
  SD_CALL(hold(settings, which, value.text, strlen(value.text) + 1, report));
  settings->origins[which] = SD_FROM_USER;
  return SD_OK;
}

sd_status sd_settings_set_text(sd_settings* settings, const char* name, const char* text,
                               sd_report* report) {
  SD_REQUIRE_POINTERS(report, settings && name && text);
  SD_CALL(sd_settings_put(settings, name, (sd_value){.text = text}, report));
  if (sd_setting_find(name) == SD_SETTING_Kinetics)
    settings->parameter_count = 0;
  return SD_OK;
}

bool sd_settings_name(const sd_settings* settings, int index, sd_entry name) {
  if (index >= SD_SETTINGS + settings->parameter_count)
    return false;
  (void)snprintf(name, sizeof(sd_entry), "%s",
                 index < SD_SETTINGS ? sd_declarations[index].name
                                     : settings->parameters[index - SD_SETTINGS].name);
  return true;
}

static sd_status find_model(const sd_settings* self, sd_report* report, sd_kinetics* kinetics) {
  const char* model = sd_settings_text(self, SD_SETTING_Kinetics);
  SD_REQUIRE(report, *model, "No Kinetics are set. Choose a reaction model.");
  return sd_kinetics_find(model, sd_settings_text(self, SD_SETTING_Equations), report, kinetics);
}

static double parameter_value(const sd_settings* self, const char* name) {
  if (sd_settings_has_parameter(self, name))
    return self->parameters[find_parameter(self, name)].value;
  sd_kinetics kinetics;
  int index = 0;
  if (!sd_is_parameter(name) || find_model(self, NULL, &kinetics) != SD_OK ||
      sd_kinetics_find_parameter(&kinetics, name + strlen(SD_PARAMETER_PREFIX), NULL, &index) !=
          SD_OK)
    return NAN;
  return kinetics.parameters[index];
}

sd_value sd_settings_value(const sd_settings* settings, const char* name) {
  const sd_setting which = sd_setting_find(name);
  if (which == SD_SETTINGS)
    return (sd_value){1, {parameter_value(settings, name)}, NULL};
  sd_value value = sd_declarations[which].initial;
  memcpy(value.numbers, settings->numbers[which], sizeof value.numbers);
  value.text = value.text ? sd_settings_text(settings, which) : NULL;
  return value;
}

int sd_settings_get(const sd_settings* settings, const char* name, double values[3]) {
  if (!settings || !name || !values)
    return 0;
  const sd_value value = sd_settings_value(settings, name);
  memcpy(values, value.numbers, sizeof value.numbers);
  return sd_setting_find(name) == SD_SETTINGS && isnan(*values) ? 0 : value.count;
}

const char* sd_settings_get_text(const sd_settings* settings, const char* name) {
  return settings && name ? sd_settings_value(settings, name).text : NULL;
}

bool sd_is_no_array(const char* name) {
  return !*name || strcmp(name, "None") == 0;
}

bool sd_settings_agree(const sd_settings* first, const sd_settings* second, const char* name) {
  const sd_value a = sd_settings_value(first, name), b = sd_settings_value(second, name);
  const sd_setting which = sd_setting_find(name);
  if (a.text && b.text && sd_declarations[which].form == SD_FORM_ARRAY && sd_is_no_array(a.text))
    return sd_is_no_array(b.text);
  if (a.text && b.text)
    return strcmp(a.text, b.text) == 0;
  if (which < SD_SETTINGS && sd_declarations[which].form == SD_FORM_LIST)
    return first->sizes[which] == second->sizes[which] &&
           (first->sizes[which] == 0 ||
            memcmp(first->held[which], second->held[which], first->sizes[which]) == 0);
  bool agree = true;
  for (int k = 0; k < a.count; k++)
    agree &= a.numbers[k] == b.numbers[k] || (isnan(a.numbers[k]) && isnan(b.numbers[k]));
  return agree;
}

bool sd_settings_equal(const sd_settings* first, const sd_settings* second) {
  bool equal = first && second;
  sd_entry name;
  for (int k = 0; equal && sd_settings_name(first, k, name); k++)
    equal = sd_settings_agree(first, second, name);
  for (int k = SD_SETTINGS; equal && sd_settings_name(second, k, name); k++)
    equal = sd_settings_agree(first, second, name);
  return equal;
}

size_t sd_settings_list(const sd_settings* settings, sd_setting which, const double** values) {
  *values = settings->held[which];
  return settings->sizes[which] / sizeof **values;
}

const double* sd_settings_point(const sd_settings* settings, sd_setting which) {
  return settings->numbers[which];
}

const char* sd_settings_text(const sd_settings* settings, sd_setting which) {
  return settings->held[which] ? settings->held[which] : sd_declarations[which].initial.text;
}

bool sd_settings_next_entry(const char** list, sd_entry entry) {
  const bool exists = **list != 0;
  const char *first = *list + strspn(*list, " "), *end = first + strcspn(first, "\n");
  *list = end + (*end != 0);
  while (end > first && end[-1] == ' ')
    end--;
  const size_t length = end - first,
               kept = length < sizeof(sd_entry) ? length : sizeof(sd_entry) - 1;
  memcpy(entry, first, kept);
  entry[kept] = 0;
  return exists;
}

sd_status sd_settings_kinetics(const sd_settings* settings, sd_report* report,
                               sd_kinetics* kinetics) {
  SD_CALL(find_model(settings, report, kinetics));
  for (const parameter* each = settings->parameters;
       each < settings->parameters + settings->parameter_count; each++)
    SD_CALL(sd_kinetics_assign(kinetics, each->name + strlen(SD_PARAMETER_PREFIX), each->value,
                               report));
  sd_kinetics_describe(kinetics);
  return SD_OK;
}
