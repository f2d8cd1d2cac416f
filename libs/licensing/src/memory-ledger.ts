import { actorOf, adminKey, type Actor, type ApiKey } from './events/api-key.js';
import type { LicenseRequest } from './events/decision.js';
import { RULES_VERSION, type DecisionEvent, type EventType, type LedgerEvent, type Rules } from './events/events.js';
import { requestLicense } from './rules/licenses.js';
import { takeTurn, type Command, type Placed, type Turn, type Unchanged } from './rules/turn.js';
import { LedgerState } from './state/ledger-state.js';

const DEFAULT_RULES: Rules = { version: RULES_VERSION, tokenLifetimeMs: 15 * 60_000, refundWindowMs: 24 * 3_600_000 };

/** A ledger in memory, on a pretend clock, under the service's own rules. */
export class MemoryLedger {
  readonly events: LedgerEvent[] = [];
  readonly state = LedgerState.inMemory();

  constructor(
    public nowMs: number,
    /** Who acts, where no one else is named. */
    readonly admin: ApiKey = adminKey('key_admin'),
    public rules: Rules | null = DEFAULT_RULES,
  ) {}

  get turn(): Turn {
    return { state: this.state, nowMs: this.nowMs, position: this.events.length + 1, rules: this.rules };
  }

  submit<Type extends EventType, Value = never>(command: Command<Type, Value>): Placed<Type> | Unchanged<Value> {
    const outcome = takeTurn(this.turn, command);
    this.state.keep();
    if ('event' in outcome && !outcome.repeated) this.events.push(outcome.event as unknown as LedgerEvent);
    return outcome;
  }

  /** Runs a rule, as in `run((turn, by) => refundLicense(turn, by, id))`. */
  run<Type extends EventType, Value = never>(
    rule: (turn: Turn, by: ApiKey) => ReturnType<Command<Type, Value>['decide']>,
    by = this.admin,
    actor: Actor = actorOf(by),
  ): Placed<Type> | Unchanged<Value> {
    return this.submit<Type, Value>({ actor, decide: (turn) => rule(turn, by) });
  }

  request(request: LicenseRequest, by = this.admin, kid = 'unsigned'): DecisionEvent {
    this.run((turn) => requestLicense(turn, by, request, { randomHex: '0', kid }), by);
    return this.events.at(-1) as DecisionEvent;
  }
}
