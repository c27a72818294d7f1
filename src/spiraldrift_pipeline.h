/* libspiraldrift for front ends: from a data set and settings by name to arrays by name.
 *
 * It makes the choices and the calls that every front end would otherwise repeat, and follows the
 * conventions of spiraldrift.h. A struct that the caller fills starts with its own size: zero it,
 * and set `size` to its sizeof. Members that are added later mean nothing new when zero. */
#ifndef SPIRALDRIFT_PIPELINE_H
#define SPIRALDRIFT_PIPELINE_H

#include "spiraldrift.h"

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* ---- Settings -------------------------------------------------------------------------------- */

/* They have the names, meanings and defaults of the plugin's properties; an enumeration goes by its
 * number. Values are judged when they are used. Presets act only in spiraldrift_algorithms.h. */
typedef struct sd_settings sd_settings;

int sd_setting_count(void);
const char* sd_setting_name(int index);
/* NaN unless the setting is one number. */
double sd_setting_default(const char* name);
/* NULL unless it is text. */
const char* sd_setting_default_text(const char* name);

sd_status sd_settings_create(sd_report* report, sd_settings** settings);
void sd_settings_destroy(sd_settings* settings);
/* One value, three for a point, or any number for a list. "Kinetics.A" is the parameter A of the
 * kinetics. */
sd_status sd_settings_set(sd_settings* settings, const char* name, int count, const double* values,
                          sd_report* report);
/* The name of an array or of the kinetics, or a list such as ParameterMaps with a line for each
 * entry. Setting "Kinetics" forgets their parameters. */
sd_status sd_settings_set_text(sd_settings* settings, const char* name, const char* text,
                               sd_report* report);
/* Returns how many numbers it has; 0 for a text, a list or an unknown name. */
int sd_settings_get(const sd_settings* settings, const char* name, double values[3]);
/* NULL unless it is text. It lasts until that setting changes. */
const char* sd_settings_get_text(const sd_settings* settings, const char* name);
bool sd_settings_equal(const sd_settings* first, const sd_settings* second);

/* ---- Data sets ------------------------------------------------------------------------------- */

/* Types have the numbers of VTK's file formats: 0 is skipped, 1 to 4 are vertices and lines, 5 to 9
 * triangles, strips, polygons, pixels and quadrilaterals, 10 to 16 volumes, and the rest curved. */
typedef struct sd_cells {
  size_t size;
  size_t point_count, count;
  const double* points;
  const unsigned char* types;
  const int64_t* offsets; /* cell k has the corners from offsets[k] up to offsets[k + 1] */
  const int64_t* corners;
  const int* numbers; /* NULL, or what to call each cell in the results and in messages */
} sd_cells;

/* The members of sd_dataset of the same names. */
typedef struct sd_cut_cells {
  size_t triangle_count, segment_count;
  size_t vertex_count; /* which is its line_count */
  const int *corners, *owners, *segment_ends, *segment_owners;
} sd_cut_cells;

/* Into triangles, and lines into segments. Refuses volumes. */
sd_status sd_cells_cut(const sd_cells* cells, sd_report* report, sd_cut_cells** result);
void sd_cut_cells_destroy(sd_cut_cells* cells);

/* How many triangles they give, and how many are vertices or lines. */
SD_SUPERSEDED_BY(sd_cells_cut)
sd_status sd_cells_count(const sd_cells* cells, sd_report* report, size_t* triangle_count,
                         size_t* line_count);
/* Three corners and the cell of each triangle. */
SD_SUPERSEDED_BY(sd_cells_cut)
sd_status sd_cells_triangulate(const sd_cells* cells, sd_report* report, int* corners, int* owners);

