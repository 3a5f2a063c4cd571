import { type Backend, PatternFault, UTF8 } from "../src/backend.ts";

/** The least backend: a pattern is a plain text in which "!" is a fault. `compiled` lists what it was asked to compile. */
export function literalBackend(changes: Partial<Backend> = {}): Backend & { compiled: unknown[] } {
  const compiled: unknown[] = [];
  const searchable = (text) => (typeof text === "string" ? text : Buffer.from(text));
  function compile(source) {
    compiled.push(source);
    const fault = searchable(source).indexOf("!");
    if (fault >= 0) throw new PatternFault("no shouting", fault);
    const spans = new Int32Array(2);
    function search({ subject }, from) {
      spans[0] = searchable(subject.text).indexOf(source, from);
      spans[1] = spans[0] + source.length;
      return spans[0] >= 0;
    }
    return { groupCount: 0, groupNames: undefined, spans, linear: true, interruptible: false, search };
  }
  return {
    name: "literal",
    flags: { ONE: 1, TWO: 2 },
    letters: "i",
    compileFlags: 1,
    execFlags: 2,
    argumentNames: ["syntax"],
    version: () => "1",
    dialect: () => ({ encoding: UTF8, compile }),
    compiled,
    ...changes,
  };
}
