// Everything that grows has a limit here. docs/guarantees.md states them for users.

/** Groups, classes and stacked quantifiers inside one another. The tree is walked by recursion. */
export const MAX_NESTING = 1000;
/** Onigmo's own limits, which the syntax shares. */
export const MAX_GROUPS = 32_767;
export const MAX_REPEAT_COUNT = 100_000;
/** The memory that a pattern's tree and terms may take, in words of 8 bytes. It is about a million items. */
export const MAX_TREE_WORDS = 24_000_000;
/** Nodes that are lowered to terms, after case folding has multiplied them. */
export const MAX_LOWERED_NODES = 1_200_000;
/** Steps of the check that recursion can end, which is quadratic in the groups that call each other. */
export const MAX_RECURSION_CHECKS = 3_000_000;
/** States of the NFA. Loops that would pass it unrolled count their passes instead. An alternation of 100,000 words takes under a million. */
export const MAX_STATES = 2_000_000;
/** How many states the bookkeeping of loops that can match empty may add. It is exponential in their groups at worst. */
export const MAX_EMPTY_LOOP_STATES = 200_000;
/** Capture slots in all the live threads of the tagged NFA together. */
export const MAX_THREAD_SLOTS = 16 * 1024 * 1024;

const MIB = 1024 * 1024;
/** One lazy DFA's cache: the least, and the most for a very large pattern. A full cache is emptied, which is no error. */
export const DFA_CACHE_BYTES = 4 * MIB;
export const LARGEST_DFA_CACHE_BYTES = 64 * MIB;
/** The DFA caches of all patterns together. Past it, those that grew longest ago are emptied. */
export const ALL_DFA_CACHES_BYTES = 128 * MIB;
/** A backtracker's stack, and its table of visited states, each. */
export const BACKTRACKER_BYTES = 256 * MIB;
/** The steps that one search on tier 3 may take without a timeout, and how many more each unit that it reads earns. */
export const BUDGET_STEPS = 100_000_000;
export const BUDGET_STEPS_PER_UNIT = 1000;
/** Different values of the counts of nested loops that one search may meet, where they are not unrolled. */
export const MAX_COUNT_STACKS = 8_000_000;
/** Successes of lookarounds and atomic groups that the backtracker remembers at one time. */
export const MAX_REMEMBERED_OUTCOMES = 2_000_000;
/** Hot patterns that have code of their own at one time. Past it, the one that was compiled first loses its code. */
export const MAX_COMPILED_PATTERNS = 512;
