/* A result of openCARP with its mesh. */
#include "base/number.h"
#include "base/words.h"
#include "files/carp/files.h"
#include "files/carp/igb_header.h"
#include "files/carp/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* So many times take 80 MB in ParaView, and a small gzip could claim far more. */
static const double most_frames = 1e7;

struct sd_igb {
  sd_arena arena;
  sd_igb_summary summary;
  sd_carp_file file;
  sd_carp* mesh;
  sd_igb_header header;
  sd_stream* stream; /* NULL for a .dat file, */
  double* values;    /* which has these */
};

static uint64_t frame_size(const sd_igb_header* header) {
  return (uint64_t)header->point_count * header->components * header->width;
}

static sd_status count_frames(sd_igb* self, sd_report* report) {
  const sd_igb_header* header = &self->header;
  const char* name = self->file.name;
  const uint64_t each = frame_size(header), stated = header->frame_count;
  const uint64_t most =
      stated > 0 && (double)stated <= most_frames ? stated : (uint64_t)most_frames;
  uint64_t size = 0;
  SD_CALL(sd_stream_measure(self->stream, header->size + (most + 1) * each, report, &size));
  size -= size < header->size ? size : header->size;
  const uint64_t whole = size / each;
  SD_REQUIRE(report, whole > 0,
             "The header of %.200s calls for %.0f bytes a frame, but only %.0f follow it. Get the "
             "whole file, or correct the header.",
             name, (double)each, (double)size);
  SD_CHECK(report, whole <= most || most == stated, SD_ERROR_LIMIT,
           "%.200s has more than the limit of %.0f frames. Keep a part of it.", name, most_frames);
  self->summary.frame_count = whole < most ? whole : most;
  if (whole < stated || (stated == 0 && size % each > 0))
    sd_report_warning(report,
                      "%.200s is cut short: it has %.0f whole frames, and its header says %.0f. "
                      "Those are read; reload it if the run goes on.",
                      name, (double)whole, (double)stated);
  else if (stated > 0 && size > stated * each)
    sd_report_warning(report,
                      "%.200s goes on after the %.0f frames that its header gives, and the rest is "
                      "left out. Check t and type in the header.",
                      name, (double)stated);
  return SD_OK;
}

static sd_status open_frames(sd_igb* self, sd_report* report) {
  const sd_igb_header* header = &self->header;
  sd_igb_summary* summary = &self->summary;
  SD_CALL(sd_stream_open(self->file.path, self->file.name, report, &self->stream));
  SD_CALL(sd_igb_header_read(self->stream, self->file.name, report, &self->header));
  SD_CALL(count_frames(self, report));
  const double latest =
      fabs(header->first_time) + (double)summary->frame_count * fabs(header->time_step);
  SD_REQUIRE(report, isfinite(latest) && latest + header->time_step / 4 > latest,
             "The frames of %.200s start at %g and lie %g apart, so their times do not increase. "
             "Correct org_t and inc_t in its header.",
             self->file.name, header->first_time, header->time_step);
  summary->tuple_count = header->point_count;
  summary->components = header->components;
  summary->is_single =
      (header->width <= 2 || (header->width == 4 && header->kind == SD_IGB_FLOATING)) &&
      header->factor == 1 && header->offset == 0;
  summary->has_times = true;
  summary->first_time = header->first_time;
  summary->time_step = header->time_step;
  return SD_OK;
}

/* As programs print a value that is missing or infinite. */
static bool parse_special(const char* word, double* value) {
  const double sign = *word == '-' ? -1 : 1;
  word += *word == '-' || *word == '+';
  const bool is_nan = sd_is_word(word, "nan");
  *value = is_nan ? NAN : sign * INFINITY;
  return is_nan || sd_is_word(word, "inf") || sd_is_word(word, "infinity");
}

