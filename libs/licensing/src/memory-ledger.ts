import { adminKey, type ApiKey } from './events/api-key.js';
import type { LicenseRequest } from './events/decision.js';
import {
  RULES_VERSION,
  type DecisionEvent,
  type EventType,
  type LedgerEvent,
  type RulesInForce,
} from './events/events.js';
import { requestLicense } from './rules/licenses.js';
import type { Asker } from './rules/rights.js';
import { takeTurn, type Command, type Placed, type Turn, type Unchanged } from './rules/turn.js';
import { LedgerState } from './state/ledger-state.js';

const DEFAULT_RULES = { version: RULES_VERSION, tokenLifetimeMs: 15 * 60_000, refundWindowMs: 24 * 3_600_000 };

/** A ledger in memory, on a pretend clock, under the service's own rules. */
export class MemoryLedger {
  readonly events: LedgerEvent[] = [];
  readonly state = LedgerState.inMemory();
  kid = 'unsigned';

  constructor(
    public nowMs: number,
    /** Who acts, where no one else is named. */
    readonly admin: ApiKey = adminKey('key_admin'),
    public rules: RulesInForce | null = DEFAULT_RULES,
  ) {}

  get turn(): Turn {
    return { state: this.state, nowMs: this.nowMs, position: this.events.length + 1, rules: this.rules, kid: this.kid };
  }

  submit<Type extends EventType, Value = never>(command: Command<Type, Value>): Placed<Type> | Unchanged<Value> {
    const outcome = takeTurn(this.turn, command);
    this.state.keep();
    if ('event' in outcome && !outcome.repeated) this.events.push(outcome.event as unknown as LedgerEvent);
    return outcome;
  }

  /** As in `run(refundLicense(id))`. */
  run<Type extends EventType, Value = never>(
    rule: Command<Type, Value>['rule'],
    by: Asker = this.admin,
  ): Placed<Type> | Unchanged<Value> {
    return this.submit<Type, Value>({ rule, by });
  }

  request(request: LicenseRequest, by = this.admin): DecisionEvent {
    this.run(requestLicense(request, '0'), by);
    return this.events.at(-1) as DecisionEvent;
  }
}
