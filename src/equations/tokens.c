#include "equations/tokens.h"

#include "base/number.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Spelled out, since the classes of ctype.h change with the locale. */
#define DIGITS "0123456789"
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"

static const char byte_order_mark[] = "\xEF\xBB\xBF", no_break_space[] = "\xC2\xA0";

void sd_token_blame(const sd_token* token, sd_report* report, const char* format, ...) {
  char message[SD_MESSAGE_SIZE];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  sd_report_error(report, "Equations, line %d, column %d: %s", token->line, token->column, message);
}

static bool starts_with(const char* text, const char* start) {
  return strncmp(text, start, strlen(start)) == 0;
}

static size_t measure_number(const char* text) {
  const size_t length = strspn(text, DIGITS ".");
  if (text[length] != 'e' && text[length] != 'E')
    return length;
  const size_t signed_length = length + 1 + (text[length + 1] == '-' || text[length + 1] == '+');
  const size_t digits = strspn(text + signed_length, DIGITS);
  return digits > 0 ? signed_length + digits : length;
}

/* As they come from a paper: the minus sign, the en dash, the cross and the two dots. 0 for any
 * other. */
static size_t read_typeset_operator(const char* text, int* kind) {
  static const struct {
    const char* bytes;
    char kind;
  } operators[] = {{"\xE2\x88\x92", '-'},
                   {"\xE2\x80\x93", '-'},
                   {"\xC3\x97", '*'},
                   {"\xC2\xB7", '*'},
                   {"\xE2\x8B\x85", '*'}};
  for (size_t k = 0; k < sizeof operators / sizeof *operators; k++) {
    if (starts_with(text, operators[k].bytes)) {
      *kind = (unsigned char)operators[k].kind;
      return strlen(operators[k].bytes);
    }
  }
  return 0;
}

/* What other languages have. */
static sd_status refuse_foreign(const char* text, const sd_token* token, sd_report* report) {
  SD_REQUIRE_AT(token, report, !starts_with(text, "//") && !starts_with(text, "/*") && *text != '%',
                "%.*s is neither a comment nor an operator here. Start a comment with #.",
                *text == '%' ? 1 : 2, text);
  SD_REQUIRE_AT(token, report, !starts_with(text, "==") && !starts_with(text, "!="),
                "there is no %.2s, since computed numbers are seldom equal. Compare with < or >.",
                text);
  SD_REQUIRE_AT(
      token, report, !strchr("&|", *text),
      "there is no %c. Write (a < b) * (c < d) for both, and max(a < b, c < d) for either.", *text);
  return SD_OK;
}

static sd_status read_token(const char* text, sd_report* report, sd_token* token, size_t* length) {
  SD_CALL(refuse_foreign(text, token, report));
  token->kind = (unsigned char)*text;
  const size_t typeset = read_typeset_operator(text, &token->kind);
  *length = 1;
  if (typeset > 0) {
    *length = typeset;
  } else if (strchr(LETTERS, *text)) {
    token->kind = SD_TOKEN_NAME;
    *length = strspn(text, LETTERS DIGITS);
  } else if (strchr(DIGITS ".", *text)) {
    token->kind = SD_TOKEN_NUMBER;
    *length = measure_number(text);
  } else if (starts_with(text, "**") || starts_with(text, "<=") || starts_with(text, ">=")) {
    token->kind = *text == '*' ? '^' : (*text == '<' ? SD_TOKEN_AT_MOST : SD_TOKEN_AT_LEAST);
    *length = 2;
  } else {
    SD_REQUIRE_AT(token, report, strchr("+-*/^()<>=,;'", *text),
                  "this character has no meaning here. Use letters from a to z, digits, and "
                  "+ - * / ^ ( ) < > = , alone.");
  }
  SD_REQUIRE_AT(token, report, *length < sizeof token->text,
                "a name or a number has at most %d characters. Shorten it.", SD_NAME_SIZE - 1);
  memcpy(token->text, text, *length);
  SD_REQUIRE_AT(token, report,
                token->kind != SD_TOKEN_NUMBER || sd_number_parse(token->text, &token->value),
                "%s is not a finite number. Write one like 0.025 or 2.5e-2.", token->text);
  return SD_OK;
}

typedef struct reader {
  sd_list* tokens;
  sd_token open[SD_DEEPEST_NESTING];
  int depth;
} reader;

static sd_status append(reader* self, const sd_token* token, sd_report* report) {
  if (token->kind == '(') {
    SD_REQUIRE_AT(token, report, self->depth < SD_DEEPEST_NESTING,
                  "brackets nest at most %d deep. Give the inner part a name of its own.",
                  SD_DEEPEST_NESTING);
    self->open[self->depth++] = *token;
  } else if (token->kind == ')') {
    SD_REQUIRE_AT(token, report, self->depth-- > 0, "this bracket was never opened. Remove it.");
  } else if (self->depth > 0) {
    SD_REQUIRE_AT(&self->open[self->depth - 1], report,
                  token->kind != SD_TOKEN_END && token->kind != '=',
                  "this bracket is not closed. Add a ) for it.");
  }
  return sd_list_append(self->tokens, token, sizeof *token, report);
}

static bool may_end(const reader* self) {
  if (self->depth > 0 || self->tokens->count == 0)
    return false;
  const int last = ((const sd_token*)self->tokens->items)[self->tokens->count - 1].kind;
  return last == SD_TOKEN_NAME || last == SD_TOKEN_NUMBER || last == ')' || last == '\'' ||
         last == '=';
}

sd_status sd_tokens_read(const char* text, sd_report* report, sd_list* tokens) {
  SD_CHECK(report, strlen(text) <= SD_LONGEST_TEXT, SD_ERROR_LIMIT,
           "Equations has %zu characters, above the limit of %d. Shorten the text.", strlen(text),
           SD_LONGEST_TEXT);
  reader self = {.tokens = tokens};
  int line = 1, column = 1;
  text += starts_with(text, byte_order_mark) ? strlen(byte_order_mark) : 0;
  for (size_t length = 0; *text; text += length) {
    sd_token token = {SD_TOKEN_END, line, column, 0, ""};
    length = 1;
    if (*text == '\n' || *text == '\r') {
      length += starts_with(text, "\r\n");
      if (may_end(&self))
        SD_CALL(append(&self, &token, report));
      line++;
      column = 1;
    } else if (*text == '#') {
      length = strcspn(text, "\r\n");
    } else if (*text == ' ' || *text == '\t' || starts_with(text, no_break_space)) {
      length += starts_with(text, no_break_space);
      column++;
    } else {
      SD_CALL(read_token(text, report, &token, &length));
      SD_CALL(append(&self, &token, report));
      const bool is_ascii = (unsigned char)*text < 0x80;
      column += is_ascii ? (int)length : 1;
    }
  }
  return append(&self, &(sd_token){SD_TOKEN_END, line, column, 0, ""}, report);
}
