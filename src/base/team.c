#include "base/team.h"

#include "base/simd.h"

#include <omp.h>
#include <pthread.h>
#include <sched.h>
#include <stdalign.h>
#include <stdatomic.h>

/* A job seldom takes longer to come; after these a thread gives up its core. */
enum { MOST_SPINS = 64 };
/* Bytes. Counters that different threads write each get their own. */
enum { CACHE_LINE = 64 };

struct sd_team {
  alignas(CACHE_LINE) atomic_size_t job; /* counts up */
  atomic_int count;
  atomic_bool dismissed;
  void (*task)(void* context, int index);
  void* context;
  alignas(CACHE_LINE) atomic_int unfinished;
  struct {
    alignas(CACHE_LINE) atomic_size_t job; /* that this task is open for, or 0 once taken */
  } offers[SD_MAX_TASKS];
};

/* Spins for about a microsecond, then lets any other runnable thread have the core. */
static void idle(int* spins) {
  if (*spins >= MOST_SPINS) {
    sched_yield();
    return;
  }
  ++*spins;
#if defined(__x86_64__)
  __builtin_ia32_pause();
#elif defined(__aarch64__)
  __asm__ volatile("yield");
#endif
}

static void take_tasks(sd_team* team, size_t job, int first) {
  const size_t mode = sd_float_mode_enter();
  const int count = atomic_load(&team->count);
  for (int k = 0; k < count; k++) {
    const int index = (first + k) % count;
    size_t expected = job;
    if (atomic_load(&team->offers[index].job) == job &&
        atomic_compare_exchange_strong(&team->offers[index].job, &expected, 0)) {
      team->task(team->context, index);
      atomic_fetch_sub(&team->unfinished, 1);
    }
  }
  sd_float_mode_leave(mode);
}

static void follow(sd_team* team, int thread) {
  size_t seen = 0;
  int spins = 0;
  while (!atomic_load(&team->dismissed)) {
    const size_t job = atomic_load(&team->job);
    if (job == seen) {
      idle(&spins);
    } else {
      take_tasks(team, job, thread);
      seen = job;
      spins = 0;
    }
  }
}

#if defined(_WIN32)

void sd_team_prepare_for_fork(void) {}

#else

static void release_threads(void) {
  (void)omp_pause_resource_all(omp_pause_soft);
}

static void register_fork_handler(void) {
  (void)pthread_atfork(release_threads, NULL, NULL);
}

void sd_team_prepare_for_fork(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  (void)pthread_once(&once, register_fork_handler);
}

#endif

int sd_team_limit(void) {
  const int threads = omp_get_max_threads();
  return threads < SD_MAX_TASKS ? threads : SD_MAX_TASKS;
}

sd_status sd_team_run(int threads, sd_status (*lead)(sd_team* team, void* context), void* context) {
  if (threads < 2)
    return lead(NULL, context);
  sd_team team = {0};
  sd_status status = SD_OK;
#pragma omp parallel num_threads(threads)
  if (omp_get_thread_num() == 0) {
    status = lead(&team, context);
    atomic_store(&team.dismissed, true);
  } else {
    follow(&team, omp_get_thread_num());
  }
  return status;
}

void sd_team_share(sd_team* team, int count, void (*task)(void* context, int index),
                   void* context) {
  if (!team) {
    const size_t mode = sd_float_mode_enter();
    for (int index = 0; index < count; index++)
      task(context, index);
    sd_float_mode_leave(mode);
    return;
  }
  const size_t job = atomic_load(&team->job) + 1;
  team->task = task;
  team->context = context;
  atomic_store_explicit(&team->count, count, memory_order_relaxed);
  atomic_store_explicit(&team->unfinished, count, memory_order_relaxed);
  for (int index = 0; index < count; index++)
    atomic_store_explicit(&team->offers[index].job, job, memory_order_relaxed);
  atomic_store(&team->job, job);
  take_tasks(team, job, 0);
  int spins = 0;
  while (atomic_load(&team->unfinished) > 0)
    idle(&spins);
}
