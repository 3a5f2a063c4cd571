// Onigmo behind the contract of rex.h.
#include "encodings.h"
#include "first-bytes.h"

// The `options` of rex_compile.
enum { OPTIONS_ON, OPTIONS_OFF, ENCODING, SYNTAX };

// Lrexlib's POSIX_REGION, which changes no result, is dropped: it has the value of Onigmo's NOTBOS.
// Most other syntaxes compile ^ as \A, which Onigmo exempts from NOTBOL. Under Lrexlib it obeys.
static OnigOptionType search_options(const regex_t *reg, int32_t flags) {
  OnigOptionType options = flags & (ONIG_OPTION_NOTBOL | ONIG_OPTION_NOTEOL);
  return options & ONIG_OPTION_NOTBOL && reg->syntax != ONIG_SYNTAX_RUBY ? options | ONIG_OPTION_NOTBOS : options;
}

const UChar *onigmo_place;
int onigmo_depth;

static const UChar *pattern_in_hand;
static OnigSyntaxType perl_with_named_groups;
static OnigRegion region;

// In the order of SYNTAX_NAMES in packages/onigmo-wasm/src/names.ts.
static const OnigSyntaxType *const SYNTAXES[] = {
    ONIG_SYNTAX_RUBY,  ONIG_SYNTAX_ASIS, ONIG_SYNTAX_POSIX_BASIC, ONIG_SYNTAX_POSIX_EXTENDED,
    ONIG_SYNTAX_EMACS, ONIG_SYNTAX_GREP, ONIG_SYNTAX_GNU_REGEX,   ONIG_SYNTAX_JAVA,
    ONIG_SYNTAX_PERL,  &perl_with_named_groups, ONIG_SYNTAX_PYTHON,
};

__attribute__((constructor)) static void initialise(void) {
  onig_set_parse_depth_limit(ONIGMO_MAX_NESTING + 1);
  onig_set_match_stack_limit_size(ONIGMO_MAX_BACKTRACK_ENTRIES);
  // As in Oniguruma, PERL_NG is today's Perl with Ruby's rules for names. \g is a call there, so \g{1} is left out.
  perl_with_named_groups = *ONIG_SYNTAX_PERL58_NG;
  perl_with_named_groups.op |= ONIG_SYNTAX_PERL->op;
  perl_with_named_groups.op2 |= ONIG_SYNTAX_PERL->op2 & ~ONIG_SYN_OP2_ESC_G_BRACE_BACKREF;
}

void onigmo_too_deep(void) {
  rex_abandon(rex_fail(REX_LIMIT, "the pattern is nested too deeply", onigmo_place - pattern_in_hand));
}

static const char *limit_message(int error) {
  switch (error) {
    case ONIGERR_PARSE_DEPTH_LIMIT_OVER: return "the pattern is nested too deeply";
    case ONIGERR_TOO_MANY_CAPTURE_GROUPS: return "the pattern has too many groups";
    case ONIGERR_TOO_MANY_REPEATS: return "the pattern has too many counted loops";
    case ONIGERR_TOO_MANY_MULTI_BYTE_RANGES: return "a class has too many ranges";
    case ONIGERR_LOOK_BEHIND_TOO_LONG: return "a look-behind is too long";
    case ONIGERR_MATCH_STACK_LIMIT_OVER: return "the search ran out of backtracking stack";
    default: return NULL;
  }
}

static int32_t fail(int error, OnigErrorInfo *info, int32_t offset) {
  if (limit_message(error) != NULL) return rex_fail(REX_LIMIT, limit_message(error), offset);
  UChar message[ONIG_MAX_ERROR_MESSAGE_LEN];
  onig_error_code_to_str(message, error, info);
  int32_t result = ONIG_IS_PATTERN_ERROR(error) ? REX_SYNTAX : REX_LIMIT;
  return rex_fail(error == ONIGERR_INVALID_COMBINATION_OF_OPTIONS ? REX_ARGUMENT : result, (char *)message, offset);
}

static int report_name(const UChar *name, const UChar *end, int count, int *groups, regex_t *reg, void *unused) {
  for (int i = 0; i < count; i++) rex_report_name(name, end - name, groups[i]);
  return 0;
}