static sd_status read_column(sd_igb* self, sd_report* report) {
  /* Values that are all alike pack 1,000-fold. This is a full number for each point of an atrium at
   * its finest. */
  const double expected_bytes = 2e8;
  SD_SCRATCH(scratch);
  sd_bytes bytes;
  sd_text text;
  SD_CALL(sd_bytes_read(self->file.path, expected_bytes, &scratch, report, &bytes));
  SD_CALL(sd_text_open(bytes, report, &text));
  const size_t count = sd_text_lines_left(&text);
  SD_ALLOCATE(report, &self->arena, self->values, count);
  for (size_t k = 0; k < count && sd_text_next_line(&text); k++) {
    SD_TEXT_REQUIRE(&text, text.count == 1, "there are %d words. Keep one value a line.",
                    text.count);
    if (!parse_special(text.words[0], &self->values[k]))
      SD_CALL(sd_text_number(&text, 0, &self->values[k]));
  }
  self->summary.tuple_count = count;
  self->summary.frame_count = 1;
  self->summary.components = 1;
  return SD_OK;
}

/* The best comes last. */
typedef enum fit { FITS_NOTHING, FITS_ELEMENTS, FITS_POINTS } fit;

static fit find_fit(const sd_igb* self, const sd_carp* mesh) {
  if (self->summary.tuple_count == mesh->point_count)
    return FITS_POINTS;
  return self->summary.tuple_count == mesh->element_count ? FITS_ELEMENTS : FITS_NOTHING;
}

static sd_status read_mesh(sd_igb* self, const sd_carp_file* file, sd_report* report) {
  SD_CALL(sd_carp_read_request(&(sd_carp_request){.path = file->path}, report, &self->mesh));
  SD_REQUIRE(
      report, find_fit(self, self->mesh) != FITS_NOTHING,
      "%.150s has values for %zu points, but the mesh %.150s has %zu points and %zu elements. "
      "Set MeshFileName to the mesh that it was computed on.",
      self->file.name, self->summary.tuple_count, file->name, self->mesh->point_count,
      self->mesh->element_count);
  return SD_OK;
}

/* openCARP writes its grids as NAME_i and NAME_e, which are the same mesh if there is no bath. */
static bool are_both_grids(const sd_carp_file* a, const sd_carp_file* b) {
  return a->stem == b->stem && a->stem >= 2 && memcmp(a->name, b->name, a->stem - 1) == 0 &&
         strncmp(a->name + a->stem - 2, "_e", 2) == 0 && b->name[b->stem - 1] == 'i';
}

/* Of several, the one that fits. If none does, the first is refused with its numbers. */
static sd_status choose_mesh(const sd_igb* self, const sd_list* meshes, sd_report* report,
                             sd_carp_file* chosen) {
  const sd_carp_file *all = meshes->items, *fitting = NULL, *rival = NULL;
  fit best = FITS_ELEMENTS;
  SD_REQUIRE(report, meshes->count > 0,
             "There is no mesh beside %.200s. Set MeshFileName to its .pts or .elem file.",
             self->file.name);
  for (size_t k = 0; k < meshes->count && meshes->count > 1; k++) {
    sd_relay relay;
    sd_carp* mesh = NULL;
    sd_report* quiet =
        sd_relay_open(&relay, sd_progress_item(sd_progress_whole(report), k, meshes->count));
    relay.is_quiet = true;
    const sd_status status = sd_carp_read_request(
        &(sd_carp_request){.path = all[k].path, .without_fibers = true}, quiet, &mesh);
    const fit own = mesh ? find_fit(self, mesh) : FITS_NOTHING;
    sd_carp_destroy(mesh);
    if (status == SD_ABORTED || status == SD_ERROR_MEMORY)
      return sd_relay_close(&relay, status);
    if (own < best)
      continue;
    if (own > best)
      fitting = rival = NULL;
    if (fitting && !are_both_grids(fitting, &all[k]))
      rival = fitting;
    fitting = &all[k];
    best = own;
  }
  SD_REQUIRE(report, !rival,
             "Both %.100s and %.100s could be the mesh of %.100s. Set MeshFileName to one.",
             rival->name, fitting->name, self->file.name);
  *chosen = fitting ? *fitting : all[0];
  return SD_OK;
}

