// From the tree as written to terms: case is folded, shorthands are spelled out, and what the automata can
// do without backtracking (lookaround at one character, a possessive loop over one set) is said their way.
import { PatternFault } from "rex-core/backend";
import { MAX_LOWERED_NODES } from "../../limits.ts";
import { memoised } from "../../memoised.ts";
import { lookaround, only } from "../../terms/build.ts";
import { appendChoice } from "../../terms/factor.ts";
import type { Expression, FoldStep, Irregularity, Save, Sequence, Term } from "../../terms/terms.ts";
import { longFoldsAt, peersOf } from "../../unicode/case-classes.ts";
import { makeAtomic } from "../onig-common/atomic.ts";
import { type GroupUses, link } from "../onig-common/link.ts";
import { referenceTerm } from "../onig-common/reference.ts";
import type { Group, Literal, Look, Node, Repeat, Syntax } from "../onig-common/tree.ts";
import { builtIn } from "./built-ins.ts";
import { expandCase, joinPasses } from "./literal-runs.ts";
import { isFoldedClass, splitByLength } from "./lookbehind.ts";
import { emptyPassOf } from "./pass-checks.ts";

/** A place in a lattice takes about as much memory as this many nodes. */
const NODES_PER_LATTICE_PLACE = 4;

function appendFolded(codes: readonly number[], out: Term[], count: (nodes: number) => void): void {
  let steps: FoldStep[][] = [];
  for (let at = 0, reach = 0; at < codes.length; at++) {
    const set = peersOf(codes[at]) ?? only(codes[at]);
    const long = longFoldsAt(codes, at);
    if (long.length === 0 && at >= reach) {
      out.push(set);
      continue;
    }
    count(NODES_PER_LATTICE_PLACE);
    steps.push([{ set, length: 1 }, ...long.map(({ sources, folded }) => ({ set: sources, length: folded.length }))]);
    for (const { folded } of long) reach = Math.max(reach, at + folded.length);
    if (at + 1 === reach) {
      out.push({ type: "lattice", steps });
      steps = [];
    }
  }
}

/** Only then does it matter to a match which passes of a loop are joined into one run. */
const repeatsFoldedText = memoised(({ body }: Repeat): boolean =>
  body.type === "repeat" ? repeatsFoldedText(body) : body.type === "literal" && body.case !== "exact",
);

/** What surrounds the node that is being lowered. A lookaround's body starts outside all loops. */
interface Surroundings {
  readonly inLoop: boolean;
  readonly inCheckedLoop: boolean;
  /** In a branch, a loop of varying count or a negative lookaround. Onigmo's check of a pass sees only such groups. */
  readonly isOptional: boolean;
}

const OUTERMOST: Surroundings = { inLoop: false, inCheckedLoop: false, isOptional: false };

const sameCase = (code: number): number => peersOf(code)?.[0] ?? code;

class Lowering {
  /** A loop whose check of empty passes the NFA cannot follow, if one has been met. */
  irregularity: Irregularity | undefined = undefined;
  readonly routines = new Map<number, Sequence>();
  /** Given for a pattern that only the backtracker will run. */
  readonly #uses: GroupUses | undefined;
  #around = OUTERMOST;
  /** Running totals, by which a loop or a lookaround learns what its body holds. */
  #groups = 0;
  #watchedGroups = 0;
  #groupsInLooks = 0;
  /** Of the nodes that may have become anything but a set, a save or an assertion. */
  #forks = 0;
  #nodes = 0;
  #shared: Map<Node, Term[]> | undefined = undefined;

  constructor(uses: GroupUses | undefined) {
    this.#uses = uses;
  }

  readonly #count = (nodes: number): void => {
    this.#nodes += nodes;
    if (this.#nodes > MAX_LOWERED_NODES) throw new PatternFault("the pattern is too large to compile", 0, "limit");
  };

  sequence(node: Node, around: Surroundings = this.#around): Term[] {
    const outer = this.#around;
    this.#around = around;
    const terms: Term[] = [];
    this.#append(node, terms);
    this.#around = outer;
    return terms;
  }

