// A guess at how common each byte and character is in a subject. A wrong guess costs only time.

/** Lower-case letters from the commonest to the rarest in English; each is taken to be 0.86 as common as the last. */
const LETTERS = "etaoinsrhldcumfpgwybvkxjqz";
const OTHERS: Record<string, number> = { " ": 0.15, "\n": 0.02, ".": 0.015, ",": 0.012 };

function frequencyOf(byte: number, forBytes: boolean, isForeign: boolean): number {
  const char = String.fromCharCode(byte);
  const rank = byte < 0x80 ? LETTERS.indexOf(char.toLowerCase()) : -1;
  let ascii = OTHERS[char] ?? (byte < 0x20 || byte > 0x7e ? 0.0002 : byte >= 0x30 && byte <= 0x39 ? 0.004 : 0.002);
  if (rank >= 0) ascii = (byte >= 0x61 ? 0.1 : 0.006) * 0.86 ** rank;
  if (!isForeign) return ascii;
  if (!forBytes) return 0.02 + (rank >= 0 ? 0 : ascii);
  return byte < 0x80 ? ascii / 2 : byte < 0xc0 ? 0.015 : 0.15;
}

const models: (readonly number[])[] = [];

/** @param isForeign - The subject is probably not in the Latin script. */
export function byteFrequencies(forBytes: boolean, isForeign: boolean): readonly number[] {
  const model = (forBytes ? 2 : 0) + (isForeign ? 1 : 0);
  models[model] ??= Array.from({ length: 256 }, (_, byte) => frequencyOf(byte, forBytes, isForeign));
  return models[model];
}

/** How often `indexOf` will stop on its way to a UTF-16 unit. In two-byte text, V8 looks for the unit's larger byte. */
export function stopsOf(unit: number): number {
  const ascii = byteFrequencies(false, false);
  if (unit < 0x80) return ascii[unit];
  const char = String.fromCharCode(unit);
  const isCapital = char !== char.toLowerCase();
  return (isCapital ? 0.002 : 0.02) + ascii[Math.max(unit >> 8, unit & 0xff)];
}

/** The index of the unit at which `indexOf` stops least often. */
export function rarestOf(units: readonly number[]): number {
  const stops = units.map(stopsOf);
  return stops.indexOf(Math.min(...stops));
}
