import type { State } from "./state.ts";

const plain = { backend: "reginold", flags: "" } as const;

/** By title. The page opens with the first. */
export const EXAMPLES: Record<string, State> = {
  Dates: {
    ...plain,
    pattern: "([0-9]{4})-([0-9]{2})-([0-9]{2})",
    subject: "Ordered on 2024-02-29, shipped on 2024-03-04.\nThe warranty ends on 2026-03-03.",
    replacement: "%3/%2/%1",
  },
  "Named groups": {
    ...plain,
    pattern: String.raw`(?<key>\w+)=(?:"(?<quoted>[^"]*)"|(?<bare>\S+))`,
    subject: 'level=warn msg="disk almost full" free=3%',
    replacement: "%{key}: %{quoted}%{bare}",
  },
  "First or longest?": {
    ...plain,
    pattern: "(Java|JavaScript) ?([0-9]+)?",
    subject: "JavaScript 2025 is neither\nJava 25 nor Java.",
    replacement: "[%1]",
  },
  Unicode: {
    ...plain,
    pattern: String.raw`straße|\p{Greek}+`,
    flags: "i",
    subject: "STRASSE, Straße, οδός 🛣️",
    replacement: "«%0»",
  },
  Backreference: {
    ...plain,
    pattern: String.raw`\b(\w+) \1\b`,
    flags: "i",
    subject: "The the quick fox jumps over over the dog.",
    replacement: "%1",
  },
  "JavaScript's class sets": {
    ...plain,
    backend: "js",
    pattern: String.raw`(?<=: .*)[\p{RGI_Emoji}--\q{👍}]`,
    flags: "v",
    subject: "🙂 Ada: 👍 shipped 🇳🇿\n🙂 Kim: 👩🏽‍🚀 to orbit",
    replacement: "[%0]",
  },
  "Lua's balanced pairs": {
    ...plain,
    backend: "lua",
    pattern: "(%a+)(%b())",
    subject: "area = max(width(a), 1) * height(b)",
    replacement: "math.%1%2",
  },
  "Hostile pattern": {
    ...plain,
    pattern: "^([a-z]+ ?)*$",
    subject: "a backtracking engine tries every way to cut these words apart before it gives up!",
    replacement: "%0",
  },
};
