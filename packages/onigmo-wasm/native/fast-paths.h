// Part of regexec.c: quick answers for the usual cases.
#include "bytecode.h"

static inline int is_word(OnigEncoding enc, const UChar *p, const UChar *end) {
  OnigCodePoint code = character_code(enc, p, end);
  return code < 0x80 ? is_ascii_word(code) : ONIGENC_IS_CODE_WORD(enc, code);
}

static inline int is_newline(OnigEncoding enc, const UChar *p, const UChar *end) {
  return enc->min_enc_len == 1 ? p < end && *p == '\n' : enc->is_mbc_newline(p, end, enc);
}

#undef ONIGENC_IS_MBC_WORD
#define ONIGENC_IS_MBC_WORD is_word
#undef ONIGENC_IS_MBC_ASCII_WORD
#define ONIGENC_IS_MBC_ASCII_WORD(enc, p, end) is_ascii_word(character_code(enc, p, end))
#undef ONIGENC_IS_MBC_NEWLINE
#define ONIGENC_IS_MBC_NEWLINE is_newline
// The host never sets ONIG_OPTION_NEWLINE_CRLF.
#undef ONIGENC_IS_MBC_NEWLINE_EX
#define ONIGENC_IS_MBC_NEWLINE_EX(enc, p, start, end, option, check_prev) is_newline(enc, p, end)

static inline int fold(OnigEncoding enc, OnigCaseFoldType flag, const UChar **pp, const UChar *end, UChar *folded) {
  if (**pp >= 0x80 || enc != ONIG_ENCODING_UTF8) return enc->mbc_case_fold(flag, pp, end, folded, enc);
  *folded = ONIGENC_ASCII_CODE_TO_LOWER_CASE(*(*pp)++);
  return 1;
}

// Makes a call that advances `copy` in place of `pointer`. A variable whose address escapes cannot stay in a register.
#define WITH_COPY(pointer, call) ({ UChar *copy = (UChar *)(pointer); int result = (call); (pointer) = copy; result; })

#undef ONIGENC_MBC_CASE_FOLD
#define ONIGENC_MBC_CASE_FOLD(enc, flag, pp, end, folded) \
  WITH_COPY(*(pp), fold(enc, flag, (const UChar **)&copy, end, folded))

// ---- OP_PUSH, in an encoding that extends ASCII ----

// Whether the code at `p` starts with a literal that cannot match a text that starts with `byte`.
static inline int literal_refuses(const UChar *p, int byte) {
  if (*p == OP_MEMORY_START_PUSH) p += SIZE_OP_MEMORY_START_PUSH;
  if (*p < OP_EXACT1 || *p > OP_EXACTN_IC) return 0;
  int head = literal_head(p);
  return *p < OP_EXACT1_IC ? head != byte : (head | byte) < 0x80 && (head | 0x20) != (byte | 0x20);
}

// What an instruction that takes one character does with ASCII. `size` is 0 for any other instruction.
typedef struct {
  const UChar *bits;
  int negated, size;
} AsciiClass;

static inline AsciiClass ascii_class_at(const UChar *p) {
  enum { PLAIN = SIZE_OPCODE + SIZE_BITSET };
  if (*p == OP_CCLASS || *p == OP_CCLASS_NOT) return (AsciiClass){p + SIZE_OPCODE, *p == OP_CCLASS_NOT, PLAIN};
  if (*p == OP_ASCII_WORD || *p == OP_WORD) return (AsciiClass){ASCII_WORD_BITS, 0, SIZE_OPCODE};
  if (*p != OP_CCLASS_MIX && *p != OP_CCLASS_MIX_NOT) return (AsciiClass){NULL, 0, 0};
  return (AsciiClass){p + SIZE_OPCODE, *p == OP_CCLASS_MIX_NOT, PLAIN + SIZE_LENGTH + operand_at(p + PLAIN)};
}

static inline int takes(AsciiClass class, int byte) { return byte < 0x80 && has_bit(class.bits, byte) != class.negated; }

// Goes through the alternatives that would fail at once, and through the ASCII that a loop over one class takes,
// without a turn of the dispatch loop for each. Then it either leaves the instruction, or falls through to the push.
#define PUSH_FAST_PATHS                                                                                          \
  if (s < end && encode->min_enc_len == 1) {                                                                     \
    while (p[addr] == OP_PUSH && literal_refuses(p, *s)) {                                                       \
      p += addr + SIZE_OPCODE;                                                                                   \
      GET_RELADDR_INC(addr, p);                                                                                  \
      work++;                                                                                                    \
    }                                                                                                            \
    AsciiClass class = ascii_class_at(p);                                                                        \
    const UChar *next = p + class.size;                                                                          \
    if (class.size != 0 && *next == OP_POP) {                                                                    \
      for (; s < end && takes(class, *s); work++) sprev = s++;                                                   \
    } else if (class.size != 0 && *next == OP_JUMP && addr == class.size + SIZE_OP_JUMP &&                       \
               operand_at(next + SIZE_OPCODE) == -(addr + SIZE_OP_PUSH)) {                                       \
      for (; s < end && takes(class, *s); work++) {                                                              \
        STACK_PUSH_ALT(p + addr, s, sprev, pkeep);                                                               \
        sprev = s++;                                                                                             \
      }                                                                                                          \
    }                                                                                                            \
    if (class.size != 0 ? s == end || (*s < 0x80 && !takes(class, *s)) : literal_refuses(p, *s)) {               \
      p += addr;                                                                                                 \
      JUMP;                                                                                                      \
    }                                                                                                            \
  }
