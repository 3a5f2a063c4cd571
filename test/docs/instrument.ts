// Turns what an example claims in its comments into checks. A claim follows a statement, on its last line or the next:
//
//   expression; // => value      the value is JavaScript, and may run on over further comment lines
//   expression; // throws CODE   the code of a RexError, or the name of another error
import ts from "typescript";

const CLAIM = /\/\/ (?:=>|throws\b)/g;
const THROWS = /^\/\/ throws "?(\w+)/;
const CHECKS = new URL("./checks.mjs", import.meta.url).href;

function commentsAfter(code: string, end: number): string[] {
  const [run] = /^\s*(?:\/\/.*(?:\n[ \t]*(?=\/\/))?)*/.exec(code.slice(end));
  return run.trim().split(/\n\s*/);
}

/** The shortest run of comment lines that is a whole expression. Lines after it are prose. */
function claimedValue(comments: string[]): string {
  const lines = comments.map((comment) => comment.replace(/^\/\/( =>)?/, ""));
  for (let count = 1; count <= lines.length; count++) {
    const value = `(${lines.slice(0, count).join("\n")}\n)`;
    if (ts.transpileModule(value, { reportDiagnostics: true }).diagnostics.length === 0) return value;
  }
  throw new Error(`not a JavaScript value: ${comments[0]}`);
}

/** A JavaScript module that runs the example, and fails unless every claim is reached and holds. */
export function instrument(code: string): string {
  const file = ts.createSourceFile("example.ts", code, ts.ScriptTarget.Latest, true);
  let claims = 0;

  function checkOf({ expression, end }: ts.ExpressionStatement): string | undefined {
    const comments = commentsAfter(code, end);
    const thrown = THROWS.exec(comments[0]);
    if (!thrown && !comments[0].startsWith("// =>")) return undefined;
    const source = expression.getText();
    const claim = `${claims++}, ${JSON.stringify(source)}`;
    if (!thrown) return `$checks.gives(${claim}, (${source}), ${claimedValue(comments)});`;
    return `{ let $error; try { ${source}; } catch (error) { $error = error; } $checks.threw(${claim}, $error, "${thrown[1]}"); }`;
  }

  let body = "";
  let copied = 0;
  function visit(node: ts.Node): void {
    const check = ts.isExpressionStatement(node) ? checkOf(node) : undefined;
    if (check === undefined) return void node.forEachChild(visit);
    body += code.slice(copied, node.getStart()) + check;
    copied = node.end;
  }
  visit(file);
  if (claims !== (code.match(CLAIM)?.length ?? 0)) throw new Error("a claim follows no expression statement");

  const checked = `import * as $checks from "${CHECKS}"; ${body}${code.slice(copied)}\n$checks.reachedAll(${claims});`;
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext };
  return ts.transpileModule(checked, { compilerOptions }).outputText;
}
