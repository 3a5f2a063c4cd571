// The tables behind each name for `--encoding`. iconv-lite has the names, and reads them as Windows and the web do.
// The library's tables and a few lists bring that into line with glibc's iconv, and iconv-lite then only fills gaps.
import iconv from "iconv-lite";
import { encodingNamed } from "onigmo-wasm";
import type { Encoding } from "rex-core/backend";

export type Table = Pick<Encoding, "decode" | "encode"> & Partial<Pick<Encoding, "charLength">>;

export interface Tables {
  /** iconv-lite's. */
  readonly vendor: Table;
  /** All of them, with that one. The first that knows a code or a character decides. */
  readonly ranked: readonly Table[];
  /** The lengths of the codes that are longer than a byte. */
  readonly lengths: readonly number[];
}

const SUBSTITUTE = "\ufffd";

/** iconv-lite puts a substitute for whatever it cannot convert, so its answers are checked by the way back. */
function iconvTable(name: string): Table {
  const write = (text: string): Buffer => iconv.encode(text, name);
  function decode(bytes: Uint8Array): string | null {
    const text = iconv.decode(Buffer.from(bytes), name, { stripBOM: false });
    // It also reads GB18030's unassigned codes of four bytes as if they were later ones.
    const isInDoubt = text.includes(SUBSTITUTE) || bytes.length === 4;
    return text !== "" && (!isInDoubt || (bytes.length > 1 && write(text).equals(bytes))) ? text : null;
  }
  return { decode, encode: (text): Buffer | null => (decode(write(text)) === text ? write(text) : null) };
}

/** A table of codes in hex, each with its character. */
function listed(characters: Record<string, string>): Table {
  const codes = new Map(Object.entries(characters).map(([code, char]) => [char, Buffer.from(code, "hex")]));
  return {
    decode: (bytes): string | null => characters[Buffer.from(bytes).toString("hex")] ?? null,
    encode: (text): Buffer | null => codes.get(text) ?? null,
  };
}

const onlyRead = (table: Table): Table => ({ ...table, encode: (): null => null });
const onlyWritten = (table: Table): Table => ({ ...table, decode: (): null => null });

/** Big5 without its last rows, which Windows leaves to private use and Hong Kong fills. */
function plainBig5(): Table {
  const big5 = encodingNamed("BIG5");
  return { ...big5, decode: (bytes): string | null => (bytes[0] < 0xfa ? big5.decode(bytes) : null) };
}

/** glibc reads Shift_JIS's 5c as "¥" and 7e as "‾". In most files they are ASCII's, so here they stay so. */
const YEN = onlyWritten(listed({ "5c": "¥" }));

interface Description {
  readonly lengths?: readonly number[];
  rank(vendor: Table): Table[];
}

const pairs = (rank: Description["rank"]): Description => ({ lengths: [2], rank });
const corrected = (characters: Record<string, string>): Description => ({
  rank: (vendor): Table[] => [onlyRead(listed(characters)), vendor, listed(characters)],
});

/** Standards whose names iconv-lite takes for a larger encoding. */
const BY_NAME: Record<string, Description> = {
  "shiftjis sjis csshiftjis mskanji xsjis": pairs((vendor) => [encodingNamed("SJIS"), vendor, YEN]),
  "euckr cseuckr": pairs((vendor) => [encodingNamed("EUC_KR"), vendor]),
  "euccn gb2312 csgb2312 gb231280 gb23121980 csiso58gb231280": pairs((vendor) => [encodingNamed("EUC_CN"), vendor]),
  "big5 cnbig5 csbig5 xxbig5": pairs((vendor) => [plainBig5(), vendor]),
};

/** The first row is read otherwise on the web. The others settle which of two codes is written. */
// biome-ignore format: a table
const HONG_KONG = {
  a145: "•", a14e: "､", a1c2: "‾", a1e3: "∼", a1f2: "♁", a1f3: "☉", a241: "／", a242: "＼", a244: "¥", a246: "¢", a247: "£",
  "90c4": "隶", 9975: "猪", "9def": "嘅", "9dfb": "廐", a0dc: "悤", c969: "仝", fbfd: "廴", fcd3: "无", fec1: "癶",
  f9fa: "╭", f9fb: "╮", f9fc: "╰", f9fd: "╯",
};

// biome-ignore format: a table
const IBM_ARABIC = {
  83: "\ufeb1", 84: "\ufeb5", 85: "\ufeb9", 86: "\ufebd", a1: "\ufe82", a2: "\ufe84", a3: "\ufe88", a5: "\ufe8e",
  d8: "\u0638", f6: "\u200b",
};
/** glibc writes these four shapes as the plain letters. */
const IBM_ARABIC_PLAIN = { d3: "\ufeb1", d4: "\ufeb5", d5: "\ufeb9", d6: "\ufebd" };

/** Each is under its `mainName`, and holds for its other names too. Shift_JIS here is Windows's, code page 932. */
const BY_ENCODING: Record<string, Description> = {
  eucjp: { lengths: [2, 3], rank: (vendor) => [encodingNamed("EUC_JP"), vendor, YEN] },
  shiftjis: pairs((vendor) => [vendor, encodingNamed("SJIS"), YEN, onlyWritten(listed({ "815c": "—" }))]),
  cp949: pairs((vendor) => [vendor, encodingNamed("EUC_KR")]),
  cp936: pairs((vendor) => [vendor, iconvTable("gbk")]),
  gbk: pairs((vendor) => [vendor]),
  gb18030: { lengths: [2, 4], rank: (vendor) => [encodingNamed("GB18030"), vendor] },
  cp950: pairs((vendor) => [encodingNamed("BIG5"), vendor]),
  big5hkscs: pairs((vendor) => [listed(HONG_KONG), vendor, encodingNamed("BIG5")]),
  cesu8: { lengths: [2, 3], rank: (vendor) => [vendor] },
  cp856: corrected({ ee: "‾", fa: "•" }),
  cp922: corrected({ af: "¯" }),
  cp1046: { rank: (vendor) => [onlyWritten(listed(IBM_ARABIC_PLAIN)), ...corrected(IBM_ARABIC).rank(vendor)] },
  koi8ru: corrected({ 93: "“", 96: "”", 97: "—", 98: "№", 99: "™", "9b": "»", "9c": "®", "9d": "«", "9f": "¤" }),
  maccyrillic: corrected({ a2: "Ґ", b6: "ґ" }),
  macintosh: corrected({ bd: "\u03a9", c6: "\u0394", db: "€", f0: "\ue01e" }),
};

/** The name that iconv-lite's other names for an encoding lead to. */
function mainName(name: string): string {
  const entry = iconv.encodings?.[name];
  return typeof entry === "string" ? mainName(entry) : name;
}

/** The tables of that name, if its lines can be decoded one by one, as UTF-7's and Base64's cannot. */
export function tablesNamed(name: string): Tables | undefined {
  const sample = "a+&\n";
  if (!iconv.encodingExists(name) || iconv.encode(sample, name).toString("latin1") !== sample) return undefined;
  const plainName = name.toLowerCase().replace(/:\d{4}$|[^a-z\d]/g, "");
  const named = Object.entries(BY_NAME).find(([names]) => names.split(" ").includes(plainName));
  const description: Description | undefined = named?.[1] ?? BY_ENCODING[mainName(plainName)];
  const vendor = iconvTable(name);
  return { vendor, ranked: description?.rank(vendor) ?? [vendor], lengths: description?.lengths ?? [] };
}
