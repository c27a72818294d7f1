/* libspiraldrift for hosts such as ParaView: each source and filter of the manual, by name.
 *
 * An algorithm decides what to read, what to keep between executions, and what its outputs hold.
 * Its host only converts data, through the callbacks of an sd_host. The conventions are those of
 * spiraldrift_pipeline.h. */
#ifndef SPIRALDRIFT_ALGORITHMS_H
#define SPIRALDRIFT_ALGORITHMS_H

#include "spiraldrift_pipeline.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* ---- Outputs --------------------------------------------------------------------------------- */

typedef enum sd_data_kind {
  SD_DATA_COPY = 0, /* of the first input, or of a source's own surface */
  SD_DATA_TABLE = 1,
  SD_DATA_GRID = 2,
  SD_DATA_POLYGONS = 3,
  SD_DATA_CELLS = 4
} sd_data_kind;

/* In place of a port: the surface that a source's outputs are copies of, until it gives another. */
enum { SD_OWN_SURFACE = -1 };

typedef struct sd_shape {
  sd_data_kind kind;
  int extent[4]; /* of a grid: the first and the last index, in each direction */
  size_t point_count;
  const double* points;
  size_t cell_counts[3]; /* of vertices, lines and polygons in that order; or of cells and none */
  const unsigned char* types; /* of cells; this and the rest are as in sd_cells */
  const int64_t *offsets, *corners;
} sd_shape;

typedef enum sd_association {
  SD_ON_POINTS = 0,
  /* or rows */ SD_ON_CELLS = 1,
  SD_ON_WHOLE = 2
} sd_association;

/* On a copy of the input, its tuples are in the order of the data set that was last opened. */
typedef struct sd_column {
  const char* name;
  sd_association association;
  sd_value_type type;
  int components;
  bool is_primary;
  size_t count;
  const void* values;
  const char* twin;                   /* NULL, or an earlier column with the same values */
  const char* const* component_names; /* NULL, or one for each */
} sd_column;

/* ---- The host -------------------------------------------------------------------------------- */

/* Which processes get the input. What cannot be cut into slabs goes to the first. */
typedef enum sd_placement { SD_ON_FIRST = 0, SD_IN_SLABS = 1, SD_ON_EVERY = 2 } sd_placement;

/* All processes make the same calls, but for shapes and columns that are not of a copy. A callback
 * that returns false ends the execution with SD_ABORTED. It copies what it keeps. */
typedef struct sd_host {
  size_t size;
  void* user;
  const sd_partners* partners; /* NULL for one process; else it must outlive the algorithm */
  /* Describes an input without its arrays, until the next call of `close`. */
  bool (*open)(void* user, int port, sd_placement placement, sd_dataset* dataset);
  void (*close)(void* user);
  /* Its numeric arrays on all processes, until the next call. */
  bool (*list)(void* user, int port, int* count, const sd_array** arrays);
  /* For the data set that was last opened on that port, even if closed. NULL asks for the points.
   */
  bool (*read)(void* user, int port, const sd_array* array, double* values);
  /* Brings the first input to one of its time steps. */
  bool (*seek)(void* user, size_t frame);
  /* The formula of a property at `count` pairs of x and y, which may be none. */
  bool (*evaluate)(void* user, const char* property, const char* formula, size_t count,
                   const double* pairs, double* values);
  /* An output gets its shape, and then its columns. One that gets no shape stays empty. */
  bool (*shape)(void* user, int port, const sd_shape* shape);
  bool (*column)(void* user, int port, const sd_column* column);
  /* Something for the log that is no warning. May be NULL. */
  void (*note)(void* user, const char* message);
  /* One page of an array of the first input, an image. It fails unless that has those dimensions.
   */
  bool (*read_page)(void* user, const sd_array* array, const int dimensions[3], size_t page,
                    double* values);
} sd_host;

/* What is asked for, and what is known of the inputs on all processes. */
typedef struct sd_update {
  size_t size;
  double time;
  const int* extent; /* NULL, or the part of a grid that is asked for, as in sd_shape */
  bool is_empty[2];
  uint64_t version; /* of the first input; it changes whenever that does */
  size_t time_count;
  const double* times; /* of the first input */
  int record_count;
  const char* const* record; /* its field array SD_TISSUE_RECORD */
} sd_update;

/* The settings of a drift field on their way downstream: names and values in turn. */
#define SD_TISSUE_RECORD "SpiralDriftTissue"
/* Ends each where they must be one text. No name holds it, and XML can. */
#define SD_RECORD_SEPARATOR '\x7f'

/* ---- Algorithms ------------------------------------------------------------------------------ */

enum { SD_MOST_OUTPUTS = 4 };

typedef struct sd_ports {
  int input_count, output_count;
  sd_data_kind outputs[SD_MOST_OUTPUTS];
  bool is_collective; /* whether the processes work together; else each that is asked works alone */
  /* Each process needs the whole input, and the output is a grid of the size of one page. */
  bool takes_images;
} sd_ports;

/* NULL if there is no such algorithm. */
const sd_ports* sd_algorithm_ports(const char* name);

