// Where an extended grapheme cluster ends, for the patched \X. It follows pcre2_internal.h.
#ifndef REX_PCRE2_GRAPHEMES_H
#define REX_PCRE2_GRAPHEMES_H

#include "rex.h"

static inline PCRE2_SPTR character_before(PCRE2_SPTR at, BOOL utf) {
  at--;
  if (utf) BACKCHAR(at);
  return at;
}

static inline int break_class_at(PCRE2_SPTR at, BOOL utf) {
  uint32_t character;
  GETCHARTEST(character, at);
  return UCD_GRAPHBREAK(character);
}

// Whether the character at `at`, of the class `right`, stays with the one before it, of the class `left`. The table
// decides every pair but two. `first` is the start of a cluster before `at`.
static inline BOOL joins_cluster(int left, int right, PCRE2_SPTR at, PCRE2_SPTR first, PCRE2_SPTR subject, BOOL utf) {
  if ((PRIV(ucp_gbtable)[left] & (1u << right)) == 0) return FALSE;
  if (left == ucp_gbZWJ && right == ucp_gbExtended_Pictographic) {
    // A joiner binds an emoji only to another, which may carry marks.
    int before = ucp_gbExtend;
    for (at = character_before(at, utf); at > first && before == ucp_gbExtend;) {
      at = character_before(at, utf);
      before = break_class_at(at, utf);
    }
    return before == ucp_gbExtended_Pictographic;
  }
  if (left == ucp_gbRegional_Indicator && right == ucp_gbRegional_Indicator) {
    // The halves of flags pair up from the start of their row, wherever the match began.
    BOOL is_unpaired = FALSE;
    while (at > subject && break_class_at(at = character_before(at, utf), utf) == ucp_gbRegional_Indicator) {
      rex_spend_or_abandon(1);
      is_unpaired = !is_unpaired;
    }
    return is_unpaired;
  }
  return TRUE;
}

// The start of the cluster that ends at `end`, in a row of clusters that begins at `first`.
static inline PCRE2_SPTR cluster_before(PCRE2_SPTR end, PCRE2_SPTR first, PCRE2_SPTR subject, BOOL utf) {
  PCRE2_SPTR at = character_before(end, utf);
  while (at > first) {
    PCRE2_SPTR previous = character_before(at, utf);
    if (!joins_cluster(break_class_at(previous, utf), break_class_at(at, utf), at, first, subject, utf)) break;
    at = previous;
  }
  return at;
}

#endif
