import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';

const TIMEOUT_MS = 60_000;

/** The names that a module declares or imports at its top level. */
function namesIn(node: ts.Node): string[] {
  if (ts.isSourceFile(node)) return node.statements.flatMap(namesIn);
  if (ts.isIdentifier(node)) return [node.text];
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.flatMap(namesIn);
  const { name, importClause, namedBindings, elements = [] } = node as any;
  return [name, importClause, namedBindings, ...elements].filter(Boolean).flatMap(namesIn);
}

/** A page's `js` and `ts` blocks. Each is a module, whose names the later ones can use. */
export class Scripts {
  private host?: ChildProcess;
  private count = 0;

  async run(source: string, env: Record<string, string>): Promise<{ printed: string; status: number }> {
    const compilerOptions = {
      target: ts.ScriptTarget.ES2023,
      module: ts.ModuleKind.ESNext,
      verbatimModuleSyntax: true,
    };
    const { outputText, diagnostics = [] } = ts.transpileModule(source, { compilerOptions, reportDiagnostics: true });
    if (diagnostics[0]) throw new Error(ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n'));
    const names = namesIn(ts.createSourceFile('', outputText, ts.ScriptTarget.Latest));
    const file = join(env.PWD, `.block-${++this.count}.mjs`);
    const script = outputText.replace(/(['"])accpl-client\1/g, "'accpl/client'");
    writeFileSync(file, `${script}\nObject.assign(globalThis, { ${names.join(', ')} });\n`);
    this.host ??= fork(join(import.meta.dirname, 'script-host.js'), { env, execArgv: [] });
    this.host.send({ url: pathToFileURL(file).href, env });
    const [result] = await once(this.host, 'message', { signal: AbortSignal.timeout(TIMEOUT_MS) });
    return result;
  }

  close(): void {
    this.host?.kill('SIGKILL');
  }
}
