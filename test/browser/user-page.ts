import { cpSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { onTestFinished } from "vitest";
import { createUserProject } from "../docs/user-project.ts";

/** A user's project with no bundler set-up, whose page runs one script of ./pages. It is removed after the test. */
export function createPageProject(script: string): string {
  const project = createUserProject("copy");
  onTestFinished(() => rmSync(project, { recursive: true, force: true, maxRetries: 3 }));
  cpSync(join(import.meta.dirname, "pages"), project, { recursive: true });
  symlinkSync(
    join(import.meta.dirname, "..", "node_modules", "shiki"),
    join(project, "node_modules", "shiki"),
    "junction",
  );
  const html = `<!doctype html><link rel="icon" href="/index.html"><script type="module" src="/${script}"></script>`;
  writeFileSync(join(project, "index.html"), html);
  return project;
}

/** What the page's script has put in `globalThis.results`, or `undefined` so far. */
export function resultsOf(page: Page): Promise<unknown> {
  return page.evaluate(() => globalThis.results);
}
