// An entry deprecates a name that another still offers by a doc comment inside its `export { ... }`. The bundler of
// declarations writes that list anew without comments, so this puts them back.
import { readFileSync, writeFileSync } from "node:fs";
import ts from "typescript";

/** Each name in a module's `export { ... }` lists. */
function specifiersIn(file: string): ts.ExportSpecifier[] {
  const { statements } = ts.createSourceFile(file, readFileSync(file, "utf8"), ts.ScriptTarget.Latest, true);
  return statements
    .filter(ts.isExportDeclaration)
    .flatMap(({ exportClause }) => (exportClause && ts.isNamedExports(exportClause) ? exportClause.elements : []));
}

/** Copies the comments on the exports of an entry's source into its built declarations. */
export function restoreExportComments(source: string, declarations: string): void {
  const comments = new Map(
    specifiersIn(source).map((each) => [each.name.text, ts.getJSDocCommentsAndTags(each).find(ts.isJSDoc)]),
  );
  let text = readFileSync(declarations, "utf8");
  // From the last to the first, so that the places still to come do not move.
  for (const specifier of specifiersIn(declarations).reverse()) {
    const comment = comments.get(specifier.name.text);
    const at = specifier.getStart();
    if (comment) text = `${text.slice(0, at)}\n${comment.getText()}\n${text.slice(at)}`;
  }
  writeFileSync(declarations, text);
}
