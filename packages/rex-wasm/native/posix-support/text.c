#include "text.h"

#include <stdlib.h>

// The last letter that has another case is in the Adlam block.
#define CASED_END 0x1e960
#define MAX_CASED_LETTERS 4096
#define CAPITAL_DOTTED_I 0x130
#define SMALL_DOTLESS_I 0x131

bool text_is_unicode;

size_t text_encode(char *bytes, uint32_t code) {
  int length = wtf8_length_of(code);
  bytes[0] = length == 1 ? code : (0xf00 >> length) | code >> 6 * (length - 1);
  for (int i = 1; i < length; i++) bytes[i] = 0x80 | (code >> 6 * (length - 1 - i) & 0x3f);
  return length;
}

uint32_t text_fold_wide(uint32_t code) {
  // These two pair with i and I in Turkish alone.
  if (code == CAPITAL_DOTTED_I || code == SMALL_DOTLESS_I) return code;
  uint32_t capital = towupper(towlower(code));
  uint32_t small = towlower(capital);
  return wtf8_length_of(small) < wtf8_length_of(capital) ? small : capital;
}

typedef struct {
  uint32_t code;
  uint32_t next;
} CasedLetter;

// Every letter that has another case, rising. It is filled on first use.
static CasedLetter cased[MAX_CASED_LETTERS];
static int cased_count;

// For each character, the index of the first entry at or after it.
static uint16_t cased_indices[CASED_END];

static int cased_index(uint32_t code) { return code < CASED_END ? cased_indices[code] : cased_count; }

static void link_cases(void) {
  for (uint32_t code = 0; code < CASED_END; code++) {
    cased_indices[code] = cased_count;
    bool has_case = towlower(code) != code || towupper(code) != code;
    if (has_case && cased_count < MAX_CASED_LETTERS) cased[cased_count++] = (CasedLetter){code, code};
  }
  for (int i = 0; i < cased_count; i++) {
    CasedLetter *folded = &cased[cased_index(text_fold_wide(cased[i].code))];
    if (folded == &cased[i]) continue;
    cased[i].next = folded->next;
    folded->next = cased[i].code;
  }
}

static bool is_ascii_letter(uint32_t code) { return (code | 0x20) - 'a' < 26; }

uint32_t text_next_case(uint32_t code) {
  if (!text_is_unicode) return is_ascii_letter(code) ? code ^ 0x20 : code;
  if (cased_count == 0) link_cases();
  int index = cased_index(code);
  return index < cased_count && cased[index].code == code ? cased[index].next : code;
}

uint32_t text_first_cased_from(uint32_t code) {
  if (!text_is_unicode) {
    while (code <= 'z' && !is_ascii_letter(code)) code++;
    return code <= 'z' ? code : TEXT_CODE_END;
  }
  if (cased_count == 0) link_cases();
  int index = cased_index(code);
  return index < cased_count ? cased[index].code : TEXT_CODE_END;
}
