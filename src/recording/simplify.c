/* Noise, and a tip that runs along a line of block, shed pairs that last a few frames. */
#include "recording/tracks.h"

/* `elder` died with the fold, and goes on as what is left of `younger`, which was born with it. */
static void join(sd_tracks* self, sd_track* elder, sd_track* younger, size_t overlap) {
  sd_track* all = self->tracks.items;
  sd_singularity* singularities = self->singularities.items;
  if (younger->length > overlap) {
    size_t next = younger->head;
    for (size_t k = 0; k < overlap; k++)
      next = singularities[next].next;
    singularities[elder->tail].next = next;
    elder->tail = younger->tail;
    elder->length += younger->length - overlap;
  }
  elder->dies_with = younger->dies_with;
  if (elder->dies_with != SD_NO_TRACK)
    all[elder->dies_with].dies_with = (int)(elder - all);
  younger->length = 0;
}

/* Its partners last at least as long: each shares an end with it, and all that are shorter have
 * gone. */
static void remove_track(sd_tracks* self, sd_track* track) {
  sd_track* all = self->tracks.items;
  sd_track* younger = track->born_with != SD_NO_TRACK ? &all[track->born_with] : NULL;
  sd_track* elder = track->dies_with != SD_NO_TRACK ? &all[track->dies_with] : NULL;
  if (younger)
    younger->born_with = SD_NO_TRACK;
  if (elder)
    elder->dies_with = SD_NO_TRACK;
  if (younger && younger == elder)
    younger->length = 0;
  else if (younger && elder)
    join(self, elder, younger, track->length);
  track->length = 0;
}

static double measure_life(const sd_track* track, const double* times) {
  return times[track->first_frame + track->length - 1] - times[track->first_frame - 1];
}

void sd_tracks_simplify(sd_tracks* tracks, const double* times, double shortest) {
  sd_track* all = tracks->tracks.items;
  bool has_more = true;
  for (size_t length = 1; has_more; length++) {
    has_more = false;
    for (size_t k = 0; k < tracks->tracks.count; k++) {
      if (all[k].length == 0 || measure_life(&all[k], times) >= shortest)
        continue;
      if (all[k].length <= length)
        remove_track(tracks, &all[k]);
      else
        has_more = true;
    }
  }
}
