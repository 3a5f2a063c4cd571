// The selected backend's answer in full: highlights, a table of groups, and the replaced text.
import { excerptOf } from "../excerpt.ts";
import type { Failure, Outcome, Span, Success } from "../search/outcome.ts";
import type { State } from "../state.ts";
import { byId, type Child, capNote, counted, element, sample, textBox } from "./dom.ts";
import { groupClass, highlight } from "./highlight.ts";

const MAX_ROWS = 100;
const CELL_UNITS = 60;

const errorBox = ({ message }: Failure): HTMLElement => element("pre", "error", message);

function captureOf(subject: string, span: Span): Child {
  if (span === null) return element("span", "note", "unused");
  return span.position ? `position ${span.begin + 1}` : sample(subject.slice(span.begin, span.end), CELL_UNITS);
}

function tableOf(subject: string, { matches, matchCount, groupLabels, groupCount }: Success): HTMLElement[] {
  if (matchCount === 0) return [];
  const row = (tag: "th" | "td", cells: Child[]): HTMLElement =>
    element("tr", "", ...cells.map((cell) => element(tag, "", cell)));
  const groups = groupLabels.map((label, i) => element("span", groupClass(i + 1), label));
  const rows = matches
    .slice(0, MAX_ROWS)
    .map((match) =>
      row("td", [`${match[0].begin + 1}, ${match[0].end}`, ...match.map((span) => captureOf(subject, span))]),
    );
  const head = element("thead", "", row("th", ["from, to", "match", ...groups]));
  return [
    Object.assign(element("div", "scroll", element("table", "", head, element("tbody", "", ...rows))), { tabIndex: 0 }),
    ...capNote(rows.length, matchCount, "matches in the table"),
    ...capNote(groups.length, groupCount, "groups"),
  ];
}

function partsOf(subject: string, found: Success): HTMLElement[] {
  const shown = excerptOf(subject);
  return [
    ...textBox("highlighted", shown, highlight(shown.text, found.matches)),
    ...capNote(found.matches.length, found.matchCount, "matches as highlights"),
    ...tableOf(subject, found),
    element("h3", "", "Replaced"),
    ...(found.replaced.kind === "text" ? textBox("replaced", found.replaced) : [errorBox(found.replaced)]),
  ];
}

/** Until there is an outcome, the last one stays, dimmed. */
export function showResult({ backend, subject }: State, outcome: Outcome | undefined): void {
  const panel = byId("result");
  panel.ariaBusy = String(outcome === undefined);
  if (outcome === undefined) return;
  const isFound = outcome.kind === "success";
  const summary = isFound ? counted(outcome.matchCount, "match", "matches") : `No result (${outcome.code})`;
  byId("summary").textContent = `${summary} on ${backend}`;
  panel.replaceChildren(...(isFound ? partsOf(subject, outcome) : [errorBox(outcome)]));
}
