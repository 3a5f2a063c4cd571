#include "refusal.h"

#include <stdbool.h>
#include <string.h>

// No opener is longer, and an engine stops within this many bytes of where one begins.
#define MAX_OPENER_BYTES 4
#define MAX_MESSAGE_BYTES 160

typedef struct {
  Stumble stumble;
  const char *opener;
  const char *feature;
} Feature;

// An opener comes before any that is a prefix of it.
static const Feature FEATURES[] = {
    {STUMBLED_ON_GROUP, "(?=", "lookahead"},
    {STUMBLED_ON_GROUP, "(?!", "lookahead"},
    {STUMBLED_ON_GROUP, "(?<=", "lookbehind"},
    {STUMBLED_ON_GROUP, "(?<!", "lookbehind"},
    {STUMBLED_ON_GROUP, "(?<", "named groups"},
    {STUMBLED_ON_GROUP, "(?'", "named groups"},
    {STUMBLED_ON_GROUP, "(?P", "named groups"},
    {STUMBLED_ON_GROUP, "(?:", "non-capturing groups"},
    {STUMBLED_ON_GROUP, "(?>", "atomic groups"},
    {STUMBLED_ON_GROUP, "(?(", "conditionals"},
    {STUMBLED_ON_GROUP, "(?|", "branch reset groups"},
    {STUMBLED_ON_GROUP, "(?#", "comments"},
    {STUMBLED_ON_GROUP, "(?R", "recursion"},
    {STUMBLED_ON_GROUP, "(?&", "recursion"},
    {STUMBLED_ON_GROUP, "(?1", "recursion"},
    {STUMBLED_ON_GROUP, "(?i", "this inline flag"},
    {STUMBLED_ON_GROUP, "(?m", "this inline flag"},
    {STUMBLED_ON_GROUP, "(?s", "this inline flag"},
    {STUMBLED_ON_GROUP, "(?x", "this inline flag"},
    {STUMBLED_ON_GROUP, "(?-", "this inline flag"},
    {STUMBLED_ON_COUNT, "\\p{", "Unicode properties"},
    {STUMBLED_ON_COUNT, "\\P{", "Unicode properties"},
    {STUMBLED_ON_REPETITION, "*+", "possessive quantifiers"},
    {STUMBLED_ON_REPETITION, "++", "possessive quantifiers"},
    {STUMBLED_ON_REPETITION, "?+", "possessive quantifiers"},
    {STUMBLED_ON_REPETITION, "}+", "possessive quantifiers"},
};

static bool is_escaped(const uint8_t *pattern, int32_t at) {
  int32_t start = at;
  while (start > 0 && pattern[start - 1] == '\\') start--;
  return (at - start) % 2 == 1;
}

// The feature whose opener begins at `at` and reaches `offset`, or NULL.
static const char *feature_at(const uint8_t *pattern, int32_t length, int32_t at, int32_t offset, Stumble stumble) {
  if (is_escaped(pattern, at)) return NULL;
  for (size_t i = 0; i < sizeof FEATURES / sizeof *FEATURES; i++) {
    if (FEATURES[i].stumble != stumble) continue;
    int32_t end = at + strlen(FEATURES[i].opener);
    if (end >= offset && end <= length && memcmp(pattern + at, FEATURES[i].opener, end - at) == 0) {
      return FEATURES[i].feature;
    }
  }
  return NULL;
}

void refuse_pattern(const char *backend, const uint8_t *pattern, int32_t length, int32_t offset, Stumble stumble,
                    const char *message) {
  for (int32_t at = offset; at >= 0 && at >= offset - MAX_OPENER_BYTES; at--) {
    const char *feature = feature_at(pattern, length, at, offset, stumble);
    if (feature == NULL) continue;
    char text[MAX_MESSAGE_BYTES] = "";
    strcat(strcat(strcat(strcat(text, backend), " does not support "), feature), "; pcre2 does");
    rex_fail(REX_UNSUPPORTED, text, at);
    return;
  }
  rex_fail(REX_SYNTAX, message, offset);
}

void give_up(const char *message) { rex_abandon(rex_fail(REX_LIMIT, message, 0)); }
