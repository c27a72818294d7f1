/* libspiraldrift: drift of spiral waves on curved anisotropic surfaces.
 *
 * Dierckx, Brisard, Verschelde and Panfilov, "Drift laws for spiral waves on curved anisotropic
 * surfaces", Phys. Rev. E 88, 012908 (2013).
 *
 * Handles come first and outputs last. A call that fails leaves its output handle NULL and one
 * message in the report. An object borrows the handles that it was created from, so they must
 * outlive it; arrays are never kept. Destroying NULL does nothing. Lengths are in the data's unit
 * and times in the model's. Different objects may be used from different threads at once.
 *
 * A program keeps working with later libraries of the same major version. The structs that it fills
 * here never change; new inputs come through spiraldrift_pipeline.h. Those that the library fills
 * grow into their `reserved` room, or at their end if they are only reached by pointer. */
#ifndef SPIRALDRIFT_H
#define SPIRALDRIFT_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

#define SD_VERSION_MAJOR 0
#define SD_VERSION_MINOR 3
#define SD_VERSION_PATCH 0

/* Marks a function that only programs of earlier releases need. It keeps working; define
 * SD_WARN_OF_SUPERSEDED to have the compiler point out its uses. */
#ifdef SD_WARN_OF_SUPERSEDED
#define SD_SUPERSEDED_BY(other) __attribute__((deprecated("use " #other)))
#else
#define SD_SUPERSEDED_BY(other)
#endif

/* That of the library in use, as "MAJOR.MINOR.PATCH". */
const char* sd_version(void);

/* ---- Status, messages and progress ---------------------------------------------------------- */

typedef enum sd_status {
  SD_OK = 0,
  SD_ABORTED,         /* the progress callback returned false */
  SD_ERROR_INPUT,     /* an argument cannot be used */
  SD_ERROR_MEMORY,    /* an allocation failed */
  SD_ERROR_LIMIT,     /* the request exceeds one of the SD_MAX_ limits */
  SD_ERROR_NO_SPIRAL, /* the kinetics sustain no spiral */
  SD_ERROR_MEANDER,   /* the spiral does not stay in place, or not as rigidly as was asked */
  SD_ERROR_NUMERIC,   /* a computation blew up or did not converge */
  SD_ERROR_IRREGULAR  /* a grid with a pole or a fold must be a mesh; one with gaps in its fibres
                         or jumps in its spacing, unsplit */
} sd_status;

#define SD_MESSAGE_SIZE 512
#define SD_MAX_POINTS 100000000
#define SD_MAX_MESH_POINTS 20000000
#define SD_MAX_SWEEP_VALUES 10000
#define SD_MAX_STEPS 1e10

/* Zero it, then set the callbacks that you want. They run on the calling thread. Any function
 * accepts NULL for its report. */
typedef struct sd_report {
  void (*warn)(void* user, const char* message);
  bool (*progress)(void* user, double fraction); /* return false to abort */
  void* user;
  char error[SD_MESSAGE_SIZE]; /* cause and remedy of the last failure */
  /* Comes just before a warning or an error that suggests a value for a setting. */
  void (*suggest)(void* user, const char* setting, double value);
  void* reserved[4];
} sd_report;

/* SD_ERROR_LIMIT if the machine, or this process's share of it, has fewer bytes free. */
sd_status sd_memory_require(double bytes, sd_report* report);

/* About the most that the core and its results need for each point. A simulation adds its
 * checkpoints, and checks for itself what its variables need. */
#define SD_BYTES_PER_GRID_POINT 450
#define SD_BYTES_PER_MESH_POINT 1200

/* ---- Several processes ----------------------------------------------------------------------- */

typedef enum sd_reduction { SD_REDUCE_SUM, SD_REDUCE_MAX } sd_reduction;

/* How processes that share a problem reach each other, by MPI or anything else. All of them make
 * the same calls into the core, in the same order. If a call fails in one, the caller must release
 * the others: their callbacks return without effect, and their progress callback returns false.
 * Objects that were in use then can only be destroyed. */
