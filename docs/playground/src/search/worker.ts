// One backend, off the page's thread. The first message names the backend; once it is "ready", each is a query.
import type { Regex, Rex } from "rex-hub/core";
import type { ReginoldRegex } from "rex-hub/reginold";
import type { BackendName } from "../../../../tools/backends.ts";
import type { Query } from "../state.ts";
import { LOADERS } from "./loaders.generated.ts";
import { failureOf, type Report } from "./outcome.ts";
import { run } from "./run.ts";

const report = (message: Report): void => self.postMessage(message);

function reportPlan(regex: Regex | ReginoldRegex): void {
  if (!("explain" in regex)) return;
  report({ kind: "plan", plan: { tier: regex.tier, linear: regex.linear, explanation: regex.explain() } });
}

function answer(rex: Rex, query: Query): void {
  try {
    const regex = rex.new(query.pattern, query.flags || null);
    reportPlan(regex);
    report(run(rex, regex, query));
  } catch (error) {
    report(failureOf(error));
  }
}

self.onmessage = async ({ data: backend }: MessageEvent<BackendName>): Promise<void> => {
  try {
    const rex = (await LOADERS[backend]()).default as Rex;
    // An engine is compiled on first use, which must not count against a search's time.
    rex.count("a", "a");
    self.onmessage = ({ data: query }: MessageEvent<Query>): void => answer(rex, query);
    report({ kind: "ready" });
  } catch (error) {
    report(failureOf(error));
  }
};