typedef struct sd_algorithm sd_algorithm;

sd_status sd_algorithm_create(const char* name, sd_report* report, sd_algorithm** algorithm);
void sd_algorithm_destroy(sd_algorithm* algorithm);

/* What is known of the outputs beforehand. It lasts until the next call. */
typedef struct sd_offer {
  bool has_own_times; /* which may be none; else they are the first input's */
  size_t time_count;
  const double* times;
  int grid_side; /* of a first output that is a square grid; 0 if the settings give none */
} sd_offer;

/* For one that takes images, before each sd_algorithm_inform: the input's columns, rows and pages,
 * or zeros if it is no image, and the number of its time steps. */
void sd_algorithm_describe_images(sd_algorithm* algorithm, const int dimensions[3],
                                  size_t time_count);
/* Call it after each change here or upstream, and again if it was aborted. What is wrong with the
 * settings or a file waits for the execution. */
sd_status sd_algorithm_inform(sd_algorithm* algorithm, const sd_settings* settings,
                              sd_report* report, sd_offer* offer);
/* The time to ask of an input that has those times; NaN if that is simply the one asked for. */
double sd_algorithm_input_time(const sd_algorithm* algorithm, size_t count, const double* times,
                               double asked);
sd_status sd_algorithm_execute(sd_algorithm* algorithm, const sd_settings* settings,
                               const sd_update* update, const sd_host* host, sd_report* report);
/* Drops what it keeps of a run. Every process must, after any of several has failed. */
void sd_algorithm_forget(sd_algorithm* algorithm);

typedef struct sd_algorithm_summary {
  double time;        /* of the last outputs; NaN if they have none of their own */
  double typical_rcs; /* as sd_curvature_scale gives it */
  double steps, node_count;
  int solve_count;
  char units[32];     /* as "mm (guessed), ms"; empty under model units */
  char agreement[32]; /* of an ensemble with its prediction, in words */
} sd_algorithm_summary;

/* It lasts until the next call. */
const sd_algorithm_summary* sd_algorithm_summarise(sd_algorithm* algorithm);

/* ---- Which value runs ------------------------------------------------------------------------ */

/* An execution takes each value from the user, else from a preset, else from the drift field
 * upstream, and else its default. All that is set counts as the user's. A front end that sets every
 * value names the user's in the setting GivenSettings, with blanks between them. */

/* What a front end knows of the first input. */
typedef struct sd_upstream {
  size_t size;
  int record_count;
  const char* const* record; /* as in sd_update */
  int array_count;
  const sd_array* arrays;
  double time_unit; /* its field array TimeUnit if it has a record, and else 0 */
  /* NULL, or for a new filter the least and the largest x, then y and z. It then chooses the
   * Duration and the StartPoint that suit the input, unless they are given. */
  const double* bounds;
} sd_upstream;

/* The values that an execution would use. With GivenSettings they can be executed in place of the
 * given ones. `input` may be NULL. */
sd_status sd_settings_resolve(const sd_settings* given, const char* algorithm,
                              const sd_upstream* input, sd_report* report, sd_settings** in_use);

/* Keeps a panel showing those values, and its GivenSettings naming what the user has set. */
typedef struct sd_panel sd_panel;

sd_status sd_panel_create(const char* algorithm, sd_report* report, sd_panel** panel);
void sd_panel_destroy(sd_panel* panel);
/* Call it at first and after each change, with all the values that were applied and all that are on
 * display. `changed` names a setting that has just been applied, even with the value that it had;
 * it is NULL after any other change. */
sd_status sd_panel_follow(sd_panel* panel, const char* changed, const sd_settings* applied,
                          const sd_settings* displayed, const sd_upstream* input,
                          sd_report* report);
/* What the panel should then hold. It lasts until the next call. */
const sd_settings* sd_panel_read(const sd_panel* panel, bool displayed);

/* ---- First colours --------------------------------------------------------------------------- */

typedef struct sd_colour {
  double value, rgb[3];
  const char* name; /* NULL unless the values are categories */
} sd_colour;

enum { SD_MOST_COLOURS = 2003 };

/* Returns how many points the scale of an array has; 0 if it has none. `largest` is the typical
 * size of RCS, or the last number of a basin. */
int sd_colours_find(const char* array, double largest, sd_colour colours[SD_MOST_COLOURS]);

/* ---- For a host's checks --------------------------------------------------------------------- */

/* A round Duration of about `model_time`, after a drift field whose TimeUnit is given, or 0. */
SD_SUPERSEDED_BY(sd_settings_resolve)
double sd_default_duration(double model_time, double time_unit);
/* The suffix of a file of fibres that has the name of the mesh file, or NULL. */
const char* sd_fibers_find_beside(const char* path);
/* The two sides of a structured grid with those dimensions. Refuses a volume or a line. */
sd_status sd_grid_find_sides(const int dimensions[3], sd_report* report, int sides[2]);
/* Fails if a data set of so many points would exceed the limits or the memory. */
sd_status sd_dataset_require_room(double own_points, double all_points, bool is_grid,
                                  sd_report* report);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
