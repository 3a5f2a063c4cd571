// How the POSIX engines say no.
#ifndef POSIX_REFUSAL_H
#define POSIX_REFUSAL_H

#include <stdint.h>

#include "rex.h"

// The ways in which Perl's syntax shows itself to an engine that does not know it.
typedef enum { STUMBLED_ON_NOTHING, STUMBLED_ON_GROUP, STUMBLED_ON_COUNT, STUMBLED_ON_REPETITION } Stumble;

// Reports a pattern that the engine refused at `offset` with `message`. If what stands there is a feature of
// Perl's syntax that explains `stumble`, the failure is "unsupported" and names it. Otherwise it is a syntax error.
void refuse_pattern(const char *backend, const uint8_t *pattern, int32_t length, int32_t offset, Stumble stumble,
                    const char *message);

// Leaves the engine because one of its stated limits is passed.
__attribute__((noreturn)) void give_up(const char *message);

#endif
