// Reads a literal pattern at compile time, to find its groups. Wherever it cannot be sure, it gives `undefined`.

/**
 * How a backend's default syntax writes groups. In `"ruby"` a group without a name captures only if no group has one,
 * in `"perl"` all capture, in `"posix"` none has a name, and in `"lua"` none is optional either.
 */
export type GroupSyntax = "ruby" | "perl" | "posix" | "lua";

/** A group's name, or `""`; and whether it can be left out of a match. Lua's `()` has the name `"()"`. */
export type Group = [name: string, isOptional: boolean];

/** An open parenthesis: the groups before it, its own if it captures, and what makes those inside it optional. */
type Frame = [before: Group[], own: [name?: string], hadChoice: boolean, isNegated: boolean];

// biome-ignore lint/suspicious/noExplicitAny: each `any` stands for one character, where `string`s would merge
type Ten = `${any}${any}${any}${any}${any}${any}${any}${any}${any}${any}`;
type Hundred = `${Ten}${Ten}${Ten}${Ten}${Ten}${Ten}${Ten}${Ten}${Ten}${Ten}`;
/** TypeScript stops a recursion at 1,000 steps, with an error. */
type TooLong = `${Hundred}${Hundred}${Hundred}`;

/** Syntax that hides parentheses, or that numbers groups in its own way. */
type Obscure = "\\Q" | "\\c" | "\\C-" | "\\M-" | "(?#" | "(?|" | "(?(" | "(?~" | "(*" | "\\q{";

type Optional<Groups extends Group[]> = { [I in keyof Groups]: [Groups[I][0], true] };

/** Whether the quantifiers at the start of `Rest` allow no pass at all. */
type MayOmit<Rest, Syntax> = Rest extends `${"?" | "*" | "{0" | "{," | "{ "}${string}`
  ? true
  : Rest extends `+${infer After}`
    ? MayOmit<[Syntax] extends ["posix"] ? After : After extends `?${infer Next}` ? Next : After, Syntax>
    : Rest extends `{${infer Counts}}${infer After}`
      ? Counts extends `${string},0`
        ? true
        : MayOmit<After, Syntax>
      : false;

/** What follows the class whose `[` has been read. The dialects differ on a leading `]`, and on `[` and `\]` inside. */
type AfterClass<Rest, Syntax> = Rest extends `${"]" | "^]"}${string}` ? undefined : InClass<Rest, Syntax>;

type InClass<Rest, Syntax> = Rest extends `${infer Char}${infer After}`
  ? Char extends "]"
    ? After
    : Char extends (Syntax extends "lua" ? "%" : Syntax extends "posix" ? never : "\\")
      ? InClass<After extends `${infer _}${infer Next}` ? Next : "", Syntax>
      : Char extends (Syntax extends "lua" ? never : "[")
        ? After extends `:${infer Name}:]${infer Next}`
          ? Name extends `${string}]${string}`
            ? undefined
            : [Syntax] extends ["posix" | "ruby"]
              ? InClass<Next, Syntax>
              : undefined
          : undefined
        : InClass<After, Syntax>
  : undefined;

/** What follows `(`: the group's name if it captures, whether it is negated, and the rest. */
type Head<Rest, Syntax> = Rest extends `?${infer After}`
  ? Syntax extends "posix"
    ? undefined
    : After extends `${"!" | "<!"}${infer Body}`
      ? [[], true, Body]
      : After extends `${":" | "=" | "<=" | ">"}${infer Body}`
        ? [[], false, Body]
        : After extends `${"<" | "P<"}${infer Name}>${infer Body}`
          ? Name extends `${string}\\${string}`
            ? undefined
            : [[Name], false, Body]
          : Modifiers<After>
  : [[""], false, Rest];

type Modifiers<Rest> = Rest extends `${"i" | "m" | "s" | "-" | "a" | "d" | "u" | "U"}${infer After}`
  ? Modifiers<After>
  : Rest extends `${":" | ")"}${string}`
    ? [[], false, Rest]
    : undefined;

type Closed<Open extends Frame, Inside extends Group[], HasChoice, IsOmitted extends boolean> = [
  ...Open[0],
  ...(Open[1] extends [infer Name extends string] ? [[Name, IsOmitted]] : []),
  ...(true extends HasChoice | IsOmitted | Open[3] ? Optional<Inside> : Inside),
];

type Read<
  Rest,
  Syntax,
  Groups extends Group[],
  HasChoice extends boolean,
  Stack extends Frame[],
> = Rest extends `${infer Char}${infer After}`
  ? Char extends "\\"
    ? Read<After extends `${infer _}${infer Next}` ? Next : undefined, Syntax, Groups, HasChoice, Stack>
    : Char extends "["
      ? Read<AfterClass<After, Syntax>, Syntax, Groups, HasChoice, Stack>
      : Char extends "("
        ? Head<After, Syntax> extends [infer Own extends Frame[1], infer IsNegated extends boolean, infer Body]
          ? Read<Body, Syntax, [], false, [[Groups, Own, HasChoice, IsNegated], ...Stack]>
          : undefined
        : Char extends ")"
          ? Stack extends [infer Open extends Frame, ...infer Outer extends Frame[]]
            ? Read<After, Syntax, Closed<Open, Groups, HasChoice, MayOmit<After, Syntax>>, Open[2], Outer>
            : undefined
          : Read<After, Syntax, Groups, Char extends "|" ? true : HasChoice, Stack>
  : [Rest, Stack] extends ["", []]
    ? HasChoice extends true
      ? Optional<Groups>
      : Groups
    : undefined;

type ReadLua<Rest, Groups extends Group[]> = Rest extends `${infer Char}${infer After}`
  ? Char extends "%"
    ? ReadLua<
        After extends `b${infer _}${infer _}${infer Next}`
          ? Next
          : After extends `${infer _}${infer Next}`
            ? Next
            : undefined,
        Groups
      >
    : Char extends "["
      ? ReadLua<AfterClass<After, "lua">, Groups>
      : ReadLua<After, Char extends "(" ? [...Groups, [After extends `)${string}` ? "()" : "", false]] : Groups>
  : Rest extends ""
    ? Groups
    : undefined;

type Named<Groups, Kept extends Group[] = []> = Groups extends [infer First extends Group, ...infer Others]
  ? Named<Others, First[0] extends "" ? Kept : [...Kept, First]>
  : Kept;

type AsRuby<Groups> = Named<Groups> extends [] ? Groups : Named<Groups>;

/** Whether `P` is one string, or one of several, and not a type such as `string` or `` `a${string}` ``. */
export type IsLiteral<P> = [P] extends [string] ? (Record<never, never> extends Record<P, true> ? false : true) : false;

/** The groups of a pattern that is compiled without the flag `x`, in order, or `undefined`. */
export type GroupsOf<P, Syntax> = P extends TooLong | `${string}${Obscure}${string}`
  ? undefined
  : IsLiteral<P> extends false
    ? undefined
    : [Syntax] extends ["lua"]
      ? ReadLua<P, []>
      : [Syntax] extends ["ruby"]
        ? AsRuby<Read<P, Syntax, [], false, []>>
        : [Syntax] extends ["perl"] | ["posix"]
          ? Read<P, Syntax, [], false, []>
          : undefined;
