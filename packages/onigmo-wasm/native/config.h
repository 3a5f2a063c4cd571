// What Onigmo expects of its host, which is usually Ruby. Each of its files includes this first.
#ifndef ONIGMO_CONFIG_H
#define ONIGMO_CONFIG_H

#include <alloca.h>
#include <stdint.h>
#include <stdio.h>

#include "onigmo-limits.h"

#define SIZEOF_INT 4
#define SIZEOF_LONG 4
#define SIZEOF_LONG_LONG 8
// As on x86. The size of the bytecode decides which counted loops are unrolled, and that can change a match.
#define UNALIGNED_WORD_ACCESS 1
// WebAssembly has no computed goto.
#define USE_TOKEN_THREADED_VM 0
#define UNREACHABLE_RETURN(value) return (value)

// The place in the pattern that an error would be about.
extern const unsigned char *onigmo_place;

#endif
