import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { EXAMPLES } from "../../docs/playground/src/examples.ts";
import { fromFragment, toFragment } from "../../docs/playground/src/link.ts";
import { ROOT } from "../../tools/workspace.mjs";
import { useChromium } from "./chromium.ts";
import { type Site, serveBuilt } from "./servers.ts";

const openPage = useChromium();
const outDir = mkdtempSync(join(tmpdir(), "rex-playground-"));
let site: Site;
beforeAll(async () => {
  site = await serveBuilt({ root: join(ROOT, "docs/playground"), build: { outDir } });
});
afterAll(async () => {
  await site?.close();
  rmSync(outDir, { recursive: true });
});

const BLANK = { backend: "reginold", pattern: "", flags: "", subject: "", replacement: "" };
const linkTo = async (state) => `${site.url}#${await toFragment({ ...BLANK, ...state })}`;

const settled = (page) => page.waitForSelector('[aria-busy="true"]', { state: "detached", timeout: 60_000 });
const texts = (page, selector) => page.locator(selector).allTextContents();
const verdicts = (page) =>
  page.$$eval(".card", (cards) => Object.fromEntries(cards.map(({ dataset }) => [dataset.backend, dataset.verdict])));

/** The test fails if the page reports an error. */
async function open(url = site.url) {
  const { page, errors } = await openPage(url);
  onTestFinished(() => expect(errors).toEqual([]));
  await page.waitForSelector("[data-verdict]");
  await settled(page);
  return page;
}

async function enter(page, fields) {
  for (const [field, value] of Object.entries(fields)) await page.fill(`#${field}`, value);
  await settled(page);
}

async function click(page, name) {
  await page.getByRole("button", { name, exact: true }).click();
  await settled(page);
}

async function copied(page, name) {
  await page.evaluate(() => navigator.clipboard.writeText(""));
  await click(page, name);
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  await expect.poll(clipboard).not.toBe("");
  return clipboard();
}

test("it shows matches, groups, the replacement, the plan and code that runs", async () => {
  const page = await open();
  await enter(page, {
    pattern: "(?<k>[a-z]+)=(?<v>\\d)?",
    flags: "i",
    subject: '😀 A=1, "b=',
    replacement: "%{v}%{k}",
  });
  expect(await texts(page, "#summary")).toEqual(["2 matches on reginold"]);
  expect(await texts(page, "mark")).toEqual(["A=1", "b="]);
  expect(await texts(page, "mark span")).toEqual(["A", "1", "b"]);
  expect(await texts(page, "th")).toEqual(["from, to", "match", "k", "v"]);
  expect(await texts(page, "td")).toEqual(["4, 6", "A=1", "A", "1", "10, 11", "b=", "b", "unused"]);
  expect(await texts(page, "#replaced")).toEqual(['😀 1A, "b']);
  expect(await texts(page, "#plan .badge")).toEqual(["tier 2", "linear time"]);
  expect(await page.textContent("#plan dl")).toContain("2 capture groups");

  const input = await copied(page, "Copy code");
  const { stdout } = spawnSync(process.execPath, ["--input-type=module"], { input, cwd: ROOT, encoding: "utf8" });
  expect(stdout).toBe(`[ [ 'A', '1' ], [ 'b', false ] ] 😀 1A, "b\n`);

  await enter(page, { pattern: "(.)\\1", replacement: "%2" });
  expect(await texts(page, "#plan .badge")).toEqual(["tier 3", "not linear"]);
  expect(await page.textContent("#result .error")).toContain("invalid capture index %2");
  await enter(page, { pattern: "ab|*" });
  expect(await page.textContent("#result")).toContain("  ab|*\n     ^");
  expect(await page.textContent("#plan")).toContain("did not compile");
});

test("it marks the backends that differ from the selected one", async () => {
  const page = await open(await linkTo({ pattern: "a|ab", subject: "ab a" }));
  const firstWins = { js: "same", onig: "same", "onig/vscode": "same", re2: "same", pcre2: "same" };
  const longestWins = { posix: "differs", gnu: "differs", tre: "differs" };
  expect(await verdicts(page)).toEqual({ reginold: "selected", ...firstWins, ...longestWins, lua: "differs" });
  expect(await texts(page, '[data-backend="posix"] .odd')).toEqual(["ab"]);
  await click(page, "posix");
  expect(await verdicts(page)).toMatchObject({ reginold: "differs", posix: "selected", gnu: "same" });
  expect(await texts(page, "mark")).toEqual(["ab", "a"]);
  expect(await page.textContent("#snippet")).toContain('"rex-hub/posix"');
});

