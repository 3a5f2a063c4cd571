import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import glibc from "../packages/rex-glibc-regex/native/recipe.ts";
import { rootPackage, workspacePackages } from "../tools/build/manifest.ts";

const root = rootPackage();
const namesIn = (folder) => (existsSync(folder) ? readdirSync(folder) : []);
const termsOf = ({ license }) => license.split(" AND ");

test.each(workspacePackages().map((member) => [member.manifest.name, member]))(
  "%s has the licences of its assets, and its manifest and the root's name them",
  (_, { folder, manifest }) => {
    const notices = namesIn(folder).filter((name) => name.startsWith("LICENSE-"));
    const needed = namesIn(join(folder, "assets")).flatMap((asset) => {
      if (asset.endsWith(".txt")) return "LICENSE-unicode";
      return [`LICENSE-${asset.replace(".wasm", "")}`, "LICENSE-wasi-libc"];
    });
    expect(notices).toEqual(expect.arrayContaining(needed));
    expect(termsOf(manifest).length > 1).toBe(notices.length > 0);
    expect(termsOf(root.manifest)).toEqual(expect.arrayContaining(termsOf(manifest)));
  },
);

test("the offer of the LGPL engine's source names the pinned release, and where every file of ours in it is", () => {
  const folder = join(root.folder, "packages/rex-glibc-regex");
  const offer = readFileSync(join(folder, "README.md"), "utf8");
  expect(offer).toContain(`\`${glibc.source.name}\` ${glibc.source.version}`);
  expect(offer).toContain(`npm run wasm -- ${glibc.name}`);
  const named = Array.from(offer.matchAll(/`(packages\/[^`]+)`/g), ([, path]) => join(root.folder, path));
  const ours = glibc.files({ recipe: join(folder, "native") });
  expect(ours.filter((file) => !existsSync(file) || !named.some((path) => file.startsWith(path)))).toEqual([]);
});
