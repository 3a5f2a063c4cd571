// The GNU C Library's regex, as gnulib ships it, for both rex-posix and rex-gnu.
//
// The public entries will not do: regcomp stops at a NUL and ties line anchors to the dot, and regexec
// reports every failure as "no match". So the engine is included here and its inner entries are called.
#include <regex.c>

// The layout of `options`. packages/rex-glibc-regex/src/engine.ts writes it.
enum { OPTION_IS_GNU, OPTION_UNICODE, OPTION_SYNTAX, OPTION_LINE_ANCHORS, OPTION_TRANSLATES, OPTION_TRANSLATION };

// The bits of `flags`, besides REG_NOTBOL and REG_NOTEOL. rex-posix passes STARTEND in this place, which changes nothing.
#define GNU_BACKWARD 4
#define MAX_PATTERN_BYTES (4 << 20)
// States are kept from one search to the next, up to this many.
#define MAX_KEPT_STATES (MAX_DFA_STATES / 8)

typedef struct {
  regex_t regex;
  bool is_gnu;
  bool is_unicode;
  // For strings, what U+0000 to U+00FF translate to, or NULL. The engine's own table then covers only ASCII.
  uint8_t *wide_translation;
} Compiled;

int32_t pattern_offset;
int32_t recursion_depth;
static const Compiled *current;

static void enter(const Compiled *compiled) {
  current = compiled;
  text_is_unicode = compiled->is_unicode;
  pattern_offset = 0;
}

wint_t comparable_char(wint_t code) {
  if (code >= ASCII_CHARS && code < SBC_MAX && current->wide_translation != NULL) code = current->wide_translation[code];
  return current->regex.syntax & RE_ICASE ? text_fold(code) : code;
}

static void set_translation(Compiled *compiled, const int32_t *table) {
  compiled->regex.translate = malloc(SBC_MAX);
  if (compiled->is_unicode) compiled->wide_translation = malloc(SBC_MAX);
  for (int byte = 0; byte < SBC_MAX; byte++) {
    compiled->regex.translate[byte] = compiled->is_unicode && byte >= ASCII_CHARS ? byte : table[byte];
    if (compiled->is_unicode) compiled->wide_translation[byte] = table[byte];
  }
}

// The table of the bytes that can start a match. It is read with the subject's bytes before case folding.
static void build_fastmap(Compiled *compiled) {
  regex_t *regex = &compiled->regex;
  regex->fastmap = malloc(SBC_MAX);
  re_compile_fastmap(regex);
  if (!compiled->is_unicode) return;
  if (regex->syntax & RE_ICASE) {
    for (int letter = 'a'; letter <= 'z'; letter++) regex->fastmap[letter] |= regex->fastmap[text_fold(letter)];
  }
  if (regex->syntax & RE_ICASE || regex->translate != NULL) memset(regex->fastmap + 0xc0, 1, 0x40);
  // The engine treats some patterns as bytes, and would then try the middle of a character too.
  memset(regex->fastmap + 0x80, 0, 0x40);
}

static void refuse(const Compiled *compiled, const uint8_t *pattern, int32_t length, reg_errcode_t error) {
  if (error == REG_ESIZE) {
    rex_fail(REX_LIMIT, "a repetition count is above 32767", pattern_offset);
  } else if (error == REG_ESPACE) {
    rex_fail(REX_LIMIT, "the compiled pattern is too big", pattern_offset);
  } else {
    const char *message = __re_error_msgid + __re_error_msgid_idx[error];
    Stumble stumble = error == REG_BADRPT  ? STUMBLED_ON_GROUP
                      : error == REG_BADBR ? STUMBLED_ON_COUNT
                                           : STUMBLED_ON_NOTHING;
    refuse_pattern(compiled->is_gnu ? "gnu" : "posix", pattern, length, pattern_offset, stumble, message);
  }
}

void *rex_compile(const uint8_t *pattern, int32_t length, const int32_t *options) {
  if (length > MAX_PATTERN_BYTES) {
    rex_fail(REX_LIMIT, "the pattern is longer than 4 MiB", 0);
    return NULL;
  }
  Compiled *compiled = calloc(1, sizeof *compiled);
  regex_t *regex = &compiled->regex;
  compiled->is_gnu = options[OPTION_IS_GNU];
  compiled->is_unicode = options[OPTION_UNICODE];
  regex->no_sub = (options[OPTION_SYNTAX] & RE_NO_SUB) != 0;
  regex->newline_anchor = options[OPTION_LINE_ANCHORS];
  if (options[OPTION_TRANSLATES]) set_translation(compiled, options + OPTION_TRANSLATION);
  enter(compiled);

  reg_errcode_t error = re_compile_internal(regex, (const char *)pattern, length, options[OPTION_SYNTAX]);
  if (error != REG_NOERROR) {
    refuse(compiled, pattern, length, error);
    rex_release(compiled);
    return NULL;
  }
  build_fastmap(compiled);
  rex_report_groups(regex->no_sub ? 0 : regex->re_nsub);
  return compiled;
}

// Frees every state but the initial ones, and the transitions that lead from those.
static void forget_states(re_dfa_t *dfa) {
  dfa->nstates = 0;
  for (re_hashval_t i = 0; i <= dfa->state_hash_mask; i++) {
    struct re_state_table_entry *entry = &dfa->state_table[i];
    Idx kept = 0;
    for (Idx j = 0; j < entry->num; j++) {
      re_dfastate_t *state = entry->array[j];
      if (state != dfa->init_state && state != dfa->init_state_word && state != dfa->init_state_nl &&
          state != dfa->init_state_begbuf) {
        free_state(state);
        continue;
      }
      free(state->trtable);
      free(state->word_trtable);
      state->trtable = state->word_trtable = NULL;
      entry->array[kept++] = state;
    }
    entry->num = kept;
    dfa->nstates += kept;
  }
}

int32_t rex_search(void *handle, const uint8_t *subject, int32_t length, int32_t from, int32_t flags, int32_t need,
                   int32_t *spans) {
  const Compiled *compiled = handle;
  const regex_t *regex = &compiled->regex;
  re_dfa_t *dfa = regex->buffer;
  enter(compiled);
  if (dfa->nstates > MAX_KEPT_STATES) forget_states(dfa);

  // The engine checks a back reference against the groups' spans, so it needs them even if the caller does not.
  bool wants_groups = !regex->no_sub && (need == REX_NEED_CAPTURES || dfa->nbackref > 0);
  size_t span_count = wants_groups ? regex->re_nsub + 1 : need == REX_NEED_EXISTENCE ? 0 : 1;
  bool backward = compiled->is_gnu && flags & GNU_BACKWARD;
  reg_errcode_t error =
      re_search_internal(regex, (const char *)subject, length, backward ? length : from, backward ? from : length,
                         length, span_count, (regmatch_t *)spans, flags & (REG_NOTBOL | REG_NOTEOL));
  if (error == REG_NOMATCH) return REX_NO_MATCH;
  if (error != REG_NOERROR) return REX_OUT_OF_MEMORY;
  // A group that was entered and never left took no part.
  for (size_t group = 1; group < span_count; group++) {
    if (spans[2 * group] < 0 || spans[2 * group + 1] < spans[2 * group]) spans[2 * group] = spans[2 * group + 1] = -1;
  }
  return REX_MATCH;
}

void rex_release(void *handle) {
  Compiled *compiled = handle;
  regfree(&compiled->regex);
  free(compiled->wide_translation);
  free(compiled);
}
