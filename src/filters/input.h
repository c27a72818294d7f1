/* From the host's inputs to data sets, arrays and tissue. */
#pragma once

#include "filters/execution.h"

/* The marks of scar that a drift field leaves. */
#define SD_SCAR_ARRAY "Nonconducting"

/* With the descriptions of its arrays, which last until the host lists any again. */
sd_status sd_input_open(sd_execution* execution, int port, sd_placement placement,
                        sd_dataset* dataset);
/* Frees the host's copy. Arrays can still be read and written. */
void sd_input_close(sd_execution* execution);

/* `array` is NULL if there is none. */
sd_status sd_input_find(sd_execution* execution, int port, const char* name, bool on_cells,
                        const sd_array** array);
/* `count` tuples, or NULL if there is no such array. */
sd_status sd_input_read(sd_execution* execution, int port, const sd_array* wanted, size_t count,
                        sd_arena* arena, double** values);
/* Likewise for small whole numbers on the first input. */
sd_status sd_input_read_flags(sd_execution* execution, const char* name, bool on_cells,
                              size_t count, sd_arena* arena, unsigned char** flags);
/* Blanks what a drift field has marked. */
sd_status sd_input_leave_out_scar(sd_execution* execution, sd_arena* arena, sd_dataset* dataset);

/* Gives a data set with the values that the settings call for, in `arena`. */
typedef sd_status sd_opener(sd_execution* execution, const sd_settings* settings,
                            sd_placement placement, sd_arena* arena, sd_dataset* dataset);
sd_opener sd_input_open_medium, sd_sheet_open;

/* A grid is cut into slabs only if the core can work with it so. */
sd_status sd_input_create_tissue(sd_execution* execution, sd_opener* open,
                                 const sd_settings* settings, sd_placement placement,
                                 sd_arena* arena, sd_dataset* dataset, sd_tissue** tissue);

#define SD_SCRATCH_TISSUE(name)                                                                    \
  __attribute__((cleanup(sd_tissue_discard))) __typeof__(sd_tissue*)(name) = NULL

static inline void sd_tissue_discard(sd_tissue** tissue) {
  sd_tissue_destroy(*tissue);
  *tissue = NULL;
}

/* Of the sheet's settings; 0 if they give none. */
int sd_sheet_side(const sd_settings* settings);
