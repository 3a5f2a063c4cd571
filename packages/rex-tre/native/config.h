// What TRE's configure would provide, and the hooks that our patches call.
#ifndef TRE_REX_CONFIG_H
#define TRE_REX_CONFIG_H

#include <stdlib.h>

#include "posix-support/refusal.h"
#include "posix-support/text.h"
#include "tre-config.h"

#define HAVE_ISWBLANK 1
#define HAVE_ISWCTYPE 1
#define HAVE_MBRTOWC 1
#define HAVE_WCTYPE 1
#define HAVE_WCTYPE_H 1
#define TRE_REGEX_T_FIELD value

// ---- The locale ----

#undef MB_CUR_MAX
#define MB_CUR_MAX text_max_char_bytes()
#define mbrtowc(code, bytes, available, state) text_decode(code, bytes, available)
#define iswctype text_has_class
#define iswalnum text_is_alnum

// The character before the text that a matcher is given, or -1 if that text starts the subject.
extern int32_t preceding_char;

// ---- Errors and limits ----

// Where in the pattern, in characters, compilation failed.
extern int32_t error_place;
// Which limit a REG_ESPACE stands for, if not the size of the compiled pattern.
extern const char *passed_limit;

// What the syntax tree and its sets of positions may take. An alternation of 100,000 words takes about two thirds.
#define MAX_POOL_BYTES (384 << 20)
#define MAX_STATES (2 << 20)
#define MAX_TRANSITIONS (4 << 20)
#define MAX_NESTING 1000

// What compiling costs for each node of the syntax tree, and for each member of a set of positions or transition.
#define STEPS_PER_NODE 32
#define STEPS_PER_POSITION 5
// The scan for a first byte counts its work after this many.
#define BYTES_PER_SCAN 65536

// Counts one step, and one more for each few transitions, tags or bytes.
#define SPEND(elements) rex_spend_or_abandon(1 + (elements) / 8)

#endif