typedef struct sd_partners {
  int rank, count;
  /* Replaces each value by its sum or maximum over all processes. */
  void (*reduce)(void* user, sd_reduction how, double* values, size_t count);
  /* Swaps `bytes` with the rank below and the rank above, which wrap round. Both pointers of a side
   * are NULL if there is nothing to swap there. */
  void (*exchange)(void* user, const void* to_below, void* from_below, const void* to_above,
                   void* from_above, size_t bytes);
  void* user;
} sd_partners;

/* ---- Surfaces -------------------------------------------------------------------------------- */

typedef struct sd_surface sd_surface;

/* A structured surface of size[0] x size[1] points (x, y, z), the first index running fastest. A
 * last row or column that repeats the first closes a seam. `precision` is the relative rounding
 * error of the type in which the points were stored, such as FLT_EPSILON. A grid whose spacing
 * changes abruptly becomes a mesh. */
sd_status sd_surface_create_grid(const int size[2], const double* points, double precision,
                                 sd_report* report, sd_surface** surface);

/* Rows of its neighbours that a process keeps, and the fewest rows of cells that it may own. */
#define SD_SLAB_HALO 16

/* The first and the last row of points of a rank, when `rows` are split among `count`. Neighbours
 * share a row. */
void sd_slab_rows(int rows, int rank, int count, int range[2]);

/* One process's part of a grid of size[0] x size[1] points. `points`, and every array of points or
 * cells that goes with this surface, cover only its rows. Positions and paths are of the whole, and
 * the same in every process. Trajectories and basins cannot be split. */
sd_status sd_surface_create_slab(const sd_partners* partners, const int size[2],
                                 const double* points, double precision, sd_report* report,
                                 sd_surface** surface);

/* What to do with a volume, or with both faces of one. */
#define SD_ONE_FACE_ADVICE                                                                         \
  "Keep one face of the wall: open its .surf file, or apply Extract Surface, Generate Surface "    \
  "Normals (which splits it at sharp edges) and Connectivity with Extract Largest Region."

/* Any surface, as triangles. The user's cells may be polygons that have been cut up. */
typedef struct sd_triangles {
  size_t point_count, triangle_count;
  const double* points;
  const int* corners; /* three points for each triangle */
  size_t cell_count;
  const int*
      cells; /* the cell that each triangle is part of; NULL if the triangles are the cells */
  const int* blocks; /* NULL, or one for each point: blocks join only where their boundaries meet */
  double precision;  /* as for a grid */
  bool expects_seams; /* duplicate points, as at a grid's seam or pole, are not worth a warning */
  bool expects_gaps;  /* nor are unused points, as under blanked cells */
} sd_triangles;

/* Merges duplicate points, winds each piece the way that most of its area is wound, leaves out
 * degenerate and repeated triangles, cuts non-manifold edges, and warns of what it did. Results at
 * a point that no triangle uses are 0, or the resting state in a simulation. */
sd_status sd_surface_create_mesh(const sd_triangles* triangles, sd_report* report,
                                 sd_surface** surface);
void sd_surface_destroy(sd_surface* surface);
size_t sd_surface_point_count(const sd_surface* surface);
size_t sd_surface_cell_count(const sd_surface* surface);

/* The square sheet z = height(x, y), centred on the origin, with fibres at angle(x, y) from the x
 * axis as seen from above. */
typedef struct sd_sheet {
  double size, spacing;
  double (*height)(void* user, double x, double y);
  double (*angle)(void* user, double x, double y);
  void* user;
} sd_sheet;

sd_status sd_sheet_measure(const sd_sheet* sheet, sd_report* report, int* side);
/* Each output holds side x side vectors. */
SD_SUPERSEDED_BY(sd_sheet_sample_part)
sd_status sd_sheet_sample(const sd_sheet* sheet, sd_report* report, double* points, double* fibers);
/* Only count[0] x count[1] of those points, from the indices `first` on. */
sd_status sd_sheet_sample_part(const sd_sheet* sheet, const int first[2], const int count[2],
                               sd_report* report, double* points, double* fibers);

/* ---- Fibres as files store them -------------------------------------------------------------- */

/* A point or cell array of the user's. */
typedef struct sd_array {
  const char* name;
  int components;
  bool on_cells;
} sd_array;

