packages:
  - packages/*
  - docs
  - test
  - tools

# Tests inside the packages share the test tools without each naming them.
publicHoistPattern:
  - "@types/node"
  - fast-check
  - vitest

ignoredBuiltDependencies:
  - esbuild
