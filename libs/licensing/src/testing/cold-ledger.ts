import { InputError } from '#accpl';
import { LedgerState, MemoryLedger, needTurn, Rejection, takeTurn, type Command, type EventType } from '../index.js';

/** A state that holds only what `needs` names of another, with how many records that is. */
export function fetchCold(whole: LedgerState, needs: (state: LedgerState) => unknown) {
  const state = new LedgerState();
  let fetched = 0;
  while (state.lacks(() => needs(state))) {
    for (const [kind, keys] of state.takeNeeds()) {
      for (const key of keys) state.fill(kind, key, whole.rows(kind, key));
      fetched += keys.size;
    }
  }
  return { state, fetched };
}

/** Tries each command on an empty cache first, so that one which reads what it did not name throws. */
export class ColdLedger extends MemoryLedger {
  /** How many records the last command needed. */
  fetched = 0;

  override submit<Type extends EventType, Value = never>(command: Command<Type, Value>) {
    this.tryCold(command);
    return super.submit(command);
  }

  tryCold(command: Command) {
    const { state, fetched } = fetchCold(this.state, (cold) => needTurn(cold, command, this.nowMs));
    this.fetched = fetched;
    try {
      takeTurn({ ...this.turn, state }, command);
    } catch (error) {
      if (!(error instanceof Rejection || error instanceof InputError)) throw error;
    }
  }
}
