import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

export interface Pattern {
  readonly source: string;
  readonly flags: string;
  /** `file:line`, where it is written or built. */
  readonly site: string;
}

export const sourceFiles = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => /(?<!\.spec)\.ts$/.test(file))
    .map((file) => join(folder, file));

/** The regular expression literals of some files, and the sites at which they call `RegExp`. */
export function readPatterns(files: readonly string[]): { literals: Pattern[]; builders: string[] } {
  const literals: Pattern[] = [];
  const builders: string[] = [];
  for (const file of files) {
    const tree = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest);
    const siteOf = (node: ts.Node): string =>
      `${file}:${tree.getLineAndCharacterOfPosition(node.getStart(tree)).line + 1}`;
    const visit = (node: ts.Node): void => {
      if (ts.isRegularExpressionLiteral(node)) {
        const end = node.text.lastIndexOf('/');
        const flags = [...node.text.slice(end + 1)].sort().join('');
        literals.push({ source: node.text.slice(1, end), flags, site: siteOf(node) });
      } else if (
        (ts.isNewExpression(node) || ts.isCallExpression(node)) &&
        node.expression.getText(tree) === 'RegExp'
      ) {
        builders.push(siteOf(node));
      }
      ts.forEachChild(node, visit);
    };
    visit(tree);
  }
  return { literals, builders };
}
