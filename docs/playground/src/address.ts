// Keeps the address bar and the state in step.
import { fromFragment, toFragment } from "./link.ts";
import type { State } from "./state.ts";

/** Browsers limit how often a page may change its address. */
const SETTLE_MS = 400;

let timer: number | undefined;
/** Counts reads and writes. Both take time, and only the latest may have an effect. */
let turns = 0;

function takeTurn(): () => boolean {
  clearTimeout(timer);
  const turn = ++turns;
  return () => turn === turns;
}

/** Puts the state in the address, and returns the link. If no link can hold it, the stale one is removed. */
export async function writeAddress(state: State): Promise<string> {
  const isLatest = takeTurn();
  const url = new URL(location.href);
  url.hash = "";
  try {
    url.hash = await toFragment(state);
    return url.href;
  } finally {
    if (isLatest()) history.replaceState(null, "", url);
  }
}

/** The same, once the user pauses. */
export function writeAddressSoon(state: State, onError: (error: Error) => void): void {
  takeTurn();
  timer = window.setTimeout(() => writeAddress(state).catch(onError), SETTLE_MS);
}

/** Reports the state in the address (`undefined` if it has none), now and whenever the user changes the address. */
export function followAddress(onState: (state: State | undefined) => void, onError: (error: Error) => void): void {
  async function read(): Promise<void> {
    const isLatest = takeTurn();
    const fragment = location.hash.slice(1);
    try {
      const state = fragment === "" ? undefined : await fromFragment(fragment);
      if (isLatest()) onState(state);
    } catch (error) {
      if (isLatest()) onError(error as Error);
    }
  }
  window.addEventListener("hashchange", read);
  void read();
}
