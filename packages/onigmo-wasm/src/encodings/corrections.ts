// Where the platform's decoder is overruled. Node's and the browsers' differ from each other, and both follow Windows.
// A code that glibc's iconv assigns reads as it does there. Any other reads as in Node, unless that is plainly wrong.
import type { EncodingName } from "../names.ts";

/**
 * Lists of `CODE:POINT`, in hex. `FIRST-LAST:POINT` gives the whole characters from FIRST to LAST one code point after
 * another, and without a POINT they stand for nothing.
 */
export interface Corrections {
  /** What codes stand for. */
  readonly read?: string;
  /** Further characters that are written as these codes. */
  readonly alsoWritten?: string;
}

// glibc writes "¥" as 5c in the Japanese encodings. We refuse it, since in a pattern that byte would begin an escape.
export const CORRECTIONS: Partial<Record<EncodingName, Corrections>> = {
  EUC_JP: {
    read: `80-8d:80 90-9f:90 a1c1:301c a1c2:2016 a1dd:2212 a1f1-a1f2:a2 a2cc:ac
      8ee0-8ee2: 8ff3a1-8ff3aa:2170 8ff3ab-8ff3b4:2160 8ff3b7:3231`,
    alsoWritten: "7e:203e a1c2:2225 a1dd:ff0d a1f1-a1f2:ffe0 a2cc:ffe2",
  },
  SJIS: {
    read: "8160:301c 8161:2016 817c:2212 8191-8192:a2 81ca:ac",
    alsoWritten: "7e:203e 8160:ff5e 8161:2225 817c:ff0d 8191-8192:ffe0 81ca:ffe2",
  },
  EUC_KR: {
    read: "80-9f:80 a2e6:20ac a2e7:ae a2e8:327e c9a1-c9fe:e000 fea1-fefe:e05e",
    alsoWritten: "a3dc:20a9",
  },
  EUC_CN: {
    read: "a1a4:30fb a1aa:2015 a2e3:e76c a6d9-a6df:e78d a6ec-a6ed:e794 a6f3:e796 a8bc:e7c7 a8bf:e7c8",
    alsoWritten: "a1a4:b7 a1aa:2014",
  },
  BIG5: { read: "80:80 a3c0-a3e0: c6a1-c8fe:f6b1 f9fe:2593 fa40-fefe:e000" },
  GB18030: {
    // Decoders from before the 2022 edition have private characters at a6d9 to a6f3 and fe59 to fea0.
    read: `a3a0:e5e5 fe51:20087 fe52:20089 fe53:200cc fe6c:215d7 fe76:2298f fe91:241fe 8431a437:fffd
      a6d9:fe10 a6da:fe12 a6db:fe11 a6dc-a6df:fe13 a6ec-a6ed:fe17 a6f3:fe19
      fe59:9fb4 fe61:9fb5 fe66-fe67:9fb6 fe6d:9fb8 fe7e:9fb9 fe90:9fba fea0:9fbb`,
    alsoWritten: "fe51-fe53:e816 fe6c:e831 fe76:e83b fe91:e855",
  },
  ISO_8859_11: { read: "db-de: fc-ff:" },
};

/** A character's bytes as one number, the first the highest. */
export const numberOf = (bytes: Uint8Array): number => bytes.reduce((number, byte) => 256 * number + byte, 0);

function bytesOf(number: number): number[] {
  return number < 256 ? [number] : [...bytesOf(Math.floor(number / 256)), number % 256];
}

/** Each code of a list, with its character. `isWhole` tells the codes from the numbers between them. */
export function* entriesOf(
  list: string | undefined,
  isWhole: (bytes: Uint8Array) => boolean,
): Generator<[bytes: Uint8Array, char: string | undefined]> {
  for (const [, first, last = first, firstPoint] of list?.matchAll(/(\w+)(?:-(\w+))?:(\w*)/g) ?? []) {
    let point = Number.parseInt(firstPoint, 16);
    for (let number = Number.parseInt(first, 16); number <= Number.parseInt(last, 16); number++) {
      const bytes = Uint8Array.from(bytesOf(number));
      if (isWhole(bytes)) yield [bytes, firstPoint === "" ? undefined : String.fromCodePoint(point++)];
    }
  }
}
