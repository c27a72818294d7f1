/* Finding the fibres among the user's arrays. */
#pragma once

#include "spiraldrift.h"

/* As sd_fibers_choose, without the array of that index, which may be -1. */
int sd_fibers_choose_besides(int count, const sd_array* arrays, int taken, sd_report* report);
