const QUIET_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;
const BAR_CELLS = 24;
const ERASE_LINE = "\r\x1b[K";

const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(1);

/** `total` is 0 if it is unknown, as a pipe's is. */
function progressLine(done: number, total: number): string {
  if (total < done) return `${megabytes(done)} MB`;
  const bar = "#".repeat(Math.floor((BAR_CELLS * done) / total)).padEnd(BAR_CELLS, "-");
  return `[${bar}] ${Math.floor((100 * done) / total)}%  ${megabytes(done)} of ${megabytes(total)} MB`;
}

/** A bar on standard error, which must be a terminal. Work that ends soon shows none. */
export class Progress {
  readonly #totalBytes: number;
  #doneBytes = 0;
  #drawAt = performance.now() + QUIET_MILLISECONDS;
  #isShown = false;

  constructor(totalBytes: number) {
    this.#totalBytes = totalBytes;
  }

  advance(bytes: number): void {
    this.#doneBytes += bytes;
    if (bytes === 0 || performance.now() < this.#drawAt) return;
    const width = (process.stderr.columns || 80) - 1;
    process.stderr.write(ERASE_LINE + progressLine(this.#doneBytes, this.#totalBytes).slice(0, width));
    this.#drawAt = performance.now() + REDRAW_MILLISECONDS;
    this.#isShown = true;
  }

  /** Makes way for other output, and stays away while that keeps coming. */
  hide(): void {
    if (this.#isShown) process.stderr.write(ERASE_LINE);
    this.#drawAt = performance.now() + QUIET_MILLISECONDS;
    this.#isShown = false;
  }
}
