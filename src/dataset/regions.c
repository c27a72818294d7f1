#include "dataset/regions.h"

#include "base/number.h"
#include "base/partners.h"

#include <string.h>

typedef struct row {
  double tag; /* infinite for all the rest */
  int property;
  double value, otherwise;
} row;

static sd_status find_property(const sd_settings* settings, const char* name, sd_report* report,
                               row* result) {
  const bool is_thickness = strcmp(name, "Thickness") == 0;
  result->property = is_thickness ? SD_THICKNESS : SD_CONDUCTIVITY;
  result->otherwise = is_thickness ? NAN : 1;
  if (is_thickness || strcmp(name, "Conductivity") == 0)
    return SD_OK;
  sd_kinetics kinetics;
  SD_CALL(sd_settings_kinetics(settings, report, &kinetics));
  SD_REQUIRE(report, sd_kinetics_find_parameter(&kinetics, name, NULL, &result->property) == SD_OK,
             "RegionValues names \"%.100s\". Choose Thickness, Conductivity or a parameter of %s.",
             name, sd_kinetics_label(&kinetics).text);
  result->otherwise = kinetics.parameters[result->property];
  return SD_OK;
}

static sd_status read_rows(const sd_settings* settings, sd_report* report, sd_list* rows) {
  const char* list = sd_settings_text(settings, SD_SETTING_RegionValues);
  sd_entry tag, name, value;
  while (sd_settings_next_entry(&list, tag)) {
    sd_settings_next_entry(&list, name);
    sd_settings_next_entry(&list, value);
    if (!*tag && !*name && !*value)
      continue;
    row next = {.tag = INFINITY};
    SD_REQUIRE(
        report,
        (strcmp(tag, "*") == 0 || sd_number_parse(tag, &next.tag)) &&
            sd_number_parse(value, &next.value),
        "RegionValues has the row \"%.40s\", \"%.40s\", \"%.40s\". Give a tag, a property and "
        "a finite number in turn, such as 3, Thickness, 1.5.",
        tag, name, value);
    SD_CALL(find_property(settings, name, report, &next));
    for (size_t k = 0; k < rows->count; k++) {
      const row* earlier = (const row*)rows->items + k;
      SD_REQUIRE(report, earlier->tag != next.tag || earlier->property != next.property,
                 "RegionValues gives %.40s twice for the tag %.40s. Keep one row.", name, tag);
    }
    SD_CALL(sd_list_append(rows, &next, sizeof next, report));
  }
  return SD_OK;
}

/* `first` is the first of the rows of its property. */
static void fill(const sd_dataset* dataset, const row* first, const row* end,
                 const sd_property* property, sd_report* report, double* values) {
  const size_t count = sd_dataset_tuple_count(dataset, property->array);
  double rest = first->otherwise;
  for (const row* each = first; each < end; each++)
    rest = each->property == first->property && isinf(each->tag) ? each->value : rest;
  for (size_t site = 0; site < count; site++)
    values[site] = rest;
  for (const row* each = first; each < end; each++) {
    if (each->property != first->property || isinf(each->tag))
      continue;
    bool occurs = false;
    for (size_t site = 0; site < count; site++) {
      occurs |= property->tags[site] == each->tag;
      values[site] = property->tags[site] == each->tag ? each->value : values[site];
    }
    if (dataset->partners ? sd_partners_max(dataset->partners, occurs) == 0 : !occurs)
      sd_report_warning(report,
                        "RegionValues has a row for the tag %g, which \"%.100s\" does not hold. "
                        "Check the row and RegionTags.",
                        each->tag, property->array->name);
  }
}

sd_status sd_regions_apply(const sd_dataset* dataset, const sd_settings* settings, int tags,
                           sd_arena* arena, sd_report* report, sd_properties* properties) {
  SD_SCRATCH_LIST(list);
  SD_CALL(read_rows(settings, report, &list));
  const row* rows = list.items;
  for (size_t k = 0; k < list.count; k++) {
    sd_property* property = &properties->of[rows[k].property];
    if (property->tags)
      continue;
    SD_REQUIRE(report, !property->array,
               "RegionValues sets what the array \"%.100s\" gives already. Keep one of the two.",
               property->array->name);
    property->array = &dataset->arrays[tags];
    SD_CALL(sd_dataset_values(dataset, tags, report, &property->tags));
    SD_NEW(report, arena, double, values, sd_dataset_tuple_count(dataset, property->array));
    fill(dataset, rows + k, rows + list.count, property, report, values);
    property->values = values;
  }
  return SD_OK;
}
