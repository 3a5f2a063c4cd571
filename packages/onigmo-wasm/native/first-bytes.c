// Finds the bytes at which a match can start, by following every path from the top of the bytecode to the first
// instruction that takes a character. Onigmo's own optimiser learns nothing from a loop, such as \s+ or a*b.
#include "first-bytes.h"

#include "bytecode.h"

typedef struct {
  regex_t *reg;
  // The first bytes of case-insensitive literals, as they are once folded.
  UChar folded[ONIG_CHAR_TABLE_SIZE];
  int has_folded;
  // By offset in the bytecode.
  UChar *visited;
  const UChar **pending;
  int pending_count, pending_capacity;
} Walk;

static void add_path(Walk *walk, const UChar *p) {
  UChar *visited = &walk->visited[p - walk->reg->p];
  if (*visited) return;
  *visited = 1;
  if (walk->pending_count == walk->pending_capacity) {
    walk->pending_capacity = 2 * walk->pending_capacity + 16;
    walk->pending = realloc(walk->pending, walk->pending_capacity * sizeof *walk->pending);
  }
  walk->pending[walk->pending_count++] = p;
}

// Where an instruction of `size` bytes leads, given the offset of its relative address.
static const UChar *target_of(const UChar *p, int address_offset, int size) {
  return p + size + operand_at(p + address_offset);
}

// Whether the class or word instruction at `p` may take a character that starts with `byte`.
static int may_take(const UChar *p, int byte) {
  switch (*p) {
    case OP_CCLASS: return class_holds(p, byte);
    case OP_CCLASS_NOT: return !class_holds(p, byte);
    case OP_CCLASS_MB: return byte >= 0x80;
    case OP_CCLASS_MIX: return byte >= 0x80 || class_holds(p, byte);
    case OP_CCLASS_MIX_NOT: return byte >= 0x80 || !class_holds(p, byte);
    case OP_WORD: return byte >= 0x80 || is_ascii_word(byte);
    case OP_ASCII_WORD: return is_ascii_word(byte);
    case OP_NOT_WORD:
    case OP_NOT_ASCII_WORD: return !is_ascii_word(byte);
    default: return 1;
  }
}

// Takes account of one instruction. Returns 0 if a match might start anywhere, for all that we can tell.
static int visit(Walk *walk, const UChar *p) {
  regex_t *reg = walk->reg;
  switch (*p) {
    case OP_EXACT1 ... OP_EXACTMBN:
      reg->first_bytes[literal_head(p)] = 1;
      return 1;
    case OP_EXACT1_IC:
    case OP_EXACTN_IC:
      walk->has_folded = walk->folded[literal_head(p)] = 1;
      return 1;
    case OP_CCLASS ... OP_CCLASS_MIX_NOT:
    case OP_WORD:
    case OP_NOT_WORD:
    case OP_ASCII_WORD:
    case OP_NOT_ASCII_WORD:
      for (int byte = 0; byte < ONIG_CHAR_TABLE_SIZE; byte++) reg->first_bytes[byte] |= may_take(p, byte);
      return 1;
    case OP_WORD_BOUND ... OP_WORD_END:
    case OP_ASCII_WORD_BOUND ... OP_ASCII_WORD_END:
    case OP_BEGIN_BUF ... OP_BEGIN_POSITION:
    case OP_KEEP:
    case OP_PUSH_POS:
    case OP_POP_POS:
    case OP_PUSH_STOP_BT:
    case OP_POP_STOP_BT:
      add_path(walk, p + SIZE_OPCODE);
      return 1;
    case OP_MEMORY_START ... OP_MEMORY_END_REC:
    case OP_NULL_CHECK_START:
      add_path(walk, p + SIZE_OPCODE + SIZE_MEMNUM);
      return 1;
    case OP_JUMP:
    case OP_PUSH_POS_NOT:
      add_path(walk, target_of(p, SIZE_OPCODE, SIZE_OP_JUMP));
      return 1;
    case OP_PUSH_LOOK_BEHIND_NOT:
      add_path(walk, target_of(p, SIZE_OPCODE, SIZE_OP_PUSH_LOOK_BEHIND_NOT));
      return 1;
    case OP_PUSH:
    case OP_PUSH_IF_PEEK_NEXT: {
      int size = *p == OP_PUSH ? SIZE_OP_PUSH : SIZE_OP_PUSH_IF_PEEK_NEXT;
      add_path(walk, target_of(p, SIZE_OPCODE, size));
      add_path(walk, p + size);
      return 1;
    }
    case OP_REPEAT:
    case OP_REPEAT_NG: {
      int size = SIZE_OPCODE + SIZE_MEMNUM + SIZE_RELADDR;
      MemNumType id;
      memcpy(&id, p + SIZE_OPCODE, sizeof id);
      if (reg->repeat_range[id].lower == 0) add_path(walk, target_of(p, SIZE_OPCODE + SIZE_MEMNUM, size));
      add_path(walk, p + size);
      return 1;
    }
    default:
      return 0;
  }
}

static void add_unfolded(const Walk *walk) {
  regex_t *reg = walk->reg;
  memset(reg->first_bytes + 0x80, 1, 0x80);
  for (UChar byte = 0; byte < 0x80; byte++) {
    UChar folded[ONIGENC_MBC_CASE_FOLD_MAXLEN];
    const UChar *p = &byte;
    ONIGENC_MBC_CASE_FOLD(reg->enc, reg->case_fold_flag, &p, p + 1, folded);
    reg->first_bytes[byte] |= walk->folded[folded[0]];
  }
}

void find_first_bytes(regex_t *reg) {
  Walk walk = {.reg = reg, .visited = calloc(reg->used, 1)};
  memset(reg->first_bytes, 0, sizeof reg->first_bytes);
  int is_known = reg->enc->min_enc_len == 1;
  add_path(&walk, reg->p);
  while (is_known && walk.pending_count > 0) is_known = visit(&walk, walk.pending[--walk.pending_count]);
  if (!is_known) memset(reg->first_bytes, 1, sizeof reg->first_bytes);
  else if (walk.has_folded) add_unfolded(&walk);
  free(walk.visited);
  free(walk.pending);
}
