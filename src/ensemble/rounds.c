#include "ensemble/rounds.h"

#include "base/memory.h"
#include "ensemble/joins.h"

/* A run goes on to the end of the round in which it joins a path. Shorter rounds would lose more
 * in moving waves in and out of the steppers than they save. */
enum { ROUNDS_PER_TURN = 4 };
/* For each thread in a round: enough to even out the jobs, and few enough to keep little memory. */
enum { MEMBERS_PER_THREAD = 32 };

/* In rounds' worth of members: those that are held back keep their waves in memory too. */
enum { MOST_IN_HAND = 2 };

static bool is_waiting(const sd_rounds* self, int number) {
  const sd_record* record = &self->members[number]->record;
  return !record->has_ended && record->tick < self->goal;
}

static bool owns(const sd_rounds* self, int number) {
  return number % self->partners->count == self->partners->rank;
}

static sd_status share(const sd_rounds* self, const int* numbers, int count, bool with_sightings,
                       sd_report* report) {
  if (self->partners->count == 1)
    return SD_OK;
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, sd_shared_record, records, count);
  for (int k = 0; k < count; k++)
    records[k] = (sd_shared_record){&self->members[numbers[k]]->record, owns(self, numbers[k])};
  return sd_records_share(records, count, with_sightings, self->partners, report);
}

/* Those that are still undecided when time is up keep their waves. */
static sd_status prepare(const sd_rounds* self, sd_report* report) {
  int waiting = 0;
  double bytes = 0;
  for (int k = 0; k < self->count; k++) {
    if (!owns(self, k) || !is_waiting(self, k))
      continue;
    waiting++;
    if (!self->members[k]->state)
      bytes += (double)sd_stepper_state_size(self->batches->of[0].single) * sizeof(float);
  }
  SD_CHECK(
      report, sd_memory_require(bytes, NULL) == SD_OK, SD_ERROR_LIMIT,
      "The waves of %d starts need %.3g MB, which is above the limit of this process's memory. "
      "Use fewer starts or fewer points.",
      waiting, 1e-6 * bytes);
  return sd_batches_grow(self->batches, self->experiment, sd_min(sd_team_limit(), waiting),
                         self->arena, report);
}

/* A run seldom takes all its time, so it counts as half done after the usual number of turns. */
static double measure_progress(const sd_rounds* self) {
  const double usual_turns = self->experiment->stopping == SD_STOP_AT_JOIN ? 3 : 8;
  const double usual = usual_turns * self->experiment->scales.ticks_per_turn;
  double done = 0;
  for (int k = 0; k < self->count; k++) {
    const double tick = self->members[k]->record.tick;
    done += is_waiting(self, k) ? fmax(tick / self->goal, tick / (tick + usual)) : 1;
  }
  return done / self->count;
}

static int count_round_ticks(const sd_rounds* self) {
  return sd_max(1, self->experiment->scales.ticks_per_turn / ROUNDS_PER_TURN);
}

/* Whether it stands at the end of a round that has added to its path. */
static bool has_new_centre(const sd_rounds* self, const sd_record* record) {
  const int length = count_round_ticks(self);
  return record->path.count >= SD_FEWEST_WAYPOINTS_TO_JOIN && record->tick % length == 0 &&
         sd_record_end(record)->tick > record->tick - length;
}

/* The first members that can go on, after each has had its chance to join a path. One that is ahead
 * of an earlier member waits for that. Returns how many there are. */
static int choose_members(const sd_rounds* self, int most, int* numbers) {
  const bool joins = self->experiment->stopping == SD_STOP_AT_JOIN;
  const int horizon = sd_join_horizon(&self->experiment->scales);
  int count = 0, in_hand = 0, least_tick = self->goal;
  int first_young = self->count; /* the first that has not reached the horizon */
  for (int k = 0; k < self->count && count < most && in_hand < MOST_IN_HAND * most; k++) {
    const sd_record* record = &self->members[k]->record;
    if (!is_waiting(self, k))
      continue;
    const bool may_join = joins && has_new_centre(self, record);
    const bool is_held =
        record->tick > least_tick || (may_join && first_young < sd_join_first_of_generation(k));
    if (may_join && !is_held)
      sd_member_try_to_join(self->members, k, self->experiment);
    if (record->has_ended)
      continue;
    in_hand++;
    least_tick = sd_min(least_tick, record->tick);
    first_young = record->tick < horizon ? sd_min(first_young, k) : first_young;
    if (!is_held)
      numbers[count++] = k;
  }
  return count;
}

static sd_status take_round(const sd_rounds* self, const int* numbers, int count,
                            sd_progress_range progress) {
  const int length = count_round_ticks(self);
  SD_SCRATCH(scratch);
  /* NOLINTNEXTLINE(bugprone-sizeof-expression): it is a list of pointers */
  SD_NEW(progress.report, &scratch, sd_member*, own, count);
  int own_count = 0;
  for (int k = 0; k < count; k++) {
    sd_member* member = self->members[numbers[k]];
    member->goal = sd_min(self->goal, (member->record.tick / length + 1) * length);
    if (owns(self, numbers[k]))
      own[own_count++] = member;
  }
  return sd_batches_run(self->batches, self->experiment, own, own_count, progress);
}

sd_status sd_rounds_run(const sd_rounds* self, sd_progress_range progress) {
  sd_report* report = progress.report;
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, int, all, self->count);
  SD_NEW(report, &scratch, int, numbers, self->count);
  for (int k = 0; k < self->count; k++)
    all[k] = k;
  SD_CALL(share(self, all, self->count, false, report));
  SD_CALL(prepare(self, report));
  const int most = MEMBERS_PER_THREAD * (int)sd_partners_sum(self->partners, sd_team_limit());
  for (;;) {
    const double done = measure_progress(self);
    SD_CALL(sd_progress_update(progress, done));
    const int count = choose_members(self, most, numbers);
    if (count == 0)
      return share(self, all, self->count, true, report);
    SD_CALL(take_round(self, numbers, count, sd_progress_part(progress, done, done)));
    SD_CALL(share(self, numbers, count, false, report));
  }
}
