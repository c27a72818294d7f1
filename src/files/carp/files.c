#include "files/carp/files.h"

#include "base/file_system.h"

#include <stdlib.h>
#include <string.h>

static const struct {
  const char* suffix;
  sd_carp_part part;
  bool is_binary;
} kinds[] = {{".pts", SD_CARP_POINTS, false},    {".bpts", SD_CARP_POINTS, true},
             {".elem", SD_CARP_ELEMENTS, false}, {".belem", SD_CARP_ELEMENTS, true},
             {".lon", SD_CARP_FIBERS, false},    {".blon", SD_CARP_FIBERS, true},
             {".surf", SD_CARP_FACES, false}};
enum { KINDS = sizeof kinds / sizeof *kinds };

/* The files of a folder that have one of those suffixes, in the order of their names. */
typedef struct folder {
  const sd_carp_file* files;
  size_t count;
} folder;

/* Not strncasecmp, which follows the locale. */
static bool is_alike(const char* a, const char* b, size_t length) {
  for (size_t k = 0; k < length; k++) {
    const bool is_letter = (a[k] | 32) >= 'a' && (a[k] | 32) <= 'z';
    if (is_letter ? (a[k] | 32) != (b[k] | 32) : a[k] != b[k])
      return false;
  }
  return true;
}

static bool strip_suffix(sd_carp_file* file, const char* suffix) {
  const size_t length = strlen(suffix);
  const bool has_it =
      file->stem >= length && is_alike(file->name + file->stem - length, suffix, length);
  file->stem -= has_it ? length : 0;
  return has_it;
}

static sd_carp_file describe(const char* path) {
  sd_carp_file file = {.path = path, .name = sd_path_name(path), .part = SD_CARP_PARTS};
  file.stem = strlen(file.name);
  file.is_gzipped = strip_suffix(&file, ".gz");
  for (int k = 0; k < KINDS && file.part == SD_CARP_PARTS; k++) {
    if (strip_suffix(&file, kinds[k].suffix)) {
      file.part = kinds[k].part;
      file.is_binary = kinds[k].is_binary;
    }
  }
  return file;
}

/* The first `kept` characters of `path`, and then `ending`. */
static sd_status join(const char* path, size_t kept, const char* ending, sd_arena* arena,
                      sd_report* report, sd_carp_file* file) {
  const size_t size = kept + strlen(ending) + 1;
  SD_NEW(report, arena, char, joined, size);
  (void)snprintf(joined, size, "%.*s%s", (int)kept, path, ending);
  *file = describe(joined);
  return SD_OK;
}

static bool exists(const char* path) {
  return sd_file_measure(path, NULL);
}

static sd_status add_file(const char* path, size_t kept, const char* ending, sd_arena* arena,
                          sd_report* report, sd_list* list) {
  sd_carp_file file;
  SD_CALL(join(path, kept, ending, arena, report, &file));
  return exists(file.path) ? sd_list_append(list, &file, sizeof file, report) : SD_OK;
}

typedef struct listing {
  const char* path;
  size_t prefix;
  sd_arena* arena;
  sd_report* report;
  sd_list* list;
} listing;

static sd_status add_entry(void* user, const char* name) {
  const listing* self = user;
  if (name[0] == '.' || describe(name).part == SD_CARP_PARTS)
    return SD_OK;
  return add_file(self->path, self->prefix, name, self->arena, self->report, self->list);
}

static int compare_names(const void* a, const void* b) {
  return strcmp(((const sd_carp_file*)a)->name, ((const sd_carp_file*)b)->name);
}

/* In a folder that may not be listed, the usual names are tried. */
static sd_status list_folder(const sd_carp_file* member, sd_arena* arena, sd_report* report,
                             sd_list* list, folder* result) {
  const size_t prefix = member->name - member->path;
  sd_carp_file itself;
  SD_CALL(join(member->path, prefix, ".", arena, report, &itself));
  bool is_readable = false;
  SD_CALL(sd_folder_list(itself.path, add_entry,
                         &(listing){member->path, prefix, arena, report, list}, report,
                         &is_readable));
  for (int k = 0; k < KINDS && !is_readable; k++)
    SD_CALL(add_file(member->path, prefix + member->stem, kinds[k].suffix, arena, report, list));
  if (list->count > 0)
    qsort(list->items, list->count, sizeof(sd_carp_file), compare_names);
  static const sd_carp_file none = {0}; /* even 0 may not be added to a null pointer */
  *result = (folder){list->count > 0 ? list->items : &none, list->count};
  return SD_OK;
}

