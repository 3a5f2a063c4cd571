// How our Onigmo reads one character. Nothing at or past `end` is read.
//
// UTF-8 always comes from the runtime, which has made it well formed but for encoded surrogates, so its first
// byte tells all. In other encodings, a code unit that begins no whole character is a character of its own.

static inline int utf8_length(OnigUChar lead) { return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4; }

static inline int can_be_malformed(OnigEncoding enc) { return enc->max_enc_len > 1 && enc != ONIG_ENCODING_UTF_8; }

int wide_character_length(OnigEncoding enc, const OnigUChar *p, const OnigUChar *end);
OnigCodePoint wide_character_code(OnigEncoding enc, const OnigUChar *p, const OnigUChar *end);

// At least 1, even at the end, so that every loop over a text ends.
static inline int character_length(OnigEncoding enc, const OnigUChar *p, const OnigUChar *end) {
  if (p >= end || (*p < 0x80 && enc->min_enc_len == 1)) return 1;
  if (enc == ONIG_ENCODING_UTF_8) return utf8_length(*p);
  return enc->max_enc_len == 1 ? 1 : wide_character_length(enc, p, end);
}

static inline OnigCodePoint character_code(OnigEncoding enc, const OnigUChar *p, const OnigUChar *end) {
  if (p >= end) return 0;
  return *p < 0x80 && enc->min_enc_len == 1 ? *p : wide_character_code(enc, p, end);
}
