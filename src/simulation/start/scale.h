/* Whether the cells and LengthUnit suit the wave. Each message suggests a value that does. */
#pragma once

#include "geometry/metric/metric.h"
#include "kinetics/kinetics.h"

/* `start` is NULL if no place matters more than another. */
sd_status sd_scale_check_cells(const sd_metric* metric, const sd_kinetics* kinetics,
                               sd_scheme scheme, const sd_place* start, sd_report* report);
/* In g: a component of the surface that is smaller has no room for a spiral. */
double sd_scale_least_area(double wavelength);
/* These two are for the component of the surface on which `start` lies. */
bool sd_scale_has_room(const sd_metric* metric, double wavelength, sd_place start);
sd_status sd_scale_check_room(const sd_metric* metric, double front_width, double wavelength,
                              const sd_place* start, sd_report* report);
/* Warns if a few thin cells make the run slow. */
void sd_scale_check_grading(const sd_metric* metric, double front_width, sd_report* report);
