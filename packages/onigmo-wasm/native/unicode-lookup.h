// Part of enc/unicode.c: the look-ups over the tables that unicode-tables.ts writes.

// Onigmo's form of each set that has been used: the number of ranges, then their bounds.
static const OnigCodePoint *CodeRanges[numberof(PACKED_RANGES)];

// The format is that of packages/rex-reginold/src/unicode/packed-numbers.ts. Each bound is a step from the last.
static const OnigCodePoint *unpack_ranges(const char *packed) {
  enum { LAST_DIGITS = 0x30, LEADING_DIGITS = 0x5d, DIGIT_BITS = 5 };
  OnigCodePoint *ranges = malloc((1 + strlen(packed)) * sizeof *ranges);
  OnigCodePoint bound = 0, leading = 0, count = 0;
  for (; *packed != 0; packed++) {
    if (*packed >= LEADING_DIGITS) {
      leading = (leading + *packed - LEADING_DIGITS) << DIGIT_BITS;
    } else {
      ranges[++count] = bound += leading + *packed - LAST_DIGITS;
      leading = 0;
    }
  }
  ranges[0] = count / 2;
  return ranges;
}

static inline const OnigCodePoint *unicode_ranges(int ctype) {
  if (CodeRanges[ctype] == NULL) CodeRanges[ctype] = unpack_ranges(PACKED_RANGES[ctype]);
  return CodeRanges[ctype];
}

static int compare_names(const void *name, const void *entry) {
  return strcmp(name, ((const PropertyName *)entry)->name);
}

static int uniname2ctype(const UChar *name, unsigned int length) {
  if (strlen((const char *)name) != length) return -1;
  const PropertyName *entry = bsearch(name, PROPERTY_NAMES, numberof(PROPERTY_NAMES), sizeof *entry, compare_names);
  return entry == NULL ? -1 : entry->ctype;
}

// Each folding table has an index: an open-addressed hash table of its row numbers, from 1, keyed by their first code.
#define DEFINE_LOOKUP(table, Result, Key, first_code, equal)                              \
  static const Result *onigenc_unicode_##table##_lookup(Key key) {                        \
    for (unsigned slot = first_code * FOLD_HASH_FACTOR >> FOLD_HASH_SHIFT;; slot++) {     \
      int row = table##_Index[slot % numberof(table##_Index)];                            \
      if (row == 0) return NULL;                                                          \
      if (equal(key, table##_Table[row - 1].from)) return &table##_Table[row - 1].to;     \
    }                                                                                     \
  }

DEFINE_LOOKUP(CaseFold_11, CodePointList3, OnigCodePoint, key, code1_equal)
DEFINE_LOOKUP(CaseUnfold_11, CodePointList3, OnigCodePoint, key, code1_equal)
DEFINE_LOOKUP(CaseUnfold_12, CodePointList2, const OnigCodePoint *, key[0], code2_equal)
DEFINE_LOOKUP(CaseUnfold_13, CodePointList2, const OnigCodePoint *, key[0], code3_equal)
