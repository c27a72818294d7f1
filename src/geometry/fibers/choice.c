/* Which of the user's arrays are fibres, by their names and shapes. */
#include "geometry/fibers/choice.h"

#include "base/report.h"
#include "geometry/fibers/names.h"

#include <stdint.h>
#include <stdio.h>
#include <string.h>

/* A HINT is a name that other quantities have too. */
enum { UNRELATED, HINT, LONGITUDINAL, SYMBOL, MENTION, PLAIN };

static bool mentions_fibers(const sd_name* name) {
  return sd_name_contains(name, "fiber|fibre|fibdir|myocyte") || sd_name_has_word(name, "fib|fibs");
}

/* With room for more vectors than the fibre, a name may list the others too. */
static bool names_other_direction(const sd_name* name, int components) {
  const bool is_normal = sd_name_contains(name, "normal") && !sd_name_contains(name, "normali");
  return sd_name_contains(name, "cross|transvers|perp|ortho|radial|stress|strain") ||
         sd_name_has_word(name, "trans") ||
         (components <= 3 && (is_normal || sd_name_contains(name, "sheet")));
}

static int rate_name(const sd_name* name, int components) {
  if (names_other_direction(name, components))
    return UNRELATED;
  if (sd_name_is(name, "fiber|fibers|fibre|fibres"))
    return PLAIN;
  if (mentions_fibers(name))
    return MENTION;
  if (sd_name_has_word(name, "f 0") || sd_name_is(name, "ef"))
    return SYMBOL;
  if (components >= 3 && sd_name_has_word(name, "lon|long|longitudinal"))
    return LONGITUDINAL;
  if (components > 3)
    return sd_name_contains(name, "diffus|conduct|dti") || sd_name_is(name, "tensor|tensors|d")
               ? HINT
               : UNRELATED;
  return sd_name_is(name, "f|el|fl|fdir|fvec") ? HINT : UNRELATED;
}

/* A helix angle is measured from the circumference of a ventricle, and so on. */
static bool names_plane_angle(const sd_name* name) {
  return (sd_name_contains(name, "angle|orient|direction") ||
          sd_name_has_word(name, "alpha|theta|phi|deg|degrees|rad|radians|dir|ang")) &&
         !sd_name_contains(name, "helix|helical|elev|inclin|imbric|intrus");
}

static bool is_vector_or_tensor(int components) {
  return components == 2 || components == 3 || components == 6 || components == 9;
}

/* Of equal names, a vector is best and an angle worst. */
static int rating_of(int name_rating, int components) {
  enum { FORMS = 3 };
  return name_rating == UNRELATED ? 0 : FORMS * name_rating + (components == 3) + (components > 1);
}

int sd_fibers_rate(const sd_array* array) {
  if (!array)
    return 0;
  const sd_name name = sd_name_parse(array->name, SIZE_MAX);
  if (array->components == 1 ? !names_plane_angle(&name) : !is_vector_or_tensor(array->components))
    return 0;
  return rating_of(rate_name(&name, array->components), array->components);
}

/* Where a name numbers its component: its last character, or the one before a closing bracket. */
static size_t component_position(const char* name) {
  const size_t length = strlen(name);
  return length - (length > 0) - (length > 1 && strchr(")]", name[length - 1]));
}

/* The scalar whose name has `label` in that position, and is otherwise the same. */
static int find_sibling(int count, const sd_array* arrays, const sd_array* like, int label) {
  const size_t at = component_position(like->name);
  for (int k = 0; k < count; k++) {
    const char* name = arrays[k].name;
    if (arrays[k].components == 1 && arrays[k].on_cells == like->on_cells &&
        strncmp(name, like->name, at) == 0 && name[at] == label &&
        strcmp(name + at + 1, like->name + at + 1) == 0)
      return k;
  }
  return -1;
}

/* Returns how many scalars, this among them, make up a vector; 0 if they do not. */
static int find_components(int count, const sd_array* arrays, int chosen, int parts[3]) {
  const sd_array* array = &arrays[chosen];
  if (array->components == 1 && *array->name) {
    for (const char* first = "xX01"; *first; first++) {
      for (int k = 0; k < 3; k++)
        parts[k] = find_sibling(count, arrays, array, *first + k);
      const bool may_be_planar = *first == 'x' || *first == 'X';
      if (parts[0] >= 0 && parts[1] >= 0 && (parts[2] >= 0 || may_be_planar) &&
          (parts[0] == chosen || parts[1] == chosen || parts[2] == chosen))
        return parts[2] >= 0 ? 3 : 2;
    }
  }
  return 0;
}

