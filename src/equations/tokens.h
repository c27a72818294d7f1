/* The words of typed equations. */
#pragma once

#include "base/arena.h"
#include "equations/program.h"

enum { SD_LONGEST_TEXT = 32768, SD_DEEPEST_NESTING = 64 };

/* Any other kind is the character itself; ^ stands for ** too. A statement ends at a semicolon, or
 * with its line unless a bracket is open or an operator is waiting. */
enum {
  SD_TOKEN_END = ';',
  SD_TOKEN_NAME = 256,
  SD_TOKEN_NUMBER,
  SD_TOKEN_AT_MOST,
  SD_TOKEN_AT_LEAST
};

typedef struct sd_token {
  int kind, line, column;
  double value;
  char text[SD_NAME_SIZE];
} sd_token;

/* The last is an end. Brackets are balanced in each statement. */
sd_status sd_tokens_read(const char* text, sd_report* report, sd_list* tokens);

/* Writes the message after the token's place. */
__attribute__((format(printf, 3, 4))) void sd_token_blame(const sd_token* token, sd_report* report,
                                                          const char* format, ...);

#define SD_REQUIRE_AT(token, report, condition, ...)                                               \
  do {                                                                                             \
    if (!(condition))                                                                              \
      return sd_token_blame(token, report, __VA_ARGS__), SD_ERROR_INPUT;                           \
  } while (0)