/* A grid or a mesh with its arrays, or one process's share of them. */
typedef struct sd_dataset {
  size_t size;
  bool is_idle; /* whether other processes do all the work; every result is then empty */
  size_t point_count, cell_count;
  const double* points;
  double precision;             /* as in sd_surface_create_grid */
  const unsigned char* blanked; /* NULL, or for each cell whether it is left out */
  /* A grid */
  int grid_size[2];            /* 0 for a mesh */
  const sd_partners* partners; /* NULL unless it is split, as in sd_surface_create_slab */
  /* A mesh, as in sd_triangles */
  size_t triangle_count, line_count;
  const int *corners, *owners, *blocks;
  bool expects_gaps;
  /* The user's arrays */
  int array_count;
  const sd_array* arrays;
  const double* const* values; /* of each; those that sd_dataset_select passes over may be NULL */
  /* NULL, or for each point whether the triangles that touch it are left out */
  const unsigned char* blanked_points;
  /* Line elements that conduct, which `line_count` then leaves out: two points and a cell each */
  size_t segment_count;
  const int *segment_ends, *segment_owners;
} sd_dataset;

/* Which arrays the settings call for, as a flag for each. It reads only their descriptions. */
sd_status sd_dataset_select(const sd_dataset* dataset, const sd_settings* settings,
                            sd_report* report, bool* wanted);

/* A grid stays a grid unless it has holes, poles or folds. Then it becomes a mesh, with a warning,
 * or if it is split the status is SD_ERROR_IRREGULAR. An idle process gets NULL. */
sd_status sd_surface_create(const sd_dataset* dataset, sd_report* report, sd_surface** surface);

/* ---- Results --------------------------------------------------------------------------------- */

typedef enum sd_value_type {
  SD_FLOAT64 = 0,
  SD_FLOAT32 = 1,
  SD_UINT8 = 2,
  /* Only in spiraldrift_algorithms.h: */
  SD_INT32 = 3,
  SD_TEXT = 4,  /* a pointer to UTF-8 each */
  SD_ABSENT = 5 /* an array of that name is to be removed */
} sd_value_type;

/* A tuple for each point, unless it says otherwise. Results that are equal may share their values.
 */
typedef struct sd_result {
  const char* name;
  int components;
  sd_value_type type;
  bool is_primary; /* whether it is the scalar or the vector to show first */
  bool on_cells;
  const void* values;
} sd_result;

typedef struct sd_results sd_results;

int sd_results_count(const sd_results* results);
/* These two give NULL if there is none. */
const sd_result* sd_results_get(const sd_results* results, int index);
const sd_result* sd_results_find(const sd_results* results, const char* name);
void sd_results_destroy(sd_results* results);

/* ---- Tissue ---------------------------------------------------------------------------------- */

/* Keeps the spiral and the coefficients of the last kinetics, which take seconds to find. Any call
 * accepts NULL for it, and none keeps it. */
typedef struct sd_kinetics_cache sd_kinetics_cache;

sd_status sd_kinetics_cache_create(sd_report* report, sd_kinetics_cache** cache);
void sd_kinetics_cache_destroy(sd_kinetics_cache* cache);
int sd_kinetics_cache_solve_count(const sd_kinetics_cache* cache);

/* A surface without its scar, with its metric, its maps of parameters and its units. */
typedef struct sd_tissue sd_tissue;

/* SD_ERROR_IRREGULAR asks for the data set again, unsplit. */
sd_status sd_tissue_create(const sd_dataset* dataset, const sd_settings* settings,
                           sd_kinetics_cache* cache, sd_report* report, sd_tissue** tissue);
void sd_tissue_destroy(sd_tissue* tissue);
/* For trajectories and basins. NULL in an idle process. */
const sd_surface* sd_tissue_surface(const sd_tissue* tissue);

/* What the settings amount to under physical units. */
typedef struct sd_units {
  const char* data_unit; /* "um", "mm", "cm" or "m" */
  bool is_guess;         /* from the size of the surface */
  double length_unit;    /* in data units, with a transverse diffusivity of 1 */
  double time_unit;      /* in ms */
  double reserved[4];
} sd_units;

/* All zero under model units, and in an idle process. */
sd_units sd_tissue_units(const sd_tissue* tissue);

/* The arrays of RicciCurvature. */
sd_status sd_tissue_curvature(const sd_tissue* tissue, sd_report* report, sd_results** results);

/* The arrays of SpiralDriftField. With maps of parameters or physical units,
 * the kinetics must be those that the tissue was created with, here and in a simulation. If
 * there is scar, the last results are its points and cells as "Nonconducting", which an idle
 * process lacks. */
