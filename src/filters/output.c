#include "filters/output.h"

#include "filters/input.h"

#include <stdio.h>
#include <string.h>

sd_status sd_output_shape(sd_execution* execution, int port, sd_shape shape) {
  SD_HOST(execution, shape, port, &shape);
  return SD_OK;
}

sd_status sd_output_column(sd_execution* execution, int port, sd_column column) {
  column.components += column.components == 0;
  SD_HOST(execution, column, port, &column);
  return SD_OK;
}

sd_status sd_output_results(sd_execution* execution, const sd_results* results, size_t count) {
  SD_CALL(sd_output_shape(execution, 0, (sd_shape){.kind = SD_DATA_COPY}));
  for (int k = 0; k < sd_results_count(results); k++) {
    const sd_result* result = sd_results_get(results, k);
    sd_column column = {
        result->name,   SD_ON_POINTS, result->type, result->components, result->is_primary, count,
        result->values, NULL,         NULL};
    /* An idle process does not know which results are alike. */
    for (int other = 0; other < k && execution->partners->count == 1 && !column.twin; other++)
      if (sd_results_get(results, other)->values == result->values)
        column.twin = sd_results_get(results, other)->name;
    if (strcmp(result->name, SD_SCAR_ARRAY) != 0)
      SD_CALL(sd_output_column(execution, 0, column));
  }
  return SD_OK;
}

sd_status sd_output_units(sd_execution* execution, sd_units units) {
  static const char* const names[] = {"DataUnit", "LengthUnit", "TimeUnit"};
  for (int k = 0; k < 3 && execution->update.record_count > 0;
       k++) /* and so they are not the user's own */
    SD_CALL(sd_output_remove(execution, names[k], SD_ON_WHOLE));
  sd_algorithm_summary* summary = &execution->algorithm->summary;
  char now[sizeof summary->units] = "", note[SD_MESSAGE_SIZE];
  if (units.data_unit)
    (void)snprintf(now, sizeof now, "%s%s, ms", units.data_unit,
                   units.is_guess ? " (guessed)" : "");
  const bool is_new = strcmp(now, summary->units) != 0;
  memcpy(summary->units, now, sizeof now);
  if (!units.data_unit)
    return SD_OK;
  (void)snprintf(note, sizeof note,
                 "Judged by its size, the surface is in %s. If it is not, set DataUnit.",
                 units.data_unit);
  if (units.is_guess && is_new && execution->host.note)
    execution->host.note(execution->host.user, note);
  SD_CALL(sd_output_text(execution, names[0], units.data_unit));
  SD_CALL(sd_output_number(execution, names[1], units.length_unit));
  return sd_output_number(execution, names[2], units.time_unit);
}

static sd_status gather(sd_items items, const sd_member_column* member, sd_arena* arena,
                        sd_report* report, sd_column* column) {
  const bool is_real = member->type == SD_MEMBER_DOUBLE || member->type == SD_MEMBER_VECTOR;
  *column = (sd_column){
      .name = member->name,
      .type = is_real || member->as_real ? SD_FLOAT64 : (member->describe ? SD_TEXT : SD_INT32),
      .components = member->type == SD_MEMBER_VECTOR ? 3 : 1,
      .is_primary = member->is_primary,
      .count = items.count};
  SD_NEW(report, arena, double, room, items.count * column->components);
  column->values = room;
  for (size_t k = 0; k < items.count; k++) {
    const void* value = (const char*)items.first + k * items.size + member->offset;
    if (is_real)
      memcpy(room + k * column->components, value, column->components * sizeof *room);
    else if (member->as_real)
      room[k] = *(const int*)value;
    else if (member->describe)
      ((const char**)room)[k] = member->describe(*(const int*)value);
    else
      ((int*)room)[k] = member->type == SD_MEMBER_BOOL ? *(const bool*)value : *(const int*)value;
  }
  return SD_OK;
}

sd_status sd_output_members(sd_execution* execution, int port, sd_items items, size_t count,
                            const sd_member_column* columns) {
  for (size_t k = 0; k < count; k++) {
    SD_SCRATCH(scratch);
    sd_column column;
    if (!columns[k].name)
      continue;
    SD_CALL(gather(items, &columns[k], &scratch, execution->report, &column));
    SD_CALL(sd_output_column(execution, port, column));
  }
  return SD_OK;
}

static sd_status lay_out_points(sd_items items, size_t offset, sd_arena* arena, sd_report* report,
                                sd_shape* shape, int64_t** offsets, int64_t** corners) {
  sd_column points;
  SD_CALL(gather(items, &(sd_member_column){.offset = offset, .type = SD_MEMBER_VECTOR}, arena,
                 report, &points));
  SD_ALLOCATE(report, arena, *offsets, items.count + 1);
  SD_ALLOCATE(report, arena, *corners, items.count);
  *shape = (sd_shape){.kind = SD_DATA_POLYGONS,
                      .point_count = items.count,
                      .points = points.values,
                      .offsets = *offsets,
                      .corners = *corners};
  return SD_OK;
}

