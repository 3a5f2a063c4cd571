// Installs the project as users do, into empty folders. It builds in a copy, since other tests use the checkout's build.
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { basename, delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { rootPackage, specifiersOf, workspacePackages } from "../tools/build/manifest.ts";
import { IS_THOROUGH } from "./thorough.ts";

const NOT_IN_A_CLONE = [".git", ".cache", "node_modules", "dist"];
const TSC = createRequire(import.meta.url).resolve("typescript/bin/tsc");
const SAMPLE = "test/samples/orders.txt";
const SWAP = ["gsub", "(\\d+)-(\\d+)", "%2-%1"];

const root = rootPackage();
const scratch = mkdtempSync(join(tmpdir(), "rex-install-"));
const clone = join(scratch, "clone");
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** A user's environment: nothing of the npm, git or vitest that runs this test, and none of the workspace's tools. */
const INHERITED = /^(npm_(package|lifecycle|command|config_(local_)?prefix)|GIT_|VITEST|NODE_(ENV|PATH|OPTIONS)$)/;
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name))),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.startsWith(root.folder))
    .join(delimiter),
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_update_notifier: "false",
};

async function run(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

function emptyFolder(name) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  return folder;
}

const filesIn = (folder) => readdirSync(folder).map((name) => join(folder, name));

async function projectWith(name, sources) {
  const folder = emptyFolder(name.replace(/\W/g, "-"));
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  await run(folder, "npm", "install", ...sources);
  return folder;
}

let printedByStart: string;
beforeAll(async () => {
  cpSync(root.folder, clone, { recursive: true, filter: (path) => !NOT_IN_A_CLONE.includes(basename(path)) });
  printedByStart = await run(clone, "npm", "start", "--silent", "--", ...SWAP, SAMPLE);
});

test("npm start sets a fresh clone up, and prints only the result", () => {
  expect(printedByStart.split("\n")[0]).toBe("Order 1001: pages 48-12, shipped to Zürich");
});

const WAYS = [
  {
    way: "the root's tarball",
    packages: [root],
    main: "rex-hub",
    async sources() {
      const tarballs = emptyFolder("root-tarball");
      await run(clone, "npm", "pack", "--pack-destination", tarballs);
      return filesIn(tarballs);
    },
  },
  {
    way: "the workspace's tarballs",
    packages: workspacePackages(),
    main: "rex-reginold",
    async sources() {
      const tarballs = emptyFolder("member-tarballs");
      const pnpm = ["--yes", root.manifest.packageManager, "--filter", "./packages/*"];
      await run(clone, "npx", ...pnpm, "pack", "--pack-destination", tarballs);
      return filesIn(tarballs);
    },
  },
];

describe.each(WAYS)("installed from $way", ({ way, packages, main, sources }) => {
  const specifiers = packages.flatMap(specifiersOf);
  let folder: string;
  const evaluate = async (code) => JSON.parse(await run(folder, process.execPath, "--input-type=module", "-e", code));

  beforeAll(async () => {
    folder = await projectWith(way, await sources());
  });

  test("gsub works on every tier", async () => {
    const results = await evaluate(String.raw`
      import rex from "${main}";
      const calls = [["é1", "\\p{L}", "x"], ["id:42-99", "(\\d+)-(\\d+)", "%2-%1"], ["aa ab", "(\\w)\\1", "<%1>"], ["ab", "a(?~b)", "x"]];
      console.log(JSON.stringify(calls.map((call) => [rex.new(call[1]).tier, rex.gsub(...call)[0]])));`);
    expect(results).toEqual([
      [1, "x1"],
      [2, "id:99-42"],
      [3, "<a> ab"],
      [3, "xb"],
    ]);
  });

  test("every entry loads, and every backend searches", async () => {
    const results = await evaluate(`
      const results = [];
      for (const specifier of ${JSON.stringify(specifiers)}) {
        const rex = (await import(specifier)).default;
        if (rex?.plainfind) results.push([specifier, rex.gsub("a1é22", "[0-9]+", "<%0>")[0]]);
      }
      console.log(JSON.stringify(results));`);
    expect(results.length).toBeGreaterThanOrEqual(8);
    expect(results).toEqual(results.map(([specifier]) => [specifier, "a<1>é<22>"]));
  });

  test("the types of every entry check, and follow the subject", async () => {
    const program = `
      ${specifiers.map((specifier, i) => `export * as entry${i} from "${specifier}";`).join("\n")}
      import rex from "${main}";
      export const text: string = rex.gsub("a", "a", "b")[0];
      export const bytes: Uint8Array = rex.gsub(new Uint8Array(1), "a", "b")[0];
      // @ts-expect-error
      export const wrong: number = rex.gsub("a", "a", "b")[0];`;
    writeFileSync(join(folder, "use.ts"), program);
    const options = ["--noEmit", "--strict", "--module", "nodenext", "--lib", "es2022,dom", "--skipDefaultLibCheck"];
    expect(await run(folder, process.execPath, TSC, ...options, "use.ts")).toBe("");
  });

  test("the command runs, with its backends and its libraries", async () => {
    const rex = (...args) => run(folder, join(folder, "node_modules", ".bin", "rex"), ...args);
    expect(await rex(...SWAP, join(clone, SAMPLE))).toBe(printedByStart);
    expect(await rex("backends")).toContain("onig/vscode");
    writeFileSync(join(folder, "old.txt"), "café\n", "latin1");
    expect(await rex("gsub", "é", "e", "old.txt", "--encoding=cp1252", "--dry-run")).toContain("-café\n+cafe\n");
  });

  test("no source comes along", () => {
    for (const { manifest } of packages) {
      const installed = (name) => existsSync(join(folder, "node_modules", manifest.name, name));
      expect(["dist", "src", "packages", "test", "tools"].filter(installed)).toEqual(["dist"]);
    }
  });
});

describe.runIf(IS_THOROUGH)("installed from a git repository", () => {
  let folder: string;
  beforeAll(async () => {
    const git = (...args) => run(clone, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", ...args);
    await git("init", "--quiet");
    await git("add", "--all");
    await git("commit", "--quiet", "--no-verify", "--no-gpg-sign", "--message=Test");
    folder = await projectWith("git", [`git+${pathToFileURL(clone)}`]);
  });

  function digestsIn(top) {
    const files = readdirSync(top, { recursive: true }).filter((name) => statSync(join(top, name)).isFile());
    const digestOf = (name) =>
      createHash("sha256")
        .update(readFileSync(join(top, name)))
        .digest("hex");
    return Object.fromEntries(files.map((name) => [name, digestOf(name)]));
  }

  test("it has the very build that the root's tarball is packed from, and no source", () => {
    const installed = join(folder, "node_modules", "rex-hub");
    expect(readdirSync(installed).sort()).toEqual(["LICENSE", "README.md", "dist", "package.json"]);
    expect(digestsIn(join(installed, "dist"))).toEqual(digestsIn(join(clone, "dist")));
  });

  test("the command runs", async () => {
    expect(await run(folder, join(folder, "node_modules", ".bin", "rex"), ...SWAP, join(clone, SAMPLE))).toBe(
      printedByStart,
    );
  });
});
