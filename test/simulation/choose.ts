import type { Call } from './call.js';
import { amend, carry, issueOrMakeRoom, revoke } from './calls/agreements.js';
import { attribute, evict, pay, reverse } from './calls/facts.js';
import { issueBatch } from './calls/issue-batch.js';
import { dropKey, newKey } from './calls/keys.js';
import { deliver, leaseBatch, listLeases, release, renew } from './calls/leases.js';
import { check, checkBatch, readLicense, refund, request, requestBatch } from './calls/licenses.js';
import { changeMany, join, leave, listMembers } from './calls/members.js';
import { entitlements, readAgreement, readUsage, replay } from './calls/reads.js';
import { search, stats } from './calls/search.js';
import { finalStatement, statement } from './calls/statements.js';
import type { Outcomes } from './outcomes.js';
import type { World } from './world.js';

const BY_WEIGHT: [number, ...((world: World) => Call)[]][] = [
  [36, request],
  [10, renew],
  [8, refund, issueOrMakeRoom],
  [6, deliver, check, replay],
  [4, release, amend, join, requestBatch],
  [3, evict, leaseBatch, carry, readUsage, entitlements],
  [2, changeMany, pay, newKey, dropKey, readLicense, listLeases, statement, finalStatement, search],
  [1, revoke, issueBatch, leave, attribute, reverse, checkBatch, listMembers, readAgreement, stats],
];
const KINDS = BY_WEIGHT.flatMap(([, ...makers]) => makers);
const MAKERS = BY_WEIGHT.flatMap(([weight, ...makers]) => Array.from({ length: weight }, () => makers).flat());

/** Chooses each step's calls. It remembers the commands that had an idempotency key, to send them again. */
export class Chooser {
  private readonly keyed: Call[] = [];

  constructor(
    private readonly world: World,
    private readonly outcomes: Outcomes,
  ) {}

  /** One call, or several to send at once. Some of those are the same command, racing itself. */
  round(): Call[] {
    const { random } = this.world;
    if (random.chance(0.8)) return [this.next()];
    const calls = random.several(2, 6, () => this.next()).filter(({ runsAlone }) => !runsAlone);
    return calls.flatMap((call) => (call.isCommand && random.chance(0.3) ? [call, call] : [call]));
  }

  withKey(call: Call): Call {
    const { world, keyed } = this;
    const isReused = keyed.length > 0 && world.random.chance(0.03);
    keyed.push({ ...call, idempotencyKey: isReused ? world.recent(keyed, 10)!.idempotencyKey : world.fresh('k') });
    return keyed.at(-1)!;
  }

  private next() {
    const { random } = this.world;
    if (this.keyed.length > 0 && random.chance(0.12)) return this.retry();
    const call = (random.chance(0.4) && this.untried()) || random.pick(MAKERS)(this.world);
    return call.isCommand && random.chance(0.6) ? this.withKey(call) : call;
  }

  /** A kind of call with an outcome that the run has yet to meet, so that a short run meets them all. */
  private untried() {
    const { world, outcomes } = this;
    for (let tries = 0; tries < 20 && outcomes.missing.length > 0; tries++) {
      const call = world.random.pick(KINDS)(world);
      if (outcomes.missing.some((outcome) => outcome.startsWith(`${call.name}:`))) return call;
    }
    return undefined;
  }

  /** Mostly by the same key, but an idempotency key is its client's, so also by another of that client's. */
  private retry(): Call {
    const { world } = this;
    const call = world.recent(this.keyed, world.random.chance(0.8) ? 40 : 400)!;
    if (call.token || world.random.chance(0.75)) return call;
    return { ...call, holder: world.holder(({ client }) => client === call.holder.key.client) };
  }
}
