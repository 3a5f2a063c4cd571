// Part of regexec.c: what follows a loop's pass that consumed nothing, if the loop holds groups.

enum { PASS_FAILS = -1, PASS_GOES_AGAIN = 0, PASS_ENDS_LOOP = 1 };

typedef struct {
  const UChar *start, *end;
} Capture;

// `start` and `end` are in the form of mem_start_stk and mem_end_stk. An unset group gives two null pointers.
static inline Capture capture_of(regex_t *reg, OnigStackType *stack, int group, OnigStackIndex start, OnigStackIndex end) {
  if (end == INVALID_STACK_INDEX) return (Capture){NULL, NULL};
  return (Capture){stack[start].u.mem.pstr,
                   BIT_STATUS_AT(reg->bt_mem_end, group) ? stack[end].u.mem.pstr : (const UChar *)end};
}

// The pass left the entries from `first` up to `top`, and is at `at`. Onigmo's rule weighs the value that each group
// had when the pass entered it. A capture in a lookaround can be long in every pass, so the rule alone may never end.
// We add that a pass which leaves each group as it found it ends the loop, for the next one would be the same.
static int judge_empty_pass(regex_t *reg, OnigStackType *stack, OnigStackType *first, OnigStackType *top, const UChar *at,
                            const OnigStackIndex *starts, const OnigStackIndex *ends) {
  int verdict = PASS_ENDS_LOOP, has_changed = 0;
  for (OnigStackType *entry = first; entry < top; entry++) {
    if (entry->type != STK_MEM_START || !reg->watched[entry->u.mem.num]) continue;
    int group = entry->u.mem.num;
    Capture before = capture_of(reg, stack, group, entry->u.mem.start, entry->u.mem.end);
    if (before.end == NULL || before.start != before.end) verdict = PASS_GOES_AGAIN;
    else if (before.end != at && verdict == PASS_ENDS_LOOP) verdict = PASS_FAILS;

    int is_first_entry = entry->u.mem.start < first - stack;
    if (!is_first_entry) continue;
    Capture now = capture_of(reg, stack, group, starts[group], ends[group]);
    has_changed |= now.start != before.start || now.end != before.end;
  }
  return verdict == PASS_GOES_AGAIN && !has_changed ? PASS_ENDS_LOOP : verdict;
}
