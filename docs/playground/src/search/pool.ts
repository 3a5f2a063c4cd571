import { BACKEND_NAMES, type BackendName } from "../../../../tools/backends.ts";
import type { Query } from "../state.ts";
import type { Outcome, Plan } from "./outcome.ts";
import { Searcher } from "./searcher.ts";

/** Puts a query to every backend, and holds the answers to the latest that have come so far. */
export class Pool {
  readonly outcomes = new Map<BackendName, Outcome>();
  /** Of the backends that can explain a pattern. */
  readonly plans = new Map<BackendName, Plan>();
  readonly #searchers = new Map<BackendName, Searcher>();
  #askOthers: (() => void) | undefined;

  /** `onNews` is told which backend has just added to the answers. */
  constructor(onNews: (backend: BackendName) => void) {
    for (const backend of BACKEND_NAMES) {
      const onPlan = (plan: Plan): void => {
        this.plans.set(backend, plan);
        onNews(backend);
      };
      const onOutcome = (outcome: Outcome): void => {
        this.outcomes.set(backend, outcome);
        this.#askOthers?.();
        onNews(backend);
      };
      this.#searchers.set(backend, new Searcher(backend, { onPlan, onOutcome }));
    }
  }

  /** `first` runs alone, so that it does not spend its time limit waiting for a processor. */
  search(query: Query, first: BackendName): void {
    this.outcomes.clear();
    this.plans.clear();
    for (const searcher of this.#searchers.values()) searcher.cancel();
    this.#searchers.get(first)?.search(query);
    this.#askOthers = (): void => {
      this.#askOthers = undefined;
      for (const [backend, searcher] of this.#searchers) if (backend !== first) searcher.search(query);
    };
  }
}
