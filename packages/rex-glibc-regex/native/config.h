// What gnulib's configure would provide, and the hooks that our patches call.
#ifndef GLIBC_REGEX_CONFIG_H
#define GLIBC_REGEX_CONFIG_H

#define _GNU_SOURCE 1
#include <langinfo.h>
#include <stdlib.h>

#include "posix-support/refusal.h"
#include "posix-support/text.h"

#define HAVE_ISBLANK 1
#define HAVE_DECL_ISBLANK 1
#define MALLOC_0_IS_NONNULL 1
#define _GL_ATTRIBUTE_FALLTHROUGH __attribute__((__fallthrough__))

// ---- The locale ----

// Maps a character of a string to the one that it is compared as.
wint_t comparable_char(wint_t code);

#undef MB_CUR_MAX
#define MB_CUR_MAX text_max_char_bytes()
#define nl_langinfo(item) (text_is_unicode ? "UTF-8" : "ASCII")
#define mbrtowc(code, bytes, available, state) text_decode(code, bytes, available)
#define wcrtomb(bytes, code, state) text_encode(bytes, code)
#define mbsinit(state) 1
#define btowc(byte) ((byte) < 0x80 ? (wint_t)(byte) : WEOF)
#define towupper comparable_char

// ---- Limits ----

// An alternation of 100,000 words takes less than half of this.
#define MAX_TREE_NODES (4 << 20)
// The sum of the sizes of the epsilon closures. It grows with the square of n in a{0,n}.
#define MAX_CLOSURE_NODES (24 << 20)
// Frames of the recursive functions. The host's stack, which we cannot measure, holds several times as many.
#define MAX_DEPTH 4096
// A group costs the parser this many frames.
#define FRAMES_PER_GROUP 4
// A state takes a little over 1 KiB.
#define MAX_DFA_STATES (1 << 18)

// Where in the pattern the parser is, in bytes.
extern int32_t pattern_offset;
extern int32_t recursion_depth;

static inline int32_t descend(int32_t frames) {
  recursion_depth += frames;
  if (recursion_depth > MAX_DEPTH) give_up("the pattern or the match nests too deeply");
  return frames;
}

static inline void ascend(const int32_t *frames) { recursion_depth -= *frames; }

// Counts `frames` until the enclosing function returns.
#define GUARD_DEPTH(frames) __attribute__((cleanup(ascend))) int32_t guarded_frames = descend(frames)

// What compiling costs for each node of the tree.
#define STEPS_PER_NODE 20
// The scan for a first byte counts its work after this many.
#define BYTES_PER_SCAN 65536

// Counts one step, and one more for each few elements of a set or bytes of a text.
#define SPEND(elements) rex_spend_or_abandon(1 + (elements) / 8)

#endif
