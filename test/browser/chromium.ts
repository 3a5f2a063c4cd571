import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, onTestFinished } from "vitest";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

/** The tests talk only to their own servers, and the browser to nobody else. */
const OFFLINE = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

function launch(): Promise<Browser> {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM || onPath.find(existsSync);
  if (!executablePath) throw new Error("No Chromium on PATH. Install it, or set CHROMIUM to its path.");
  return chromium.launch({ executablePath, args: OFFLINE });
}

/** `errors` gathers what the page throws or logs as an error. `prelude` runs before the page's own scripts. */
type OpenPage = (url: string, prelude?: () => void) => Promise<{ page: Page; errors: string[] }>;

/** Keeps a browser for the tests of one file. Each page is closed after its test. */
export function useChromium(): OpenPage {
  let browser: Browser | undefined;
  beforeAll(async () => {
    browser = await launch();
  });
  afterAll(() => browser?.close());

  return async (url, prelude) => {
    const page = await browser.newPage({ permissions: ["clipboard-read", "clipboard-write"] });
    onTestFinished(() => page.close());
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    if (prelude) await page.addInitScript(prelude);
    await page.goto(url);
    return { page, errors };
  };
}
