// What each package would publish: its tarball, as the checkout's build fills it.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { checkPackage, Package } from "@arethetypeswrong/core";
import packlist from "npm-packlist";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { beforeAll, describe, expect, test } from "vitest";
import { rootPackage, specifiersOf, workspacePackages } from "../tools/build/manifest.ts";

const root = rootPackage();
const members = workspacePackages();
const NEEDED = /^(package\.json|README\.md|(dist\/licences\/)?LICENSE[\w-]*|dist\/.*\.(c?js|d\.ts))$/;

const licencesOf = ({ folder }) => readdirSync(folder).filter((name) => name.startsWith("LICENSE-"));

describe.each([root, ...members].map((each) => [each.manifest.name, each]))("%s", (name, target) => {
  const { folder, manifest } = target;
  let files: string[];
  const contents = (prefix) => files.map((file) => [`${prefix}/${file}`, readFileSync(join(folder, file))]);
  beforeAll(async () => {
    files = await packlist({ path: folder, package: manifest, isProjectRoot: true, edgesOut: new Map() });
  });

  test("ships a README, its licences and its build, and nothing else", () => {
    const inherited = target === root ? members.flatMap(licencesOf).map((file) => `dist/licences/${file}`) : [];
    expect(files).toEqual(expect.arrayContaining(["README.md", "LICENSE", ...licencesOf(target), ...inherited]));
    expect(files.filter((file) => !NEEDED.test(file))).toEqual([]);
  });

  test("describes itself", () => {
    const { version, engines } = root.manifest;
    expect(manifest).toMatchObject({
      version,
      engines,
      description: expect.any(String),
      license: expect.stringContaining("MIT"),
    });
    expect(manifest.sideEffects).toEqual(manifest.bin ? expect.any(Array) : false);
  });

  test("passes publint", async () => {
    const packed = contents("package").map(([path, data]) => ({ name: path, data: data.toString() }));
    const { messages, pkg } = await publint({ pkgDir: "package", pack: { files: packed }, level: "warning" });
    expect(messages.map((message) => formatMessage(message, pkg, { color: false }))).toEqual([]);
  });

  if (specifiersOf(target).length === 0) return;
  // The packages are ES modules with subpath exports, so TypeScript's older ways of resolving do not apply.
  test("has the right types for Node's import and for bundlers", async () => {
    const packed = new Package(Object.fromEntries(contents(`/node_modules/${name}`)), name, manifest.version);
    const { types, problems } = await checkPackage(packed);
    expect(types).toEqual({ kind: "included" });
    expect(problems.filter(({ resolutionKind }) => !["node10", "node16-cjs"].includes(resolutionKind))).toEqual([]);
  });
});

test("the root has its members' third-party dependencies, and nothing that only pnpm understands", () => {
  const wanted = members.flatMap(({ manifest }) => Object.entries(manifest.dependencies ?? {}));
  const thirdParty = wanted.filter(([, range]) => !range.startsWith("workspace:"));
  expect(root.manifest.dependencies).toEqual(Object.fromEntries(thirdParty));
  expect(root.manifest.devDependencies).toBeUndefined();
});
