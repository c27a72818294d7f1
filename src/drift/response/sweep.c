/* The coefficients along one parameter, each spiral continued from the one before. */
#include "base/partners.h"
#include "kinetics/kinetics.h"

#include <string.h>

static void destroy(sd_response** response) {
  sd_response_destroy(*response);
}

sd_status sd_response_sweep(const sd_kinetics* kinetics, const sd_disc* disc, const char* parameter,
                            double first, double last, int count, sd_report* report, double* values,
                            sd_response_summary* rows) {
  return sd_response_sweep_shared(&(sd_partners){.count = 1}, kinetics, disc, parameter, first,
                                  last, count, report, values, rows);
}

typedef struct failure {
  sd_status status;
  char reason[SD_MESSAGE_SIZE];
} failure;

sd_status sd_response_sweep_shared(const sd_partners* partners, const sd_kinetics* kinetics,
                                   const sd_disc* disc, const char* parameter, double first,
                                   double last, int count, sd_report* report, double* values,
                                   sd_response_summary* rows) {
  return sd_response_sweep_by(partners, kinetics, disc, SD_METHOD_AUTOMATIC, parameter, first, last,
                              count, report, values, rows);
}

sd_status sd_response_sweep_by(const sd_partners* partners, const sd_kinetics* kinetics,
                               const sd_disc* disc, sd_method method, const char* parameter,
                               double first, double last, int count, sd_report* report,
                               double* values, sd_response_summary* rows) {
  SD_REQUIRE_POINTERS(report, kinetics && disc && parameter && values && rows);
  SD_CALL(sd_partners_require(partners, report));
  SD_REQUIRE(report, count >= 1 && count <= SD_MAX_SWEEP_VALUES,
             "NumberOfValues is %d. Set it from 1 to %d.", count, SD_MAX_SWEEP_VALUES);
  sd_kinetics varied = *kinetics;
  SD_CALL(sd_kinetics_set(&varied, parameter, first, report));
  SD_CALL(sd_kinetics_set(&varied, parameter, last, report));
  __attribute__((cleanup(destroy))) sd_response* neighbour = NULL;
  failure earliest = {SD_OK, ""};
  double failures = 0;
  memset(rows, 0, count * sizeof *rows);
  for (int k = 0; k < count; k++)
    values[k] = k == 0 ? first : (first * (count - 1 - k) + last * k) / (count - 1);
  const int begin = count * partners->rank / partners->count;
  const int end = count * (partners->rank + 1) / partners->count;
  for (int k = begin; k < end; k++) {
    SD_CALL(sd_kinetics_set(&varied, parameter, values[k], report));
    sd_relay relay;
    sd_report* own =
        sd_relay_open(&relay, sd_progress_item(sd_progress_whole(report), k - begin, end - begin));
    sd_response* response = NULL;
    const sd_status status =
        sd_response_create_by(&varied, neighbour, disc, method, own, &response);
    SD_CHECK(report, status != SD_ABORTED && status != SD_ERROR_MEMORY, status, "%s", own->error);
    const sd_coefficients none = {NAN, NAN, NAN, NAN, NAN, NAN};
    rows[k] = (sd_response_summary){.value = none,
                                    .error = none,
                                    .identity_defect = NAN,
                                    .growth_rate = NAN,
                                    .meander_period = NAN};
    if (status == SD_OK) {
      rows[k] = *sd_response_summarise(response);
      sd_response_destroy(neighbour);
      neighbour = response;
    } else if (failures++ == 0) {
      earliest.status = status;
      memcpy(earliest.reason, own->error, sizeof earliest.reason);
    }
  }
  sd_partners_merge(partners, rows, count * sizeof *rows);
  if (sd_partners_max(partners, -(failures > 0 ? partners->rank : partners->count)) !=
      -partners->rank)
    memset(&earliest, 0, sizeof earliest);
  sd_partners_merge(partners, &earliest, sizeof earliest);
  failures = sd_partners_sum(partners, failures);
  SD_CHECK(report, failures < count, earliest.status, "%s", earliest.reason);
  if (failures > 0)
    sd_report_warning(report, "%.0f of %d values have no coefficients and hold NaN. The first: %s",
                      failures, count, earliest.reason);
  return SD_OK;
}
