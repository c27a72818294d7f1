#include "settings/settings.h"

#include "base/arena.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

typedef enum form { REAL, INTEGER, POINT, TEXT, LIST } form;

#define ROW(form, name, number, text) {#name, form, number, text},
static const struct {
  const char* name;
  form form;
  double number;
  const char* text;
} table[SD_SETTINGS] = {SD_FOR_EACH_SETTING(ROW)};

static const char parameter_prefix[] = SD_PARAMETER_PREFIX;

typedef struct parameter {
  char name[64];
  double value;
} parameter;

struct sd_settings {
  double numbers[SD_SETTINGS][3];
  void* held[SD_SETTINGS]; /* a text or a list; NULL for the default */
  size_t sizes[SD_SETTINGS];
  bool is_set[SD_SETTINGS];
  parameter parameters[SD_MAX_PARAMETERS];
  int parameter_count;
};

int sd_setting_count(void) {
  return SD_SETTINGS;
}

const char* sd_setting_name(int index) {
  return index >= 0 && index < SD_SETTINGS ? table[index].name : NULL;
}

/* -1 if there is none. */
static int index_of(const char* name) {
  if (name)
    for (int k = 0; k < SD_SETTINGS; k++)
      if (strcmp(table[k].name, name) == 0)
        return k;
  return -1;
}

double sd_setting_default(const char* name) {
  const int k = index_of(name);
  return k >= 0 && (table[k].form == REAL || table[k].form == INTEGER) ? table[k].number : NAN;
}

const char* sd_setting_default_text(const char* name) {
  const int k = index_of(name);
  return k >= 0 ? table[k].text : NULL;
}

sd_status sd_settings_create(sd_report* report, sd_settings** settings) {
  SD_REQUIRE_POINTERS(report, settings);
  *settings = calloc(1, sizeof **settings);
  SD_CHECK_MEMORY(report, *settings, (double)sizeof **settings);
  for (int k = 0; k < SD_SETTINGS; k++)
    (*settings)->numbers[k][0] = table[k].number;
  return SD_OK;
}

void sd_settings_destroy(sd_settings* settings) {
  if (settings)
    for (int k = 0; k < SD_SETTINGS; k++)
      free(settings->held[k]);
  free(settings);
}

static sd_status hold(sd_settings* self, int k, const void* bytes, size_t size, sd_report* report) {
  void* copy = size > 0 ? malloc(size) : NULL;
  SD_CHECK_MEMORY(report, copy || size == 0, (double)size);
  if (copy)
    memcpy(copy, bytes, size);
  free(self->held[k]);
  self->held[k] = copy;
  self->sizes[k] = size;
  self->is_set[k] = true;
  return SD_OK;
}

sd_status sd_settings_assign(sd_settings* settings, const sd_settings* original, sd_setting which,
                             sd_report* report) {
  SD_CALL(hold(settings, which, original->held[which], original->sizes[which], report));
  memcpy(settings->numbers[which], original->numbers[which], sizeof *original->numbers);
  settings->is_set[which] = original->is_set[which];
  if (which == SD_SETTING_Kinetics) {
    memcpy(settings->parameters, original->parameters, sizeof original->parameters);
    settings->parameter_count = original->parameter_count;
  }
  return SD_OK;
}

sd_status sd_settings_copy(const sd_settings* original, sd_report* report, sd_settings** settings) {
  SD_CALL(sd_settings_create(report, settings));
  for (sd_setting k = 0; k < SD_SETTINGS; k++)
    SD_CALL(sd_settings_assign(*settings, original, k, report));
  return SD_OK;
}

void sd_settings_reset(sd_settings* settings, sd_setting which) {
  (void)hold(settings, which, NULL, 0, NULL);
  memcpy(settings->numbers[which], (double[3]){table[which].number}, sizeof *settings->numbers);
  settings->is_set[which] = false;
}

bool sd_settings_is_set(const sd_settings* settings, sd_setting which) {
  return settings->is_set[which];
}

size_t sd_settings_list(const sd_settings* settings, sd_setting which, const double** values) {
  *values = settings->held[which];
  return settings->sizes[which] / sizeof **values;
}

const char* sd_settings_parameter(const sd_settings* settings, int index, double* value) {
  *value = index < settings->parameter_count ? settings->parameters[index].value : NAN;
  return index < settings->parameter_count ? settings->parameters[index].name : NULL;
}

static sd_status find(const char* name, sd_report* report, int* index) {
  *index = index_of(name);
  SD_REQUIRE(report, *index >= 0, "There is no setting \"%s\". Check its spelling and case.", name);
  return SD_OK;
}

