// A text area turns CR and CRLF into LF. A text that came from a link must keep them through an edit elsewhere.

/** The place in `original` of the offset `shown` in what a text area makes of it. */
function originalOffset(original: string, shown: number): number {
  let at = 0;
  for (let passed = 0; passed < shown; passed++) at += original.startsWith("\r\n", at) ? 2 : 1;
  return at;
}

/** `original` with the one edit made that turned its text area's value into `edited`. */
export function applyEdit(original: string, edited: string): string {
  if (!original.includes("\r")) return edited;
  const shown = original.replace(/\r\n?/g, "\n");
  const shorter = Math.min(shown.length, edited.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && shown[head] === edited[head]) head++;
  while (head + tail < shorter && shown.at(-1 - tail) === edited.at(-1 - tail)) tail++;
  const before = original.slice(0, originalOffset(original, head));
  const after =
    edited.slice(head, edited.length - tail) + original.slice(originalOffset(original, shown.length - tail));
  // A lone CR that now meets an LF would merge with it into one line end.
  return before.endsWith("\r") && after.startsWith("\n") ? `${before}\n${after}` : before + after;
}
