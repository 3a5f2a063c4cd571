// What every module has: a heap that is counted and capped, and the budget's slow path.
#include "rex.h"

#include <malloc.h>
#include <stdlib.h>

// Few enough steps to notice a deadline within a millisecond, and enough that asking costs nothing.
#define STEPS_PER_REFUEL 16384
// What the engine may hold at once. Subjects, which the host allocates, come on top.
#define MAX_ENGINE_BYTES (768u << 20)

REX_IMPORT(charge) int32_t rex_charge(int32_t steps);

int32_t rex_fuel = STEPS_PER_REFUEL;

int32_t rex_refuel(void) {
  int32_t steps = STEPS_PER_REFUEL - rex_fuel;
  rex_fuel = STEPS_PER_REFUEL;
  return rex_charge(steps);
}

// The linker sends each call of NAME to __wrap_NAME, and calls of __real_NAME to the C library.
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void *__real_aligned_alloc(size_t alignment, size_t size);
void __real_free(void *block);

static uint32_t engine_bytes;

static void admit(uint64_t size) {
  if (engine_bytes + size > MAX_ENGINE_BYTES) rex_abandon(REX_OUT_OF_MEMORY);
}

static void *counted(void *block) {
  if (block == NULL) rex_abandon(REX_OUT_OF_MEMORY);
  engine_bytes += malloc_usable_size(block);
  return block;
}

void *__wrap_malloc(size_t size) {
  admit(size);
  return counted(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size) {
  admit((uint64_t)count * size);
  return counted(__real_calloc(count, size));
}

void *__wrap_realloc(void *block, size_t size) {
  engine_bytes -= malloc_usable_size(block);
  admit(size);
  return counted(__real_realloc(block, size));
}

void *__wrap_aligned_alloc(size_t alignment, size_t size) {
  admit(size);
  return counted(__real_aligned_alloc(alignment, size));
}

int __wrap_posix_memalign(void **block, size_t alignment, size_t size) {
  *block = __wrap_aligned_alloc(alignment, size);
  return 0;
}

void __wrap_free(void *block) {
  engine_bytes -= malloc_usable_size(block);
  __real_free(block);
}

// Where the host reads how much the engine holds, which tells it when to evict handles.
REX_EXPORT(rex_engine_bytes) const uint32_t *rex_engine_bytes(void) { return &engine_bytes; }

// The host's own blocks. Unlike the engine's, these may fail, with NULL.
REX_EXPORT(rex_alloc) void *rex_alloc(size_t size) { return __real_malloc(size); }
REX_EXPORT(rex_resize) void *rex_resize(void *block, size_t size) { return __real_realloc(block, size); }
REX_EXPORT(rex_free) void rex_free(void *block) { __real_free(block); }