static sd_status set_parameter(sd_settings* self, const char* name, double value,
                               sd_report* report) {
  int k = 0;
  while (k < self->parameter_count && strcmp(self->parameters[k].name, name) != 0)
    k++;
  SD_REQUIRE(report, k < SD_MAX_PARAMETERS && strlen(name) < sizeof self->parameters->name,
             "No kinetics have the parameter \"%s\", or that many. Check the names.", name);
  memcpy(self->parameters[k].name, name, strlen(name) + 1);
  self->parameters[k].value = value;
  self->parameter_count += k == self->parameter_count;
  return SD_OK;
}

sd_status sd_settings_set(sd_settings* settings, const char* name, int count, const double* values,
                          sd_report* report) {
  SD_REQUIRE_POINTERS(report, settings && name && (values || count == 0));
  if (count == 1 && strncmp(name, parameter_prefix, strlen(parameter_prefix)) == 0)
    return set_parameter(settings, name + strlen(parameter_prefix), *values, report);
  int k = 0;
  SD_CALL(find(name, report, &k));
  SD_REQUIRE(report, table[k].form != TEXT, "%s is a name. Set it as text.", name);
  if (table[k].form == LIST && count >= 0)
    return hold(settings, k, values, count * sizeof *values, report);
  const int needed = table[k].form == POINT ? 3 : 1;
  SD_REQUIRE(report, count == needed, "%s was given %d values. Give it %d.", name, count, needed);
  SD_REQUIRE(report,
             table[k].form != INTEGER || (fabs(*values) <= INT_MAX && *values == round(*values)),
             "%s is %g. Set it to a whole number.", name, *values);
  memcpy(settings->numbers[k], values, count * sizeof *values);
  settings->is_set[k] = true;
  return SD_OK;
}

sd_status sd_settings_set_text(sd_settings* settings, const char* name, const char* text,
                               sd_report* report) {
  SD_REQUIRE_POINTERS(report, settings && name && text);
  int k = 0;
  SD_CALL(find(name, report, &k));
  SD_REQUIRE(report, table[k].form == TEXT, "%s is not a name. Set it to a number.", name);
  SD_CALL(hold(settings, k, text, strlen(text) + 1, report));
  if (k == SD_SETTING_Kinetics)
    settings->parameter_count = 0;
  return SD_OK;
}

const double* sd_settings_point(const sd_settings* settings, sd_setting which) {
  return settings->numbers[which];
}

const char* sd_settings_text(const sd_settings* settings, sd_setting which) {
  return settings->held[which] ? settings->held[which] : table[which].text;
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

static bool has_parameter(const sd_settings* self, const parameter* wanted) {
  for (int k = 0; k < self->parameter_count; k++)
    if (strcmp(self->parameters[k].name, wanted->name) == 0)
      return self->parameters[k].value == wanted->value;
  return false;
}

bool sd_settings_equal(const sd_settings* first, const sd_settings* second) {
  if (!first || !second || first->parameter_count != second->parameter_count)
    return false;
  bool equal = true;
  for (sd_setting k = 0; k < SD_SETTINGS; k++) {
    for (int c = 0; c < 3; c++)
      equal &= first->numbers[k][c] == second->numbers[k][c];
    if (table[k].text)
      equal &= strcmp(sd_settings_text(first, k), sd_settings_text(second, k)) == 0;
    else if (first->held[k] || second->held[k])
      equal &= first->held[k] && second->held[k] && first->sizes[k] == second->sizes[k] &&
               memcmp(first->held[k], second->held[k], first->sizes[k]) == 0;
  }
  for (int k = 0; k < first->parameter_count; k++)
    equal &= has_parameter(second, &first->parameters[k]);
  return equal;
}

sd_status sd_settings_kinetics(const sd_settings* settings, sd_report* report,
                               sd_kinetics* kinetics) {
  const char* model = sd_settings_text(settings, SD_SETTING_Kinetics);
  SD_REQUIRE(report, *model, "No Kinetics are set. Choose a reaction model.");
  SD_CALL(
      sd_kinetics_find(model, sd_settings_text(settings, SD_SETTING_Equations), report, kinetics));
  for (int k = 0; k < settings->parameter_count; k++)
    SD_CALL(sd_kinetics_assign(kinetics, settings->parameters[k].name,
                               settings->parameters[k].value, report));
  sd_kinetics_describe(kinetics);
  return SD_OK;
}
