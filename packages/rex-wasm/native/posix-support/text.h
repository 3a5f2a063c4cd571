// The two locales that the POSIX engines run in. The C library's own would not do: it refuses lone
// surrogates, cannot switch cheaply, and knows only one counterpart for each letter.
//
// Bytes are read as in the "C" locale. Strings arrive as WTF-8, always well formed, and take their
// classes from the C library's Unicode tables.
#ifndef POSIX_TEXT_H
#define POSIX_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <wchar.h>
#include <wctype.h>

#define TEXT_MAX_CHAR_BYTES 4
#define TEXT_CODE_END 0x110000

// Which locale is in force. A shim sets it at the start of each call.
extern bool text_is_unicode;

static inline int text_max_char_bytes(void) { return text_is_unicode ? TEXT_MAX_CHAR_BYTES : 1; }

static inline int wtf8_length_of(uint32_t code) { return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4; }

static inline int wtf8_length_at(const uint8_t *at) { return *at < 0x80 ? 1 : *at < 0xe0 ? 2 : *at < 0xf0 ? 3 : 4; }

static inline uint32_t wtf8_char_at(const uint8_t *at) {
  if (*at < 0x80) return *at;
  int length = wtf8_length_at(at);
  uint32_t code = *at & (0xff >> (length + 1));
  for (int i = 1; i < length; i++) code = code << 6 | (at[i] & 0x3f);
  return code;
}

static inline int text_length_of(uint32_t code) { return text_is_unicode ? wtf8_length_of(code) : 1; }

static inline uint32_t text_char_at(const uint8_t *at) { return text_is_unicode ? wtf8_char_at(at) : *at; }

// The character that ends at `end`.
static inline uint32_t text_char_before(const uint8_t *end) {
  do end--;
  while (text_is_unicode && (*end & 0xc0) == 0x80);
  return text_char_at(end);
}

// Like mbrtowc, but without state, and NUL is a character of length 1.
static inline size_t text_decode(wchar_t *code, const char *bytes, size_t available) {
  const uint8_t *at = (const uint8_t *)bytes;
  if (available == 0) return (size_t)-2;
  if ((*at & 0xc0) == 0x80) return (size_t)-1;
  size_t length = wtf8_length_at(at);
  if (length > available) return (size_t)-2;
  if (code != NULL) *code = wtf8_char_at(at);
  return length;
}

// Like wcrtomb.
size_t text_encode(char *bytes, uint32_t code);

static inline bool text_has_class(uint32_t code, wctype_t class) {
  return (code < 0x80 || text_is_unicode) && iswctype(code, class);
}

static inline bool text_is_alnum(uint32_t code) { return (code < 0x80 || text_is_unicode) && iswalnum(code); }

// ---- Letter case: characters match each other if they fold alike, as k, K and the Kelvin sign do ----

uint32_t text_fold_wide(uint32_t code);

// The one that stands for all the cases of a character: its capital, unless that takes more bytes. So folding
// never makes a text longer, which glibc's buffers would not allow for.
static inline uint32_t text_fold(uint32_t code) {
  if (code < 0x80) return code - 'a' < 26 ? code - 'a' + 'A' : code;
  return text_is_unicode ? text_fold_wide(code) : code;
}

// The next of a character's cases, in a ring that leads back to it.
uint32_t text_next_case(uint32_t code);

// The first character from `code` on that has another case, or TEXT_CODE_END.
uint32_t text_first_cased_from(uint32_t code);

#endif
