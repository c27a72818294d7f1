/* The text files of openCARP.
 *
 *   NAME.pts   the number of points, then x y z for each
 *   NAME.elem  the number of elements, then for each its type, its points from 0, and maybe a tag
 *   NAME.lon   maybe 1 or 2, then that many vectors for each element: the fibre and the sheet */
#include "carp/text.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

/* The public part comes first, so that a pointer to it is one to the whole. */
typedef struct owner {
  sd_carp mesh;
  sd_arena arena;
} owner;

static const struct {
  char name[3];
  int corners;
} types[] = {[SD_ELEMENT_LINE] = {"Ln", 2},          [SD_ELEMENT_TRIANGLE] = {"Tr", 3},
             [SD_ELEMENT_QUADRILATERAL] = {"Qd", 4}, [SD_ELEMENT_TETRAHEDRON] = {"Tt", 4},
             [SD_ELEMENT_PYRAMID] = {"Py", 5},       [SD_ELEMENT_PRISM] = {"Pr", 6},
             [SD_ELEMENT_HEXAHEDRON] = {"Hx", 8}};

/* The count is checked against the file before anything is allocated for it. */
static sd_status read_count(sd_text* text, const char* what, size_t* count) {
  SD_REQUIRE(text->report, sd_text_next_line(text),
             "%.200s, line 1: the file is empty. It must start with the number of %s.", text->name,
             what);
  SD_TEXT_REQUIRE(text, text->count == 1,
                  "the file must start with the number of %s alone. Add that line.", what);
  double stated = 0;
  SD_CALL(sd_text_number(text, 0, &stated));
  *count = sd_text_lines_left(text);
  SD_TEXT_REQUIRE(
      text, stated == (double)*count,
      "the count is %.15g %s, but %zu lines follow. Correct the count, or get the whole file.",
      stated, what, *count);
  SD_TEXT_REQUIRE(text, *count > 0 && *count <= SD_MAX_POINTS,
                  "there are %zu %s. A mesh must have from 1 to %d.", *count, what, SD_MAX_POINTS);
  return SD_OK;
}

static sd_status read_vector(const sd_text* text, int first, double* vector) {
  for (int axis = 0; axis < 3; axis++)
    SD_CALL(sd_text_number(text, first + axis, vector + axis));
  return SD_OK;
}

static sd_status keep_going(sd_span span, size_t done, size_t count) {
  return done % 16384 ? SD_OK : sd_span_progress(span, (double)done / (double)count);
}

static sd_status read_points(sd_text* text, sd_arena* arena, sd_span span, sd_carp* mesh) {
  SD_CALL(read_count(text, "points", &mesh->point_count));
  SD_NEW(span.report, arena, double, points, 3 * mesh->point_count);
  for (size_t k = 0; k < mesh->point_count && sd_text_next_line(text); k++) {
    SD_CALL(keep_going(span, k, mesh->point_count));
    SD_TEXT_REQUIRE(text, text->count == 3,
                    "found %d value(s) where a point needs 3. Give x, y and z, parted by spaces.",
                    text->count);
    SD_CALL(read_vector(text, 0, points + 3 * k));
  }
  mesh->points = points;
  return SD_OK;
}

/* In either case of letters. */
static int type_of(const char* word) {
  for (int type = 0; strlen(word) == 2 && type < (int)(sizeof types / sizeof *types); type++)
    if ((word[0] | 32) == (types[type].name[0] | 32) && (word[1] | 32) == types[type].name[1])
      return type;
  return -1;
}

