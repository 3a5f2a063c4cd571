const CARRIAGE_RETURN = 0x0d;

/** Steps through a file's subjects, a block of text at a time: its lines without their ends, or the whole of it. */
export class Subjects {
  /** The number of the current line, from 1. */
  line = 0;
  /** The current block. */
  text = "";
  /** Where, in `text`, the current subject starts and ends, and where the next one starts. */
  start = 0;
  end = 0;
  next = 0;
  readonly isWhole: boolean;

  constructor(isWhole: boolean) {
    this.isWhole = isWhole;
  }

  /** Moves to a block, which must end where a line does. `line` is the number of the line before it. */
  load(text: string, line: number = this.line): void {
    this.text = text;
    this.line = line;
    this.start = this.end = this.next = 0;
  }

  /** The next subject, or `undefined` at the end of the block. */
  advance(): string | undefined {
    const { text, next: start, isWhole } = this;
    if (isWhole ? this.line > 0 : start === text.length) return undefined;
    const lineFeed = isWhole ? -1 : text.indexOf("\n", start);
    this.line++;
    this.start = start;
    if (lineFeed < 0) this.end = this.next = text.length;
    else {
      this.end = lineFeed > start && text.charCodeAt(lineFeed - 1) === CARRIAGE_RETURN ? lineFeed - 1 : lineFeed;
      this.next = lineFeed + 1;
    }
    return text.slice(start, this.end);
  }

  /** What ends the current line: LF, CRLF or nothing. */
  get lineEnd(): string {
    return this.text.slice(this.end, this.next);
  }
}

/** Gives the line of each of a rising series of offsets in the current subject, which with `--whole` has many. */
export function lineFinder({ text, line: first, isWhole }: Subjects): (offset: number) => number {
  let line = first;
  let lineFeed = isWhole ? text.indexOf("\n") : -1;
  return (offset): number => {
    for (; lineFeed >= 0 && lineFeed < offset; line++) lineFeed = text.indexOf("\n", lineFeed + 1);
    return line;
  };
}