sd_status sd_tissue_predict(const sd_tissue* tissue, const sd_settings* settings,
                            sd_kinetics_cache* cache, sd_report* report, sd_results** results);

/* The data set is the tissue's, and gives the state that a run may start from. An idle process gets
 * NULL. */
sd_status sd_tissue_simulate(const sd_tissue* tissue, const sd_dataset* dataset,
                             const sd_settings* settings, sd_kinetics_cache* cache,
                             sd_report* report, sd_simulation** simulation);
/* The arrays of SpiralSimulation, at the time that it has been advanced to. The settings are those
 * that it started with, from which an idle process learns the names. */
sd_status sd_tissue_read_frame(const sd_tissue* tissue, const sd_simulation* simulation,
                               const sd_settings* settings, sd_report* report,
                               sd_results** results);

/* ---- Ensembles ------------------------------------------------------------------------------- */

/* Many spirals on one tissue, each alone in a simulation of its own. */
typedef struct sd_ensemble sd_ensemble;

typedef enum sd_fate {
  SD_FATE_SETTLED = 0,
  SD_FATE_ORBITING = 1,
  SD_FATE_PINNED = 2,
  SD_FATE_GONE = 3,
  SD_FATE_BROKEN_UP = 4,
  SD_FATE_UNDECIDED = 5 /* still drifting when the time was up */
} sd_fate;

/* NULL if there is no such fate. */
const char* sd_fate_name(sd_fate fate);

typedef struct sd_end {
  double start[3];    /* on the surface */
  double position[3]; /* the last centre, or where the tip was last seen */
  double time;        /* at which the run ended */
  double period;      /* of the last rotation; 0 if there was none */
  sd_fate fate;
  int basin;      /* or SD_BASIN_LEAVES, SD_BASIN_UNSETTLED */
  bool sensitive; /* whether a start close by may well end elsewhere */
  /* With a predicted map: */
  bool agrees; /* whether it ends where that says */
  int predicted_basin;
  bool driven; /* whether the waves round it come from another source */
  double reserved[1];
} sd_end;

typedef struct sd_attractor {
  double position[3]; /* of the most central of its ends */
  double period;      /* of a rotation there */
  double share;       /* of all the starts */
  sd_fate fate;
  int matched_basin; /* the predicted one that ends here, or else a number beyond those */
  double reserved[2];
} sd_attractor;

typedef struct sd_outcome {
  size_t end_count, attractor_count;
  const sd_end* ends;             /* one for each start */
  const sd_attractor* attractors; /* one for each basin, the largest share first */
  const sd_paths* paths;          /* from each start through its centres */
  /* One value a point: */
  const int* basin;
  const unsigned char* sensitive;
  const double* tip_density; /* the mean number of tips in a square data unit */
  /* The share that agree, of the starts whose end is known; NaN without a predicted map. */
  double agreement;
} sd_outcome;

/* As sd_basins_read and sd_basins_at_attractor give them. */
typedef struct sd_predicted_map {
  const int* basin;
  const unsigned char* at_attractor;
} sd_predicted_map;

/* Every one of the `partners`, which may be NULL, has the whole tissue, takes its share of the
 * starts and gets the whole outcome. The tissue and the partners must outlive the ensemble. */
sd_status sd_ensemble_create(const sd_tissue* tissue, const sd_settings* settings,
                             const sd_partners* partners, sd_kinetics_cache* cache,
                             sd_report* report, sd_ensemble** ensemble);
void sd_ensemble_destroy(sd_ensemble* ensemble);
/* Runs each start until its fate is clear, or for `duration`. With NULL for `seeds`, `count` starts
 * are spread evenly, and fewer are the first of more. What an earlier or aborted call has done for
 * the same starts is kept. The outcome depends neither on that nor on the threads or processes.
 * `predicted` may be NULL. */
sd_status sd_ensemble_run(sd_ensemble* ensemble, size_t count, const double* seeds, double duration,
                          const sd_predicted_map* predicted, sd_report* report,
                          sd_outcome** outcome);