/* How well an array's name and shape suit fibres: higher is better, and 0 is not at all. */
int sd_fibers_rate(const sd_array* array);

/* The index of the array that holds the fibres, or -1. Warns if another might as well, if the name
 * is only a hint, or if there is none although a name looks like fibres. */
int sd_fibers_choose(int count, const sd_array* arrays, sd_report* report);

/* The arrays that hold the fibres together with the one chosen: itself, or scalars such as fiber_x,
 * fiber_y and fiber_z. The rest of `parts` is -1. Fails if it has no form that fibres can have. */
sd_status sd_fibers_find_parts(int count, const sd_array* arrays, int chosen, sd_report* report,
                               int parts[3]);

/* A vector for each point or cell, as sd_medium takes them, from 1 component (an angle from the x
 * axis), 2 (x and y), 3, 6 (fibre and sheet, or a symmetric tensor) or 9 (a tensor, or a frame).
 * A tensor gives only its direction, with a warning if its anisotropy is not `ratio`, dL / dT. */
sd_status sd_fibers_decode(const sd_surface* surface, const sd_array* array, const double* values,
                           double ratio, sd_report* report, double* vectors);

/* Whether vectors are of unit length and lie in the surface, as fibres do whatever their name. */
bool sd_fibers_resemble(const sd_surface* surface, bool on_cells, const double* vectors);

/* ---- The metric and its curvature ------------------------------------------------------------ */

typedef struct sd_medium {
  const double*
      fibers; /* a vector of any length and sign for each point or cell; NULL: isotropic */
  bool fibers_on_cells;
  double longitudinal_diffusivity, transverse_diffusivity;
  double length_unit;     /* data units per model length */
  double fiber_smoothing; /* standard deviation of a Gaussian, in data units */
} sd_medium;

typedef struct sd_metric sd_metric;

sd_status sd_metric_create(const sd_surface* surface, const sd_medium* medium, sd_report* report,
                           sd_metric** metric);
void sd_metric_destroy(sd_metric* metric);

/* R = dT R_shape + (dL - dT) R_aniso and its two parts, one value a point each. */
sd_status sd_curvature_compute(const sd_metric* metric, sd_report* report, double* ricci,
                               double* shape, double* anisotropy);

/* The end of a colour scale for curvatures: the largest size among them, unless a few stand far
 * above the rest. */
double sd_curvature_scale(size_t count, const double* values);

/* The index of the fibres' singularities, such as 1/2 or -1, at a point next to each; else 0. */
SD_SUPERSEDED_BY(sd_tissue_curvature)
sd_status sd_singularities_find(const sd_metric* metric, sd_report* report, double* index);

/* ---- Drift ----------------------------------------------------------------------------------- */

typedef enum sd_chirality { SD_COUNTERCLOCKWISE = 1, SD_CLOCKWISE = -1 } sd_chirality;
typedef enum sd_law {
  SD_LAW_LOCAL = 0,
  SD_LAW_FINITE_CORE = 1,
  SD_LAW_AUTOMATIC = 2 /* finite-core on a mesh if the mobility has terms, and else local */
} sd_law;

#define SD_MAX_CORE_TERMS 16

/* The response to a wave of curvature with wavenumber k: q(k) = sum of weight exp(-time k^2). */
typedef struct sd_core_term {
  double time, q0, q1, q2;
} sd_core_term;

/* Coefficients of the counterclockwise spiral, in model units. The local law needs no terms. */
typedef struct sd_mobility {
  double omega0, q0, q1, q2;
  int term_count;
  sd_core_term terms[SD_MAX_CORE_TERMS];
} sd_mobility;

/* q0, q1 and q2 at a wavenumber. */
void sd_mobility_evaluate(const sd_mobility* mobility, double wavenumber, double q[3]);

/* From the Ricci scalar at the points: drift (3 values a point), its potential and the angular
 * frequency. Given terms, the local law warns if the finite-core law differs much from it. Inside
 * a mesh, that law takes the curvature from the metric itself. Other causes of drift, boundaries
 * among them, come through sd_tissue_predict. */
