/* Tissue rests at one level and is excited at another, whereas noise keeps to its mean: the two
 * differ in bimodality. The core of a meandering spiral has little bimodality too, but noise is
 * also rougher in time than any wave that went through the same filter. */
#include "recording/background.h"

#include "base/order.h"
#include "base/vector.h"

/* Of the bimodality: noise has 0.33, and less than this even in a short movie. */
static const double most_of_noise = 0.47;
/* Likewise: a sine has 0.67, and more than this with noise of a sixth of its amplitude. */
static const double least_of_tissue = 0.56;
/* In von Neumann's ratio of the tissue. */
static const double least_roughness = 1.3;
/* Of the points. A smaller patch is no background, and so little tissue is no measure for one. */
static const double least_share = 0.02;
/* Fewer do not tell the shape of a distribution. */
enum { FEWEST_FRAMES = 40 };
/* Means over neighbours, which even out the chance in the bimodality of single points. */
enum { SMOOTHING_PASSES = 4 };

static size_t next_corner(size_t corner) {
  return corner % 3 == 2 ? corner - 2 : corner + 1;
}

/* Among the points that are not silent. */
static sd_status smooth(const sd_dataset* mesh, const bool* is_silent, sd_report* report,
                        double* values) {
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, double, sums, mesh->point_count);
  SD_NEW(report, &scratch, double, weights, mesh->point_count);
  for (int pass = 0; pass < SMOOTHING_PASSES; pass++) {
    for (size_t point = 0; point < mesh->point_count; point++) {
      sums[point] = values[point];
      weights[point] = 1;
    }
    for (size_t k = 0; k < 3 * mesh->triangle_count; k++) {
      const int point = mesh->corners[k], other = mesh->corners[next_corner(k)];
      sums[point] += is_silent[other] ? 0 : values[other];
      weights[point] += !is_silent[other];
    }
    for (size_t point = 0; point < mesh->point_count; point++)
      values[point] = sums[point] / weights[point];
  }
  return SD_OK;
}

/* Joins the neighbours that both have a mark. */
static void find_patches(const sd_dataset* mesh, const bool* marks, int* patches) {
  for (size_t point = 0; point < mesh->point_count; point++)
    patches[point] = (int)point;
  for (size_t k = 0; k < 3 * mesh->triangle_count; k++)
    if (marks[mesh->corners[k]] && marks[mesh->corners[next_corner(k)]])
      sd_set_join(patches, mesh->corners[k], mesh->corners[next_corner(k)]);
}

/* The patches of noise that are large, with the specks in them that chance has left. */
static sd_status silence_patches(const sd_dataset* mesh, const double* bimodality, bool* marks,
                                 sd_report* report, bool* is_silent) {
  const size_t count = mesh->point_count;
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, int, patches, count);
  SD_NEW(report, &scratch, int, sizes, count);
  SD_NEW(report, &scratch, bool, has_tissue, count);
  find_patches(mesh, marks, patches);
  for (size_t point = 0; point < count; point++)
    sizes[sd_set_find(patches, (int)point)] += marks[point];
  bool has_background = false;
  for (size_t point = 0; point < count; point++) {
    const bool is_background =
        sizes[sd_set_find(patches, (int)point)] > least_share * (double)count;
    has_background |= is_background;
    is_silent[point] |= is_background;
    marks[point] = !is_silent[point];
  }
  if (!has_background)
    return SD_OK;
  find_patches(mesh, marks, patches);
  for (size_t point = 0; point < count; point++)
    has_tissue[sd_set_find(patches, (int)point)] |= bimodality[point] > least_of_tissue;
  for (size_t point = 0; point < count; point++)
    is_silent[point] |= !has_tissue[sd_set_find(patches, (int)point)];
  return SD_OK;
}

sd_status sd_background_silence(const sd_statistics* statistics, const sd_dataset* mesh,
                                sd_report* report, bool* is_silent) {
  const size_t count = statistics->point_count;
  if (statistics->probes.frame_count < FEWEST_FRAMES)
    return SD_OK;
  SD_SCRATCH(scratch);
  SD_NEW(report, &scratch, double, bimodality, count);
  SD_NEW(report, &scratch, double, roughness, count);
  size_t suspects = 0;
  for (size_t point = 0; point < count; point++) {
    const sd_point_statistics* own = &statistics->of[point];
    if (is_silent[point])
      continue;
    bimodality[point] = sd_moments_bimodality(&own->moments);
    roughness[point] =
        own->squared_steps / (own->moments.count * sd_moments_variance(&own->moments) + SD_TINY);
    suspects += bimodality[point] < most_of_noise;
  }
  if ((double)suspects < least_share * (double)count)
    return SD_OK;
  SD_CALL(smooth(mesh, is_silent, report, bimodality));
  SD_CALL(smooth(mesh, is_silent, report, roughness));
  SD_NEW(report, &scratch, double, of_tissue, count);
  SD_NEW(report, &scratch, bool, is_noise, count);
  size_t tissue_count = 0;
  for (size_t point = 0; point < count; point++)
    if (!is_silent[point] && bimodality[point] > least_of_tissue)
      of_tissue[tissue_count++] = roughness[point];
  if (!((double)tissue_count > least_share * (double)count))
    return SD_OK;
  const double least = least_roughness * sd_quantile(of_tissue, tissue_count, 0.5);
  for (size_t point = 0; point < count; point++)
    is_noise[point] =
        !is_silent[point] && bimodality[point] < most_of_noise && roughness[point] > least;
  return silence_patches(mesh, bimodality, is_noise, report, is_silent);
}
