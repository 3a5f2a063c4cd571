// PCRE2 behind the contract of rex.h.
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "budget.h"
#include "pcre2.h"
#include "rex.h"

// The options of rex_compile.
enum { OPTION_FLAGS };

// A search that grew the backtracking frames by more than this gives them back.
#define MAX_KEPT_FRAME_BYTES (4 << 20)
// An alternation of 100,000 words takes about a quarter of this.
#define MAX_COMPILED_BYTES (8 << 20)
#define MESSAGE_BYTES 256

typedef struct {
  pcre2_code *code;
  uint32_t group_count;
  // The host vouches that every subject of this pattern is WTF-8.
  bool is_utf;
} Compiled;

// All patterns share one block of results and frames: a search never starts inside another.
static pcre2_match_data *match_data;
static uint32_t match_data_pairs;

const uint32_t *rex_engine_bytes(void);

static int32_t fail_with(int32_t result, int error, int32_t offset) {
  PCRE2_UCHAR message[MESSAGE_BYTES];
  pcre2_get_error_message(error, message, sizeof message);
  return rex_fail(result, (const char *)message, offset);
}

static void report_compile_error(int error, int32_t offset) {
  switch (error) {
    case PCRE2_ERROR_QUANTIFIER_TOO_BIG:
    case PCRE2_ERROR_PARENTHESES_NEST_TOO_DEEP:
    case PCRE2_ERROR_PATTERN_TOO_LARGE:
    case PCRE2_ERROR_HEAP_FAILED:
    case PCRE2_ERROR_LOOKBEHIND_TOO_COMPLICATED:
    case PCRE2_ERROR_TOO_MANY_NAMED_SUBPATTERNS:
    case PCRE2_ERROR_QUERY_BARJX_NEST_TOO_DEEP:
    case PCRE2_ERROR_PATTERN_TOO_COMPLICATED:
    case PCRE2_ERROR_LOOKBEHIND_TOO_LONG:
    case PCRE2_ERROR_TOO_MANY_CAPTURES:
      fail_with(REX_LIMIT, error, offset);
      break;
    case PCRE2_ERROR_BAD_LITERAL_OPTIONS:
      fail_with(REX_ARGUMENT, error, offset);
      break;
    default:
      fail_with(REX_SYNTAX, error, offset);
  }
}

static int32_t match_failure(int error) {
  if (error < STOPPED_BY_BUDGET) return error - STOPPED_BY_BUDGET;
  switch (error) {
    case PCRE2_ERROR_NOMATCH:
      return REX_NO_MATCH;
    case PCRE2_ERROR_PARTIAL:
      return rex_fail(REX_ARGUMENT, "the match is partial (PCRE2_ERROR_PARTIAL), which only dfa_exec can report", 0);
    case PCRE2_ERROR_BADOPTION:
      return rex_fail(REX_ARGUMENT, "DFA_SHORTEST is only for dfa_exec, and ENDANCHORED excludes partial matching", 0);
    case PCRE2_ERROR_DFA_UCOND:
    case PCRE2_ERROR_DFA_UITEM:
      return rex_fail(REX_UNSUPPORTED,
                      "dfa_exec does not support back references, conditions on groups, \\K, script runs or "
                      "backtracking verbs; pcre2's exec does",
                      0);
    default:
      return fail_with(REX_LIMIT, error, 0);
  }
}

static void report_names(const pcre2_code *code) {
  uint32_t count, entry_size;
  PCRE2_SPTR entry;
  pcre2_pattern_info(code, PCRE2_INFO_NAMECOUNT, &count);
  pcre2_pattern_info(code, PCRE2_INFO_NAMEENTRYSIZE, &entry_size);
  pcre2_pattern_info(code, PCRE2_INFO_NAMETABLE, &entry);
  for (; count > 0; count--, entry += entry_size) {
    rex_report_name(entry + 2, strlen((const char *)entry + 2), entry[0] << 8 | entry[1]);
  }
}

void *rex_compile(const uint8_t *pattern, int32_t length, const int32_t *options) {
  static pcre2_compile_context *context;
  if (context == NULL) {
    context = pcre2_compile_context_create(NULL);
    // Lone surrogates are characters here, so \x{dcff} must be able to name one.
    pcre2_set_compile_extra_options(context, PCRE2_EXTRA_ALLOW_SURROGATE_ESCAPES);
  }
  // Copying the text, and the four bytes of fresh memory that the parser takes for each of its bytes.
  rex_spend_or_abandon(length);
  uint32_t flags = options[OPTION_FLAGS];
  bool is_utf = flags & PCRE2_UTF;
  // PCRE2's check would refuse lone surrogates.
  if (is_utf) flags |= PCRE2_NO_UTF_CHECK;
  int error;
  PCRE2_SIZE offset;
  pcre2_code *code = pcre2_compile(pattern, length, flags, &error, &offset, flags & PCRE2_LITERAL ? NULL : context);
  if (code == NULL) {
    report_compile_error(error, offset);
    return NULL;
  }
  size_t size;
  pcre2_pattern_info(code, PCRE2_INFO_SIZE, &size);
  if (size > MAX_COMPILED_BYTES) {
    pcre2_code_free(code);
    report_compile_error(PCRE2_ERROR_PATTERN_TOO_LARGE, 0);
    return NULL;
  }
  Compiled *compiled = malloc(sizeof *compiled);
  *compiled = (Compiled){.code = code, .is_utf = is_utf};
  pcre2_pattern_info(code, PCRE2_INFO_CAPTURECOUNT, &compiled->group_count);
  rex_report_groups(compiled->group_count);
  report_names(code);
  return compiled;
}

