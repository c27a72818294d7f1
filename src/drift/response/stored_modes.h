/* The result of Newton's method on a disc that adapts, kept on disk. */
#pragma once

#include "drift/response/response.h"

/* Fills the modes and the summary, in `arena`, if those of the response's kinetics are there. */
sd_status sd_stored_modes_read(sd_response* response, sd_arena* arena, sd_report* report,
                               bool* is_found);
void sd_stored_modes_write(const sd_response* response);
