import { eventLine, Rejection, takeTurn, type Decision, type LedgerEvent, type Turn } from '#licensing';
import type { AnyCommand, AnyOutcome } from './ledger-command.js';

/** Events are for ever, and `accpl verify` reads no line of over twice this. */
const MAX_LINE_MIB = 32;
const BYTES_PER_RESULT = 100;

/** Gives commands their turns from `first` on, all or none. */
export function takeTurns(first: Turn, commands: readonly AnyCommand[]): AnyOutcome[] {
  const { state } = first;
  const { savepoint } = state;
  let turn = first;
  try {
    return commands.map((command, index): AnyOutcome => {
      const outcome = takeTurn(turn, command);
      if ('unchanged' in outcome) return outcome;
      const { event, repeated } = outcome;
      if (!repeated && index + 1 < commands.length) turn = { ...turn, position: turn.position + 1 };
      const line = boundedLine(event);
      command.allowance?.take(line.length);
      return { event, repeated, line };
    });
  } catch (error) {
    state.undo(savepoint);
    throw error;
  }
}

/** About the size of a decision, without writing it out. */
export function bytesOfResults({ results, guards }: Pick<Decision, 'results' | 'guards'>): number {
  return (guards ? results.concat(guards) : results).reduce(
    (bytes, { why }) => bytes + BYTES_PER_RESULT + (why?.length ?? 0),
    0,
  );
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
