// The benchmark's subjects. Real text comes from the TypeScript package; logs and addresses are generated.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "../random.ts";
import { ROOT } from "../workspace.mjs";

const LENGTH = 500_000;

const fromTypeScript = (path: string): string =>
  readFileSync(join(ROOT, "tools/node_modules/typescript/lib", path), "utf8");
const fitted = (text: string): string => text.repeat(Math.ceil(LENGTH / text.length)).slice(0, LENGTH);
const messages = (language: string): string =>
  Object.values(JSON.parse(fromTypeScript(`${language}/diagnosticMessages.generated.json`))).join("\n");

/** Peers disagree about `\b` and `\s` beyond ASCII, so the English texts have nothing else. */
const ascii = (text: string): string => Buffer.from(text.replace(/[^\n -~]/g, "")).toString();

function generated(count: number, line: (random: Random) => string): string {
  const random = new Random(count);
  return random.times(count, () => line(random)).join("\n");
}

const USERS = ["ana", "b.kowalski", "chidi_o", "Dmitri.V", "eun-ji+work"];
const DOMAINS = ["example.com", "mail.example.org", "Eu.Corp.Example.net"];
const two = (random: Random, limit: number): string => String(1 + random.below(limit)).padStart(2, "0");

export const TEXTS = {
  prose: (): string => {
    const comments = fromTypeScript("lib.dom.d.ts").match(/(?<=^ *\* )[A-Z].*/gm) ?? [];
    return fitted(ascii(comments.join("\n")));
  },
  code: (): string => fitted(ascii(fromTypeScript("_tsc.js").slice(1_000_000, 2_000_000))),
  russian: (): string => fitted(messages("ru")),
  chinese: (): string => fitted(messages("zh-cn")),
  log: (): string =>
    generated(5000, (random) => {
      const host = random.times(4, () => random.below(256)).join(".");
      const time = `2026-${two(random, 12)}-${two(random, 28)}T${two(random, 23)}:${two(random, 59)}`;
      const request = `${random.pick(["GET", "GET", "POST"])} /${random.pick(["", "shop/cart", "api/orders/", "img/logo.png"])}${random.below(999)}`;
      return `${host} ${random.pick(USERS)} [${time}] "${request}" ${random.pick([200, 200, 302, 404, 503])} ${random.below(90_000)}`;
    }),
  addresses: (): string =>
    generated(
      10_000,
      (random) =>
        `${random.pick(USERS)}${random.below(100)}${random.pick(["@", "@", "@", " at "])}${random.pick(DOMAINS)}`,
    ),
};

export type TextName = keyof typeof TEXTS;