static bool starts_with(const sd_carp_file* file, const sd_carp_file* start) {
  return file->stem >= start->stem && is_alike(file->name, start->name, start->stem);
}

static bool is_namesake(const sd_carp_file* a, const sd_carp_file* b) {
  return a->stem == b->stem && starts_with(a, b);
}

/* Best is the same letter case, then the same format, then a file that is not packed. */
static sd_carp_file find_namesake(folder place, const sd_carp_file* like, sd_carp_part part) {
  sd_carp_file best = {0};
  int best_rating = -1;
  for (const sd_carp_file* file = place.files; file < place.files + place.count; file++) {
    if (file->part != part || !is_namesake(file, like))
      continue;
    const int rating = 4 * (memcmp(file->name, like->name, like->stem) == 0) +
                       2 * (file->is_binary == like->is_binary) + !file->is_gzipped;
    if (rating > best_rating) {
      best = *file;
      best_rating = rating;
    }
  }
  return best;
}

/* The points that a .surf or .lon file belongs to: those whose name starts its own, the longest
 * such, or else the only ones. A .surfmesh is meshtool's renumbered copy of a surface. */
static sd_carp_file find_parent(folder place, const sd_carp_file* child) {
  const sd_carp_file *longest = NULL, *first = NULL;
  bool is_alone = true;
  for (const sd_carp_file* file = place.files; file < place.files + place.count; file++) {
    sd_carp_file shortened = *file;
    if (file->part != SD_CARP_POINTS ||
        (!is_namesake(child, file) && strip_suffix(&shortened, ".surfmesh")))
      continue;
    if (starts_with(child, file) && (!longest || file->stem > longest->stem))
      longest = file;
    first = first ? first : file;
    is_alone &= is_namesake(file, first);
  }
  const sd_carp_file* parent = longest ? longest : (is_alone ? first : NULL);
  if (!parent)
    return (sd_carp_file){0};
  return find_namesake(place, is_namesake(child, parent) ? child : parent, SD_CARP_POINTS);
}

/* Names the fibre files that have no mesh of their own name. Beside one that is taken, only those
 * that are named after this mesh count. */
static void warn_of_other_fibers(folder place, const sd_carp_files* files, sd_report* report) {
  enum { MOST_NAMES = 3 };
  const sd_carp_file* taken = &files->of[SD_CARP_FIBERS];
  char names[256] = "";
  int count = 0;
  for (const sd_carp_file* file = place.files; file < place.files + place.count; file++) {
    if (file->part != SD_CARP_FIBERS || find_namesake(place, file, SD_CARP_ELEMENTS).path ||
        (taken->path && !starts_with(file, taken)) || count++ >= MOST_NAMES)
      continue;
    const size_t used = strlen(names);
    (void)snprintf(names + used, sizeof names - used, "%s%s", used ? ", " : "", file->name);
  }
  const char* more = count > MOST_NAMES ? " and more" : "";
  if (count > 0 && taken->path)
    sd_report_warning(report,
                      "The fibres are read from %.100s. To take another (%s%s), set LonFileName.",
                      taken->name, names, more);
  else if (count > 0)
    sd_report_warning(
        report,
        "No .lon file has the mesh's name, so it has no fibres and the medium will be "
        "isotropic. To take those beside it (%s%s), set LonFileName.",
        names, more);
}

/* A name without a folder lies beside the opened file. */
static sd_status resolve(const sd_carp_file* opened, const char* given, sd_arena* arena,
                         sd_report* report, sd_carp_file* file) {
  const size_t kept = sd_path_name(given) != given ? 0 : opened->name - opened->path;
  SD_CALL(join(opened->path, kept, given, arena, report, file));
  SD_REQUIRE(report, exists(file->path), "There is no file %.300s. Check its name.", file->path);
  return SD_OK;
}

static bool is_given(const char* path) {
  return path && *path;
}

static sd_status require_part(const sd_carp_file* found, const sd_carp_file* like,
                              const char* suffix, sd_report* report) {
  SD_REQUIRE(report, found->path,
             "There is no file %.*s%s, nor a binary or gzipped one. A mesh needs a .pts and an "
             ".elem file of the same name.",
             (int)(like->name - like->path + like->stem), like->path, suffix);
  return SD_OK;
}