SD_SUPERSEDED_BY(sd_tissue_predict)
sd_status sd_drift_compute(const sd_metric* metric, const double* ricci,
                           const sd_mobility* mobility, sd_chirality chirality, sd_law law,
                           sd_report* report, double* drift, double* potential, double* frequency);

/* Reasons not to trust the drift at a point. */
typedef enum sd_doubt {
  SD_DOUBT_BOUNDARY = 1,    /* a boundary lies within the core's reach */
  SD_DOUBT_SINGULARITY = 2, /* so does a singularity of the fibres */
  SD_DOUBT_CURVATURE = 4,   /* R is large on the scale of the core */
  SD_DOUBT_OFF_SURFACE = 8, /* no cell of the surface uses the point */
  SD_DOUBT_CHANGE = 16      /* thickness or a parameter changes too much for a first-order law */
} sd_doubt;

/* The sum of the reasons that apply at each point. */
SD_SUPERSEDED_BY(sd_tissue_predict)
sd_status sd_trust_assess(const sd_metric* metric, const double* ricci, const sd_mobility* mobility,
                          sd_report* report, unsigned char* doubts);

typedef struct sd_path_point {
  double position[3], time;
  double period; /* of the rotation around a centre; 0 on other paths */
  int id;        /* of the seed or the tip */
  int chirality; /* of a tip or centre; 0 on trajectories */
  bool pinned;   /* whether a tip or centre is that of a spiral which circles a scar or a hole */
  double reserved[2];
} sd_path_point;

/* Polylines, one after another: a path is a run of points with the same id. */
typedef struct sd_paths sd_paths;

size_t sd_paths_point_count(const sd_paths* paths);
const sd_path_point* sd_paths_points(const sd_paths* paths);
void sd_paths_destroy(sd_paths* paths);

/* Follows `drift` from the surface point nearest to each seed, for `duration` or to a boundary. */
sd_status sd_trajectory_integrate(const sd_surface* surface, const double* drift, size_t seed_count,
                                  const double* seeds, double duration, sd_report* report,
                                  sd_paths** paths);

/* ---- Basins ---------------------------------------------------------------------------------- */

typedef enum sd_fixed_kind {
  SD_ATTRACTOR = 0,
  SD_REPELLER = 1,
  SD_SADDLE = 2,
  SD_ORBIT = 3 /* a point on a closed orbit that attracts; only from sd_basins_find */
} sd_fixed_kind;

/* NULL if there is no such kind. */
const char* sd_fixed_kind_name(sd_fixed_kind kind);

/* What a start has in place of a basin's number. */
enum { SD_BASIN_LEAVES = -1, SD_BASIN_UNSETTLED = -2 };

typedef struct sd_fixed_point {
  double position[3];
  sd_fixed_kind kind;
  int basin;         /* of an attractor or an orbit; -1 for the others */
  double basin_area; /* likewise; 0 for the others */
  double period;     /* in which an orbit is gone round */
  bool pinned;       /* whether an attractor is the middle of a hole that anchors the spiral */
  double confidence; /* the mean over the area of its basin */
  double reserved[1];
} sd_fixed_point;

typedef struct sd_basins sd_basins;

/* Where `drift` takes a spiral from each point. Basins are numbered from 0, the largest first. */
SD_SUPERSEDED_BY(sd_basins_find)
sd_status sd_basins_create(const sd_surface* surface, const double* drift, sd_report* report,
                           sd_basins** basins);
/* Whether the tip of a spiral that is centred on a point meets an edge. */
typedef enum sd_capture {
  SD_CAPTURE_NONE = 0,
  SD_CAPTURE_MEETS = 1,
  SD_CAPTURE_PINS = 2 /* the point lies on the rim of a hole, to which the spiral stays pinned */
} sd_capture;

/* As sd_basins_create, but a closed orbit that attracts has a basin too, what would rest on the
 * boundary leaves, and fixed points in neighbouring cells merge. `capture` is NULL or has an
 * sd_capture for each point. Each hole that pins then has a basin, and no saddle or repeller is
 * listed where the tip meets an edge. The confidence comes from `samples` perturbed drifts. */
sd_status sd_basins_find(const sd_surface* surface, const double* drift,
                         const unsigned char* capture, int samples, sd_report* report,
                         sd_basins** basins);
