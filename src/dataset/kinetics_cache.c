#include "dataset/kinetics_cache.h"

#include "drift/law/trust.h"
#include "simulation/start/store.h"

#include <stdlib.h>

sd_status sd_kinetics_cache_create(sd_report* report, sd_kinetics_cache** cache) {
  SD_REQUIRE_POINTERS(report, cache);
  *cache = calloc(1, sizeof **cache);
  SD_CHECK_MEMORY(report, *cache, (double)sizeof **cache);
  return SD_OK;
}

void sd_kinetics_cache_destroy(sd_kinetics_cache* cache) {
  if (!cache)
    return;
  sd_planar_cache_release(&cache->planar);
  sd_response_destroy(cache->response);
  free(cache);
}

int sd_kinetics_cache_solve_count(const sd_kinetics_cache* cache) {
  return cache ? cache->solve_count : 0;
}

sd_status sd_kinetics_cache_solve(sd_kinetics_cache* cache, const sd_kinetics* kinetics,
                                  sd_progress_range progress) {
  if (cache->response && sd_kinetics_equal(&cache->response->kinetics, kinetics))
    return SD_OK;
  sd_relay relay;
  sd_report* stage = sd_relay_open(&relay, progress);
  sd_response* response = NULL;
  SD_CALL(sd_relay_close(&relay, sd_response_create_by(kinetics, NULL, &(sd_disc){0},
                                                       SD_METHOD_AUTOMATIC, stage, &response)));
  sd_response_destroy(cache->response);
  cache->response = response;
  cache->edge.range = 0;
  cache->solve_count++;
  return SD_OK;
}

sd_status sd_kinetics_cache_measure_edge(sd_kinetics_cache* cache, sd_progress_range progress) {
  if (cache->edge.range > 0)
    return SD_OK;
  const sd_response* response = cache->response;
  sd_edge_response edge;
  const sd_cache_part part = {&edge, sizeof edge};
  if (!sd_stored_read(&response->kinetics, SD_STORED_EDGE, &part, 1)) {
    SD_CALL(sd_edge_measure(response, sd_core_reach(&response->summary.mobility), progress, &edge));
    if (edge.range > 0)
      sd_stored_write(&response->kinetics, SD_STORED_EDGE, &part, 1);
  }
  cache->edge = edge;
  return SD_OK;
}
