// Prints what each entry adds to a browser bundle, engines and tables included. Usage: npm run measure:bundles
import { gzipSync } from "node:zlib";
import { rootPackage, specifiersOf } from "./build/manifest.ts";
import { bundleEntry } from "./bundle-entry.ts";

const kilobytes = ({ length }: Uint8Array): string => `${Math.round(length / 1000)} kB`;

console.log("| entry | minified | gzipped |\n|---|--:|--:|");
for (const specifier of specifiersOf(rootPackage())) {
  const { code } = await bundleEntry(specifier);
  console.log(`| \`${specifier}\` | ${kilobytes(code)} | ${kilobytes(gzipSync(code, { level: 9 }))} |`);
}
