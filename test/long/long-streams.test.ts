import { createHash } from 'node:crypto';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { readAgreements } from '#accpl';
import { amendAgreement, isDecisionEvent, refundLicense, releaseLease, renewLease } from '#licensing';
import type { DecisionEvent, MemoryLedger } from '#licensing';
import { runJob, succeed } from '../support/history.js';
import { eventually, startService, type Service } from '../support/index.js';
import { issue, seed } from '../support/seed.js';

const STEPS = 3600;
/** A stream is a subject's own, a loan takes a shared seat as well, and reading needs a loan. */
const plan = (screens: number, copies: number) => `agreement plan for * about film with true -> and[
  and[lease[PT2M max PT1H], atOnce[${screens} per subject], quota[5000 per subject]] =>_stream play,
  and[lease[PT20M max PT1H], atOnce[${copies}], atOnce[250 per subject]] =>_loan borrow,
  and[holds[loan], quota[5000]] =>_read read].`;
const GUARD = `guard cap for * about * with atOnce[9000] ->
  and[atOnce[9000 per subject] =>_streams play, and[atOnce[9000 per subject], quota[9000]] =>_loans borrow].`;

let draws = 0;
const pick = <Item>(items: readonly Item[]) =>
  items[createHash('sha256').update(String(draws++)).digest().readUInt32BE() % items.length]!;

function live(ledger: MemoryLedger) {
  issue(ledger, plan(12, 270));
  issue(ledger, GUARD);
  const leases: { id: string; subject: string; action: string }[] = [];
  const ask = (subject: string, action: string, replaces?: string) => {
    const event = ledger.request({ subject, action, asset: 'film', quantity: pick([1, 1, 1, 1, 1, 2]), replaces });
    if (event.type === 'LicenseGranted' && action !== 'read')
      leases.push({ id: event.data.license.id, subject, action });
  };
  const request = () =>
    ask(pick(['Alice', 'Alice', 'Alice', 'Bob']), pick(['play', 'play', 'borrow', 'borrow', 'read']));
  const recent = () => pick(leases.slice(-60));
  const renew = () => ledger.run(renewLease(recent().id));
  const replace = ({ subject, action, id } = recent()) => ask(subject, action, id);
  const end = () => ledger.run(pick([releaseLease, releaseLease, refundLicense])(recent().id));
  for (let step = 0; step < STEPS; step++) {
    ledger.nowMs += pick([0, 300, 2000]);
    if (step === STEPS / 2) ledger.run(amendAgreement({ ...readAgreements(plan(20, 290))[0]!, id: 'plan' }));
    pick(step < 20 ? [request] : [request, request, request, request, renew, renew, replace, end])();
  }
}

let service: Service;
let decisions: DecisionEvent[];
beforeAll(async () => {
  service = await startService();
  const all = (await seed(service, live)).events.filter(isDecisionEvent);
  // Early, midway and late, for each action and outcome, with and without a replacement.
  const kinds = new Map<string, DecisionEvent[]>();
  for (const event of all) {
    const kind = [event.type, event.data.request.action, event.data.request.replaces === undefined].join();
    kinds.set(kind, [...(kinds.get(kind) ?? []), event]);
  }
  expect(kinds.size).toBeGreaterThanOrEqual(9);
  decisions = [...kinds.values()].flatMap((events) =>
    [0.99, 0.6, 0.3].map((at) => events[Math.floor(at * events.length)]!),
  );
});
afterAll(() => service.stop());

async function expectExactPast() {
  for (const { position, data } of decisions) {
    // Where one try runs out of time, the next goes on from its snapshots.
    const { replay } = await eventually(() => succeed(service.get(`/v1/decisions/${position}`)), 60_000);
    const { matches, results, limits, endsAt } = replay;
    expect({ position, matches, results, limits, endsAt }).toEqual({
      ...{ position, matches: true },
      ...{ results: data.results, limits: data.limits, endsAt: data.endsAt },
    });
  }
  const snapshots = await service.sql(`SELECT key FROM snapshots
    WHERE source = '' AND generation = (SELECT catalog_version FROM ledger_head) GROUP BY key HAVING count(*) >= 3`);
  expect(snapshots.map(({ key }) => key)).toEqual(
    expect.arrayContaining(['plan\n', 'plan\nAlice', 'cap\n', 'cap\nAlice']),
  );
}

it("explains decisions past several snapshots of a subject's stream and a shared pool's, with no worker", async () => {
  const whys = decisions.flatMap(({ data }) => data.results.map(({ why }) => why)).join('\n');
  for (const full of ['12 per subject', '20 per subject', '270', '290']) expect(whys).toContain(`atOnce[${full}]`);
  await expectExactPast();
});

it('explains them alike after a rebuild', async () => {
  await service.startWorker();
  expect(await runJob(service, 'rebuilds')).toMatchObject({ status: 'completed' });
  await expectExactPast();
});
