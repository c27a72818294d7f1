#include "heap.h"

#include <malloc.h>
#include <stdbool.h>

#if defined(_WIN32)
#define malloc_usable_size _msize
#endif

heap_state heap;

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker fixes these names. */
void* __real_malloc(size_t size);
void* __real_calloc(size_t count, size_t size);
void* __real_realloc(void* block, size_t size);
void __real_free(void* block);

static bool is_granted(void) {
  return __atomic_add_fetch(&heap.allocations, 1, __ATOMIC_RELAXED) != heap.failing;
}

static void* counted(void* block) {
#pragma omp critical(heap)
  {
    heap.bytes += block ? malloc_usable_size(block) : 0;
    heap.peak = heap.bytes > heap.peak ? heap.bytes : heap.peak;
  }
  return block;
}

void* __wrap_malloc(size_t size) {
  return is_granted() ? counted(__real_malloc(size)) : NULL;
}

void* __wrap_calloc(size_t count, size_t size) {
  return is_granted() ? counted(__real_calloc(count, size)) : NULL;
}

void* __wrap_realloc(void* block, size_t size) {
  if (!is_granted())
    return NULL;
#pragma omp critical(heap)
  heap.bytes -= block ? malloc_usable_size(block) : 0;
  return counted(__real_realloc(block, size));
}

void __wrap_free(void* block) {
#pragma omp critical(heap)
  heap.bytes -= block ? malloc_usable_size(block) : 0;
  __real_free(block);
}
/* NOLINTEND(bugprone-reserved-identifier) */
