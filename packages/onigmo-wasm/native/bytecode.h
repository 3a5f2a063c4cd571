// What first-bytes.c and fast-paths.h both need to know of Onigmo's bytecode.

// The first byte of the literal instruction at `p`, from OP_EXACT1 to OP_EXACTN_IC. The last two hold folded text.
static inline int literal_head(const UChar *p) {
  static const UChar OPERAND_BYTES[OP_EXACTN_IC + 1] = {
      [OP_EXACTN] = SIZE_LENGTH,       [OP_EXACTMB2N] = SIZE_LENGTH, [OP_EXACTMB3N] = SIZE_LENGTH,
      [OP_EXACTMBN] = 2 * SIZE_LENGTH, [OP_EXACTN_IC] = SIZE_LENGTH,
  };
  return p[SIZE_OPCODE + OPERAND_BYTES[*p]];
}

// The words of a bit set are little-endian.
static inline int has_bit(const UChar *bits, unsigned byte) { return bits[byte / 8] >> byte % 8 & 1; }

// Whether the bit set of the class instruction at `p` holds `byte`.
static inline int class_holds(const UChar *p, int byte) { return has_bit(p + SIZE_OPCODE, byte); }

static const UChar ASCII_WORD_BITS[16] = {0, 0, 0, 0, 0, 0, 0xff, 0x03, 0xfe, 0xff, 0xff, 0x87, 0xfe, 0xff, 0xff, 0x07};

static inline int is_ascii_word(OnigCodePoint code) { return code < 0x80 && has_bit(ASCII_WORD_BITS, code); }

// The length or relative address at `p`.
static inline int operand_at(const UChar *p) {
  int operand;
  memcpy(&operand, p, sizeof operand);
  return operand;
}
