// The backends are listed in tools/backends.ts, and the version is the root package's. All else must follow them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import reginold from "rex-hub";
import { expect, test } from "vitest";
import { BACKEND_NAMES, BACKENDS } from "../tools/backends.ts";
import { rootPackage, workspacePackages } from "../tools/build/manifest.ts";
import { derivedFiles } from "../tools/sync/derived.ts";
import { thrownBy } from "./suite/dialect.ts";

const root = rootPackage();
const members = workspacePackages();
const sourceOf = ({ folder, manifest }, subpath) => join(folder, manifest.exports[subpath]["rex-source"]);

test("`npm run sync` would change nothing", () => {
  for (const [path, content] of derivedFiles()) expect(readFileSync(path, "utf8"), path).toBe(content);
});

test("reginold reports the version", () => {
  expect(reginold.version().split(" ")[1]).toBe(root.manifest.version);
});

test.each(BACKEND_NAMES)("rex-hub/%s is its package's entry, and the command depends on that package", (name) => {
  const [packageName, ...subpath] = BACKENDS[name].specifier.split("/");
  const memberNamed = (wanted) => members.find(({ manifest }) => manifest.name === wanted);
  expect(Object.keys(root.manifest.exports)).toContain(`./${name}`);
  expect(sourceOf(root, `./${name}`)).toBe(sourceOf(memberNamed(packageName), [".", ...subpath].join("/")));
  expect(Object.keys(memberNamed("rex-cli").manifest.dependencies)).toContain(packageName);
});

test("every backend that rex-hub exports is listed", async () => {
  const names = new Set();
  for (const [subpath, target] of Object.entries(root.manifest.exports)) {
    if (typeof target === "string") continue;
    const { default: rex } = await import(/* @vite-ignore */ sourceOf(root, subpath));
    // A variant, such as reginold/pure, goes by the name of its backend.
    if (rex?.plainfind) names.add(thrownBy(() => rex.new("(")).backend);
  }
  expect(names).toEqual(new Set(BACKEND_NAMES));
});

test("the table of backends in the manual has each of them", () => {
  const page = readFileSync(join(root.folder, "docs/backends.md"), "utf8");
  const rows = page.split("\n").filter((line) => line.startsWith("|"));
  expect(BACKEND_NAMES.filter((name) => !rows.some((row) => row.split("|")[1].includes(name)))).toEqual([]);
});
