// Stands in for RE2's header of this name, and keeps iostreams out of the module. Where a release
// build of RE2 would log a broken invariant and report no match, this one ends the call with an error.
#ifndef UTIL_LOGGING_H_
#define UTIL_LOGGING_H_

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>

#include "rex.h"
#include "util/util.h"

struct DiscardedLog {
  template <typename Value>
  DiscardedLog &operator<<(const Value &) { return *this; }
};

[[noreturn]] inline DiscardedLog FatalLog() { rex_abandon(rex_fail(REX_LIMIT, "RE2 reached an internal limit", 0)); }

#define LOG(severity) LOG_##severity
#define LOG_INFO DiscardedLog()
#define LOG_WARNING DiscardedLog()
#define LOG_ERROR DiscardedLog()
#define LOG_DFATAL FatalLog()
#define LOG_FATAL FatalLog()

#define DCHECK(condition) ((void)0)
#define DCHECK_EQ(a, b) ((void)0)
#define DCHECK_NE(a, b) ((void)0)
#define DCHECK_LE(a, b) ((void)0)
#define DCHECK_LT(a, b) ((void)0)
#define DCHECK_GE(a, b) ((void)0)
#define DCHECK_GT(a, b) ((void)0)

#endif