void sd_basins_destroy(sd_basins* basins);
/* One value a point: its basin, and the boundary loop that it leaves through or -1. Loops are
 * numbered from 0, the longest first. */
void sd_basins_read(const sd_basins* basins, int* basin, int* boundary);
/* One value a point: the share of the samples in which it keeps its end; 0 without samples. */
const double* sd_basins_confidence(const sd_basins* basins);
/* One value a point: whether it lies at the attractor, on the orbit or on the anchor of its basin.
 */
const unsigned char* sd_basins_at_attractor(const sd_basins* basins);
/* The attractors and orbits come first, in the order of their basins. */
size_t sd_basins_fixed_point_count(const sd_basins* basins);
const sd_fixed_point* sd_basins_fixed_points(const sd_basins* basins);
/* One lap of each orbit, with its basin as the id. They belong to the basins. */
const sd_paths* sd_basins_orbits(const sd_basins* basins);

/* ---- Reaction kinetics ----------------------------------------------------------------------- */

typedef struct sd_kinetics sd_kinetics;

int sd_model_count(void);
const char* sd_model_name(int index);

/* A model, by name, with its default parameters. */
sd_status sd_kinetics_create(const char* model, sd_report* report, sd_kinetics** kinetics);
/* "Custom" with those equations, in the language that the manual gives. */
sd_status sd_kinetics_create_custom(const char* equations, sd_report* report,
                                    sd_kinetics** kinetics);
void sd_kinetics_destroy(sd_kinetics* kinetics);
sd_status sd_kinetics_set(sd_kinetics* kinetics, const char* parameter, double value,
                          sd_report* report);
int sd_kinetics_parameter_count(const sd_kinetics* kinetics);
const char* sd_kinetics_parameter_name(const sd_kinetics* kinetics, int index);
double sd_kinetics_parameter_value(const sd_kinetics* kinetics, int index);
int sd_kinetics_variable_count(const sd_kinetics* kinetics);
const char* sd_kinetics_variable_name(const sd_kinetics* kinetics, int index);

/* ---- Response functions ---------------------------------------------------------------------- */

/* A polar grid in model units. Whatever is 0 adapts to the spiral's core. */
typedef struct sd_disc {
  double radius;
  int rings, sectors;
} sd_disc;

typedef struct sd_coefficients {
  double omega0, q0, q1, q2, gamma1, gamma2;
} sd_coefficients;

typedef enum sd_method {
  SD_METHOD_AUTOMATIC = 0, /* the first where it can be used, and else the second */
  SD_METHOD_NEWTON = 1,    /* for rigid rotation and few variables */
  SD_METHOD_AVERAGING = 2  /* for any spiral that stays in place on average; it needs no disc */
} sd_method;

typedef struct sd_response_summary {
  sd_disc disc; /* as used */
  sd_coefficients value, error;
  double identity_defect; /* largest relative miss among the identities that hold exactly */
  double growth_rate;     /* of the least damped meander mode; negative for rigid rotation */
  int factorisations;     /* of the Jacobian, on the finest grid */
  double factorisation_seconds;
  sd_mobility mobility;
  sd_method method; /* as used. Averaging gives no growth rate and no response functions. */
  int reserved_too;
  double meander_period; /* in which the centres of single rotations go round; 0 if rigid */
  double reserved[6];
} sd_response_summary;

typedef enum sd_disc_field {
  SD_DISC_SPIRAL,           /* u0 */
  SD_DISC_ROTATION,         /* Y */
  SD_DISC_TRANSLATION_REAL, /* W */
  SD_DISC_TRANSLATION_IMAGINARY
} sd_disc_field;

typedef struct sd_response sd_response;

/* The counterclockwise spiral and its drift coefficients. `neighbour`, if not NULL, is the response
 * for nearby parameters of the same model, to continue from. */
SD_SUPERSEDED_BY(sd_response_create_by)
sd_status sd_response_create(const sd_kinetics* kinetics, const sd_response* neighbour,
                             const sd_disc* disc, sd_report* report, sd_response** response);
sd_status sd_response_create_by(const sd_kinetics* kinetics, const sd_response* neighbour,
                                const sd_disc* disc, sd_method method, sd_report* report,
                                sd_response** response);
