#include "base/order.h"

int sd_ranked_compare(const void* a, const void* b) {
  const sd_ranked *first = a, *second = b;
  if (first->key != second->key)
    return first->key > second->key ? 1 : -1;
  return (first->item > second->item) - (first->item < second->item);
}

sd_status sd_queue_push(sd_list* queue, sd_ranked entry, sd_report* report) {
  SD_CALL(sd_list_append(queue, &entry, sizeof entry, report));
  sd_ranked* heap = queue->items;
  size_t k = queue->count - 1;
  for (; k > 0 && entry.key < heap[(k - 1) / 2].key; k = (k - 1) / 2)
    heap[k] = heap[(k - 1) / 2];
  heap[k] = entry;
  return SD_OK;
}

sd_ranked sd_queue_pop(sd_list* queue) {
  sd_ranked* heap = queue->items;
  const sd_ranked top = heap[0], last = heap[--queue->count];
  size_t k = 0;
  for (size_t child = 1; child < queue->count; k = child, child = 2 * k + 1) {
    child += child + 1 < queue->count && heap[child + 1].key < heap[child].key;
    if (last.key <= heap[child].key)
      break;
    heap[k] = heap[child];
  }
  heap[k] = last;
  return top;
}

/* Hoare's selection. */
double sd_quantile(double* values, size_t count, double share) {
  const ptrdiff_t wanted = (ptrdiff_t)(share * (double)(count - 1));
  for (ptrdiff_t low = 0, high = (ptrdiff_t)count - 1; low < high;) {
    const double pivot = values[wanted];
    ptrdiff_t i = low, j = high;
    while (i <= j) {
      while (values[i] < pivot)
        i++;
      while (pivot < values[j])
        j--;
      if (i <= j) {
        const double kept = values[i];
        values[i++] = values[j];
        values[j--] = kept;
      }
    }
    low = j < wanted ? i : low;
    high = wanted < i ? j : high;
  }
  return values[wanted];
}
