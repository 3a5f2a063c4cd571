// Part of regcomp.c: a look-behind that has one length as written, but several once case is ignored, as "ss" also
// matches one sharp s. It is made of Onigmo's own instructions:
//
//         NULL_CHECK_START                          remember the position
//         LOOK_BEHIND fewest
//         PUSH 1f; JUMP body; 1: LOOK_BEHIND 1      once for each further length
//   body: ...
//         NULL_CHECK_END; JUMP 2f; JUMP 3f          skips the first jump if the body ended at that position
//   2:    FAIL
//   3:
//
// A negative one is the same inside a negative look-ahead.

#define SIZE_FURTHER_LENGTH (SIZE_OP_PUSH + SIZE_OP_JUMP + SIZE_OP_LOOK_BEHIND)
#define MAX_FURTHER_LENGTHS (2 * ONIG_MAX_REPEAT_NUM)

// In characters of the subject.
typedef struct {
  OnigDistance fewest, most;
} Extent;

// Whether an alternation is what the parser makes of one class: the class, then its multi-character folds.
static int is_folded_class(Node *alternation) {
  Node *second = NCAR(NCDR(alternation));
  return NTYPE(NCAR(alternation)) == NT_CCLASS && NTYPE(second) == NT_STR && NSTRING_IS_AMBIG(second);
}

static Extent string_extent(Node *node, regex_t *reg) {
  OnigCaseFoldCodeItem items[ONIGENC_GET_CASE_FOLD_CODES_MAX_NUM];
  StrNode *string = NSTR(node);
  OnigDistance most = 0, fewest = 0;
  // The bytes before this can be matched together with an earlier character.
  const UChar *joinable_end = string->s;
  for (const UChar *p = string->s; p < string->end; p += enclen(reg->enc, p, string->end)) {
    ONIGMO_COMPILE_WORK(1);
    most++;
    if (p >= joinable_end) fewest++;
    if (!NSTRING_IS_AMBIG(node)) continue;
    int count = ONIGENC_GET_CASE_FOLD_CODES_BY_STR(reg->enc, reg->case_fold_flag, p, string->end, items);
    for (int i = 0; i < count; i++) joinable_end = MAX(joinable_end, p + items[i].byte_len);
  }
  return (Extent){fewest, most};
}

// `node` has passed setup_look_behind, so it holds no unbounded loop, backreference or recursion.
static Extent extent_of(Node *node, regex_t *reg) {
  ONIGMO_DESCEND;
  Extent whole = {0, 0};
  switch (NTYPE(node)) {
    case NT_LIST:
      for (; node != NULL; node = NCDR(node)) {
        Extent part = extent_of(NCAR(node), reg);
        whole = (Extent){distance_add(whole.fewest, part.fewest), distance_add(whole.most, part.most)};
      }
      return whole;
    case NT_ALT:
      for (whole.fewest = ONIG_INFINITE_DISTANCE; node != NULL; node = NCDR(node)) {
        Extent part = extent_of(NCAR(node), reg);
        whole = (Extent){MIN(whole.fewest, part.fewest), MAX(whole.most, part.most)};
      }
      return whole;
    case NT_QTFR:
      whole = extent_of(NQTFR(node)->target, reg);
      return (Extent){distance_multiply(whole.fewest, NQTFR(node)->lower),
                      distance_multiply(whole.most, NQTFR(node)->lower)};
    case NT_STR:
      return string_extent(node, reg);
    case NT_CALL:
      return extent_of(NCALL(node)->target, reg);
    case NT_ENCLOSE:
      return NENCLOSE(node)->type == ENCLOSE_ABSENT ? whole : extent_of(NENCLOSE(node)->target, reg);
    case NT_ANCHOR:
      return whole;
    default:
      return (Extent){1, 1};
  }
}

static int is_elastic_look_behind(AnchorNode *node, regex_t *reg) {
  if (node->type != ANCHOR_LOOK_BEHIND && node->type != ANCHOR_LOOK_BEHIND_NOT) return 0;
  Extent extent = extent_of(node->target, reg);
  return extent.fewest != extent.most || extent.most != (OnigDistance)node->char_len || node->char_len < 0;
}

static int elastic_look_behind_length(AnchorNode *node, int body_length, regex_t *reg) {
  Extent extent = extent_of(node->target, reg);
  if (extent.most == ONIG_INFINITE_DISTANCE || extent.most - extent.fewest > MAX_FURTHER_LENGTHS) {
    onigmo_place = node->place;
    return ONIGERR_LOOK_BEHIND_TOO_LONG;
  }
  int negation = node->type == ANCHOR_LOOK_BEHIND_NOT ? SIZE_OP_PUSH_POS_NOT + SIZE_OP_FAIL_POS : 0;
  return negation + SIZE_OP_NULL_CHECK_START + SIZE_OP_LOOK_BEHIND +
         (extent.most - extent.fewest) * SIZE_FURTHER_LENGTH + body_length + SIZE_OP_NULL_CHECK_END +
         2 * SIZE_OP_JUMP + SIZE_OP_FAIL;
}

// Adding to the bytecode cannot fail, since allocation cannot.
static int compile_elastic_look_behind(AnchorNode *node, regex_t *reg) {
  int body_length = compile_length_tree(node->target, reg);
  int length = body_length < 0 ? body_length : elastic_look_behind_length(node, body_length, reg);
  if (length < 0) return length;
  Extent extent = extent_of(node->target, reg);
  int id = reg->num_null_check++;

  if (node->type == ANCHOR_LOOK_BEHIND_NOT) add_opcode_rel_addr(reg, OP_PUSH_POS_NOT, length - SIZE_OP_PUSH_POS_NOT);
  add_opcode(reg, OP_NULL_CHECK_START);
  add_mem_num(reg, id);
  add_opcode(reg, OP_LOOK_BEHIND);
  add_length(reg, extent.fewest);
  for (int later = extent.most - extent.fewest - 1; later >= 0; later--) {
    add_opcode_rel_addr(reg, OP_PUSH, SIZE_OP_JUMP);
    add_opcode_rel_addr(reg, OP_JUMP, SIZE_OP_LOOK_BEHIND + later * SIZE_FURTHER_LENGTH);
    add_opcode(reg, OP_LOOK_BEHIND);
    add_length(reg, 1);
  }
  int error = compile_tree(node->target, reg);
  if (error != 0) return error;
  add_opcode(reg, OP_NULL_CHECK_END);
  add_mem_num(reg, id);
  add_opcode_rel_addr(reg, OP_JUMP, SIZE_OP_JUMP);
  add_opcode_rel_addr(reg, OP_JUMP, SIZE_OP_FAIL);
  add_opcode(reg, OP_FAIL);
  if (node->type == ANCHOR_LOOK_BEHIND_NOT) add_opcode(reg, OP_FAIL_POS);
  return 0;
}
