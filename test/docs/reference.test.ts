import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { PROBLEMS } from '../../apps/api/src/http/problem-codes.js';
import { commandsPage } from './commands-page.js';
import { errorsPage } from './errors-page.js';
import { filesIn } from './markdown.js';
import { settingsPage } from './settings-page.js';

// The page of routes needs a service, and is in test/e2e/client-types.test.ts.
it.each([
  ['commands', commandsPage],
  ['settings', settingsPage],
  ['errors', errorsPage],
])('the manual’s %s are those of the code (if not, `npm run generate`)', async (name, page) => {
  await expect(page()).toMatchFileSnapshot(`../../docs/reference/${name}.md`);
});

/** The words like `invalid_field` that are given to what makes an error, or are the default of a `code`. */
function inputCodesIn(source: string): string[] {
  const codes: string[] = [];
  const visit = (node: ts.Node, parent: ts.Node) => {
    if (ts.isStringLiteral(node) && /^[a-z]+(_[a-z]+)+$/.test(node.text)) {
      const { expression, name } = parent as Partial<ts.CallExpression & ts.ParameterDeclaration>;
      const taker = ts.isParameter(parent)
        ? name
        : (ts.isCallExpression(parent) || ts.isNewExpression(parent)) && expression;
      if (taker && /(error|errorAt|refuse\w*|fail|expected|super|code)$/i.test(source.slice(taker.pos, taker.end))) {
        codes.push(node.text);
      }
    }
    node.forEachChild((child) => visit(child, ts.isConditionalExpression(node) ? parent : node));
  };
  const file = ts.createSourceFile('', source, ts.ScriptTarget.Latest);
  visit(file, file);
  return codes;
}

it('gives a meaning to every code of bad input that can reach the API', () => {
  // Only commands use these, and they print no code.
  const notServed = /\.test\.ts$|\/(testing|sheets|scenarios|verifier|client)\/|exported-usage/;
  const used = ['apps/api', 'libs']
    .flatMap((folder) => filesIn(folder, /\.ts$/))
    .filter((file) => !notServed.test(file))
    .map((file) => readFileSync(file, 'utf8'))
    .filter((source) => /'[a-z]+_[a-z_]+'/.test(source))
    .flatMap(inputCodesIn);
  expect(used).toEqual(expect.arrayContaining(['syntax_error', 'invalid_cpix', 'import_refused', 'out_of_range']));
  expect(used.filter((code) => !(code in PROBLEMS))).toEqual([]);
});
