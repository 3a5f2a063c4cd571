// A card for each backend, which says whether it agrees with the selected one.
import { BACKEND_NAMES, BACKENDS, type BackendName } from "../../../../tools/backends.ts";
import { differenceOf, isSameMatch } from "../compare.ts";
import type { Outcome, Success } from "../search/outcome.ts";
import type { State } from "../state.ts";
import { button, byId, type Child, counted, element, sample } from "./dom.ts";

const SAMPLES = 3;
const SAMPLE_UNITS = 16;

/** The colour of each verdict's badge. */
const TONES = { selected: "", same: "good", differs: "warn", error: "bad", "gave up": "bad", runs: "good" };
type Verdict = keyof typeof TONES;

/** The number of matches and the first few, of which those that the reference lacks are marked. */
function samplesOf(subject: string, { matches, matchCount }: Success, reference: Success | undefined): HTMLElement {
  const samples = matches.slice(0, SAMPLES).map((match) => {
    const node = sample(subject.slice(match[0].begin, match[0].end), SAMPLE_UNITS);
    if (reference?.matches.some((other) => isSameMatch(match, other)) === false) node.className = "odd";
    return node;
  });
  return element("p", "samples", counted(matchCount, "match", "matches"), ...samples, matchCount > SAMPLES ? "…" : "");
}

function judge(subject: string, outcome: Outcome, selected: Outcome, isSelected: boolean): [Verdict, ...Child[]] {
  if (outcome.kind === "failure") {
    const verdict = ["timeout", "limit"].includes(outcome.code) ? "gave up" : "error";
    return [isSelected ? "selected" : verdict, element("p", "note", outcome.message.split("\n")[0])];
  }
  if (selected.kind === "failure") return ["runs", samplesOf(subject, outcome, undefined)];
  const samples = samplesOf(subject, outcome, selected);
  if (isSelected) return ["selected", samples];
  const difference = differenceOf(outcome, selected);
  return difference === undefined ? ["same", samples] : ["differs", samples, element("p", "note", difference)];
}

/** It outlives its content, so that its button keeps the keyboard's focus. */
class Card {
  readonly node: HTMLElement;
  readonly #badge = element("span", "badge");
  readonly #body = element("div", "", element("p", "note", "Loading…"));

  constructor(backend: BackendName, onSelect: () => void) {
    const heading = element(
      "div",
      "heading",
      button(backend, onSelect),
      element("small", "", BACKENDS[backend].label),
      this.#badge,
    );
    this.node = element("li", "card", heading, this.#body);
    this.node.dataset.backend = backend;
  }

  show(verdict: Verdict, body: Child[]): void {
    this.node.dataset.verdict = verdict;
    this.#badge.className = `badge ${TONES[verdict]}`;
    this.#badge.textContent = verdict;
    this.#body.replaceChildren(...body);
  }
}

export class Comparison {
  readonly #cards: Map<BackendName, Card>;

  constructor(onSelect: (backend: BackendName) => void) {
    this.#cards = new Map(BACKEND_NAMES.map((name) => [name, new Card(name, () => onSelect(name))]));
    byId("comparison").append(...Array.from(this.#cards.values(), ({ node }) => node));
  }

  show({ backend, subject }: State, outcomes: ReadonlyMap<BackendName, Outcome>): void {
    const selected = outcomes.get(backend);
    for (const [name, card] of this.#cards) {
      const outcome = outcomes.get(name);
      card.node.ariaBusy = String(!outcome || !selected);
      if (!outcome || !selected) continue;
      const [verdict, ...body] = judge(subject, outcome, selected, name === backend);
      card.show(verdict, body);
    }
    byId("agreement").textContent = `Compared with ${backend}. Choose a name to see that backend in full.`;
  }
}
