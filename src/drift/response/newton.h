/* The rigidly rotating spiral and its response functions, by Newton's method. */
#pragma once

#include "drift/response/response.h"

enum { SD_FEWEST_RINGS = 24 };

/* These fill the modes and the summary, in `arena`. SD_ERROR_MEANDER if the rotation is not rigid.
 */
sd_status sd_newton_solve(sd_response* response, const sd_planar_spiral* spiral, sd_disc disc,
                          sd_arena* arena, sd_progress_range progress);
/* SD_ERROR_NUMERIC if the neighbour is too far. */
sd_status sd_newton_continue(sd_response* response, const sd_response* neighbour, sd_disc disc,
                             sd_arena* arena, sd_progress_range progress);
