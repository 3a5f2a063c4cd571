// The page's side of one backend's worker. Not every engine can be interrupted, so a search is stopped by ending its worker.
import type { BackendName } from "../../../../tools/backends.ts";
import type { Query } from "../state.ts";
import type { Failure, Outcome, Plan, Report } from "./outcome.ts";

const TIME_LIMIT_SECONDS = 3;
/** A search that nobody waits for gets this long to end by itself, which is cheaper than a new worker. */
const GRACE_MS = 200;

const TIMED_OUT: Failure = {
  kind: "failure",
  code: "timeout",
  message: `The search was stopped after ${TIME_LIMIT_SECONDS} seconds.`,
};
const CRASHED: Failure = {
  kind: "failure",
  code: "crash",
  message: "The backend's worker failed to load, or crashed.",
};

export interface Listener {
  onPlan(plan: Plan): void;
  onOutcome(outcome: Outcome): void;
}

/** Its listener hears only about the latest query. */
export class Searcher {
  readonly #backend: BackendName;
  readonly #listener: Listener;
  #worker: Worker | undefined;
  #phase: "loading" | "idle" | "searching" | "superseded" = "loading";
  #waiting: Query | undefined;
  #timer: number | undefined;

  constructor(backend: BackendName, listener: Listener) {
    this.#backend = backend;
    this.#listener = listener;
  }

  search(query: Query): void {
    this.cancel();
    this.#waiting = query;
    this.#advance();
  }

  cancel(): void {
    this.#waiting = undefined;
    if (this.#phase !== "searching") return;
    this.#phase = "superseded";
    this.#stopAfter(GRACE_MS);
  }

  #advance(): void {
    if (this.#waiting === undefined) return;
    this.#worker ??= this.#startWorker();
    if (this.#phase !== "idle") return;
    this.#worker.postMessage(this.#waiting);
    this.#waiting = undefined;
    this.#phase = "searching";
    this.#stopAfter(1000 * TIME_LIMIT_SECONDS);
  }

  #startWorker(): Worker {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Report>): void => this.#receive(data);
    worker.onerror = (): void => this.#abandon(CRASHED);
    worker.postMessage(this.#backend);
    return worker;
  }

  #receive(report: Report): void {
    if (report.kind === "plan") {
      if (this.#phase === "searching") this.#listener.onPlan(report.plan);
    } else if (report.kind === "failure" && this.#phase === "loading") {
      this.#abandon(report);
    } else {
      clearTimeout(this.#timer);
      if (report.kind !== "ready" && this.#phase === "searching") this.#listener.onOutcome(report);
      this.#phase = "idle";
      this.#advance();
    }
  }

  #stopAfter(milliseconds: number): void {
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.#abandon(TIMED_OUT), milliseconds);
  }

  /** Ends the worker. The next query starts another. */
  #abandon(failure: Failure): void {
    clearTimeout(this.#timer);
    if (this.#worker) Object.assign(this.#worker, { onmessage: null, onerror: null }).terminate();
    this.#worker = undefined;
    const wasSuperseded = this.#phase === "superseded";
    this.#phase = "loading";
    if (wasSuperseded) this.#advance();
    else this.#listener.onOutcome(failure);
  }
}