void rex_release(void *handle) {
  pcre2_code_free(((Compiled *)handle)->code);
  free(handle);
}

// Under (*UTF) the core does not know that bytes are UTF-8, and may start a search inside a character.
static int32_t aligned(const Compiled *compiled, const uint8_t *subject, int32_t from) {
  while (compiled->is_utf && (subject[from] & 0xc0) == 0x80) from++;
  return from;
}

// Checking the subject at each search would make a loop over its matches quadratic.
static uint32_t match_flags(const Compiled *compiled, uint32_t flags) {
  return compiled->is_utf ? flags | PCRE2_NO_UTF_CHECK : flags & ~PCRE2_NO_UTF_CHECK;
}

static void drop_match_data(void) {
  pcre2_match_data_free(match_data);
  match_data = NULL;
  match_data_pairs = 0;
}

int32_t rex_search(void *handle, const uint8_t *subject, int32_t length, int32_t from, int32_t flags, int32_t need,
                   int32_t *spans) {
  const Compiled *compiled = handle;
  if (compiled->group_count >= match_data_pairs) {
    drop_match_data();
    match_data_pairs = compiled->group_count + 1;
    match_data = pcre2_match_data_create(match_data_pairs, NULL);
  }
  uint32_t bytes_before = *rex_engine_bytes();
  from = aligned(compiled, subject, from);
  int result = pcre2_match(compiled->code, subject, length, from, match_flags(compiled, flags), match_data, NULL);
  if (result > 0) {
    // PCRE2_UNSET is -1 already.
    const PCRE2_SIZE *offsets = pcre2_get_ovector_pointer(match_data);
    uint32_t slots = need == REX_NEED_CAPTURES ? 2 * compiled->group_count + 2 : 2;
    for (uint32_t slot = 0; slot < slots; slot++) spans[slot] = offsets[slot];
  }
  if (*rex_engine_bytes() > bytes_before + MAX_KEPT_FRAME_BYTES) drop_match_data();
  if (result <= 0) return match_failure(result);
  // The compiler refuses \K inside a lookaround, but cannot see one that is called from there.
  if (spans[0] < from || spans[0] > spans[1]) {
    return rex_fail(REX_LIMIT, "\\K, called from a lookaround, moved the match's start past its end or before init", 0);
  }
  return REX_MATCH;
}

// Returns the number of matches, or a failure. `out` gets PCRE2's own result, the start that all the
// matches share, and the end of each; it has room for `max_matches` of those.
REX_EXPORT(dfa_exec)
int32_t dfa_exec(const Compiled *compiled, const uint8_t *subject, int32_t length, int32_t from, int32_t flags,
                 int32_t max_matches, int32_t workspace_words, int32_t *out) {
  pcre2_match_data *data = pcre2_match_data_create(max_matches, NULL);
  int *workspace = calloc(workspace_words, sizeof(int));
  int result = pcre2_dfa_match(compiled->code, subject, length, aligned(compiled, subject, from),
                               match_flags(compiled, flags), data, NULL, workspace, workspace_words);
  int32_t count = result > 0 ? result : result == 0 ? max_matches : result == PCRE2_ERROR_PARTIAL;
  const PCRE2_SIZE *offsets = pcre2_get_ovector_pointer(data);
  out[0] = result;
  out[1] = offsets[0];
  for (int32_t i = 0; i < count; i++) out[2 + i] = offsets[2 * i + 1];
  free(workspace);
  pcre2_match_data_free(data);
  return count > 0 ? count : match_failure(result);
}

// Every number that PCRE2 gives here has 32 bits in WebAssembly. Both return -1 for one that is not set.

REX_EXPORT(pattern_info) double pattern_info(const Compiled *compiled, uint32_t what) {
  uint32_t value;
  return pcre2_pattern_info(compiled->code, what, &value) == 0 ? value : -1.0;
}

REX_EXPORT(config) double config(uint32_t what) {
  uint32_t value;
  return pcre2_config(what, &value) == 0 ? value : -1.0;
}

REX_EXPORT(version) const char *version(void) {
  static char text[MESSAGE_BYTES];
  pcre2_config(PCRE2_CONFIG_VERSION, text);
  return text;
}
