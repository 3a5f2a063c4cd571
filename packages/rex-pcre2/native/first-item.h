// What follows a lookahead in a compiled pattern, for the patched choice of starting bytes. It follows pcre2_internal.h.
#ifndef REX_PCRE2_FIRST_ITEM_H
#define REX_PCRE2_FIRST_ITEM_H

#include "rex.h"

// The first item from `code` on that is no lookaround, word boundary or callout.
static inline PCRE2_SPTR past_assertions(PCRE2_SPTR code) {
  for (;;) {
    rex_spend_or_abandon(1);
    if (*code >= OP_ASSERT && *code <= OP_ASSERTBACK_NA) {
      do code += GET(code, 1);
      while (*code == OP_ALT);
      code += PRIV(OP_lengths)[OP_KET];
    } else if (*code == OP_CALLOUT_STR) {
      code += GET(code, 1 + 2 * LINK_SIZE);
    } else if (*code == OP_CALLOUT || *code == OP_WORD_BOUNDARY || *code == OP_NOT_WORD_BOUNDARY) {
      code += PRIV(OP_lengths)[*code];
    } else {
      return code;
    }
  }
}

// Whether the item must match a character, and its opcode tells which bytes may begin one.
static inline BOOL needs_known_character(PCRE2_SPTR code) {
  static const uint8_t OPCODES[] = {
      OP_CHAR,  OP_EXACT,  OP_PLUS,   OP_MINPLUS,  OP_POSPLUS,  OP_DIGIT,     OP_WORDCHAR,     OP_WHITESPACE,
      OP_CHARI, OP_EXACTI, OP_PLUSI,  OP_MINPLUSI, OP_POSPLUSI, OP_NOT_DIGIT, OP_NOT_WORDCHAR, OP_NOT_WHITESPACE,
      OP_ANYNL, OP_HSPACE, OP_VSPACE,
  };
  return *code == OP_PROP ? code[1] == PT_CLIST : memchr(OPCODES, *code, sizeof OPCODES) != NULL;
}

#endif