/* Of scalars that make up a vector, the first stands for all. */
static int rate_among(int count, const sd_array* arrays, int index) {
  int parts[3];
  const int components = find_components(count, arrays, index, parts);
  if (components == 0)
    return sd_fibers_rate(&arrays[index]);
  const sd_name stem = sd_name_parse(arrays[index].name, component_position(arrays[index].name));
  return parts[0] == index ? rating_of(rate_name(&stem, components), 2) : 0;
}

static const char* place_of(const sd_array* array) {
  return array->on_cells ? "cell" : "point";
}

static void warn_of_rivals(int count, const sd_array* arrays, int taken, int best,
                           sd_report* report) {
  char rivals[200] = "";
  for (int k = 0; k < count; k++) {
    const size_t used = strlen(rivals);
    if (k != best && k != taken && rate_among(count, arrays, k) > 0)
      (void)snprintf(rivals + used, sizeof rivals - used, "%s the %s array \"%.60s\"",
                     used ? " or" : ", and not from", place_of(&arrays[k]), arrays[k].name);
  }
  if (rivals[0] || rate_among(count, arrays, best) <= rating_of(HINT, 3))
    sd_report_warning(report,
                      "The fibres are taken from the %s array \"%.100s\"%s. Set Fibers to choose "
                      "another, or to None for an isotropic medium.",
                      place_of(&arrays[best]), arrays[best].name, rivals);
}

static void warn_of_lookalike(int count, const sd_array* arrays, int taken, sd_report* report) {
  for (int k = 0; k < count; k++) {
    if (k == taken)
      continue;
    const sd_name name = sd_name_parse(arrays[k].name, SIZE_MAX);
    /* FiberSingularity is a result. */
    if ((mentions_fibers(&name) && !sd_name_is(&name, "fibersingularity")) ||
        sd_name_contains(&name, "helixangle") || sd_name_is(&name, "angle|orientation|helix")) {
      sd_report_warning(report,
                        "The medium is isotropic, although the %s array \"%.100s\" looks like "
                        "fibres: its name or its %d component(s) do not say that it is their "
                        "direction. Choose it for Fibers if it is, or make a vector of it with the "
                        "Calculator.",
                        place_of(&arrays[k]), arrays[k].name, arrays[k].components);
      return;
    }
  }
}

static bool are_named(int count, const sd_array* arrays) {
  for (int k = 0; k < count; k++)
    if (!arrays || !arrays[k].name)
      return false;
  return true;
}

int sd_fibers_choose(int count, const sd_array* arrays, sd_report* report) {
  return sd_fibers_choose_besides(count, arrays, -1, report);
}

int sd_fibers_choose_besides(int count, const sd_array* arrays, int taken, sd_report* report) {
  if (!are_named(count, arrays))
    return -1;
  int best = -1, best_rating = 0;
  for (int k = 0; k < count; k++) {
    const int rating = k == taken ? 0 : rate_among(count, arrays, k);
    if (rating > best_rating) {
      best = k;
      best_rating = rating;
    }
  }
  if (best >= 0)
    warn_of_rivals(count, arrays, taken, best, report);
  else
    warn_of_lookalike(count, arrays, taken, report);
  return best;
}

sd_status sd_fibers_find_parts(int count, const sd_array* arrays, int chosen, sd_report* report,
                               int parts[3]) {
  SD_REQUIRE_POINTERS(report, arrays && are_named(count, arrays) && parts);
  SD_REQUIRE(report, chosen >= 0 && chosen < count, "There is no array %d. Choose one of the %d.",
             chosen, count);
  if (find_components(count, arrays, chosen, parts) > 0)
    return SD_OK;
  const sd_array* array = &arrays[chosen];
  const sd_name name = sd_name_parse(array->name, SIZE_MAX);
  SD_REQUIRE(
      report,
      array->components == 1 ? names_plane_angle(&name) : is_vector_or_tensor(array->components),
      "The fibre array \"%.100s\" has %d component(s). Fibres have 2, 3, 6 or 9; or are scalars "
      "named like fiber_x, fiber_y and fiber_z; or are an angle from the x axis, named like "
      "fiber_angle. Choose another array, or build one with the Calculator.",
      array->name, array->components);
  parts[0] = chosen;
  parts[1] = parts[2] = -1;
  return SD_OK;
}
