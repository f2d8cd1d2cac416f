import { parseAgreement } from '#accpl';
import { actorOf, eventLine, evolve, licenseId, MemoryLedger, placeEvent } from '#licensing';
import { adminKey, carryUses, changeMembers, releaseLease, renewLease } from '#licensing';
import type { ApiKey, EventDraft, LicenseRequest } from '#licensing';
import { Replayer, type ReplayState } from '../index.js';

/** Writes the lines that the service would, and through `append` whatever a dishonest one might. */
export class HonestLedger extends MemoryLedger {
  constructor() {
    super(Date.parse('2027-01-05T10:00:00Z'), adminKey('k', 'c'));
    this.kid = 'kid';
  }

  get lines() {
    return this.events.map(eventLine);
  }

  /** Under no rule. It carries the rules in force, as the service's would. */
  append(type: EventDraft['type'], data: object, by: ApiKey = this.admin): any {
    const { position, rules } = this.turn;
    const newRules = rules && !this.state.governance.rules ? rules : undefined;
    const time = new Date(this.nowMs++).toISOString();
    const event = placeEvent({ type, data } as EventDraft, position, time, actorOf(by), undefined, newRules);
    evolve(this.state, event);
    this.events.push(event);
    return event;
  }

  issue(text: string, version = 1, by = this.admin) {
    const agreement = parseAgreement(text);
    return this.append(
      version === 1 ? 'AgreementIssued' : 'AgreementAmended',
      { agreement, version, warnings: [] },
      by,
    );
  }

  createKey(id: string, role: ApiKey['role'], rights: Partial<ApiKey> = {}): ApiKey {
    return this.append('ApiKeyCreated', { id, name: id, role, client: id, assetPrefix: null, facts: false, ...rights })
      .data;
  }

  ask(subject: string, action: string, asset: string, extra: Partial<LicenseRequest> = {}, by = this.admin): any {
    const event = this.request({ subject, action, asset, quantity: 1, ...extra }, by);
    this.nowMs += 1;
    return event;
  }

  /** Grants again, whatever the limits say. */
  repeatGrant({ data }: any, by = this.admin) {
    const license = { ...data.license, id: licenseId(this.turn.position, 'ab') };
    return this.append('LicenseGranted', { ...data, license }, by);
  }

  refund({ data: { license, charged, request } }: any, changes = {}, by = this.admin) {
    const { agreement, policy } = charged;
    const data = { license: license.id, agreement, policy, subject: request.subject, quantity: request.quantity };
    return this.append('LicenseRefunded', { ...data, ...changes }, by);
  }
}

/** Adds each kind of event that plans bring. */
export function plans(ledger: HonestLedger) {
  ledger.issue(
    'agreement plan for group[g] about x with true -> and[lease[PT1M max PT1H], atOnce[1], count[9]] =>_p play.',
  );
  const add = [{ member: 'Zoë', from: null, until: '2028-01-01T00:00:00.000Z' }];
  ledger.run(changeMembers({ of: 'group', name: 'g', add, remove: [] }));
  ledger.run(carryUses({ agreement: 'plan', items: [{ subject: 'Zoë', policy: 'p', count: 2 }] }));
  const first = ledger.ask('Zoë', 'play', 'x').data.license.id;
  const { id } = ledger.ask('Zoë', 'play', 'x', { replaces: first }).data.license;
  for (const each of [first, id]) ledger.run(renewLease(each));
  ledger.run(releaseLease(id), { license: id });
}

export async function replayed(lines: string[], memory?: ReplayState) {
  const replayer = new Replayer(memory);
  for (let start = 0; start < lines.length; start += 100) {
    await replayer.replay(lines.slice(start, start + 100));
    replayer.memory.settle(1);
  }
  replayer.close();
  return replayer;
}

export const found = async (lines: string[]) =>
  (await replayed(lines)).findings.map(({ type, position }) => `${type} at ${position}`);
