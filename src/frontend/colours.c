/* The first colours of the arrays. */
#include "base/vector.h"
#include "spiraldrift_algorithms.h"

#include <string.h>

typedef double shade[3];

#define COUNT(shades) ((int)(sizeof(shades) / sizeof *(shades)))
#define BLACK 0.05, 0.05, 0.05
#define WHITE 1, 1, 1
#define RED 0.9, 0.1, 0.1
#define YELLOW 1, 0.8, 0.1

static const shade diverging[] = {
    {0.23, 0.3, 0.75}, {0.55, 0.69, 1}, {0.87, 0.87, 0.87}, {0.96, 0.6, 0.48}, {0.71, 0.02, 0.15}};
/* Round a circle in CIELAB, of lightness 62 and chroma 42. */
static const shade cyclic[] = {{0.855, 0.468, 0.593}, {0.859, 0.482, 0.449}, {0.793, 0.527, 0.337},
                               {0.677, 0.579, 0.289}, {0.527, 0.622, 0.327}, {0.345, 0.650, 0.436},
                               {0.000, 0.662, 0.583}, {0.000, 0.660, 0.729}, {0.000, 0.640, 0.837},
                               {0.342, 0.602, 0.878}, {0.599, 0.549, 0.841}, {0.769, 0.496, 0.736},
                               {0.855, 0.468, 0.593}};
/* For SD_BASIN_UNSETTLED and SD_BASIN_LEAVES. */
static const shade greys[] = {{0.25, 0.25, 0.25}, {0.75, 0.75, 0.75}};
/* In the order of sd_fixed_kind, and of sd_fate. */
static const shade of_kinds[] = {{BLACK}, {WHITE}, {RED}, {YELLOW}};
static const shade of_fates[] = {{BLACK},         {YELLOW}, {0.1, 0.3, 0.9},
                                 {0.6, 0.6, 0.6}, {RED},    {WHITE}};

/* Evenly over a range. */
static int spread(const shade* shades, int count, double low, double high, sd_colour* colours) {
  for (int k = 0; k < count; k++) {
    colours[k] = (sd_colour){.value = low + (high - low) * k / (count - 1)};
    memcpy(colours[k].rgb, shades[k], sizeof(shade));
  }
  return count;
}

/* Hues a golden angle apart differ most from their neighbours. */
static sd_colour colour_basin(int basin) {
  const double first_hue = 0.58, golden_angle = 0.381966;
  const double hue = fmod(first_hue + golden_angle * basin, 1);
  const double saturation = basin % 3 ? 0.55 : 0.35, brightness = basin % 2 ? 0.8 : 0.95;
  sd_colour colour = {.value = basin};
  for (int channel = 0; channel < 3; channel++) {
    const double sextant = fmod(5 - 2 * channel + 6 * hue, 6);
    colour.rgb[channel] =
        brightness * (1 - saturation * sd_clamp(fmin(sextant, 4 - sextant), 0, 1));
  }
  return colour;
}

int sd_colours_find(const char* array, double largest, sd_colour colours[SD_MOST_COLOURS]) {
  if (!array || !colours)
    return 0;
  if (strcmp(array, "RCS") == 0) {
    const double limit = largest > 0 ? largest : 1;
    return spread(diverging, COUNT(diverging), -limit, limit, colours);
  }
  if (strcmp(array, "Phase") == 0)
    return spread(cyclic, COUNT(cyclic), -SD_PI, SD_PI, colours);
  int count = 0;
  if (strcmp(array, "Basin") == 0 || strcmp(array, "MatchedBasin") == 0 ||
      strcmp(array, "Site") == 0) {
    count = spread(greys, COUNT(greys), SD_BASIN_UNSETTLED, SD_BASIN_LEAVES, colours);
    for (int basin = 0; count < SD_MOST_COLOURS && (basin == 0 || basin <= largest); basin++)
      colours[count++] = colour_basin(basin);
  } else if (strcmp(array, "Type") == 0) {
    count = spread(of_kinds, COUNT(of_kinds), 0, COUNT(of_kinds) - 1, colours);
    for (int kind = 0; kind < count; kind++)
      colours[kind].name = sd_fixed_kind_name(kind);
  } else if (strcmp(array, "Fate") == 0) {
    count = spread(of_fates, COUNT(of_fates), 0, COUNT(of_fates) - 1, colours);
    for (int fate = 0; fate < count; fate++)
      colours[fate].name = sd_fate_name(fate);
  }
  return count;
}
