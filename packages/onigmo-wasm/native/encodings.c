// Onigmo's encodings, made safe on malformed text.
//
// In the multibyte encodings other than UTF-8, Onigmo guesses where a character starts by looking backward. That
// goes wrong near an invalid byte, and takes time in proportion to a run of text without ASCII. We read the
// subject forward once, as far as needed, and keep a bit for each start.
#include "encodings.h"

#define REPLACEMENT_CHARACTER 0xfffd

static const OnigEncoding ENCODINGS[] = {
    ONIG_ENCODING_ASCII,       ONIG_ENCODING_ISO_8859_1,  ONIG_ENCODING_ISO_8859_2,  ONIG_ENCODING_ISO_8859_3,
    ONIG_ENCODING_ISO_8859_4,  ONIG_ENCODING_ISO_8859_5,  ONIG_ENCODING_ISO_8859_6,  ONIG_ENCODING_ISO_8859_7,
    ONIG_ENCODING_ISO_8859_8,  ONIG_ENCODING_ISO_8859_9,  ONIG_ENCODING_ISO_8859_10, ONIG_ENCODING_ISO_8859_11,
    ONIG_ENCODING_ISO_8859_13, ONIG_ENCODING_ISO_8859_14, ONIG_ENCODING_ISO_8859_15, ONIG_ENCODING_ISO_8859_16,
    ONIG_ENCODING_UTF8,        ONIG_ENCODING_UTF16_BE,    ONIG_ENCODING_UTF16_LE,    ONIG_ENCODING_UTF32_BE,
    ONIG_ENCODING_UTF32_LE,    ONIG_ENCODING_EUC_JP,      ONIG_ENCODING_EUC_TW,      ONIG_ENCODING_EUC_KR,
    ONIG_ENCODING_EUC_CN,      ONIG_ENCODING_SJIS,        ONIG_ENCODING_KOI8_R,      ONIG_ENCODING_CP1251,
    ONIG_ENCODING_BIG5,        ONIG_ENCODING_GB18030,
};

// A copy of one of Onigmo's encodings, with two of its functions replaced.
typedef struct {
  OnigEncodingType copy;
  OnigEncoding original;
} Guarded;

static Guarded guarded[numberof(ENCODINGS)];

static struct {
  OnigEncoding enc;
  const UChar *begin, *end;
  // The bits are set for all the bytes before this offset, which is itself a start.
  int32_t scanned;
  uint8_t *starts;
  int32_t capacity;
} subject;

static OnigEncoding original_of(OnigEncoding enc) { return ((const Guarded *)enc)->original; }

static int is_whole(OnigEncoding enc, const UChar *p, const UChar *end) {
  return ONIGENC_MBCLEN_CHARFOUND_P(ONIGENC_PRECISE_MBC_ENC_LEN(enc, p, end));
}

int wide_character_length(OnigEncoding enc, const UChar *p, const UChar *end) {
  int length = ONIGENC_PRECISE_MBC_ENC_LEN(enc, p, end);
  return ONIGENC_MBCLEN_CHARFOUND_P(length) ? length : MIN(enc->min_enc_len, end - p);
}

OnigCodePoint wide_character_code(OnigEncoding enc, const UChar *p, const UChar *end) {
  if (enc == ONIG_ENCODING_UTF8) {
    int length = MIN(utf8_length(*p), end - p);
    OnigCodePoint code = *p & (0x7f >> length);
    for (int i = 1; i < length; i++) code = code << 6 | (p[i] & 0x3f);
    return code;
  }
  if (is_whole(enc, p, end)) return enc->mbc_to_code(p, end, enc);
  if (enc->min_enc_len == 1) return *p;
  if (end - p < enc->min_enc_len) return REPLACEMENT_CHARACTER;
  if (enc->min_enc_len == 4) return enc->mbc_to_code(p, end, enc);
  return original_of(enc) == ONIG_ENCODING_UTF16_BE ? p[0] << 8 | p[1] : p[1] << 8 | p[0];
}

static int fold_character(OnigCaseFoldType flag, const UChar **pp, const UChar *end, UChar *folded, OnigEncoding enc) {
  if (is_whole(enc, *pp, end)) return original_of(enc)->mbc_case_fold(flag, pp, end, folded, enc);
  int length = character_length(enc, *pp, end);
  memcpy(folded, *pp, length);
  *pp += length;
  return length;
}

static void scan_past(int32_t offset) {
  int32_t needed = (offset + ONIGENC_CODE_TO_MBC_MAXLEN) / 8 + 1;
  if (needed > subject.capacity) subject.starts = realloc(subject.starts, subject.capacity = 2 * needed);
  while (subject.scanned <= offset) {
    int length = character_length(subject.enc, subject.begin + subject.scanned, subject.end);
    for (int i = 0; i < length; i++, subject.scanned++) {
      uint8_t *bits = &subject.starts[subject.scanned / 8];
      int bit = subject.scanned % 8;
      *bits = (*bits & ~(1 << bit)) | (i == 0) << bit;
    }
  }
}

// Where the character that holds `p` starts. `start` is a start no later than `p`.
static UChar *character_start(const UChar *start, const UChar *p, const UChar *end, OnigEncoding enc) {
  if (p <= start || p >= end) return (UChar *)p;
  if (enc == subject.enc && end == subject.end && start >= subject.begin) {
    int32_t offset = p - subject.begin;
    scan_past(offset);
    while (!(subject.starts[offset / 8] >> offset % 8 & 1)) offset--;
    return (UChar *)subject.begin + offset;
  }
  for (const UChar *next; (next = start + character_length(enc, start, end)) <= p;) start = next;
  return (UChar *)start;
}

OnigEncoding encoding_at(int index) {
  OnigEncoding original = ENCODINGS[index];
  if (!can_be_malformed(original)) return original;
  guarded[index] = (Guarded){*original, original};
  guarded[index].copy.mbc_case_fold = fold_character;
  guarded[index].copy.left_adjust_char_head = character_start;
  return &guarded[index].copy;
}

void begin_subject(OnigEncoding enc, const UChar *begin, int32_t length) {
  if (!can_be_malformed(enc)) return;
  if (enc != subject.enc) subject.scanned = 0;
  subject.enc = enc;
  subject.begin = begin;
  subject.end = begin + length;
}

void forget_subject(void) { subject.enc = NULL; }
