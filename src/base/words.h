/* Words of ASCII in either case, whatever the locale. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

static inline char sd_lower_case(char c) {
  return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool sd_is_digit(char c) {
  return c >= '0' && c <= '9';
}

/* What follows the prefix, which is in lower case; NULL if the word starts otherwise. */
static inline const char* sd_skip_prefix(const char* word, const char* prefix) {
  for (; *prefix; word++, prefix++)
    if (sd_lower_case(*word) != *prefix)
      return NULL;
  return word;
}

static inline bool sd_is_word(const char* word, const char* lower_case) {
  const char* rest = sd_skip_prefix(word, lower_case);
  return rest && !*rest;
}