void *rex_compile(const uint8_t *pattern, int32_t length, const int32_t *options) {
  OnigEncoding enc = encoding_at(options[ENCODING]);
  OnigErrorInfo info = {enc, NULL, NULL};
  regex_t *reg = calloc(1, sizeof *reg);
  onigmo_place = pattern_in_hand = pattern;
  forget_subject();
  int error = onig_reg_init(reg, options[OPTIONS_ON], ONIGENC_CASE_FOLD_DEFAULT, enc, SYNTAXES[options[SYNTAX]]);
  if (error == 0) {
    reg->options &= ~options[OPTIONS_OFF];
    error = onig_compile(reg, pattern, pattern + length, &info);
  }
  if (error != 0) {
    int names_place = info.par >= pattern && info.par <= pattern + length;
    fail(error, &info, (names_place ? info.par : onigmo_place) - pattern);
    onig_free(reg);
    return NULL;
  }
  find_first_bytes(reg);
  rex_report_groups(onig_number_of_captures(reg));
  onig_foreach_name(reg, report_name, NULL);
  return reg;
}

void rex_release(void *handle) { onig_free(handle); }

static OnigRegion *region_for(int32_t need) { return need == REX_NEED_EXISTENCE ? NULL : &region; }

static int32_t conclude(OnigPosition found, int32_t need, int32_t *spans) {
  if (found == ONIG_MISMATCH) return REX_NO_MATCH;
  if (found < ONIGERR_STOPPED) return found - ONIGERR_STOPPED;
  if (found < 0) return fail(found, NULL, 0);
  int count = need == REX_NEED_CAPTURES ? region.num_regs : need == REX_NEED_SPAN;
  for (int i = 0; i < count; i++) {
    spans[2 * i] = region.beg[i];
    spans[2 * i + 1] = region.end[i];
  }
  return REX_MATCH;
}

// The first character boundary at or after `at`. In some encodings the host cannot tell where that is.
static const UChar *boundary(regex_t *reg, const UChar *subject, int32_t length, int32_t at) {
  begin_subject(reg->enc, subject, length);
  if (at == 0 || at == length) return subject + at;
  return onigenc_get_right_adjust_char_head(reg->enc, subject, subject + at, subject + length);
}

// rex_search, for a match that starts at `at`.
REX_EXPORT(onigmo_match)
int32_t match(regex_t *reg, const uint8_t *subject, int32_t length, int32_t at, int32_t flags, int32_t need,
              int32_t *spans) {
  const UChar *start = boundary(reg, subject, length, at);
  if (start != subject + at) return REX_NO_MATCH;
  return conclude(onig_match(reg, subject, subject + length, start, region_for(need), search_options(reg, flags)), need, spans);
}

int32_t rex_search(void *handle, const uint8_t *subject, int32_t length, int32_t from, int32_t flags, int32_t need,
                   int32_t *spans) {
  const UChar *start = boundary(handle, subject, length, from), *end = subject + length;
  if (start == end) return match(handle, subject, length, length, flags, need, spans);
  return conclude(onig_search(handle, subject, end, start, end, region_for(need), search_options(handle, flags)), need, spans);
}

// rex_search, trying each start from `from` to `to`, both included. If `to` is the lower, it goes backward.
REX_EXPORT(onigmo_search_range)
int32_t search_range(regex_t *reg, const uint8_t *subject, int32_t length, int32_t from, int32_t to, int32_t flags,
                     int32_t need, int32_t *spans) {
  if (to == length) return rex_search(reg, subject, length, from, flags, need, spans);
  const UChar *start = boundary(reg, subject, length, from), *end = subject + length;
  if (start > subject + from) {
    if (to < from) start = onigenc_get_prev_char_head(reg->enc, subject, start, end);
    if (to < from ? start < subject + to : start > subject + to) return REX_NO_MATCH;
  }
  // The optimiser strays outside a range that ends before the text does, so search without it.
  regex_t plain = *reg;
  plain.optimize = ONIG_OPTIMIZE_NONE;
  plain.anchor = 0;
  return conclude(onig_search(&plain, subject, end, start, subject + to, region_for(need), search_options(reg, flags)), need, spans);
}

REX_EXPORT(onigmo_version) int32_t version(int32_t part) {
  return part == 0 ? ONIGMO_VERSION_MAJOR : part == 1 ? ONIGMO_VERSION_MINOR : ONIGMO_VERSION_TEENY;
}
