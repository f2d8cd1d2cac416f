// The file that a rights holder is given: one event, its items, and what ties both to a signed checkpoint.
import { InputError } from '#accpl';
import { statementOf, type IssuedStatement } from '#licensing';
import { figuresOf, type UsageItem } from '#licensing/usage';
import { fromBase64, hashLeaf, parseCheckpoint, verifyInclusion, type Checkpoint } from '#transparency/merkle';
import { signatureFindings, witnessFindings, type Evidence } from '../evidence.js';
import type { Finding } from '../finding.js';
import { readEventLine } from '../read-event.js';
import { isFields, MalformedEvent } from '../shape-checks.js';
import { differenceOf } from './period-count.js';

export interface StatementFile {
  readonly event: string;
  readonly items: UsageItem[];
  readonly proof: readonly string[];
  readonly checkpoint: Checkpoint;
}

export interface StatementReport {
  readonly ok: boolean;
  readonly origin: string;
  readonly findings: Finding[];
  /** Both are null unless it holds, so that no unproven figure is shown. */
  readonly statement: IssuedStatement | null;
  readonly items: UsageItem[] | null;
}

/** Reads it without trusting it. */
export function parseStatementFile(text: string): StatementFile {
  const { event, items, proof, checkpoint } = fieldsIn(text);
  const hasItems = Array.isArray(items) && items.every(isFields);
  const hasProof = Array.isArray(proof) && proof.every((hash) => typeof hash === 'string');
  if (typeof event !== 'string' || typeof checkpoint !== 'string' || !hasItems || !hasProof) {
    throw new InputError('malformed_file', 'it is no JSON object with an event, items, a proof and a checkpoint');
  }
  return { event, items: items as unknown as UsageItem[], proof, checkpoint: parseCheckpoint(checkpoint) };
}

function fieldsIn(text: string): Record<string, unknown> {
  try {
    return { ...(JSON.parse(text) as object) };
  } catch {
    return {};
  }
}

export async function verifyStatement(
  file: StatementFile,
  { keys, witnesses }: Pick<Evidence, 'keys' | 'witnesses'>,
): Promise<StatementReport> {
  const { checkpoint, items } = file;
  const { statement, fault } = await readStatement(file);
  const findings = [
    ...(await signatureFindings('The checkpoint', checkpoint, keys)),
    ...(await witnessFindings(checkpoint, witnesses)),
    ...(fault ? [fault] : []),
  ];
  const proven = findings.length === 0 && statement ? { statement, items } : { statement: null, items: null };
  return { ok: findings.length === 0, origin: checkpoint.origin, findings, ...proven };
}

async function readStatement(file: StatementFile): Promise<{ statement?: IssuedStatement; fault?: Finding }> {
  let position: number | null = null;
  const fault = (type: Finding['type'], detail: string): { fault: Finding } => ({ fault: { type, position, detail } });
  try {
    const { event } = readEventLine(file.event);
    position = event.position;
    if (event.type !== 'StatementIssued') return fault('invalid_statement', `The event is ${event.type}.`);
    const proof = file.proof.map((hash) => fromBase64(hash) ?? new Uint8Array());
    if (!(await verifyInclusion({ index: position - 1, hash: hashLeaf(file.event) }, file.checkpoint, proof))) {
      return fault('root_mismatch', 'The proof does not lead from this event to the checkpoint.');
    }
    const found = { ...figuresOf(file.items).figures, total: event.data.total };
    const difference = differenceOf(event.data, found, "the file's items give");
    return difference ? fault('invalid_statement', difference) : { statement: statementOf(event) };
  } catch (error) {
    if (error instanceof MalformedEvent) return fault('malformed_event', `The event is damaged: ${error.message}.`);
    // Only items that no service wrote, such as with a number out of range, have no canonical form.
    return fault('invalid_statement', `The items cannot be hashed: ${String(error)}`);
  }
}