  #append(node: Node, out: Term[]): void {
    this.#count(1);
    if (mayFork(node)) this.#forks++;
    switch (node.type) {
      case "literal":
        this.#literal(node, out);
        break;
      case "set":
        out.push(node.set);
        break;
      case "assertion":
        out.push(node);
        break;
      case "sequence":
        for (const item of node.items) this.#append(item, out);
        break;
      case "alternation":
        if (isFoldedClass(node)) this.#appendShared(node, out, (terms) => this.#choice(node.items, terms));
        else this.#choice(node.items, out);
        break;
      case "group":
        this.#group(node, out);
        break;
      case "keep":
        out.push({ type: "save", slot: 0, watched: false });
        break;
      case "scope":
        this.#append(node.body, out);
        break;
      case "repeat":
        this.#repeat(node, out);
        break;
      case "atomic":
        this.#atomic(node.body, out);
        break;
      case "look":
        this.#look(node, out);
        break;
      case "reference":
        out.push(referenceTerm(node, sameCase));
        break;
      case "call":
        out.push({ type: "call", group: (node.group as Group).index });
        break;
      case "conditional": {
        const [ifSet, ifUnset] = node.items.map((item) => this.sequence(item, { ...this.#around, isOptional: true }));
        out.push({ type: "conditional", groups: node.groups, ifSet, ifUnset });
        break;
      }
      case "line break":
      case "grapheme": {
        const definition = builtIn(node.type);
        this.#appendShared(definition, out, (terms) => this.#append(definition, terms));
        break;
      }
      default:
        throw new Error(`Ruby's ${node.type} has no terms`);
    }
  }

  #group(group: Group, out: Term[]): void {
    const { index, body, isCalled } = group;
    const around = this.#around;
    const uses = this.#uses;
    const watched = uses
      ? around.isOptional || isCalled === true || uses.referenced.has(index)
      : around.inCheckedLoop && around.isOptional;
    const [opening, closing] = uses ? effectsOf(index, watched || around.inLoop, uses) : [];
    this.#groups++;
    if (watched) this.#watchedGroups++;
    const terms: Term[] = isCalled ? [] : out;
    if (isCalled) this.#around = { ...around, isOptional: true };
    if (index > 0) terms.push({ type: "save", slot: 2 * index, watched, effect: opening });
    this.#append(body, terms);
    if (index > 0) terms.push({ type: "save", slot: 2 * index + 1, watched, effect: closing });
    this.#around = around;
    if (!isCalled) return;
    this.routines.set(index, terms);
    out.push({ type: "call", group: index });
  }

  /** For a node that may stand in many places, and means the same in all of them. */
  #appendShared(node: Node, out: Term[], lowerOnce: (terms: Term[]) => void): void {
    this.#shared ??= new Map();
    let terms = this.#shared.get(node);
    if (terms === undefined) {
      terms = [];
      lowerOnce(terms);
      this.#shared.set(node, terms);
    }
    this.#forks++;
    out.push(...terms);
  }

  #choice(items: readonly Node[], out: Term[]): void {
    const around = { ...this.#around, isOptional: true };
    appendChoice(
      items.map((item) => this.sequence(item, around)),
      out,
    );
  }

  #literal(literal: Literal, out: Term[]): void {
    if (literal.case === "ignored") this.#append(expandCase(literal), out);
    else if (literal.case === "folded") appendFolded(literal.codes, out, this.#count);
    else for (const code of literal.codes) out.push(only(code));
  }

