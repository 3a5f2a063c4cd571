// Engines make millions of small allocations, for which malloc asks for one page at a time. A host does much
// work each time that a memory grows (V8 may collect garbage), so here it grows in larger steps.
#include <stddef.h>
#include <stdint.h>

#define PAGE_BYTES 65536
// The step is small while the memory has its everyday size, and a quarter of it once one call has made it huge.
#define SMALL_STEP_PAGES 16
#define HUGE_PAGES 2048

static uintptr_t program_break;

// Weak, so that it takes the place of the C library's and yields to any other.
__attribute__((weak)) void *sbrk(intptr_t increment) {
  size_t pages = __builtin_wasm_memory_size(0);
  if (program_break == 0) program_break = pages * PAGE_BYTES;
  if (increment < 0) return (void *)-1;
  size_t needed = ((uint64_t)program_break + increment + PAGE_BYTES - 1) / PAGE_BYTES;
  if (needed > pages) {
    size_t least = needed - pages;
    size_t step = pages < HUGE_PAGES ? SMALL_STEP_PAGES : pages / 4;
    int grew = least < step && __builtin_wasm_memory_grow(0, step) != SIZE_MAX;
    if (!grew && __builtin_wasm_memory_grow(0, least) == SIZE_MAX) return (void *)-1;
  }
  program_break += increment;
  return (void *)(program_break - increment);
}
