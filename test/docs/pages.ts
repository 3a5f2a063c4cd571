// Finds the Markdown pages that users read, and the examples, links and headings in them.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Slugger from "github-slugger";
import { marked, type Token } from "marked";
import { ROOT } from "../../tools/workspace.mjs";

const inFolder = (folder: string): string[] => readdirSync(join(ROOT, folder)).map((name) => `${folder}/${name}`);

/** Paths from the repository's root. */
export const PAGES: string[] = [
  "README.md",
  ...inFolder("docs").filter((path) => path.endsWith(".md")),
  ...inFolder("packages").map((folder) => `${folder}/README.md`),
].filter((page) => existsSync(join(ROOT, page)));

export interface Example {
  page: string;
  /** The line of the opening fence, from 1. */
  line: number;
  code: string;
}

const read = (page: string): string => readFileSync(join(ROOT, page), "utf8");

function tokensOf(page: string): Token[] {
  const tokens: Token[] = [];
  marked.walkTokens(marked.lexer(read(page)), (token) => void tokens.push(token));
  return tokens;
}

export function examplesOf(page: string): Example[] {
  const fences = read(page)
    .split("\n")
    .flatMap((line, i) => (/^[\s>]*```(ts|typescript)\s*$/.test(line) ? [i + 1] : []));
  return tokensOf(page)
    .flatMap((token) => (token.type === "code" && ["ts", "typescript"].includes(token.lang) ? [token.text] : []))
    .map((code, i) => ({ page, line: fences[i], code }));
}

/** The targets of the page's links and images, except those on other sites. */
export function relativeLinksOf(page: string): string[] {
  return tokensOf(page)
    .flatMap((token): string[] => {
      if (token.type === "html") return Array.from(token.raw.matchAll(/(?:href|src)="([^"]*)"/g), ([, url]) => url);
      return token.type === "link" || token.type === "image" ? [token.href] : [];
    })
    .filter((target) => !URL.canParse(target));
}

/** The anchors that GitHub gives the page's headings. */
export function anchorsOf(page: string): string[] {
  const slugger = new Slugger();
  return tokensOf(page).flatMap((token) => (token.type === "heading" ? [slugger.slug(token.text)] : []));
}
