/* A spiral forgets how it was started. Once it moves along the path of an earlier one of its own
 * chirality, it will end where that one does, and its run can stop. */
#pragma once

#include "ensemble/member.h"

/* The start and two centres. */
enum { SD_FEWEST_WAYPOINTS_TO_JOIN = 3 };

/* The members come in generations, each as large as all before it. A member sees the path of one
 * with a lower number up to its own tick, and that of an earlier generation up to the horizon at
 * least. */
int sd_join_first_of_generation(int number);
/* In ticks. */
int sd_join_horizon(const sd_record_scales* scales);

/* Ends the member of that number, if its last two centres follow a path that it sees. */
void sd_member_try_to_join(sd_member* const* members, int number, const sd_experiment* experiment);
