// From the tree as written to terms. A call that is not recursive is spelled out, and a lookbehind is read backward
// wherever that gives Oniguruma's answer, so that most patterns are linear.
import { PatternFault } from "rex-core/backend";
import { MAX_LOWERED_NODES } from "../../limits.ts";
import { lookaround } from "../../terms/build.ts";
import { mustConsume } from "../../terms/empty.ts";
import { appendChoice } from "../../terms/factor.ts";
import {
  type Assertion,
  BOUNDARY,
  type EmptyPass,
  type Expression,
  type Irregularity,
  NO_BOUNDARY,
  type Sequence,
  type Term,
  UNBOUNDED,
} from "../../terms/terms.ts";
import { ANYTHING } from "../../unicode/char-set.ts";
import { makeAtomic } from "../onig-common/atomic.ts";
import { canPassBeEmpty } from "../onig-common/emptiness.ts";
import { type Linked, link } from "../onig-common/link.ts";
import { referenceTerm } from "../onig-common/reference.ts";
import {
  type Condition,
  childrenOf,
  type Fragment,
  type Group,
  type Look,
  type Node,
  nodesIn,
  type Repeat,
  type Syntax,
} from "../onig-common/tree.ts";
import { anyNumberOf, FAILURE, graphemeTerm, LINE_BREAK } from "./built-ins.ts";
import { appendLiteral, type ClassPlace, termsOfFoldedClass } from "./caseless.ts";
import { foldedClasses } from "./char-class.ts";
import { refuseLoopAtReturn, refuseMisreadHeads, refuseNestedAbsence, refuseWatchedGroups } from "./faults.ts";
import { Lookbehinds, MAX_LOOKBEHIND_LENGTH, type Part } from "./lookbehind.ts";
import { appendLookbehind, type LoweredPart } from "./lookbehind-terms.ts";
import { passChecker } from "./pass-checks.ts";
import { refuse } from "./refusal.ts";
import { casesOf } from "./unicode.ts";

/** A called group of more nodes stays a routine, since calls of calls multiply. */
const MAX_INLINED_NODES = 2000;
/** The NFA has states for each length that a lookbehind which steps back can have. */
const MAX_LINEAR_STRETCH = 64;
/** About how many terms `\X`, `\y` or `\Y` has. */
const GRAPHEME_NODES = 40;

const sameCase = (code: number): number => casesOf(code)?.[0] ?? code;

function loopOf({ min, max, greedy, offset }: Repeat, emptyPass: EmptyPass, body: Sequence): Term {
  return { type: "loop", min, max, greedy, emptyPass, clears: undefined, body, offset };
}

/** Running totals, by which a loop or a lookaround learns what its body holds. */
class Totals {
  nodes = 0;
  saves = 0;
  /** Groups that Oniguruma does not restore when it goes back. */
  unrestoredGroups = 0;
  boundaries = 0;
  atomics = 0;
  checkedLoops = 0;
  /** Backreferences, and loops that an empty pass can end short of their minimum. They must be read rightward. */
  oneWayTerms = 0;
}

class Lowering {
  irregularity: Irregularity | undefined = undefined;
  routines: Map<number, Sequence> | undefined = undefined;
  /** It has met `\R` or a conditional that tests a pattern. */
  hasMisreadHeads = false;
  readonly totals = new Totals();
  readonly #linked: Linked | undefined;
  readonly #lookbehinds: Lookbehinds;
  #emptyPassOf: ((repeat: Repeat) => EmptyPass) | undefined = undefined;
  /** In a branch, a loop of varying count, a negative lookaround or a called group. */
  #isOptional = false;
  /** In a lookbehind of several lengths that stands at the start of the text. Oniguruma sees no word edge there. */
  #isBeforeText = false;
  /** The nodes that each called group takes when it is spelled out. */
  #weights: Map<Group, number> | undefined = undefined;

  readonly count = (nodes: number): void => {
    this.totals.nodes += nodes;
    if (this.totals.nodes > MAX_LOWERED_NODES)
      throw new PatternFault("the pattern is too large to compile", 0, "limit");
  };