void sd_response_destroy(sd_response* response);
const sd_response_summary* sd_response_summarise(const sd_response* response);
/* The disc as 1 + rings x sectors points, the centre and then ring by ring, and one variable of a
 * field on them. */
void sd_response_read_points(const sd_response* response, double* points);
void sd_response_read_field(const sd_response* response, sd_disc_field field, int variable,
                            double* values);

/* One row for each of `count` values from `first` to `last`. A value without a spiral that stays
 * in place gets NaN coefficients and is named in a warning. */
SD_SUPERSEDED_BY(sd_response_sweep_by)
sd_status sd_response_sweep(const sd_kinetics* kinetics, const sd_disc* disc, const char* parameter,
                            double first, double last, int count, sd_report* report, double* values,
                            sd_response_summary* rows);
/* Each process solves for its share of the values, and all get every row. */
SD_SUPERSEDED_BY(sd_response_sweep_by)
sd_status sd_response_sweep_shared(const sd_partners* partners, const sd_kinetics* kinetics,
                                   const sd_disc* disc, const char* parameter, double first,
                                   double last, int count, sd_report* report, double* values,
                                   sd_response_summary* rows);
sd_status sd_response_sweep_by(const sd_partners* partners, const sd_kinetics* kinetics,
                               const sd_disc* disc, sd_method method, const char* parameter,
                               double first, double last, int count, sd_report* report,
                               double* values, sd_response_summary* rows);

/* ---- Simulation ------------------------------------------------------------------------------ */

/* On a mesh, the second stands for plain linear elements, and the first removes their leading
 * error. */
typedef enum sd_scheme { SD_SCHEME_HIGH_ORDER = 0, SD_SCHEME_NINE_POINT = 1 } sd_scheme;

typedef enum sd_instructions {
  SD_INSTRUCTIONS_BEST = 0,
  SD_INSTRUCTIONS_PORTABLE,
  SD_INSTRUCTIONS_AVX2,
  SD_INSTRUCTIONS_AVX512
} sd_instructions;

/* The widest vector instructions that this processor runs. */
sd_instructions sd_instructions_detect(void);

typedef enum sd_initiation {
  SD_INITIATION_SPIRAL = 0, /* a spiral centred on `start`, or pinned to the hole there */
  SD_INITIATION_S1_S2 = 1,  /* a wave from `first_stimulus`, broken by a second one at `start` */
  SD_INITIATION_STATE = 2,  /* the values in `state` */
  SD_INITIATION_PACED = 3   /* a beat from `first_stimulus`; the settings can ask for several */
} sd_initiation;

typedef struct sd_run {
  double start[3]; /* snapped to the surface */
  sd_chirality chirality;
  sd_scheme scheme;
  double time_step_scale;  /* in (0, 1], shortens the step that the scheme picks; 0 means 1 */
  size_t checkpoint_bytes; /* budget for going back in time; the first state is always kept */
  sd_instructions instructions;
  sd_initiation initiation;
  double first_stimulus[3]; /* snapped to the surface */
  double second_time;       /* 0: when the back of the first wave passes `start` */
  double second_radius; /* across the fibres; along them, sqrt(dL / dT) times as far. 0: a third of
                           the spiral's wavelength */
  const double* state;  /* all points of one variable, then of the next */
} sd_run;

typedef struct sd_simulation_summary {
  double time, time_step;
  int stages;   /* evaluations of the right-hand side in a step */
  double steps; /* taken so far, repeats included */
  size_t checkpoint_bytes;
  double node_count; /* that the wave is computed on */
  double reserved[3];
} sd_simulation_summary;

typedef struct sd_simulation sd_simulation;

/* The kinetics are copied. */
SD_SUPERSEDED_BY(sd_tissue_simulate)
sd_status sd_simulation_create(const sd_metric* metric, const sd_kinetics* kinetics,
                               const sd_run* run, sd_report* report, sd_simulation** simulation);
void sd_simulation_destroy(sd_simulation* simulation);
/* Goes to `time`, forwards or back. The state there does not depend on the times visited before,
 * on aborts or on the number of threads. */
