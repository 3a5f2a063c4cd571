import { rounded } from "./child.ts";

const WIDTH = 720;
const ROW = 28;
const LABELS = 150;
const TOP = 44;
/** The axis is logarithmic, from this ratio to that. */
const LEAST = 0.1;
const MOST = 100;

const x = (ratio: number): number =>
  LABELS + ((WIDTH - LABELS - 50) * Math.log(Math.min(MOST, Math.max(LEAST, ratio)) / LEAST)) / Math.log(MOST / LEAST);

/** A bar for each engine's time as a ratio to V8's, drawn from 1. It has its own background, so it reads in any theme. */
export function chart(means: readonly [engine: string, ratio: number][]): string {
  const bottom = TOP + ROW * means.length;
  const text = (left: number, top: number, anchor: string, content: string): string =>
    `<text x="${left.toFixed(1)}" y="${top}" text-anchor="${anchor}">${content}</text>`;
  const ticks = [0.1, 1, 10, 100].map(
    (tick) =>
      `<path d="M${x(tick).toFixed(1)} ${TOP}V${bottom}" stroke="${tick === 1 ? "#444" : "#ddd"}"/>${text(x(tick), bottom + 18, "middle", tick === 1 ? "V8" : `${tick}×`)}`,
  );
  const bars = means.map(([engine, ratio], row) => {
    const [left, right] = [x(Math.min(1, ratio)), x(Math.max(1, ratio))];
    const top = TOP + ROW * row + 5;
    const bar = `<rect x="${left.toFixed(1)}" y="${top}" width="${(right - left).toFixed(1)}" height="18" fill="${engine.startsWith("reginold") ? "#0b7a62" : "#98a2ad"}"/>`;
    return text(LABELS - 14, top + 14, "end", engine) + bar + text(right + 6, top + 14, "start", rounded(ratio));
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 30}" font-family="system-ui, sans-serif" font-size="13" fill="#222">`,
    `<rect width="100%" height="100%" fill="#fff"/>`,
    text(WIDTH / 2, 24, "middle", "Time as a ratio to V8's RegExp (geometric mean; lower is faster)"),
    ...ticks,
    ...bars,
    "</svg>\n",
  ].join("\n");
}
