import { build, type Metafile } from "esbuild";
import { ROOT } from "./workspace.mjs";

export interface Bundle {
  code: Uint8Array;
  /** The files that put something into it, from the repository's root. */
  inputs: string[];
}

function contributors({ outputs }: Metafile): string[] {
  const [{ inputs }] = Object.values(outputs);
  return Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0);
}

/** Bundles and minifies all of a built entry of the root package for a browser, as a user's bundler would. */
export async function bundleEntry(specifier: string): Promise<Bundle> {
  const { outputFiles, metafile } = await build({
    stdin: { contents: `import * as entry from "${specifier}"; globalThis.entry = entry;`, resolveDir: ROOT },
    absWorkingDir: ROOT,
    bundle: true,
    format: "esm",
    minify: true,
    metafile: true,
    write: false,
    logLevel: "error",
  });
  return { code: outputFiles[0].contents, inputs: contributors(metafile) };
}
