#include "refusal.h"

#include <stdbool.h>
#include <string.h>

// No opener is longer, and an engine stops within this many bytes of where one begins.
#define MAX_OPENER_BYTES 4
#define MAX_MESSAGE_BYTES 160

typedef struct {
  const char *opener;
  const char *feature;
} Feature;

// An opener comes before any that is a prefix of it.
static const Feature FEATURES[] = {
    {"(?=", "lookahead"},
    {"(?!", "lookahead"},
    {"(?<=", "lookbehind"},
    {"(?<!", "lookbehind"},
    {"(?<", "named groups"},
    {"(?'", "named groups"},
    {"(?P", "named groups"},
    {"(?:", "non-capturing groups"},
    {"(?>", "atomic groups"},
    {"(?(", "conditionals"},
    {"(?|", "branch reset groups"},
    {"(?#", "comments"},
    {"(?R", "recursion"},
    {"(?&", "recursion"},
    {"(?1", "recursion"},
    {"(?i", "this inline flag"},
    {"(?m", "this inline flag"},
    {"(?s", "this inline flag"},
    {"(?x", "this inline flag"},
    {"(?-", "this inline flag"},
    {"\\p{", "Unicode properties"},
    {"\\P{", "Unicode properties"},
    {"*+", "possessive quantifiers"},
    {"++", "possessive quantifiers"},
    {"?+", "possessive quantifiers"},
    {"}+", "possessive quantifiers"},
};

static bool is_escaped(const uint8_t *pattern, int32_t at) {
  int32_t start = at;
  while (start > 0 && pattern[start - 1] == '\\') start--;
  return (at - start) % 2 == 1;
}

// The feature whose opener begins at `at` and reaches `offset`, or NULL.
static const char *feature_at(const uint8_t *pattern, int32_t length, int32_t at, int32_t offset) {
  if (is_escaped(pattern, at)) return NULL;
  for (size_t i = 0; i < sizeof FEATURES / sizeof *FEATURES; i++) {
    int32_t end = at + strlen(FEATURES[i].opener);
    if (end >= offset && end <= length && memcmp(pattern + at, FEATURES[i].opener, end - at) == 0) {
      return FEATURES[i].feature;
    }
  }
  return NULL;
}

void refuse_pattern(const char *backend, const uint8_t *pattern, int32_t length, int32_t offset, const char *message) {
  for (int32_t at = offset; at >= 0 && at >= offset - MAX_OPENER_BYTES; at--) {
    const char *feature = feature_at(pattern, length, at, offset);
    if (feature == NULL) continue;
    char text[MAX_MESSAGE_BYTES] = "";
    strcat(strcat(strcat(strcat(text, backend), " does not support "), feature), "; pcre2 does");
    rex_fail(REX_UNSUPPORTED, text, at);
    return;
  }
  rex_fail(REX_SYNTAX, message, offset);
}

void give_up(const char *message) { rex_abandon(rex_fail(REX_LIMIT, message, 0)); }