sd_status sd_simulation_advance(sd_simulation* simulation, double time, sd_report* report);
sd_simulation_summary sd_simulation_summarise(const sd_simulation* simulation);
/* One value a point. The phase lies in [-pi, pi]. */
void sd_simulation_read_variable(const sd_simulation* simulation, int variable, float* values);
void sd_simulation_read_phase(const sd_simulation* simulation, float* values);
/* Paths up to the present time: of the tips, and of their centres, one for each whole rotation.
 * Warns of spirals that are pinned. */
sd_status sd_simulation_trace(const sd_simulation* simulation, sd_report* report, sd_paths** tips,
                              sd_paths** centres);

/* ---- openCARP files -------------------------------------------------------------------------- */

typedef enum sd_element {
  SD_ELEMENT_LINE,
  SD_ELEMENT_TRIANGLE,
  SD_ELEMENT_QUADRILATERAL,
  SD_ELEMENT_TETRAHEDRON,
  SD_ELEMENT_PYRAMID,
  SD_ELEMENT_PRISM,
  SD_ELEMENT_HEXAHEDRON
} sd_element;

/* A mesh as its files give it, in their unit and their order of corners. */
typedef struct sd_carp {
  size_t point_count, element_count;
  const double* points;
  const sd_element* kinds;
  const size_t* offsets; /* element k has the corners from offsets[k] up to offsets[k + 1] */
  const int* corners;
  const int* regions;   /* 0 where an element has no tag */
  const double* fibers; /* a vector for each element; NULL without a .lon file */
  const double* sheets; /* likewise; NULL unless that file gives two */
  const int* blocks;    /* the block of a .surf file that each face is in, from 0; else NULL */
} sd_carp;

/* Reads NAME.pts, NAME.elem and, if it exists, NAME.lon; or their binary forms .bpts, .belem and
 * .blon. Any may be gzipped, and the letter case does not matter. `path` is NAME or any of these.
 * Given a .surf file, the elements are its faces, with the fibres of the elements behind them. */
SD_SUPERSEDED_BY(sd_carp_read_request)
sd_status sd_carp_read(const char* path, sd_report* report, sd_carp** carp);

/* For files that do not share a name. A name without a folder lies beside `path`. */
typedef struct sd_carp_request {
  const char* path;
  const char* fibers; /* NULL or empty: the file of the mesh's name */
  const char*
      points; /* of the mesh that a .surf or .lon belongs to; NULL or empty: found beside it */
  bool without_fibers;
} sd_carp_request;

sd_status sd_carp_read_request(const sd_carp_request* request, sd_report* report, sd_carp** carp);
/* Whether the name is that of such a file. A lone .pts is not: point clouds use that suffix too. */
bool sd_carp_recognise(const char* path);
void sd_carp_destroy(sd_carp* carp);

/* A result with its mesh: the frames of an .igb file, or the one array of a .dat file. */
typedef struct sd_igb sd_igb;

typedef struct sd_igb_summary {
  const sd_carp* mesh;
  const char* name;                /* of the file, without its folder and suffixes */
  const char *unit, *time_unit;    /* as the header has them; maybe empty */
  size_t frame_count, tuple_count; /* the whole frames in the file, and the tuples in each */
  int components;
  bool on_cells;  /* only a .dat file can be */
  bool is_single; /* whether a float keeps the precision of the file */
  bool has_times; /* frame k is then at first_time + k time_step */
  double first_time, time_step;
} sd_igb_summary;

/* `mesh` is any file of the mesh. If it is NULL or empty, the mesh is looked for beside the result.
 * Either may be gzipped. A file that is cut short gives its whole frames, with a warning. */
sd_status sd_igb_open(const char* path, const char* mesh, sd_report* report, sd_igb** igb);
/* Whether the name is that of an .igb file, or of a .dat file that starts with a lone number. */
bool sd_igb_recognise(const char* path);
void sd_igb_destroy(sd_igb* igb);
const sd_igb_summary* sd_igb_summarise(const sd_igb* igb);
/* In any order. `values` has room for tuple_count x components. */
sd_status sd_igb_read(sd_igb* igb, size_t frame, sd_report* report, double* values);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
