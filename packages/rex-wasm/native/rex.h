// The contract between an engine's shim and the runtime in packages/rex-wasm.
//
// A shim defines rex_compile, rex_search and rex_release; rex.c, linked into every module, has the rest.
// Patterns and subjects are followed by REX_PADDING zero bytes. Offsets count bytes.
//
// Allocation never fails: when memory runs out the call is abandoned, and the runtime replaces the
// instance. A shim may therefore ignore NULL from malloc, and must keep nothing that cannot be rebuilt.
#ifndef REX_H
#define REX_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define REX_EXPORT(name) __attribute__((export_name(#name)))
#define REX_IMPORT(name) __attribute__((import_module("rex"), import_name(#name)))

#define REX_PADDING 16

// Results. packages/rex-wasm/src/abi.ts has the same numbers.
enum {
  REX_MATCH = 1,
  REX_NO_MATCH = 0,
  REX_TIMED_OUT = -1,
  REX_OVER_BUDGET = -2,
  REX_OUT_OF_MEMORY = -3,
  // These four come with a message, through rex_fail.
  REX_LIMIT = -4,
  REX_SYNTAX = -5,
  REX_UNSUPPORTED = -6,
  REX_ARGUMENT = -7,
};

// How much of a match the caller will read.
enum { REX_NEED_EXISTENCE = 0, REX_NEED_SPAN = 1, REX_NEED_CAPTURES = 2 };

// ---- What a shim defines ----

// Returns a handle after calling rex_report_groups, or NULL after calling rex_fail. `options` are the
// backend's own numbers. Neither they nor `pattern` outlive the call.
REX_EXPORT(rex_compile) void *rex_compile(const uint8_t *pattern, int32_t length, const int32_t *options);

// Looks for the first match at or after `from`. `spans` has room for a begin and an end for the match
// and for each group; an unused group gets -1, -1. Only what `need` asks for has to be written.
REX_EXPORT(rex_search)
int32_t rex_search(void *handle, const uint8_t *subject, int32_t length, int32_t from, int32_t flags, int32_t need,
                   int32_t *spans);

REX_EXPORT(rex_release) void rex_release(void *handle);

// ---- What a shim calls ----

// The number of groups of the pattern being compiled, the whole match not included.
REX_IMPORT(report_groups) void rex_report_groups(int32_t count);

// One group of the pattern being compiled bears this name, which is in the pattern's encoding.
REX_IMPORT(report_name) void rex_report_name(const uint8_t *name, int32_t length, int32_t group);

// Says why the call fails, and returns `result`. `message` is UTF-8, ends at a NUL and is copied at
// once. `offset` is the place in the pattern, or 0.
REX_IMPORT(fail) int32_t rex_fail(int32_t result, const char *message, int32_t offset);

// Leaves the engine without unwinding it, at the price of a new instance. `result` is negative.
REX_IMPORT(abandon) __attribute__((noreturn)) void rex_abandon(int32_t result);

// ---- The budget ----

// The steps left before the host is next asked about the deadline and the budget.
extern int32_t rex_fuel;
int32_t rex_refuel(void);

// Counts work, in steps of roughly ten nanoseconds. Returns 0 to go on, or else REX_TIMED_OUT or
// REX_OVER_BUDGET, which rex_search must return.
static inline int32_t rex_spend(int32_t steps) {
  rex_fuel -= steps;
  return __builtin_expect(rex_fuel < 0, 0) ? rex_refuel() : 0;
}

// The same, for a place in an engine that has no way to fail.
static inline void rex_spend_or_abandon(int32_t steps) {
  int32_t result = rex_spend(steps);
  if (__builtin_expect(result != 0, 0)) rex_abandon(result);
}

#ifdef __cplusplus
}
#endif

#endif
