#include "simulation/tips/front.h"

static double unwrap(double angle, double expected) {
  return expected + remainder(angle - expected, 2 * SD_PI);
}

sd_front sd_front_follow(const sd_metric* metric, const sd_front* before,
                         const sd_crossing* crossing, double expected, double distance) {
  const sd_geometry* geometry = metric->geometry;
  sd_front next = before ? *before : (sd_front){.tip.chirality = crossing->chirality};
  next.tip.place = crossing->place;
  next.tip.position = geometry->position(metric->surface, crossing->place);
  next.tip.hole = crossing->hole;
  next.phase = crossing->phase;
  if (before && crossing->hole && crossing->hole == before->tip.hole) {
    next.tip.angle += unwrap(crossing->phase - before->phase, expected);
  } else if (before) {
    const double turned =
        crossing->chirality *
        geometry->angle(metric, &before->reference, crossing->place, crossing->gradient);
    next.tip.angle += unwrap(next.reference_angle + turned - next.tip.angle, expected);
  }
  if (!before || crossing->hole || fabs(next.tip.angle - next.reference_angle) >= 2 * SD_PI ||
      !geometry->can_transport(metric, &next.reference, crossing->place)) {
    next.reference = geometry->anchor(metric, crossing->place, crossing->gradient, distance);
    next.reference_angle = next.tip.angle;
  }
  return next;
}
