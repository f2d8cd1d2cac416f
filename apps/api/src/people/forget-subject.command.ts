import type { ICommandHandler } from '@nestjs/cqrs';
import { LedgerUnavailable, listAgreements, requestNamesOf, openLeasesOf, Sequencer } from '#ledger';
import type { AnyCommand, Head } from '#ledger';
import * as rules from '#licensing';
import type { ApiKey, EventType, LedgerEvent, LedgerState } from '#licensing';
import { CallerCommand, Handles } from '../access/caller-command.js';
import type { Caller } from '../access/caller.js';
import { Database, Runtime } from '../runtime.js';
import type { Forgetting } from './subjects.schemas.js';

type AnyRule = AnyCommand['rule'];

/** Most people have a few leases and groups. Each later turn takes the most. */
const [FIRST_STEPS, MOST_STEPS] = [10, 100];
const MOST_AGREEMENTS = 100;

const NOTHING: AnyRule = { needs: () => undefined, authorize: () => undefined, decide: () => ({ unchanged: true }) };

export class ForgetSubject extends CallerCommand<string, Forgetting> {}

@Handles(ForgetSubject)
export class ForgetSubjectHandler implements ICommandHandler<ForgetSubject> {
  constructor(
    private readonly sequencer: Sequencer,
    private readonly database: Database,
    private readonly runtime: Runtime,
  ) {}

  async execute({ caller, input: alias }: ForgetSubject): Promise<Forgetting> {
    const names = requestNamesOf(caller.key);
    if (!names) throw rules.namesInLedger();
    const isKnown = names.ties.get(alias)?.isStored === true;
    // A repeat can no longer find the alias, so the fingerprint cannot hold it. One that finds a subject means another.
    const earlier = await this.sequencer.submit<EventType, unknown>(caller.command(NOTHING, 'forget', null));
    if ('event' in earlier && isKnown) throw rules.idempotencyMismatch();
    const event = 'event' in earlier ? earlier.event : isKnown && (await this.forget(caller, alias));
    if (!event || event.type !== 'SubjectForgotten') return { forgotten: false };

    const filter = { subject: event.data.subject, status: 'active', reach: rules.reachOf(caller.key) } as const;
    const { records } = await listAgreements(this.database.pool, filter, { limit: MOST_AGREEMENTS, order: 'asc' });
    return { forgotten: true, position: event.position, agreements: records.map(({ id }) => id) };
  }

  private async forget(caller: Caller, alias: string): Promise<LedgerEvent> {
    const deadlineMs = performance.now() + this.runtime.settings.requestTimeoutMs;
    for (let count = FIRST_STEPS; performance.now() < deadlineMs; count = MOST_STEPS) {
      const clearing = new Clearing(alias, caller.key);
      this.sequencer.requireRoom(count + 1);
      // Submitted in one tick, they are not interleaved with the subject's own requests.
      const steps = Array.from({ length: count }, () => clearing.command((next) => next ?? NOTHING));
      const last = clearing.command((next) => (next ? NOTHING : rules.forgetSubject(alias)));
      const commands = [...steps, { ...last, idempotency: caller.idempotency('forget', null) }];
      const outcome = (await Promise.all(commands.map((command) => this.sequencer.submit(command)))).at(-1);
      if (outcome && 'event' in outcome) return outcome.event;
    }
    throw new LedgerUnavailable(
      'unavailable',
      'The subject still has leases, and is not forgotten yet. Send it again.',
    );
  }
}

/** What a subject still has, as each command finds it under the lock. */
class Clearing {
  private head?: Head;
  private stored: string[] = [];

  constructor(
    private readonly alias: string,
    private readonly by: ApiKey,
  ) {}

  /** `choose` is given the rule that takes the next thing away, if anything is left. */
  command(choose: (next?: AnyRule) => AnyRule): AnyCommand {
    const ruleAt = (state: LedgerState, nowMs: number): AnyRule => choose(this.next(state, nowMs));
    return {
      by: this.by,
      before: async (db, head) => {
        if (head !== this.head) this.stored = await openLeasesOf(db, this.alias, head.nowMs, MOST_STEPS + 1);
        this.head = head;
      },
      rule: {
        needs: (state, nowMs) => ruleAt(state, nowMs).needs(state, nowMs),
        authorize: (turn, by) => ruleAt(turn.state, turn.nowMs).authorize(turn, by),
        decide: (turn, by) => ruleAt(turn.state, turn.nowMs).decide(turn, by),
      },
    };
  }

  private next(state: LedgerState, nowMs: number): AnyRule | undefined {
    const { alias, stored } = this;
    const unsaved = state.unsaved(rules.records.leases).flatMap(({ id, subject }) => (subject === alias ? id : []));
    const [open] = [...stored, ...unsaved].filter((id) => {
      const grant = state.grant(id);
      return grant && state.openLeaseOf(grant, nowMs);
    });
    if (open) return rules.releaseLease(open);
    // There may be more than were listed.
    if (stored.length > MOST_STEPS) return NOTHING;
    const [group] = rules.membershipsOf(state, 'group', alias);
    return group && rules.changeMembers({ of: 'group', name: group.name, add: [], remove: [alias] });
  }
}