sd_status sd_output_vertices(sd_execution* execution, int port, sd_items items, size_t offset,
                             const char* numbers) {
  SD_SCRATCH(scratch);
  sd_shape shape;
  int64_t *offsets = NULL, *corners = NULL;
  SD_CALL(lay_out_points(items, offset, &scratch, execution->report, &shape, &offsets, &corners));
  SD_NEW(execution->report, &scratch, int, counted, items.count);
  for (size_t k = 0; k < items.count; k++) {
    corners[k] = counted[k] = (int)k;
    offsets[k + 1] = corners[k] + 1;
  }
  shape.cell_counts[0] = items.count;
  SD_CALL(sd_output_shape(execution, port, shape));
  return numbers
             ? sd_output_column(
                   execution, port,
                   (sd_column){
                       .name = numbers, .type = SD_INT32, .count = items.count, .values = counted})
             : SD_OK;
}

sd_status sd_output_paths(sd_execution* execution, int port, const sd_paths* paths,
                          const char* ids) {
  const sd_items items = sd_path_items(paths);
  const sd_path_point* points = items.first;
  SD_SCRATCH(scratch);
  sd_shape shape;
  int64_t *offsets = NULL, *corners = NULL, used = 0;
  SD_CALL(lay_out_points(items, offsetof(sd_path_point, position), &scratch, execution->report,
                         &shape, &offsets, &corners));
  /* A path of one point is a vertex: VTK's filters reject a line that short. */
  for (int is_line = 0; is_line < 2; is_line++) {
    for (int64_t first = 0, end = 0; first < (int64_t)items.count; first = end) {
      for (end++; end < (int64_t)items.count && points[end].id == points[first].id;)
        end++;
      if ((end > first + 1) != is_line)
        continue;
      for (int64_t k = first; k < end; k++)
        corners[used++] = k;
      *++offsets = used;
      shape.cell_counts[is_line]++;
    }
  }
  SD_CALL(sd_output_shape(execution, port, shape));
  const sd_member_column columns[] = {{"Time", SD_MEMBER(sd_path_point, time)},
                                      {ids, SD_MEMBER(sd_path_point, id)}};
  SD_OUTPUT_MEMBERS(execution, port, items, columns);
  return SD_OK;
}

sd_status sd_output_tracks(sd_execution* execution, const sd_paths* tips, const sd_paths* centres) {
  for (int port = 1; port <= 2 && sd_execution_is_root(execution); port++) {
    const sd_paths* paths = port == 1 ? tips : centres;
    const sd_member_column columns[] = {
        {port == 2 ? "Period" : NULL, SD_MEMBER(sd_path_point, period)},
        {"Chirality", SD_MEMBER(sd_path_point, chirality)},
        {"Pinned", SD_MEMBER(sd_path_point, pinned)}};
    SD_CALL(sd_output_paths(execution, port, paths, "TipId"));
    SD_OUTPUT_MEMBERS(execution, port, sd_path_items(paths), columns);
  }
  return SD_OK;
}

sd_status sd_output_runs(sd_execution* execution, int port, const sd_paths* paths,
                         const sd_end* ends, const char* label) {
  const sd_items points = sd_path_items(paths);
  const sd_member_column columns[] = {{"Period", SD_MEMBER(sd_path_point, period)},
                                      {"Pinned", SD_MEMBER(sd_path_point, pinned)}};
  SD_CALL(sd_output_paths(execution, port, paths, "SeedId"));
  SD_OUTPUT_MEMBERS(execution, port, points, columns);
  SD_NEW(execution->report, &execution->arena, int, basin, points.count);
  for (size_t k = 0; k < points.count; k++)
    basin[k] = ends[sd_paths_points(paths)[k].id].basin;
  return sd_output_column(
      execution, port,
      (sd_column){.name = label, .type = SD_INT32, .count = points.count, .values = basin});
}

const char* sd_output_name_fate(int fate) {
  return sd_fate_name(fate);
}

sd_status sd_output_ends(sd_execution* execution, int port, const sd_end* ends, size_t count,
                         const char* label) {
  const sd_member_column columns[] = {
      {"Fate", SD_MEMBER(sd_end, fate), .is_primary = true},
      {"FateName", SD_MEMBER(sd_end, fate), .describe = sd_output_name_fate},
      {"Period", SD_MEMBER(sd_end, period)},
      {label, SD_MEMBER(sd_end, basin)},
      {"Driven", SD_MEMBER(sd_end, driven)},
      {"Time", SD_MEMBER(sd_end, time)},
      {"Start", SD_MEMBER(sd_end, start)}};
  const sd_items items = SD_ITEMS(ends, count);
  SD_CALL(sd_output_vertices(execution, port, items, offsetof(sd_end, position), "SeedId"));
  SD_OUTPUT_MEMBERS(execution, port, items, columns);
  return SD_OK;
}
