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
#define ONIGENC_IS_MBC_ASCII_WORD(enc, p, end) is_ascii_word(MIN(character_code(enc, p, end), 0x80))
#undef ONIGENC_IS_MBC_NEWLINE
#define ONIGENC_IS_MBC_NEWLINE is_newline
// The host never sets ONIG_OPTION_NEWLINE_CRLF.
#undef ONIGENC_IS_MBC_NEWLINE_EX
#define ONIGENC_IS_MBC_NEWLINE_EX(enc, p, start, end, option, check_prev) is_newline(enc, p, end)

// Whether the code at `p` is sure to fail at once on a text that starts with `byte`.
static inline int refuses_byte(const UChar *p, int byte) {
  if (*p == OP_MEMORY_START_PUSH) p += SIZE_OP_MEMORY_START_PUSH;
  if (*p == OP_CCLASS) return !class_holds(p, byte);
  int head = literal_head(p);
  return head >= 0 && head != byte;
}