sd_status sd_carp_files_find(const sd_carp_request* request, sd_arena* arena, sd_report* report,
                             sd_carp_files* files) {
  const sd_carp_file opened = describe(request->path);
  const bool is_child = opened.part == SD_CARP_FACES || opened.part == SD_CARP_FIBERS;
  SD_SCRATCH_LIST(list);
  folder place;
  sd_carp_file member = opened; /* any file that has the mesh's name */
  if (is_child && is_given(request->points))
    SD_CALL(resolve(&opened, request->points, arena, report, &member));
  SD_CALL(list_folder(&member, arena, report, &list, &place));
  if (is_child && !is_given(request->points)) {
    member = find_parent(place, &opened);
    SD_REQUIRE(report, member.path,
               "It is not clear which mesh %.200s belongs to. Set PointsFileName to its .pts file.",
               opened.name);
  }
  *files = (sd_carp_files){0};
  sd_carp_file* of = files->of;
  of[SD_CARP_POINTS] = find_namesake(place, &member, SD_CARP_POINTS);
  of[SD_CARP_ELEMENTS] = find_namesake(place, &member, SD_CARP_ELEMENTS);
  /* Fibres are in the order of the elements, which the binary format changes. */
  if (of[SD_CARP_ELEMENTS].path && !request->without_fibers)
    of[SD_CARP_FIBERS] = find_namesake(place, &of[SD_CARP_ELEMENTS], SD_CARP_FIBERS);
  if (opened.part != SD_CARP_PARTS && exists(opened.path))
    of[opened.part] = opened;
  if (is_given(request->points))
    SD_CALL(resolve(&opened, request->points, arena, report, &of[SD_CARP_POINTS]));
  SD_REQUIRE(report, !is_child || exists(opened.path), "There is no file %.300s. Check its name.",
             opened.path);
  SD_CALL(require_part(&of[SD_CARP_POINTS], &member, ".pts", report));
  if (!of[SD_CARP_FACES].path)
    SD_CALL(require_part(&of[SD_CARP_ELEMENTS], &member, ".elem", report));
  if (request->without_fibers)
    of[SD_CARP_FIBERS] = (sd_carp_file){0};
  else if (is_given(request->fibers))
    SD_CALL(resolve(&opened, request->fibers, arena, report, &of[SD_CARP_FIBERS]));
  else if (opened.part != SD_CARP_FIBERS)
    warn_of_other_fibers(place, files, report);
  return SD_OK;
}

bool sd_carp_recognise(const char* path) {
  if (!path)
    return false;
  const sd_carp_file file = describe(path);
  if (file.part != SD_CARP_POINTS || file.is_binary || file.is_gzipped)
    return file.part != SD_CARP_PARTS;
  SD_SCRATCH(scratch);
  sd_carp_files files;
  return sd_carp_files_find(&(sd_carp_request){.path = path}, &scratch, NULL, &files) == SD_OK;
}

sd_result_format sd_result_describe(const char* path, sd_carp_file* file) {
  *file = describe(path);
  if (strip_suffix(file, ".igb"))
    return SD_RESULT_FRAMES;
  return strip_suffix(file, ".dat") ? SD_RESULT_COLUMN : SD_RESULT_OTHER;
}

sd_status sd_result_find_meshes(const sd_carp_file* result, const char* given, sd_arena* arena,
                                sd_report* report, sd_list* meshes) {
  sd_carp_file mesh;
  if (is_given(given)) {
    SD_CALL(join(result->path, sd_path_name(given) != given ? 0 : result->name - result->path,
                 given, arena, report, &mesh));
    SD_REQUIRE(report, mesh.part != SD_CARP_PARTS || !exists(mesh.path),
               "%.200s is not an openCARP mesh. Set MeshFileName to a .pts, .elem or .surf file.",
               mesh.name);
    return sd_list_append(meshes, &mesh, sizeof mesh, report);
  }
  SD_SCRATCH_LIST(list);
  folder place;
  SD_CALL(list_folder(result, arena, report, &list, &place));
  mesh = find_namesake(place, result, SD_CARP_POINTS);
  if (mesh.path)
    return sd_list_append(meshes, &mesh, sizeof mesh, report);
  for (const sd_carp_file* file = place.files; file < place.files + place.count; file++) {
    /* One file stands for all the forms of a mesh. */
    const sd_carp_file plainest = {.name = file->name, .stem = file->stem};
    if (find_namesake(place, &plainest, SD_CARP_POINTS).path == file->path &&
        find_namesake(place, file, SD_CARP_ELEMENTS).path)
      SD_CALL(sd_list_append(meshes, file, sizeof *file, report));
  }
  return SD_OK;
}
