import { adminKey, evolve, LedgerState, RULES_VERSION, takeTurn } from '#licensing';
import type { Command, EventType, LedgerEvent } from '#licensing';
import { ColdLedger } from '../../libs/licensing/src/testing/cold-ledger.js';

/** Short, so that tokens expire and refund windows close within a run. */
export const RULES = { version: RULES_VERSION, tokenLifetimeMs: 5000, refundWindowMs: 2000 };

/** The pure rules over the run's history. It takes from the real ledger only times and random ids. */
export class Model extends ColdLedger {
  /** The service's own events. The model's trail them while a round is being explained. */
  readonly recorded: any[] = [];

  constructor(firstAdminId: string) {
    super(0, adminKey(firstAdminId), RULES);
  }

  /** The real event that the model's next must equal. */
  get due() {
    return this.recorded[this.events.length];
  }

  /** Unlike a plain `MemoryLedger`, it keeps nothing for good until `attempt` says so. */
  override submit<Type extends EventType, Value = never>(command: Command<Type, Value>) {
    this.kid = this.due?.data.license?.kid ?? '';
    this.tryCold(command);
    const outcome = takeTurn(this.turn, command);
    if ('event' in outcome && !outcome.repeated) {
      this.events.push(outcome.event as unknown as LedgerEvent);
      // A batch's items may be decided at different times.
      if (this.due) this.nowMs = Date.parse(this.due.time);
    }
    return outcome;
  }

  /** Runs `work` at a time, and undoes it if it finds a difference, which is handed on. */
  attempt(nowMs: number, work: () => string | undefined) {
    const undo = this.undoer();
    this.nowMs = nowMs;
    const difference = work();
    if (difference === undefined) this.state.keep();
    else undo();
    return difference;
  }

  allOrNone<Result>(work: () => Result) {
    const undo = this.undoer();
    try {
      return work();
    } catch (error) {
      undo();
      throw error;
    }
  }

  private undoer() {
    const [length, savepoint] = [this.events.length, this.state.savepoint];
    return () => {
      this.state.undo(savepoint);
      this.events.length = length;
    };
  }

  /** As far as the rules have been told. What only people read is pruned a moment later. */
  get prunedThrough() {
    return this.state.governance.prunedThrough;
  }

  eventsOf<Type extends EventType>(type: Type) {
    return this.events.filter((event) => event.type === type) as unknown as LedgerEvent<Type>[];
  }

  /** Oldest first. */
  get agreements() {
    return this.eventsOf('AgreementIssued').map(({ data }) => this.state.agreement(data.agreement.id)!);
  }

  get active() {
    return this.agreements.filter(({ status }) => status === 'active');
  }

  stateAt(position: number) {
    const state = LedgerState.inMemory();
    for (const event of this.events.slice(0, position)) evolve(state, event);
    return state;
  }
}