static sd_status open_result(const char* path, const char* mesh, sd_report* report, sd_igb* self) {
  SD_NEW(report, &self->arena, char, kept, strlen(path) + 1);
  memcpy(kept, path, strlen(path) + 1);
  const sd_result_format format = sd_result_describe(kept, &self->file);
  SD_CALL(format == SD_RESULT_COLUMN ? read_column(self, report) : open_frames(self, report));
  SD_SCRATCH(scratch);
  SD_SCRATCH_LIST(meshes);
  sd_carp_file file = {0};
  SD_CALL(sd_result_find_meshes(&self->file, mesh, &scratch, report, &meshes));
  SD_CALL(choose_mesh(self, &meshes, report, &file));
  SD_CALL(read_mesh(self, &file, report));
  SD_NEW(report, &self->arena, char, name, self->file.stem + 1);
  sd_igb_summary* summary = &self->summary;
  summary->name = self->file.stem > 0 ? memcpy(name, self->file.name, self->file.stem) : "Values";
  summary->mesh = self->mesh;
  summary->unit = self->header.unit;
  summary->time_unit = self->header.time_unit;
  summary->on_cells = summary->tuple_count != self->mesh->point_count;
  return SD_OK;
}

sd_status sd_igb_open(const char* path, const char* mesh, sd_report* report, sd_igb** igb) {
  SD_REQUIRE_POINTERS(report, igb);
  *igb = NULL;
  SD_REQUIRE(report, path && *path, "There is no FileName. Choose an .igb or a .dat file.");
  sd_igb* self = calloc(1, sizeof *self);
  SD_CHECK_MEMORY(report, self, (double)sizeof *self);
  const sd_status status = open_result(path, mesh, report, self);
  if (status == SD_OK)
    *igb = self;
  else
    sd_igb_destroy(self);
  return status;
}

void sd_igb_destroy(sd_igb* igb) {
  if (!igb)
    return;
  sd_stream_destroy(igb->stream);
  sd_carp_destroy(igb->mesh);
  sd_arena_release(&igb->arena);
  free(igb);
}

const sd_igb_summary* sd_igb_summarise(const sd_igb* igb) {
  return &igb->summary;
}

bool sd_igb_recognise(const char* path) {
  enum { SAMPLE = 1024 };
  sd_carp_file file;
  const sd_result_format format = path ? sd_result_describe(path, &file) : SD_RESULT_OTHER;
  if (format != SD_RESULT_COLUMN)
    return format == SD_RESULT_FRAMES;
  unsigned char start[SAMPLE + SD_BYTES_PADDING] = {0};
  sd_bytes bytes = {.name = file.name, .data = start};
  sd_stream* stream = NULL;
  if (sd_stream_open(path, file.name, NULL, &stream) == SD_OK)
    (void)sd_stream_read(stream, 0, SAMPLE, NULL, start, &bytes.size);
  sd_stream_destroy(stream);
  memset(start + bytes.size, 0, SD_BYTES_PADDING); /* a damaged gzip may have written there */
  sd_text text;
  double value = 0;
  return sd_text_open(bytes, NULL, &text) == SD_OK && sd_text_next_line(&text) && text.count == 1 &&
         (sd_text_parse(&text, 0, &value) || parse_special(text.words[0], &value));
}

sd_status sd_igb_read(sd_igb* igb, size_t frame, sd_report* report, double* values) {
  SD_REQUIRE_POINTERS(report, igb && values);
  const sd_igb_summary* summary = &igb->summary;
  SD_REQUIRE(report, frame < summary->frame_count,
             "%.200s has %zu frame(s), and so none of number %zu. Ask for an earlier one.",
             igb->file.name, summary->frame_count, frame);
  if (igb->values) {
    memcpy(values, igb->values, summary->tuple_count * sizeof *values);
    return SD_OK;
  }
  const sd_igb_header* header = &igb->header;
  const size_t size = frame_size(header);
  size_t count = 0;
  /* Before, so that a new gzip is not called damaged; and after, for it may change meanwhile. */
  SD_CALL(sd_stream_require_unchanged(igb->stream, report));
  SD_CALL(sd_stream_read(igb->stream, header->size + (uint64_t)frame * size, size, report,
                         (unsigned char*)values, &count));
  SD_CALL(sd_stream_require_unchanged(igb->stream, report));
  SD_REQUIRE(report, count == size, "%.200s has become shorter since it was opened. Reload it.",
             igb->file.name);
  sd_igb_decode(header, values);
  return SD_OK;
}
