/** In words of 8 bytes, for each cache. A full one is emptied. */
const CACHE_WORDS = 1_000_000;
const ENTRY_WORDS = 32;

/** What pieces of patterns came to, by their text and by a small number for the options under which they were read. */
export class TextCache<Value> {
  #byOptions: Map<string, Value>[] = [];
  #words = 0;
  #lastSource = "";

  get(options: number, text: string): Value | undefined {
    return this.#byOptions[options]?.get(text);
  }

  /** @param source - The pattern that `text` was cut from, which the host may keep for as long as the piece. */
  set(options: number, text: string, source: string, value: Value, words: number): void {
    this.#words += ENTRY_WORDS + words + (source === this.#lastSource ? 0 : source.length >> 2);
    this.#lastSource = source;
    if (this.#words > CACHE_WORDS) {
      [this.#byOptions, this.#words, this.#lastSource] = [[], 0, ""];
      return;
    }
    this.#byOptions[options] ??= new Map();
    this.#byOptions[options].set(text, value);
  }
}
