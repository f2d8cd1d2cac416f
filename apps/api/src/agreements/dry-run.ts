import { takeTurns, type AnyCommand, type LedgerCommand, type Outcome, type Reader, type Sequencer } from '#ledger';
import { needTurn, type EventType } from '#licensing';
import { Caller } from '../access/caller.js';

/** It uses up no idempotency key, and an auditor is answered as an admin would be. */
export function inDryRun({ key, allowance }: Caller): Caller {
  return new Caller(key.role === 'auditor' ? { ...key, role: 'admin' } : key, allowance);
}

/** Stands in for the sequencer. The commands take their turns off the lock, and are then undone. */
export function rehearsalOn(reader: Reader): Pick<Sequencer, 'submitAll'> {
  return {
    async submitAll<Type extends EventType, Value>(
      given: readonly LedgerCommand<Type, Value>[],
    ): Promise<Outcome<Type, Value>[]> {
      const commands = given as readonly AnyCommand[];
      const outcomes = await reader.ask({
        needs: (state, nowMs) => commands.forEach((command) => needTurn(state, command, nowMs)),
        read: (turn) => turn.state.tentatively(() => takeTurns(turn, commands)),
      });
      const unplaced = outcomes.map((each) =>
        'event' in each ? { ...each, event: { ...each.event, position: 0 } } : each,
      );
      return unplaced as Outcome<Type, Value>[];
    },
  };
}
