// reginold where neither `eval` nor WebAssembly is allowed.
import { expect, onTestFinished, test } from "vitest";
import { useChromium } from "./chromium.ts";
import { LONG_SUBJECT_RESULTS } from "./long-subject-results.ts";
import { serveBuilt } from "./servers.ts";
import { createPageProject, resultsOf } from "./user-page.ts";

const openPage = useChromium();

const POLICY = "default-src 'none'; script-src 'self'; img-src 'self'; require-trusted-types-for 'script'";
const FOUND = { ...LONG_SUBJECT_RESULTS, usesSimd: false };

function gatherViolations() {
  globalThis.violations = [];
  document.addEventListener("securitypolicyviolation", ({ blockedURI }) => globalThis.violations.push(blockedURI));
}

/** `reports` is what the browser is expected to log about the policy. */
async function runUnderPolicy(script, reports = []) {
  const site = await serveBuilt({ root: createPageProject(script) }, { "Content-Security-Policy": POLICY });
  onTestFinished(site.close);
  const { page, errors } = await openPage(site.url, gatherViolations);
  await expect.poll(async () => errors[reports.length] ?? (await resultsOf(page))).toBeDefined();
  expect(errors).toEqual(reports);
  // Reports come late, but in order: once this one is in, so are all the others.
  await page.evaluate(() => void Object.assign(new Image(), { src: "data:," }));
  const violations = () => page.evaluate(() => globalThis.violations);
  await expect.poll(violations).toContain("data");
  return { ...(await resultsOf(page)), violations: [...new Set((await violations()).slice(0, -1))].sort() };
}

const refusal = (words) => ({ name: "RexError", code: "unsupported", message: expect.stringContaining(words) });

test("rex-reginold/pure works, and violates nothing", async () => {
  const expected = { before: FOUND, tier3: refusal("a backreference"), after: FOUND, violations: [] };
  expect(await runUnderPolicy("reginold-pure.js")).toEqual(expected);
});

test("rex-reginold keeps its own engines, and says why it lacks Onigmo", async () => {
  // It asks once whether it may generate code, and takes no for an answer.
  const reports = [expect.stringContaining("TrustedScript")];
  const violations = ["trusted-types-sink", "wasm-eval"];
  const expected = { before: FOUND, tier3: ["l"], absence: refusal("WebAssembly"), after: FOUND, violations };
  expect(await runUnderPolicy("reginold-full.js", reports)).toEqual(expected);
});

test("rex-reginold/js runs every pattern", async () => {
  const reports = [expect.stringContaining("TrustedScript")];
  const violations = ["trusted-types-sink", "wasm-eval"];
  const expected = { before: FOUND, tier3: ["l"], emoji: ["👍🏽"], after: FOUND, violations };
  expect(await runUnderPolicy("js.js", reports)).toEqual(expected);
});

test("rex-reginold/textmate runs Shiki", async () => {
  // Oniguruma gives the same.
  const scopes =
    "storage meta variable meta keyword meta entity meta punctuation string keyword punctuation punctuation meta constant meta punctuation".split(
      " ",
    );
  expect(await runUnderPolicy("textmate.js")).toEqual({ scopes, violations: ["wasm-eval"] });
});
