// Compiles the backtracker's machine, which is TypeScript, to WebAssembly with AssemblyScript.
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { END } from "../../packages/rex-reginold/src/engines/backtracker/machine/layout.ts";
import { ROOT } from "../workspace.mjs";

const PACKAGE = join(ROOT, "packages", "rex-reginold");
const MACHINE = join(PACKAGE, "src", "engines", "backtracker", "machine");
const ENTRY = join(PACKAGE, "native", "entry.as.ts");
const HOST = join(PACKAGE, "native", "host.as.ts");
export const OUTPUT: string = `${MACHINE}.generated.ts`;

/** A call costs as much as one of these does, and the host's first compiler inlines nothing. */
const INLINED = new Set(
  `unitAt offsetOf unitInWindow least push passes passesAscii widthAt widthBefore holds skipAscii bytesAt rowsOf
  bitsOfBytes passing passingAny asciiOf leave put spend testAt roomAbove runOwnCode widthOf widthOfWide passesWide skipToLandmark unsetSlots unsetGroups`.split(
    /\s+/,
  ),
);

const PAGE_BYTES = 1 << 16;

/** Takes out the bits of TypeScript that AssemblyScript cannot read, and puts its host in the place of JavaScript's. */
function asAssemblyScript(file: string): string {
  const host = relative(dirname(file), HOST);
  return readFileSync(file, "utf8")
    .replaceAll('"./host.ts"', `"${host}"`)
    .replace(/ satisfies typeof [\w.]+/g, "")
    .replace(/\btype (Int|Words)\b(?! =)/g, "$1")
    .replace(/(from "[^"]+)\.ts"/g, '$1"')
    .replace(/^(export )?declare function (\w+)/gm, '@external("host", "$2") $&')
    .replace(/^(?:export )?function (\w+)/gm, (start, name) => (INLINED.has(name) ? `@inline ${start}` : start));
}

/** Of all that goes into the module, so that a test can tell that the committed one is not stale. */
export function digestOfSources(): string {
  const hash = createHash("sha256");
  const seen = new Set([ENTRY]);
  for (const file of seen) {
    const source = asAssemblyScript(file);
    hash.update(source.replace(/\/\*\*[\s\S]*?\*\/|\/\/.*/g, "").replace(/\s+/g, ""));
    for (const [, path] of source.matchAll(/from "([^"]+)"/g)) seen.add(join(dirname(file), `${path}.ts`));
  }
  return hash.digest("hex").slice(0, 16);
}

/** @param keepsNames - For profiles. */
export async function compileMachine(keepsNames: boolean): Promise<Uint8Array> {
  const { default: asc } = await import("assemblyscript/asc");
  const pages = String(END / PAGE_BYTES);
  const options = [
    "-O3",
    "--runtime",
    "stub",
    "--noAssert",
    "--importTable",
    "--enable",
    "simd",
    "--use",
    "abort=",
    "-o",
    "out.wasm",
  ];
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main(
    [
      relative(ROOT, ENTRY),
      "--baseDir",
      ROOT,
      ...options,
      "--initialMemory",
      pages,
      "--maximumMemory",
      pages,
      ...(keepsNames ? ["--debug"] : []),
    ],
    {
      readFile: (name, base) => (existsSync(join(base, name)) ? asAssemblyScript(join(base, name)) : null),
      writeFile(name, contents) {
        if (name === "out.wasm") binary = contents as Uint8Array;
      },
    },
  );
  if (error !== null || binary === undefined) throw new Error(stderr.toString());
  return binary;
}
