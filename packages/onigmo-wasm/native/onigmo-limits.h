// The limits and budgets that our patches add to Onigmo.
#ifndef ONIGMO_LIMITS_H
#define ONIGMO_LIMITS_H

#include "rex.h"

// Of groups and classes.
#define ONIGMO_MAX_NESTING 1000
// Of any walk over the tree. Quantifiers and calls nest without a group. Node's stack has room for about 3,900.
#define ONIGMO_MAX_DEPTH (2 * ONIGMO_MAX_NESTING + 64)
// Entries of 20 bytes. A loop over an alternation takes two or three for each pass.
#define ONIGMO_MAX_BACKTRACK_ENTRIES (1 << 24)

#define ONIGERR_TOO_MANY_REPEATS (-17)
#define ONIGERR_LOOK_BEHIND_TOO_LONG (-18)
// A search that must stop returns this plus REX_TIMED_OUT or REX_OVER_BUDGET.
#define ONIGERR_STOPPED (-2000)

// ---- Compiling: Onigmo's walks cannot all fail, so a limit abandons the instance ----

#define ONIGMO_COMPILE_WORK(steps) rex_spend_or_abandon(steps)

extern int onigmo_depth;
__attribute__((noreturn)) void onigmo_too_deep(void);

static inline int onigmo_descend(int steps) {
  if (++onigmo_depth > ONIGMO_MAX_DEPTH) onigmo_too_deep();
  if (steps != 0) ONIGMO_COMPILE_WORK(steps);
  return 0;
}

static inline void onigmo_ascend(int *level) { onigmo_depth--; }

// Opens a recursive function, and counts one level until it returns.
#define ONIGMO_DESCEND __attribute__((cleanup(onigmo_ascend))) int onigmo_level = onigmo_descend(2)
#define ONIGMO_DESCEND_FREELY __attribute__((cleanup(onigmo_ascend))) int onigmo_level = onigmo_descend(0)

// ---- Matching: a unit of work is about one instruction ----

#define ONIGMO_WORK_PER_CHARGE 4096
#define ONIGMO_WORK_PER_STEP 3
// One pass over the program from each start is honest however large the program is (a list of words, say), so
// it is charged just enough to keep the deadline in sight.
#define ONIGMO_FIRST_PASS_WORK_PER_STEP 256

// Charges `work` and clears it. `first_pass` is what is left of the cheap work. Returns 0 to go on.
static inline int onigmo_charge(int *work, int *first_pass) {
  unsigned cheap = *work < *first_pass ? *work : *first_pass;
  unsigned full = *work - cheap;
  *first_pass -= cheap;
  *work = 0;
  int verdict = rex_spend(1 + cheap / ONIGMO_FIRST_PASS_WORK_PER_STEP + full / ONIGMO_WORK_PER_STEP);
  return verdict == 0 ? 0 : ONIGERR_STOPPED + verdict;
}

#endif
