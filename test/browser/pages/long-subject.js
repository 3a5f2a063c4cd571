// Long enough for reginold's prefilters and DFAs. "Ůťť" has the low bytes of "nee", which is all that SIMD looks at.
const BLOCK = `${"naïve 😀 Ůťťdle7 日本語 ".repeat(40)}needle42 ${"plain ASCII text ".repeat(300)}`;
const SUBJECT = BLOCK.repeat(50);

/** Searches on tiers 1 and 2 of one of reginold's entries. */
export function searchLongSubject(rex) {
  const [plain, grouped] = [rex.new("needle\\d+"), rex.new("(need|hay)le(\\d+)")];
  return {
    tiers: [plain.tier, grouped.tier],
    inString: rex.count(SUBJECT, plain),
    inBytes: rex.count(new TextEncoder().encode(SUBJECT), plain),
    replacesAll: rex.gsub(SUBJECT, grouped, "%2%1")[0] === SUBJECT.replaceAll("needle42", "42need"),
    words: rex.count(SUBJECT, "[A-Z]+ t"),
    // So many short searches make the pattern want JavaScript of its own.
    lines: Array.from({ length: 30_000 }, (_, line) => `needle${line % 2 || ""}`).filter((line) => plain.test(line))
      .length,
    usesSimd: plain.explain().includes("SIMD"),
  };
}

export function searchOnTier3(rex, pattern = "(.)\\1") {
  try {
    return rex.match("hello", pattern);
  } catch ({ name, code, message }) {
    return { name, code, message };
  }
}
