import type { Encoding } from "rex-core/backend";
import { encodingOf, platformDecoder } from "./charset.ts";

/** The lowest and highest value of each byte of a character in turn. */
type Shape = readonly (readonly [low: number, high: number])[];

interface Description {
  /** The platform's name for this encoding, or for one that includes it. */
  readonly label?: string;
  /** The characters beyond ASCII that Onigmo takes to be whole, in hex. Any other byte stands alone. */
  readonly shapes: readonly string[];
}

/** The bytes that some of these encodings leave to the C1 controls. */
const CONTROLS = "80-9f";
const EUC_PAIR = "a1-fe a1-fe";
/** GB18030 numbers the code points from U+10000 in order, from 0x90308130, so these need no table. */
const GB18030_COMPUTED = "85-fe 30-39 81-fe 30-39";

const DESCRIPTIONS = {
  // The standard's own rows come first, since the vendors' rows repeat some of their characters.
  EUC_JP: {
    label: "euc-jp",
    shapes: [
      "a1-a8 a1-fe",
      "b0-f4 a1-fe",
      "8e a1-fe",
      "8f a1-ed a1-fe",
      "a9-af a1-fe",
      "f5-fe a1-fe",
      "8f ee-fe a1-fe",
    ],
  },
  EUC_TW: { shapes: [EUC_PAIR, "8e a1-b0 a1-fe a1-fe"] },
  EUC_KR: { label: "euc-kr", shapes: [EUC_PAIR] },
  EUC_CN: { label: "gbk", shapes: [EUC_PAIR] },
  // Rows 0xED and 0xEE repeat later characters, and Windows writes the later ones.
  SJIS: {
    label: "shift_jis",
    shapes: ["a1-df", ...["81-9f", "e0-ec", "ef-fc", "ed-ee"].flatMap((lead) => [`${lead} 40-7e`, `${lead} 80-fc`])],
  },
  // Row 0xA2 repeats two ideographs, and row 0xF9 repeats eight of row 0xA2's lines and corners.
  BIG5: { label: "big5", shapes: ["a4-f8", "a1-a3", "f9-fe"].flatMap((lead) => [`${lead} 40-7e`, `${lead} a1-fe`]) },
  GB18030: {
    label: "gb18030",
    shapes: ["81-fe 40-7e", "81-fe 80-fe", "81-84 30-39 81-fe 30-39"],
  },
} satisfies Record<string, Description>;

type EastAsianName = keyof typeof DESCRIPTIONS;

function parseShape(text: string): Shape {
  return text.split(" ").map((range) => {
    const [low, high = low] = range.split("-").map((hex) => Number.parseInt(hex, 16));
    return [low, high];
  });
}

function* charactersOf(shape: Shape, prefix: readonly number[] = []): Generator<readonly number[]> {
  const [low, high] = shape[prefix.length];
  for (let byte = low; byte <= high; byte++) {
    if (prefix.length + 1 === shape.length) yield [...prefix, byte];
    else yield* charactersOf(shape, [...prefix, byte]);
  }
}

function gb18030Astral(code: number): number[] | undefined {
  if (code < 0x10000) return undefined;
  const digit = (weight: number, base: number): number => Math.floor((code - 0x10000) / weight) % base;
  return [0x90 + digit(12600, 126), 0x30 + digit(1260, 10), 0x81 + digit(10, 126), 0x30 + digit(1, 10)];
}

export function isEastAsian(name: string): name is EastAsianName {
  return Object.hasOwn(DESCRIPTIONS, name);
}

export function eastAsian(name: EastAsianName): Encoding {
  const description: Description = DESCRIPTIONS[name];
  const isGb18030 = name === "GB18030";
  const listed = description.shapes.map(parseShape);
  const shapes = isGb18030 ? [...listed, parseShape(GB18030_COMPUTED)] : listed;
  const shapeAt = (bytes: Uint8Array, at: number): Shape | undefined =>
    shapes.find((shape) => shape.every(([low, high], i) => bytes[at + i] >= low && bytes[at + i] <= high));
  const decode = platformDecoder(description.label);
  return encodingOf(name, {
    charLength: (bytes, at): number => (bytes[at] < 0x80 ? 1 : (shapeAt(bytes, at)?.length ?? 1)),
    textOf: (bytes): string | undefined => shapeAt(bytes, 0) && decode(bytes),
    *characters(): Generator<readonly number[]> {
      for (const shape of [...listed, parseShape(CONTROLS)]) yield* charactersOf(shape);
    },
    bytesOf: isGb18030 ? gb18030Astral : undefined,
  });
}
