// What the shim knows of the inside of vscode-oniguruma's onig.wasm. It holds for this one version, which
// package.json pins and a test checks by its hash. `wasm-decompile onig.wasm` shows each number:
// `findNextOnigScannerMatch` leads to the search and its limits, and `createOnigScanner` to the rest.

export const PACKAGE_VERSION = "2.0.1";

/** The index of the function `onig_search`, which the module does not export. */
export const ONIG_SEARCH_INDEX = 120;

/** That function and all that it calls directly, but for the allocator. */
export const SEARCH_FUNCTIONS = [
  24, 93, 112, 113, 115, 116, 117, 118, 119, 120, 121, 130, 131, 132, 146, 159, 160, 176, 178,
];
export const MALLOC_INDEX = 218;
export const IMPORT_COUNT = 14;

/** The address of our own counter, which lies below the module's data. */
export const STEP_COUNTER = 1016;

/** The addresses of static variables. */
export const STATIC = {
  retryLimitInMatch: 285152,
  matchStackLimit: 306772,
  retryLimitInSearch: 306776,
  lastStatus: 308368,
  /** Where in the pattern the name is that the last error quotes, or 0. */
  lastErrorName: 308376,
} as const;

// The offsets of fields, in bytes.
export const SCANNER = { entries: 4 } as const;
export const SCANNER_ENTRY = { regex: 8, region: 12 } as const;
export const REGEX = { operationCount: 12, groupCount: 28, options: 72, nameTable: 84 } as const;
export const REGION = { begins: 8, ends: 12 } as const;
export const TABLE = { binCount: 4, bins: 12 } as const;
export const TABLE_ENTRY = { record: 8, next: 12 } as const;
export const NAME = { text: 0, length: 4, groupCount: 8, onlyGroup: 16, groups: 20 } as const;
