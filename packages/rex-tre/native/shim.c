// TRE, for rex-tre.
#include "config.h"

#include <string.h>

#include "tre-internal.h"

// The layout of `options`. packages/rex-tre/src/matcher.ts writes it.
enum { OPTION_UNICODE, OPTION_CFLAGS, OPTION_LINE_ANCHORS, OPTION_LINEAR };
// What tre_approximate writes before the spans.
enum { RESULT_COST, RESULT_INSERTIONS, RESULT_DELETIONS, RESULT_SUBSTITUTIONS, RESULT_SPANS };

#define MAX_PATTERN_BYTES (4 << 20)
#define NO_APPROXIMATE_BACKREFS "tre does not support back references together with approximate matching"

typedef struct {
  regex_t regex;
  bool is_unicode;
  bool must_be_linear;
  int32_t group_count;
} Compiled;

int32_t preceding_char;
int32_t error_place;
const char *passed_limit;

// The offset in bytes of the character at `place`.
static int32_t offset_of(const uint8_t *pattern, int32_t length, int32_t place) {
  int32_t offset = 0;
  for (; place > 0 && offset < length; place--) offset += text_length_of(text_char_at(pattern + offset));
  return offset;
}

static void refuse(const uint8_t *pattern, int32_t length, int error) {
  int32_t offset = offset_of(pattern, length, error_place);
  if (error == REG_ESPACE) {
    rex_fail(REX_LIMIT, passed_limit, offset);
  } else if (error == REG_BADPAT && pattern[offset] == '\\' && isdigit(pattern[offset + 1])) {
    rex_fail(REX_UNSUPPORTED, NO_APPROXIMATE_BACKREFS, offset);
  } else {
    char message[64];
    tre_regerror(error, NULL, message, sizeof message);
    Stumble stumble = error == REG_BADPAT && offset < length ? STUMBLED_ON_GROUP
                      : error == REG_BADBR                   ? STUMBLED_ON_COUNT
                      : error == REG_BADRPT                  ? STUMBLED_ON_REPETITION
                                                             : STUMBLED_ON_NOTHING;
    refuse_pattern("tre", pattern, length, offset, stumble, message);
  }
}

void *rex_compile(const uint8_t *pattern, int32_t length, const int32_t *options) {
  if (length > MAX_PATTERN_BYTES) {
    rex_fail(REX_LIMIT, "the pattern is longer than 4 MiB", 0);
    return NULL;
  }
  text_is_unicode = options[OPTION_UNICODE];
  error_place = 0;
  passed_limit = "the compiled pattern is too big";
  regex_t regex;
  // Under REG_NOSUB, TRE would not even say where the match is.
  int error = tre_regncomp(&regex, (const char *)pattern, length, options[OPTION_CFLAGS] & ~REG_NOSUB);
  if (error != REG_OK) {
    refuse(pattern, length, error);
    return NULL;
  }
  // The parser has read REG_NEWLINE for the dot. The matchers read it for ^ and $.
  tre_tnfa_t *tnfa = regex.value;
  tnfa->cflags = (tnfa->cflags & ~REG_NEWLINE) | (options[OPTION_LINE_ANCHORS] ? REG_NEWLINE : 0);

  Compiled *compiled = malloc(sizeof *compiled);
  int32_t group_count = options[OPTION_CFLAGS] & REG_NOSUB ? 0 : regex.re_nsub;
  *compiled = (Compiled){regex, text_is_unicode, options[OPTION_LINEAR], group_count};
  rex_report_groups(group_count);
  return compiled;
}

// Runs the matcher that `params` and `flags` call for, and makes the spans count from the subject's start.
static int32_t run(const Compiled *compiled, const uint8_t *subject, int32_t length, int32_t from, int32_t flags,
                   const regaparams_t *params, regamatch_t *match) {
  if (compiled->must_be_linear && flags & REG_BACKTRACKING_MATCHER) {
    return rex_fail(REX_UNSUPPORTED, "BACKTRACKING_MATCHER has no linear-time guarantee", 0);
  }
  text_is_unicode = compiled->is_unicode;
  preceding_char = from == 0 ? -1 : (int32_t)text_char_before(subject + from);
  const char *rest = (const char *)subject + from;
  int error = params == NULL ? tre_regnexec(&compiled->regex, rest, length - from, match->nmatch, match->pmatch, flags)
                             : tre_reganexec(&compiled->regex, rest, length - from, match, *params, flags);
  if (error == REG_NOMATCH) return REX_NO_MATCH;
  if (error == REG_BADPAT && params != NULL && tre_have_backrefs(&compiled->regex)) {
    return rex_fail(REX_UNSUPPORTED, NO_APPROXIMATE_BACKREFS, 0);
  }
  if (error != REG_OK) return REX_OUT_OF_MEMORY;
  for (regmatch_t *span = match->pmatch; span < match->pmatch + match->nmatch; span++) {
    bool is_used = span->rm_so >= 0 && span->rm_eo >= span->rm_so;
    if (!is_used && span == match->pmatch) return rex_fail(REX_LIMIT, "TRE lost the start of the match", 0);
    *span = is_used ? (regmatch_t){from + span->rm_so, from + span->rm_eo} : (regmatch_t){-1, -1};
  }
  return REX_MATCH;
}

int32_t rex_search(void *handle, const uint8_t *subject, int32_t length, int32_t from, int32_t flags, int32_t need,
                   int32_t *spans) {
  const Compiled *compiled = handle;
  size_t span_count = need == REX_NEED_CAPTURES ? compiled->group_count + 1 : need == REX_NEED_SPAN ? 1 : 0;
  regamatch_t match = {.nmatch = span_count, .pmatch = (regmatch_t *)spans};
  return run(compiled, subject, length, from, flags, NULL, &match);
}

void rex_release(void *handle) {
  tre_regfree(&((Compiled *)handle)->regex);
  free(handle);
}

// rex_search for the cheapest match under `params`. `results` gets its cost and its edits, and then the spans.
REX_EXPORT(tre_approximate)
int32_t tre_approximate(const Compiled *compiled, const uint8_t *subject, int32_t length, int32_t from, int32_t flags,
                        const regaparams_t *params, int32_t *results) {
  regamatch_t match = {.nmatch = compiled->group_count + 1, .pmatch = (regmatch_t *)(results + RESULT_SPANS)};
  int32_t result = run(compiled, subject, length, from, flags, params, &match);
  results[RESULT_COST] = match.cost;
  results[RESULT_INSERTIONS] = match.num_ins;
  results[RESULT_DELETIONS] = match.num_del;
  results[RESULT_SUBSTITUTIONS] = match.num_subst;
  return result;
}

REX_EXPORT(tre_has_backrefs) int32_t tre_has_backrefs(const Compiled *compiled) {
  return tre_have_backrefs(&compiled->regex);
}

REX_EXPORT(tre_has_approx) int32_t tre_has_approx(const Compiled *compiled) { return tre_have_approx(&compiled->regex); }

// The answer of tre_config: a number, or the address of a text.
REX_EXPORT(tre_setting) intptr_t tre_setting(int32_t query) {
  intptr_t answer = 0;
  tre_config(query, &answer);
  return answer;
}

REX_EXPORT(tre_version_text) const char *tre_version_text(void) { return tre_version(); }
