// Every entry works in a page that Vite bundles with no set-up.
import { expect, onTestFinished, test } from "vitest";
import { BACKEND_NAMES } from "../../tools/backends.ts";
import { rootPackage } from "../../tools/build/manifest.ts";
import { useChromium } from "./chromium.ts";
import { LONG_SUBJECT_RESULTS } from "./long-subject-results.ts";
import { serveBuilt, serveInDevelopment } from "./servers.ts";
import { createPageProject, resultsOf } from "./user-page.ts";

const openPage = useChromium();

const SWAPPED = ["😀:99=42", "é:99=42"];
const ENTRIES = {
  ".": { ...LONG_SUBJECT_RESULTS, usesSimd: true, tier3: ["l"] },
  "./core": true,
  "./core/backend": [0xe9],
  ...Object.fromEntries(BACKEND_NAMES.map((name) => [`./${name}`, SWAPPED])),
  "./reginold/pure": SWAPPED,
  "./textmate": { index: 1, captureIndices: [{ start: 1, end: 2, length: 1 }] },
  "./unicode": ["Latin", "Cyrillic"],
  "./ruby": [
    ["a", "1"],
    ["b", null],
  ],
  "./slang": 3,
  "./lrexlib1": [
    [2, 2, []],
    [2, 3, []],
  ],
  "./regexp": "1a 2b",
};

test("the page covers every entry", () => {
  expect([...Object.keys(ENTRIES), "./package.json"].sort()).toEqual(
    Object.keys(rootPackage().manifest.exports).sort(),
  );
});

test.each([
  ["a production build", serveBuilt],
  ["the development server", serveInDevelopment],
])("in %s", async (_, serve) => {
  const site = await serve({ root: createPageProject("every-entry.js") });
  onTestFinished(site.close);
  const { page, errors } = await openPage(site.url);
  await expect.poll(async () => errors[0] ?? (await resultsOf(page))).toBeDefined();
  expect(errors).toEqual([]);
  expect(await resultsOf(page)).toEqual({ hasBuffer: false, entries: ENTRIES });
});