test("every example runs, on a phone's screen too", async () => {
  const page = await open();
  await page.setViewportSize({ width: 340, height: 700 });
  for (const [title, { backend }] of Object.entries(EXAMPLES)) {
    await click(page, title);
    const count = title === "Hostile pattern" ? "0" : "[1-9]";
    expect(await page.textContent("#summary"), title).toMatch(new RegExp(`^${count} matches on ${backend}$`));
    expect(await page.evaluate(() => document.documentElement.scrollWidth), title).toBe(340);
  }
  expect(await verdicts(page)).toMatchObject({ re2: "same", onig: "gave up", "onig/vscode": "gave up" });
  await click(page, "onig");
  expect(await verdicts(page)).toMatchObject({ re2: "runs", onig: "selected", pcre2: "gave up" });
});

test("markup in any input stays text", async () => {
  const markup = '</textarea></pre><img src=x onerror="document.title=1"><script>document.title=1</script>&amp;';
  const page = await open(await linkTo({ pattern: "(?<n><.*>)", subject: markup, replacement: `${markup}%0` }));
  const expectText = async (selector, text) => {
    expect(await page.textContent(selector)).toContain(text);
    expect(await page.locator("body :is(img, script)").count()).toBe(0);
  };
  await expectText("#highlighted", markup);
  await expectText("#replaced", markup + markup);
  await expectText("table", "<img");
  await expectText("#comparison", "</textarea>");
  await enter(page, { pattern: markup });
  await expectText("#snippet", JSON.stringify(markup));
  await enter(page, { pattern: "<img src=x>)" });
  await expectText("#result", "<img src=x>)");
  await enter(page, { flags: markup });
  await expectText("#result", "<");
});

test("a link gives back the whole state, even after an edit", async () => {
  const state = {
    backend: "pcre2",
    pattern: "\ud800|\n#",
    flags: "s",
    subject: "\ud800\r\n\0%#😀\r",
    replacement: "\udc00",
  };
  const page = await open(await linkTo(state));
  await page.press("#subject", "Control+End");
  await page.keyboard.type("!");
  const edited = { ...state, subject: `${state.subject}!` };
  await expect.poll(() => fromFragment(new URL(page.url()).hash.slice(1))).toEqual(edited);

  const reopened = await open(await copied(page, "Copy link"));
  expect(await reopened.inputValue("#backend")).toBe("pcre2");
  const replaced = await reopened.$eval("#replaced", ({ textContent }) => JSON.stringify(textContent));
  expect(JSON.parse(replaced)).toBe("\udc00\r\n\0%#😀\r!");
});

test("a damaged link is reported and left in place, and a mended one opens", async () => {
  const link = await linkTo({ pattern: "b+", subject: "abba" });
  const page = await open(link.slice(0, -5));
  expect(await page.getByRole("alert").textContent()).toContain("This link is damaged");
  expect(page.url()).toBe(link.slice(0, -5));
  await page.goto(link);
  await expect.poll(() => texts(page, "mark")).toEqual(["bb"]);
  expect(await page.isHidden("#notice")).toBe(true);
});

test("a search without end is stopped, or dropped for the next, while the page stays alive", async () => {
  const page = await open(
    await linkTo({ backend: "onig/vscode", pattern: "!", subject: `${"a".repeat(20)}!`.repeat(5000) }),
  );
  // The search for each match stays within Oniguruma's own limit. No other engine takes `(?W)`.
  const endless = "(?W)(a+)+$|!";
  await page.fill("#pattern", endless);
  expect(await page.getAttribute("#result", "aria-busy")).toBe("true");
  await settled(page);
  expect(await page.textContent("#result")).toBe("The search was stopped after 3 seconds.");
  await enter(page, { pattern: "!" });
  expect(await page.textContent("#summary")).toBe("5,000 matches on onig/vscode");
  await page.fill("#pattern", endless);
  await enter(page, { pattern: "!$" });
  expect(await page.textContent("#summary")).toBe("1 match on onig/vscode");
});

test("a huge result is cut, and says so", async () => {
  const page = await open(await linkTo({ pattern: "a", subject: "ab ".repeat(10_000), replacement: "%0%0" }));
  expect(await page.locator("mark").count()).toBe(1000);
  expect(await texts(page, "#result .note")).toEqual([
    "Showing the first 20,000 of 30,000 characters.",
    "Showing the first 1,000 of 10,000 matches as highlights.",
    "Showing the first 100 of 10,000 matches in the table.",
    "Showing the first 20,000 of 40,000 characters.",
  ]);
  expect(await copied(page, "Copy code")).toContain("ab ".repeat(10_000));
});