void sd_outcome_destroy(sd_outcome* outcome);
/* Its steps are those that this process has taken, summed over the starts. */
sd_simulation_summary sd_ensemble_summarise(const sd_ensemble* ensemble);

/* ---- Recordings ------------------------------------------------------------------------------ */

/* One array of a data set in time. */
typedef struct sd_movie {
  size_t size;
  size_t frame_count;
  const double* times; /* increasing */
  /* Gives a value for each point or cell, in any unit; one that is not finite is missing. Returns
   * false to abort. */
  bool (*read)(void* user, size_t frame, double* values);
  void* user;
} sd_movie;

/* The spirals in a movie of the voltage. */
typedef struct sd_recording sd_recording;

/* What was chosen and measured, in the movie's units. */
typedef struct sd_recording_summary {
  double level;        /* that the tips lie on; its median if each point has its own */
  double delay;        /* between the two values that give the phase */
  double noise;        /* a standard deviation, as a share of the amplitude */
  double cycle_length; /* typical of the points; 0 if none is excited twice */
  double polarity;     /* 1 if the signal is taken to rise in an upstroke, and else -1 */
  double reserved[3];
} sd_recording_summary;

/* The index of the array that "Voltage" stands for. It goes by their names alone,
 * whereas SpiralTips also looks at their values. */
sd_status sd_dataset_find_voltage(const sd_dataset* dataset, const sd_settings* settings,
                                  sd_report* report, int* index);
/* Reads the movie in order, and again if it is too long to keep; with artefacts or a drifting
 * baseline, up to five times. The data set must be whole; its values are not needed. */
sd_status sd_recording_create(const sd_dataset* dataset, const sd_settings* settings,
                              const sd_movie* movie, sd_report* report, sd_recording** recording);
void sd_recording_destroy(sd_recording* recording);
sd_recording_summary sd_recording_summarise(const sd_recording* recording);
/* The arrays of SpiralTips, from up to three frames of the same movie. With NULL for both it gives
 * only their names, for an idle process. */
sd_status sd_recording_read_frame(sd_recording* recording, const sd_movie* movie, size_t frame,
                                  sd_report* report, sd_results** results);
/* As sd_simulation_trace, up to `time`. */
sd_status sd_recording_trace(const sd_recording* recording, double time, sd_report* report,
                             sd_paths** tips, sd_paths** centres);

/* ---- Observed against predicted -------------------------------------------------------------- */

/* Of one observed path. Distances are straight lines in space. */
typedef struct sd_miss {
  int id, chirality;
  double start_time, duration;
  double distance; /* that the observed centre travels */
  double final_miss, largest_miss;
  double relative_miss; /* the largest, over the distance */
  bool leaves;          /* whether the predicted path reaches a boundary, where it then waits */
  double reserved[2];
} sd_miss;

/* The manual coefficients that suit the observed drift best, with their standard errors. They are
 * for this medium in model units, with the paths' unit of time; NaN if the paths do not tell. */
typedef struct sd_fitted_mobility {
  sd_coefficients value, error; /* without the gammas */
  double explained;             /* the share of the squared drift that they account for */
  size_t step_count;            /* from one centre to the next, in the fit */
  double length_unit, longitudinal_diffusivity, transverse_diffusivity;
  double reserved[4];
} sd_fitted_mobility;

typedef struct sd_comparison {
  size_t miss_count;
  const sd_miss* misses;
  const sd_paths* predicted; /* with the ids and the times of the observed centres */
  const double* distances;   /* of each of those points from its observed centre */
  sd_fitted_mobility fit;
} sd_comparison;

/* `centres` may come in any order. `drift` is what the settings predict; that of the other
 * chirality is computed if a path needs it. Pinned centres end a path. The tissue must be whole. */
sd_status sd_tissue_compare(const sd_tissue* tissue, const sd_settings* settings,
                            const double* drift, size_t count, const sd_path_point* centres,
                            sd_kinetics_cache* cache, sd_report* report,
                            sd_comparison** comparison);
void sd_comparison_destroy(sd_comparison* comparison);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
