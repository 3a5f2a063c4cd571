// What the patched compiler and matchers use to count their work.
#ifndef REX_PCRE2_BUDGET_H
#define REX_PCRE2_BUDGET_H

#include <stddef.h>

#include "rex.h"

// pcre2_match returns this plus the result of rex_spend. Its own errors lie between -1 and -99.
#define STOPPED_BY_BUDGET (-100)

#define SPEND(steps)                                     \
  do {                                                   \
    int32_t stop = rex_spend(steps);                     \
    if (stop != 0) return STOPPED_BY_BUDGET + stop;      \
  } while (0)

// For the compiler, whose loops mostly take less than a step for each turn, and have no way to fail.
static inline void spend_tenths(uint32_t tenths) {
  static uint32_t unpaid;
  unpaid += tenths;
  if (__builtin_expect(unpaid < 1000, 1)) return;
  int32_t steps = unpaid / 10;
  unpaid = 0;
  rex_spend_or_abandon(steps);
}

// A repeat reads about eight bytes in the time of one step.
static inline int32_t scanned_steps(const uint8_t *from, const uint8_t *to) { return to > from ? (to - from) >> 3 : 0; }

// A back reference is charged as if all of it were compared, which takes a step for about 64 bytes.
static inline int32_t compared_steps(size_t length, size_t available) {
  return (length < available ? length : available) >> 6;
}

#endif
