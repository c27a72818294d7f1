/* A spiral forgets how it was started. Once it moves along the path of an earlier one of its own
 * chirality, it will end where that one does, and its run can stop. */
#pragma once

#include "ensemble/member.h"

/* Ends the member of that number, if its last two centres follow the path of a member with a lower
 * number. Of that path it sees what was known at its own tick, which all those members must have
 * reached. */
void sd_member_try_to_join(sd_member* const* members, int number, const sd_experiment* experiment);
