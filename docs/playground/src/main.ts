// Holds the state, and connects the form, the address, the workers and the views.
import { followAddress, writeAddress, writeAddressSoon } from "./address.ts";
import { EXAMPLES } from "./examples.ts";
import { excerptOf } from "./excerpt.ts";
import { Pool } from "./search/pool.ts";
import { snippetOf } from "./snippet.ts";
import { type State, TEXT_FIELDS } from "./state.ts";
import { Comparison } from "./view/comparison.ts";
import { button, byId, textBox } from "./view/dom.ts";
import { copyOnClick, showNotice } from "./view/feedback.ts";
import { fillForm, watchForm } from "./view/form.ts";
import { showPlan } from "./view/plan.ts";
import { showResult } from "./view/result.ts";

const [FIRST_EXAMPLE] = Object.values(EXAMPLES);

let state = FIRST_EXAMPLE;

const comparison = new Comparison((backend) => choose({ backend }));
const pool = new Pool((backend) => {
  if (backend === state.backend) showResult(state, pool.outcomes.get(backend));
  showOtherAnswers();
});

function showOtherAnswers(): void {
  const explainer = state.backend === "js" ? "js" : "reginold";
  showPlan(explainer, pool.plans.get(explainer), pool.outcomes.get(explainer));
  comparison.show(state, pool.outcomes);
}

function update(change: Partial<State>): void {
  state = { ...state, ...change };
  if (TEXT_FIELDS.some((field) => field in change)) pool.search(state, state.backend);
  showNotice("");
  showResult(state, pool.outcomes.get(state.backend));
  showOtherAnswers();
  byId("code").replaceChildren(...textBox("snippet", excerptOf(snippetOf(state))));
}

/** A change by the user, which the address follows. */
function edit(change: Partial<State>): void {
  update(change);
  writeAddressSoon(state, ({ message }) => showNotice(message));
}

/** The same, for one that was not typed into the form. */
function choose(change: Partial<State>): void {
  fillForm(change);
  edit(change);
}

function open(opened: State): void {
  fillForm(opened);
  update(opened);
}

byId("examples").append(...Object.entries(EXAMPLES).map(([title, example]) => button(title, () => choose(example))));
watchForm(() => state, edit);
copyOnClick("copy-link", () => writeAddress(state));
copyOnClick("copy-code", () => snippetOf(state));
followAddress(
  (linked) => open(linked ?? FIRST_EXAMPLE),
  ({ message }) => {
    // The address is left as it is, so that the user can still mend it.
    open(state);
    showNotice(`${message} Nothing was loaded from it.`);
  },
);
