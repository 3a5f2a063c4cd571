import { lengthOf, sliceString, unitOf } from "./strings.ts";

/** A Lua string: Unicode text, or bytes. */
export type Text = string | Uint8Array;

const EMPTY_BYTES = new Uint8Array(0);
/** Up to this length a loop is quicker than the view that `set` needs. */
const SHORT_COPY = 48;

/** Whether `value` is a `Uint8Array`, even one from another realm (a test runner's or an iframe's). */
export function isBytes(value: unknown): value is Uint8Array {
  if (value instanceof Uint8Array) return true;
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array";
}

/** Whether `value` is a string or bytes. */
export function isText(value: unknown): value is Text {
  return typeof value === "string" || isBytes(value);
}

interface BytesClass {
  new (length: number): Uint8Array;
  /** Node's `Buffer`, whose constructor must not be called. */
  allocUnsafe?(length: number): Uint8Array;
}

/** New bytes of the same class as `model`, so that a `Buffer` gives `Buffer`s. The caller must write them all. */
export function allocateLike(model: Uint8Array, length: number): Uint8Array {
  const maker = model.constructor as BytesClass;
  if (maker === Uint8Array) return new Uint8Array(length);
  const bytes = maker.allocUnsafe === undefined ? construct(maker, length) : maker.allocUnsafe(length);
  return bytes.constructor === maker ? bytes : Object.setPrototypeOf(bytes, Object.getPrototypeOf(model));
}

/** Gives the constructor a length, as `slice` does, so that it sets up its fields. One that wants something else is passed over. */
function construct(maker: BytesClass, length: number): Uint8Array {
  try {
    const bytes = new maker(length);
    if (isBytes(bytes) && bytes.length === length) return bytes;
  } catch {
    // If memory was lacking, the plain allocation says so too.
  }
  return new Uint8Array(length);
}

/** `text`, or a copy of it, in the class of `model`. Both have the same type. */
export function inClassOf(model: Text, text: Text): Text {
  if (typeof text === "string" || text.constructor === model.constructor) return text;
  const copy = allocateLike(model as Uint8Array, text.length);
  copy.set(text);
  return copy;
}

/** Copies `source[from, to)` into `target` at `at`. */
export function copyBytes(source: Uint8Array, from: number, to: number, target: Uint8Array, at: number): void {
  if (to - from > SHORT_COPY) target.set(new Uint8Array(source.buffer, source.byteOffset + from, to - from), at);
  else for (let read = from, write = at; read < to; ) target[write++] = source[read++];
}

/** A copy, never a view: the caller may reuse the subject's buffer. */
export function sliceBytes(bytes: Uint8Array, from: number, to: number): Uint8Array {
  const copy = allocateLike(bytes, to > from ? to - from : 0);
  copyBytes(bytes, from, to, copy, 0);
  return copy;
}

/** The units `[from, to)` of a text, in the text's own type. */
export function sliceText(text: Text, from: number, to: number): Text {
  return typeof text === "string" ? sliceString(text, from, to) : sliceBytes(text, from, to);
}

/** Joins runs of bytes. */
export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length < 2) return parts[0] ?? EMPTY_BYTES;
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

/** Whether `at` falls between the two halves of a surrogate pair. */
export function splitsPair(text: string, at: number): boolean {
  if (at <= 0 || at >= lengthOf(text)) return false;
  return (unitOf(text, at) & 0xfc00) === 0xdc00 && (unitOf(text, at - 1) & 0xfc00) === 0xd800;
}

/** The string with one unit for each of `units`. */
export function stringFromUnits(units: Uint8Array | Uint16Array): string {
  const ARGUMENTS_PER_CALL = 8192;
  let text = "";
  for (let at = 0; at < units.length; at += ARGUMENTS_PER_CALL) {
    text += String.fromCharCode.apply(null, units.subarray(at, at + ARGUMENTS_PER_CALL) as unknown as number[]);
  }
  return text;
}
