import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { fileURLToPath, pathToFileURL } from "node:url";
import { defaultExclude, defineConfig } from "vitest/config";
import { BACKEND_NAMES } from "../tools/backends.ts";

const SUITE = "test/suite.test.ts";
/** The tests that spend their time in the inner loops of our own engines. */
const ENGINE_TESTS = ["packages/{rex-reginold,rex-lua}/test/**/*.test.ts", "test/**/*differential.test.ts"];

const tsx = pathToFileURL(createRequire(new URL("../tools/package.json", import.meta.url)).resolve("tsx/esm"));

/**
 * Has Node itself load the sources. In vitest's own modules each use of an imported name calls a getter, which makes
 * an inner loop several times slower. It adds to the start of each file, so short tests are better off without it.
 */
const LOADED_BY_NODE = {
  server: { deps: { external: [/\/packages\/[^/]+\/src\//, /\/tools\/(fuzz\/|random\.ts)/] } },
  execArgv: ["--conditions=rex-source", "--import", tsx.href],
};

const PROJECTS = [
  {
    name: "all-else",
    include: ["{packages/*/test,test,tools}/**/*.test.ts"],
    exclude: [...defaultExclude, SUITE, ...ENGINE_TESTS],
  },
  { name: "engines", include: ENGINE_TESTS, ...LOADED_BY_NODE },
  // A process for each backend: they run side by side, and a test of memory has only one backend's heap to collect.
  ...BACKEND_NAMES.map((name) => ({ name, include: [SUITE], provide: { backend: name }, ...LOADED_BY_NODE })),
];

export default defineConfig(({ mode }) => ({
  root: fileURLToPath(new URL("..", import.meta.url)),
  ssr: { resolve: { conditions: ["rex-source", "node"] } },
  test: {
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: availableParallelism(),
    // A guard against hangs, not a measure of speed.
    testTimeout: 120_000,
    hookTimeout: 300_000,
    // A project does not inherit the mode.
    projects: PROJECTS.map((test) => ({ extends: true, test: { ...test, env: { REX_TESTS: mode } } })),
  },
}));