static sd_status read_elements(sd_text* text, sd_arena* arena, sd_span span, sd_carp* mesh) {
  SD_CALL(read_count(text, "elements", &mesh->element_count));
  const size_t count = mesh->element_count;
  SD_NEW(span.report, arena, sd_element, kinds, count);
  SD_NEW(span.report, arena, size_t, offsets, count + 1);
  SD_NEW(span.report, arena, int, regions, count);
  SD_SCRATCH_LIST(corners);
  for (size_t k = 0; k < count && sd_text_next_line(text); k++) {
    SD_CALL(keep_going(span, k, count));
    const int type = type_of(text->words[0]);
    SD_TEXT_REQUIRE(text, type >= 0, "the element's type is unknown. Start the line with %s.",
                    "Tr, Qd, Ln, Tt, Py, Pr or Hx");
    const int size = types[type].corners;
    SD_TEXT_REQUIRE(text, text->count == size + 1 || text->count == size + 2,
                    "found %d value(s) after %s. Give %d points and at most one tag.",
                    text->count - 1, types[type].name, size);
    for (int word = 1; word <= size; word++) {
      int point = 0;
      SD_CALL(sd_text_integer(text, word, &point));
      SD_TEXT_REQUIRE(text, point >= 0 && (size_t)point < mesh->point_count,
                      "there is no point %d. Number the points from 0 to %zu.", point,
                      mesh->point_count - 1);
      SD_CALL(sd_list_append(&corners, &point, sizeof point, span.report));
    }
    if (text->count > size + 1)
      SD_CALL(sd_text_integer(text, size + 1, &regions[k]));
    kinds[k] = type;
    offsets[k + 1] = corners.count;
  }
  SD_NEW(span.report, arena, int, kept, corners.count);
  for (size_t k = 0; k < corners.count; k++)
    kept[k] = ((const int*)corners.items)[k];
  mesh->kinds = kinds;
  mesh->offsets = offsets;
  mesh->corners = kept;
  mesh->regions = regions;
  return SD_OK;
}

static sd_status read_fibers(sd_text* text, sd_arena* arena, sd_span span, sd_carp* mesh) {
  const size_t count = mesh->element_count;
  size_t lines = sd_text_lines_left(text);
  SD_REQUIRE(span.report, sd_text_next_line(text),
             "%.200s, line 1: the file is empty. Fill it, or remove it to do without fibres.",
             text->name);
  int vectors = text->count >= 6 ? 2 : 1;
  const bool has_header = text->count == 1;
  if (has_header) {
    SD_CALL(sd_text_integer(text, 0, &vectors));
    SD_TEXT_REQUIRE(text, vectors == 1 || vectors == 2,
                    "the header is %d. Make it 1 for fibres alone, or 2 for fibres and sheets.",
                    vectors);
    lines--;
  }
  SD_TEXT_REQUIRE(
      text, lines == count,
      "the file has %zu lines of fibres for %zu elements. Give one line for each element.", lines,
      count);
  SD_NEW(span.report, arena, double, values, 3 * count * vectors);
  for (size_t k = 0; k < count && ((k == 0 && !has_header) || sd_text_next_line(text)); k++) {
    SD_CALL(keep_going(span, k, count));
    SD_TEXT_REQUIRE(text, text->count == 3 * vectors,
                    "found %d value(s) where %d are needed. Give them, parted by spaces.",
                    text->count, 3 * vectors);
    for (int vector = 0; vector < vectors; vector++)
      SD_CALL(read_vector(text, 3 * vector, values + 3 * (vector * count + k)));
  }
  mesh->fibers = values;
  mesh->sheets = vectors == 2 ? values + 3 * count : NULL;
  return SD_OK;
}

sd_status sd_carp_read(const char* path, sd_report* report, sd_carp** carp) {
  static const struct {
    const char* suffix;
    sd_status (*read)(sd_text* text, sd_arena* arena, sd_span span, sd_carp* mesh);
  } parts[3] = {{".pts", read_points}, {".elem", read_elements}, {".lon", read_fibers}};
  SD_REQUIRE_POINTERS(report, carp);
  *carp = NULL;
  SD_REQUIRE(report, path && *path, "There is no FileName. Choose a .pts, .elem or .lon file.");
  size_t stem = strlen(path);
  const char* dot = strrchr(path, '.');
  for (int k = 0; k < 3; k++)
    if (dot && strcmp(dot, parts[k].suffix) == 0)
      stem = dot - path;
  SD_SCRATCH(arena);
  SD_NEW(report, &arena, owner, self, 1);
  for (int k = 0; k < 3; k++) {
    SD_SCRATCH(scratch);
    SD_NEW(report, &scratch, char, name, stem + 8);
    (void)snprintf(name, stem + 8, "%.*s%s", (int)stem, path, parts[k].suffix);
    struct stat status;
    if (parts[k].read == read_fibers && stat(name, &status) != 0)
      break;
    sd_text text;
    SD_CALL(sd_text_open(name, &scratch, report, &text));
    SD_CALL(parts[k].read(&text, &arena, sd_span_item(sd_span_whole(report), k, 3), &self->mesh));
  }
  self->arena = sd_arena_take(&arena);
  *carp = &self->mesh;
  return SD_OK;
}

void sd_carp_destroy(sd_carp* carp) {
  if (carp)
    sd_arena_release(&((owner*)carp)->arena);
}
