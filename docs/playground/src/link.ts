// A link's fragment is "v1." and then the state: JSON, as UTF-8, in zlib's format, as base64url.
// JSON escapes lone surrogates, so any text survives; zlib's checksum tells a damaged link from another state.
// People keep links: a change of format takes a new version, and every older one must still be read.
import { BACKEND_NAMES } from "../../../tools/backends.ts";
import { type State, TEXT_FIELDS } from "./state.ts";

const VERSION = 1;
/** Browsers refuse addresses not much longer than this. */
const MAX_FRAGMENT_LENGTH = 1_000_000;
/** A short link can unpack to a thousand times its size. */
const MAX_STATE_BYTES = 4_000_000;

const DAMAGED = "This link is damaged, perhaps cut short when it was copied.";
const TOO_LARGE = "The text is too large for a link.";

/** Its message is for the user. */
export class LinkError extends Error {}

async function pack(json: Blob): Promise<string> {
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

async function unpack(payload: string): Promise<string> {
  const packed = Uint8Array.from(atob(payload.replaceAll("-", "+").replaceAll("_", "/")), (char) => char.charCodeAt(0));
  const reader = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > MAX_STATE_BYTES) throw new LinkError(TOO_LARGE);
    chunks.push(next.value);
  }
  return new Blob(chunks).text();
}

function checked(stored: State): State {
  const { backend, pattern, flags, subject, replacement } = stored;
  if (!TEXT_FIELDS.every((field) => typeof stored[field] === "string")) throw new LinkError(DAMAGED);
  if (!BACKEND_NAMES.includes(backend)) throw new LinkError("This link names a backend that this playground lacks.");
  return { backend, pattern, flags, subject, replacement };
}

/** The fragment, without its "#". Throws a `LinkError` if no link can hold the state. */
export async function toFragment(state: State): Promise<string> {
  const json = new Blob([JSON.stringify(state)]);
  if (json.size > MAX_STATE_BYTES) throw new LinkError(TOO_LARGE);
  const fragment = `v${VERSION}.${await pack(json)}`;
  if (fragment.length > MAX_FRAGMENT_LENGTH) throw new LinkError(TOO_LARGE);
  return fragment;
}

/** Throws a `LinkError` unless the whole state can be read. */
export async function fromFragment(fragment: string): Promise<State> {
  const [, version, payload] = /^v(\d{1,4})\.(.*)$/.exec(fragment) ?? [];
  if (Number(version) > VERSION) throw new LinkError(`This link needs a newer playground (its format is v${version}).`);
  if (Number(version) !== VERSION) throw new LinkError(DAMAGED);
  try {
    return checked(JSON.parse(await unpack(payload)));
  } catch (error) {
    throw error instanceof LinkError ? error : new LinkError(DAMAGED, { cause: error });
  }
}
