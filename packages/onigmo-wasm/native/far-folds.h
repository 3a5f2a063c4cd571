// Part of regparse.c. Ignoring case, the parser keeps a second set beside each class (its asc_cc). We call it the far
// set: the members that may fold far, which is across the border of ASCII or to several characters.
// What a class holds only by negating an ASCII class is left out of it, so that [\W_] takes neither "k" nor "ss".

#define LONG_S 0x17f
#define KELVIN_SIGN 0x212a

static int add_far_range(CClassNode *far, OnigCodePoint from, OnigCodePoint to, ScanEnv *env) {
  int has_bits = ONIGENC_MBC_MINLEN(env->enc) == 1 && (to < 0x80 || ONIGENC_IS_SINGLEBYTE(env->enc));
  if (!has_bits) return add_code_range0(&far->mbuf, env, from, to, 0);
  for (OnigCodePoint code = from; code <= to && code < SINGLE_BYTE_SIZE; code++) BITSET_SET_BIT(far->bs, code);
  return 0;
}

// Whether a class, before its negation, holds nothing but ASCII.
static int lists_only_ascii(CClassNode *cc) {
  for (int byte = 0x80; byte < SINGLE_BYTE_SIZE; byte++) {
    if (BITSET_AT(cc->bs, byte)) return 0;
  }
  const OnigCodePoint *ranges = cc->mbuf == NULL ? NULL : (const OnigCodePoint *)cc->mbuf->p;
  return ranges == NULL || ranges[0] == 0 || ranges[2 * ranges[0]] < 0x80;
}

static int add_far_negation(CClassNode *far, CClassNode *negated, ScanEnv *env) {
  if (!lists_only_ascii(negated)) return or_cclass(far, negated, env);
  int error = 0;
  for (OnigCodePoint code = 0; code < 0x80 && error == 0; code++) {
    if (onig_is_code_in_cc(env->enc, code, negated)) error = add_far_range(far, code, code, env);
  }
  return error;
}

// For \w, a POSIX bracket or a property. One that does not cross the border of ASCII may still have long folds.
static int add_far_ctype(CClassNode *far, int ctype, int not, int ascii_range, int crosses, ScanEnv *env) {
  if (far == NULL) return 0;
  if (!crosses) {
    if (not || ascii_range || ctype == ONIGENC_CTYPE_ASCII) return 0;
    // The set is Word, which has every letter that folds to several.
    return add_far_range(far, 0x80, LONG_S - 1, env) ?: add_far_range(far, LONG_S + 1, KELVIN_SIGN - 1, env) ?:
           add_far_range(far, KELVIN_SIGN + 1, ONIG_LAST_CODE_POINT, env);
  }
  if (!not) return add_ctype_to_cc(far, ctype, 0, ascii_range, env);
  CClassNode named;
  initialize_cclass(&named);
  int error = add_ctype_to_cc(&named, ctype, 0, ascii_range, env);
  NCCLASS_SET_NOT(&named);
  if (error == 0) error = add_far_negation(far, &named, env);
  bbuf_free(named.mbuf);
  return error;
}
