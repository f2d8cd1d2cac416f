// All the faults go into one bundle, each behind a switch, since a bundle for each would start cold every time.
import { parseAst } from 'vite';
import type { Edit } from './mutants.js';

interface SyntaxNode {
  type: string;
  start: number;
  end: number;
  body?: SyntaxNode;
}

export function applyEdit(source: string, { file, original, edited }: Edit) {
  const parts = source.split(original);
  if (parts.length === 2) return parts.join(edited);
  throw new Error(`${file} holds "${original}" ${parts.length - 1} times, not once. Update test/model/mutants.ts.`);
}

/** The body of the innermost function that holds all the text from `start` to `end`. */
function bodyAround(node: unknown, start: number, end: number): SyntaxNode | undefined {
  if (typeof node !== 'object' || node === null) return undefined;
  const misses = (part: SyntaxNode) => part.start > start || part.end < end;
  if (misses(node as SyntaxNode)) return undefined;
  const { type = '', body } = node as Partial<SyntaxNode>;
  const inner = Object.values(node).flatMap((child) => bodyAround(child, start, end) ?? []);
  return inner[0] ?? (type.includes('Function') && body && !misses(body) ? body : undefined);
}

/** An edited copy of the function's body, and where to put it so that it runs in place of the body while `isOn`. */
export function switchedCopy(source: string, fault: Edit, isOn: string) {
  const edited = applyEdit(source, fault);
  const start = source.indexOf(fault.original);
  const body = bodyAround(parseAst(source, { lang: 'ts', preserveParens: true }), start, start + fault.original.length);
  if (!body) throw new Error(`"${fault.original}" is not inside a function of ${fault.file}.`);
  const faulty = edited.slice(body.start, body.end + edited.length - source.length);
  return body.type === 'BlockStatement'
    ? { at: body.start + 1, copy: `if (${isOn}) { ${faulty} return; }` }
    : { at: body.start, copy: `${isOn} ? (${faulty}) : ` };
}
