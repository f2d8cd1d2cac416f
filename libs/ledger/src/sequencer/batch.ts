import { eventLine, Rejection, takeTurn, type LedgerEvent } from '#licensing';
import { MAX_BATCH_BYTES, type Settled } from './batcher.js';
import type { AnyCommand, AnyOutcome, LedgerTurn } from './ledger-command.js';

/** Events are for ever, and `accpl verify` reads no line of over twice this. */
const MAX_LINE_MIB = 32;
const BYTES_PER_RESULT = 100;

/** How some commands fared, with the batch's last position and its bytes so far. */
export type Step = Settled<AnyOutcome[]> & { readonly position: number; readonly bytes: number };

/** Gives commands their turns, all or none. Nothing where the batch is full. */
export function takeTurns(
  moment: LedgerTurn,
  commands: readonly AnyCommand[],
  before: Step | undefined,
): Step | undefined {
  const { state } = moment;
  const start = { position: before?.position ?? moment.position, bytes: before?.bytes ?? 0 };
  if (start.bytes > MAX_BATCH_BYTES) return undefined;
  const { savepoint } = state;
  let { position, bytes } = start;
  try {
    const result = commands.map((command): AnyOutcome => {
      const outcome = takeTurn({ ...moment, position: position + 1 }, command);
      if ('unchanged' in outcome) return outcome;
      const { event, repeated } = outcome;
      if (!repeated) position += 1;
      if (state.isGuessing) {
        bytes += 'results' in event.data ? bytesOfResults(event.data) : BYTES_PER_RESULT;
        return { event, repeated, line: '' };
      }
      const line = boundedLine(event);
      bytes += line.length;
      command.admit?.(line.length);
      return { event, repeated, line };
    });
    return { result, position, bytes };
  } catch (error) {
    state.undo(savepoint);
    return { error, position: start.position, bytes };
  }
}

/** About the size of a decision, without writing it out. */
export function bytesOfResults({ results }: { results: readonly { why?: string }[] }): number {
  return results.reduce((bytes, { why }) => bytes + BYTES_PER_RESULT + (why?.length ?? 0), 0);
}

function boundedLine(event: LedgerEvent): string {
  const line = eventLine(event);
  // No character takes over three bytes.
  if (line.length * 3 <= MAX_LINE_MIB * 2 ** 20 || Buffer.byteLength(line) <= MAX_LINE_MIB * 2 ** 20) return line;
  const cause = 'A decision lists every policy of the agreements that cover the subject or are exclusive';
  throw new Rejection(
    'event_too_large',
    `The event would be over ${MAX_LINE_MIB} MiB, so nothing was recorded. ${cause}.`,
  );
}
