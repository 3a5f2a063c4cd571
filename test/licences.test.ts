import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { rootPackage, workspacePackages } from "../tools/build/manifest.ts";

const root = rootPackage();
const namesIn = (folder) => (existsSync(folder) ? readdirSync(folder) : []);
const termsOf = ({ license }) => license.split(" AND ");

test.each(workspacePackages().map((member) => [member.manifest.name, member]))(
  "%s has the licences of its assets, and its manifest and the root's name them",
  (_, { folder, manifest }) => {
    const notices = namesIn(folder).filter((name) => name.startsWith("LICENSE-"));
    const needed = namesIn(join(folder, "assets")).flatMap((asset) => {
      if (asset.startsWith("unicode-")) return "LICENSE-unicode";
      return [`LICENSE-${asset.replace(".wasm", "")}`, "LICENSE-wasi-libc"];
    });
    expect(notices).toEqual(expect.arrayContaining(needed));
    expect(termsOf(manifest).length > 1).toBe(notices.length > 0);
    expect(termsOf(root.manifest)).toEqual(expect.arrayContaining(termsOf(manifest)));
  },
);