  constructor(linked: Linked | undefined) {
    this.#linked = linked;
    this.#lookbehinds = new Lookbehinds(linked, this.count);
  }

  sequence(node: Node, place: ClassPlace = "anywhere"): Term[] {
    const terms: Term[] = [];
    this.#append(node, terms, place);
    return terms;
  }

  #optional(node: Node, place: ClassPlace = "anywhere"): Term[] {
    const wasOptional = this.#isOptional;
    this.#isOptional = true;
    const terms: Term[] = [];
    this.#append(node, terms, place);
    this.#isOptional = wasOptional;
    return terms;
  }

  #noteIrregular(feature: string, offset: number): void {
    this.irregularity ??= { feature, offset };
  }

  #append(node: Node, out: Term[], place: ClassPlace): void {
    this.count(1);
    switch (node.type) {
      case "set":
        out.push(node.set);
        break;
      case "literal":
        this.count(node.codes.length >> 3);
        appendLiteral(node, out);
        break;
      case "sequence": {
        const { items } = node;
        const edge = place === "ending a lookahead" ? items.length - 1 : place === "starting a lookbehind" ? 0 : -1;
        for (let i = 0; i < items.length; i++) this.#append(items[i], out, i === edge ? place : "anywhere");
        break;
      }
      case "repeat":
        this.#repeat(node, out);
        break;
      case "alternation":
        if (foldedClasses.has(node)) out.push(...termsOfFoldedClass[place](node));
        else appendChoice(this.#branches(node.items, place === "in a loop" ? "anywhere" : place), out);
        break;
      case "group":
        if (node.isCalled) this.#call(node, out);
        else this.#group(node, out);
        break;
      case "assertion":
        if (node.kind !== BOUNDARY && node.kind !== NO_BOUNDARY) out.push(node);
        else this.#wordEdge(node, out);
        break;
      case "look":
        if (node.behind) this.#lookbehind(node, out);
        else out.push(this.#lookahead(node.body, node.negated));
        break;
      case "fragment":
        this.count(node.nodes);
        if (!this.#isOptional) this.totals.unrestoredGroups += node.unrestoredGroups;
        for (let i = 0; i < node.terms.length; i++) out.push(node.terms[i]);
        break;
      case "scope":
        this.#append(node.body, out, place);
        break;
      case "atomic": {
        const start = out.length;
        this.#append(node.body, out, "anywhere");
        this.count((out.length - start) >> 3);
        if (makeAtomic(out, start)) this.totals.atomics++;
        break;
      }
      default:
        this.#appendRare(node, out);
    }
  }

  #appendRare(node: Node, out: Term[]): void {
    const { totals } = this;
    switch (node.type) {
      case "keep":
        totals.saves++;
        out.push({ type: "save", slot: 0, watched: false, effect: undefined });
        break;
      case "reference":
        totals.oneWayTerms++;
        this.#noteIrregular("a backreference", node.offset);
        out.push(referenceTerm(node, sameCase));
        break;
      case "call":
        this.#call(node.group as Group, out);
        break;
      case "conditional":
        out.push(this.#conditional(node));
        break;
      case "absence":
        out.push(anyNumberOf([this.#lookahead(node.body, true), ANYTHING], node.offset));
        break;
      case "line break":
        this.hasMisreadHeads = true;
        out.push(LINE_BREAK);
        break;
      case "grapheme":
      case "grapheme edge":
      case "no grapheme edge":
        this.count(GRAPHEME_NODES);
        out.push(graphemeTerm(node.type));
    }
  }

  #wordEdge(edge: Assertion, out: Term[]): void {
    this.totals.boundaries++;
    if (!this.#isBeforeText) out.push(edge);
    else if (edge.kind === BOUNDARY) out.push(FAILURE);
  }

  #branches(items: readonly Node[], place: ClassPlace): Term[][] {
    const branches: Term[][] = [];
    for (let i = 0; i < items.length; i++) branches.push(this.#optional(items[i], place));
    return branches;
  }

  #group({ index, body }: Group, out: Term[]): void {
    const linked = this.#linked;
    const isRead = linked?.readGroups.has(index) === true;
    const isLevelled = isRead && linked.uses.levelled.has(index);
    const opening = isLevelled ? "levelled" : isRead && linked.uses.readEarly.has(index) ? "reopening" : undefined;
    this.totals.saves++;
    if (!isRead && !this.#isOptional) this.totals.unrestoredGroups++;
    if (index > 0) out.push({ type: "save", slot: 2 * index, watched: false, effect: opening });
    this.#append(body, out, "anywhere");
    if (index > 0)
      out.push({ type: "save", slot: 2 * index + 1, watched: false, effect: isLevelled ? opening : undefined });
  }

  #weightOf(node: Node): number {
    if (node.type === "fragment") return node.nodes;
    if (node.type === "literal") return node.codes.length;
    const target = node.type === "call" ? node.group : node.type === "group" && node.isCalled ? node : undefined;
    if (target !== undefined) return this.#isInlined(target) ? (this.#weights?.get(target) as number) : 1;
    return childrenOf(node).reduce((sum, child) => sum + this.#weightOf(child), 1);
  }

  /** A reference with a level counts the calls around it, so then none can be spelled out. */
  #isInlined(group: Group): boolean {
    const { cycles, uses } = this.#linked as Linked;
    this.#weights ??= new Map(
      cycles.flatMap(({ groups }) => Array.from(groups, (each) => [each, Number.POSITIVE_INFINITY])),
    );
    if (!this.#weights.has(group)) this.#weights.set(group, this.#weightOf(group.body));
    return uses.levelled.size === 0 && (this.#weights.get(group) as number) <= MAX_INLINED_NODES;
  }

  /** For a call, and for the place where its group is written. */
  #call(group: Group, out: Term[]): void {
    const wasOptional = this.#isOptional;
    this.#isOptional = true;
    if (this.#isInlined(group)) this.#group(group, out);
    else {
      this.totals.oneWayTerms++;
      this.totals.saves++;
      this.#noteIrregular("a subexpression call", this.#linked?.cycles[0]?.call.offset ?? 0);
      this.routines ??= new Map();
      if (!this.routines.has(group.index)) {
        const routine: Term[] = [];
        this.routines.set(group.index, routine);
        this.#group(group, routine);
      }
      out.push({ type: "call", group: group.index });
    }
    this.#isOptional = wasOptional;
  }

  #conditional({ groups, items, test, offset }: Condition): Term {
    const [ifSet, ifUnset] = this.#branches(items, "anywhere");
    if (test === undefined) {
      this.#noteIrregular("a conditional", offset);
      return { type: "conditional", groups, ifSet, ifUnset };
    }
    this.hasMisreadHeads = true;
    return { type: "choice", branches: [ifSet, [this.#lookahead(test, true), ...ifUnset]] };
  }

  #repeat(repeat: Repeat, out: Term[]): void {
    const { min, max, offset } = repeat;
    if (max === 0) {
      this.#checkUnused(repeat.body);
      return;
    }
    if (repeat.body.type === "set") {
      out.push(loopOf(repeat, "goes on", [repeat.body.set]));
      return;
    }
    const { totals } = this;
    const { unrestoredGroups } = totals;
    const place = max === UNBOUNDED ? "in a loop" : "anywhere";
    const body = min === max ? this.sequence(repeat.body) : this.#optional(repeat.body, place);
    if (body.length === 0) return;
    let emptyPass: EmptyPass = "goes on";
    if (max !== 1 && !mustConsume(body) && canPassBeEmpty(repeat)) {
      this.#emptyPassOf ??= passChecker(this.#lookbehinds);
      emptyPass = this.#emptyPassOf(repeat);
    }
    if (emptyPass !== "goes on") {
      totals.checkedLoops++;
      if (emptyPass === "ends" && min > 1) totals.oneWayTerms++;
      // Having gone back into an earlier pass and left the loop there, Oniguruma keeps a start from a later pass.
      if (totals.unrestoredGroups > unrestoredGroups)
        refuse("a capture group in a fixed count of passes that can be empty", offset);
      if (this.#linked !== undefined) refuseWatchedGroups(repeat, this.#linked, this.count);
    }
    out.push(loopOf(repeat, emptyPass, body));
  }

  /** What never runs must still be valid. */
  #checkUnused(root: Node): void {
    for (const node of nodesIn(root, this.count))
      if (node.type === "look" && node.behind) this.#lookbehinds.partsOf(node);
  }

  #lookahead(body: Node, negated: boolean): Term {
    const place = "ending a lookahead";
    return lookaround("ahead", negated, negated ? this.#optional(body, place) : this.sequence(body, place));
  }

  #lookbehind(look: Look, out: Term[]): void {
    const { negated, body } = look;
    const isText = body.type === "literal" && body.codes.length > 0 && body.codes.length <= MAX_LOOKBEHIND_LENGTH;
    if (isText || body.type === "set" || foldedClasses.has(body)) {
      out.push(lookaround("backward", negated, this.sequence(body, "starting a lookbehind")));
      return;
    }
    const parts = this.#lookbehinds.partsOf(look);
    const wasOptional = this.#isOptional;
    this.#isOptional ||= negated || parts.length > 1;
    const lowered = parts.map((part) => this.#lowerPart(part, look));
    this.#isOptional = wasOptional;
    if (parts.some((part) => part.body === undefined)) this.#checkUnused(body);
    appendLookbehind(lowered, negated, out);
  }

  #lowerPart({ body, min, max }: Part, { offset }: Look): LoweredPart {
    const { totals } = this;
    const { nodes, saves, boundaries, atomics, oneWayTerms, checkedLoops } = totals;
    const branches = this.#branchesBehind(body);
    const varies = min !== max;
    if (varies && totals.atomics > atomics)
      refuse("an atomic group or possessive quantifier in a lookbehind of several lengths", offset);
    const isReversible = totals.atomics === atomics && totals.oneWayTerms === oneWayTerms;
    const captures = totals.saves > saves;
    if (varies && (captures || !isReversible) && (max > MAX_LINEAR_STRETCH || totals.checkedLoops > checkedLoops))
      this.#noteIrregular("a lookbehind of many lengths that captures or counts empty passes", offset);
    // It will be there twice, once without its captures.
    if (varies && captures) this.count(totals.nodes - nodes);
    let beforeText: Sequence[] | undefined;
    if (varies && min === 0 && totals.boundaries > boundaries && !this.#isBeforeText) {
      this.#isBeforeText = true;
      beforeText = this.#branchesBehind(body);
      this.#isBeforeText = false;
    }
    return { branches, beforeText, varies, captures, isReversible };
  }

  #branchesBehind(body: Node | undefined): Sequence[] {
    if (body === undefined) return [[]];
    const place = "starting a lookbehind";
    return body.type === "alternation" ? this.#branches(body.items, place) : [this.sequence(body, place)];
  }
}

/** The terms of a group that refers to nothing, or `undefined` if the pattern around it must have a say in them. */
export function lowerAlone(group: Node): Pick<Fragment, "terms" | "nodes" | "unrestoredGroups"> | undefined {
  const lowering = new Lowering(undefined);
  try {
    const terms = lowering.sequence(group);
    const { nodes, unrestoredGroups } = lowering.totals;
    return lowering.irregularity === undefined && !lowering.hasMisreadHeads
      ? { terms, nodes, unrestoredGroups }
      : undefined;
  } catch (error) {
    if (error instanceof PatternFault) return undefined;
    throw error;
  }
}

export function lower(syntax: Syntax): Expression {
  if (syntax.absence !== undefined) refuseNestedAbsence(syntax.root);
  const linked = syntax.irregularity === undefined ? undefined : link(syntax, true);
  const lowering = new Lowering(linked);
  for (const { groups } of linked?.cycles ?? [])
    for (const { body } of groups) refuseLoopAtReturn(body, lowering.count);
  const terms = lowering.sequence(linked?.root ?? syntax.root);
  if (lowering.hasMisreadHeads) refuseMisreadHeads(syntax.root);
  const { routines, irregularity } = lowering;
  return {
    terms,
    groupCount: syntax.groupCount,
    groupNames: syntax.groupNames,
    routines,
    readsUnits: false,
    irregularity,
  };
}