  #repeat(repeat: Repeat, out: Term[]): void {
    const { min, max, greedy, offset } = repeat;
    const joined = min > 1 && repeatsFoldedText(repeat) ? joinPasses(repeat) : undefined;
    if (joined) {
      this.#append(joined, out);
      return;
    }
    const emptyPass = emptyPassOf(repeat);
    const [groupsBefore, groupsInLooksBefore] = [this.#groups, this.#groupsInLooks];
    const { inLoop, inCheckedLoop, isOptional } = this.#around;
    const body = this.sequence(repeat.body, {
      inLoop: inLoop || max !== 1,
      inCheckedLoop: inCheckedLoop || emptyPass !== "goes on",
      isOptional: isOptional || min !== max,
    });
    if (max === 0 || body.length === 0) {
      [this.#groups, this.#groupsInLooks] = [groupsBefore, groupsInLooksBefore];
      return;
    }
    if (emptyPass !== "goes on") {
      // Onigmo's check then also weighs what the lookaround captured, ahead of the current place.
      if (this.#groups > groupsBefore && this.#groupsInLooks > groupsInLooksBefore) {
        const feature = "a loop that can match empty and captures both inside and outside a lookaround";
        this.irregularity ??= { feature, offset };
      }
    }
    out.push({ type: "loop", min, max, greedy, emptyPass, clears: undefined, body, offset });
  }

  #look(look: Look, out: Term[]): void {
    const { negated, behind } = look;
    const [groups, watchedGroups, groupsInLooks] = [this.#groups, this.#watchedGroups, this.#groupsInLooks];
    const bodies = behind ? splitByLength(look) : [look.body];
    const isOptional = this.#around.isOptional || negated || bodies.length > 1;
    const terms = bodies.map((node) =>
      lookaround(
        behind ? "stepping back" : "ahead",
        negated,
        this.sequence(node, { ...OUTERMOST, isOptional, inLoop: this.#uses !== undefined && this.#around.inLoop }),
      ),
    );
    if (!negated && this.#around.inLoop && this.#watchedGroups > watchedGroups) {
      const feature = "a repeated lookaround that captures inside a loop that can match empty";
      this.irregularity ??= { feature, offset: look.offset };
    }
    // What a negative lookaround captured is always undone.
    this.#groupsInLooks = negated ? groupsInLooks : this.#groupsInLooks + this.#groups - groups;
    if (negated) this.#watchedGroups = watchedGroups;
    this.#groups = groups;
    if (negated || terms.length === 1) for (const term of terms) out.push(term);
    else out.push({ type: "choice", branches: terms.map((term) => [term]) });
  }

  #atomic(node: Node, out: Term[]): void {
    const [start, forksBefore] = [out.length, this.#forks];
    this.#append(node, out);
    if (this.#forks > forksBefore && !makeAtomic(out, start)) this.#forks = forksBefore;
  }
}

type Effect = Save["effect"];

/**
 * What Onigmo's saves of a group do. It restores a group only on going back over its start, and only if the start
 * can be passed again or left out. That shows where a group is read while it is open, or before it is entered.
 */
function effectsOf(index: number, isRestored: boolean, uses: GroupUses): [opening: Effect, closing: Effect] {
  if (uses.levelled.has(index)) return ["levelled", "levelled"];
  if (!uses.readEarly.has(index)) return [undefined, undefined];
  return [isRestored ? "reopening" : "lasting", "lasting"];
}

const FORKING: readonly Node["type"][] = ["alternation", "repeat", "look", "reference", "call", "conditional"];

const mayFork = (node: Node): boolean =>
  node.type === "literal"
    ? node.case !== "exact"
    : node.type === "group"
      ? node.isCalled === true
      : FORKING.includes(node.type);

/** The tree must hold no absence operator. */
export function lower(syntax: Syntax): Expression {
  const { groupCount, groupNames } = syntax;
  let { irregularity } = syntax;
  if (irregularity === undefined) {
    const regular = new Lowering(undefined);
    const terms = regular.sequence(syntax.root);
    irregularity = regular.irregularity;
    if (irregularity === undefined)
      return { terms, groupCount, groupNames, routines: undefined, readsUnits: false, irregularity };
  }
  const { root, uses } = link(syntax);
  const lowering = new Lowering(uses);
  const terms = lowering.sequence(root);
  const routines = lowering.routines.size > 0 ? lowering.routines : undefined;
  return { terms, groupCount, groupNames, routines, readsUnits: false, irregularity };
}
