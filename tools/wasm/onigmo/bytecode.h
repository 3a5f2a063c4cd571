// What first-bytes.c and fast-paths.h both need to know of Onigmo's bytecode.

// The first byte of the case-sensitive literal that is the instruction at `p`, or -1 if it is none.
static inline int literal_head(const UChar *p) {
  switch (*p) {
    case OP_EXACT1 ... OP_EXACT5:
    case OP_EXACTMB2N1 ... OP_EXACTMB2N3:
      return p[SIZE_OPCODE];
    case OP_EXACTN:
    case OP_EXACTMB2N:
    case OP_EXACTMB3N:
      return p[SIZE_OPCODE + SIZE_LENGTH];
    case OP_EXACTMBN:
      return p[SIZE_OPCODE + 2 * SIZE_LENGTH];
    default:
      return -1;
  }
}

// The first byte of the folded text of OP_EXACT1_IC or OP_EXACTN_IC.
static inline int folded_head(const UChar *p) { return p[SIZE_OPCODE + (*p == OP_EXACTN_IC ? SIZE_LENGTH : 0)]; }

// Whether the bit set of the class instruction at `p` holds `byte`. Its words are little-endian.
static inline int class_holds(const UChar *p, int byte) { return p[SIZE_OPCODE + byte / 8] >> byte % 8 & 1; }

static inline int is_ascii_word(int byte) { return byte < 0x80 && ONIGENC_IS_ASCII_CODE_CTYPE(byte, ONIGENC_CTYPE_WORD); }
