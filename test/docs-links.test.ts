import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../tools/workspace.mjs";
import { anchorsOf, PAGES, relativeLinksOf } from "./docs/pages.ts";

function leadsSomewhere(page, link) {
  const [path, anchor] = link.split("#").map(decodeURIComponent);
  const target = path === "" ? page : join(dirname(page), path);
  if (!existsSync(join(ROOT, target))) return false;
  return anchor === undefined || !target.endsWith(".md") || anchorsOf(target).includes(anchor);
}

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  expect(relativeLinksOf(page).filter((link) => !leadsSomewhere(page, link))).toEqual([]);
});

test("links are found, and a missing page or heading is noticed", () => {
  expect(relativeLinksOf("docs/api.md")).toContain("porting-from-lua.md");
  const links = ["api.md#errors", "#errors", "api.md#no-such-heading", "no-such-page.md"];
  expect(links.map((link) => leadsSomewhere("docs/api.md", link))).toEqual([true, true, false, false]);
});
