import { excerptOf } from "../excerpt.ts";
import type { Outcome, Plan } from "../search/outcome.ts";
import { byId, element } from "./dom.ts";

/** Each line of an explanation is "topic: text". */
function entryOf(line: string): HTMLElement[] {
  const [topic, ...rest] = line.split(": ");
  return [element("dt", "", topic), element("dd", "", excerptOf(rest.join(": "), 1000).text)];
}

function partsOf({ tier, linear, explanation }: Plan): HTMLElement[] {
  const time = linear ? element("span", "badge good", "linear time") : element("span", "badge warn", "not linear");
  return [
    element("p", "badges", element("span", "badge", `tier ${tier}`), time),
    element("dl", "", ...explanation.split("\n").flatMap(entryOf)),
  ];
}

/** If the backend's outcome comes without a plan, the pattern was not compiled. */
export function showPlan(backend: string, plan: Plan | undefined, outcome: Outcome | undefined): void {
  byId("plan-title").textContent = `How ${backend} runs it`;
  const panel = byId("plan");
  panel.ariaBusy = String(!plan && !outcome);
  if (plan) panel.replaceChildren(...partsOf(plan));
  else if (outcome) panel.replaceChildren(element("p", "note", `${backend} did not compile this pattern.`));
}
