// Faults that other billing and streaming systems have had.
import { expect, it } from 'vitest';
import { readScenarios } from './index.js';
import { Stage } from './stage.js';

const request = { subject: 'Ann', action: 'play', asset: 'film' };
const plan = (terms: string) => `agreement plan for Ann about film with true -> ${terms} =>_p play.`;

/** Plays the steps, and gives the outcomes, the events and the last amendment's warnings. */
function after(...steps: object[]) {
  const [scenario] = readScenarios(JSON.stringify({ name: 'case', steps }));
  const stage = new Stage(scenario.startMs);
  const outcomes = scenario.steps.flatMap(({ move }) => move(stage) ?? []);
  const { events } = stage.ledger;
  const warnings = events.flatMap((event) => (event.type === 'AgreementAmended' ? [event.data.warnings] : []));
  return { outcomes, events, warnings };
}

it('resets a quota anchored on the 31st on 30 June, and then on 31 July', () => {
  const issue = plan('quota[1 every P1M anchor 2027-05-31]');
  const times = ['2027-06-01', '2027-06-29T23:59:59.999Z', '2027-06-30', '2027-07-30'];
  expect(after({ issue }, ...times.flatMap((at) => [{ at }, { request }])).outcomes).toMatchObject([
    { granted: true, limits: [{ resetsAt: '2027-06-30T00:00:00.000Z' }] },
    { reason: 'limit_reached' },
    { granted: true, limits: [{ resetsAt: '2027-07-31T00:00:00.000Z' }] },
    { reason: 'limit_reached' },
  ]);
});

it('warns that a new anchor is a new allowance, and finds the old entries when it is amended back', () => {
  const [first, moved] = ['2026-12-15', '2026-12-20'].map((day) => plan(`quota[2 every P1M anchor ${day}]`));
  const usedUp = [{ issue: first }, { request: { ...request, quantity: 2 } }];
  const { outcomes, warnings } = after(...usedUp, { amend: moved }, { request }, { amend: first }, { request });
  expect(outcomes.slice(1)).toMatchObject([
    { granted: true, remaining: 1 },
    { granted: false, limits: [{ used: 2 }] },
  ]);
  expect(warnings[0]).toContainEqual(expect.objectContaining({ detail: expect.stringContaining('earlier grants') }));
});

it('lets a late billing message neither shorten a subscription nor append an event', () => {
  const joins = ['2027-03-31', '2027-02-28'].map((until) => ({
    join: { group: 'g', member: 'Ann', until, ifLater: true },
  }));
  const issue = plan('true').replace('Ann', 'group[g]');
  const { events } = after({ issue }, ...joins, { at: '2027-03-31' }, { request });
  expect(events.map(({ type }) => type)).toEqual(['AgreementIssued', 'MembersChanged', 'LicenseGranted']);
});

it('gives no seat back to a device that slept through its lease', () => {
  const slept = [{ issue: plan('and[atOnce[1], lease[PT5M max PT12H]]') }, { request, as: 'tv' }, { wait: 'PT5M' }];
  const { outcomes } = after(...slept, { request }, { renew: 'tv' }, { request });
  expect(outcomes.map(({ reason }) => reason)).toEqual(['permitted', 'permitted', 'lease_ended', 'limit_reached']);
});

it('frees a stuck seat the moment it is released', () => {
  const stuck = [{ issue: plan('and[atOnce[1], lease[forever]]') }, { request, as: 'tv' }];
  const { outcomes } = after(...stuck, { request }, { release: 'tv' }, { request });
  expect(outcomes.map(({ granted }) => granted)).toEqual([true, false, true]);
});

it('warns that open leases hold no seat in an atOnce that an amendment adds', () => {
  const amend = plan('and[lease[P1D], atOnce[1]]');
  const { outcomes, warnings } = after({ issue: plan('lease[P1D]') }, { request }, { amend }, { request }, { request });
  expect(outcomes.map(({ granted }) => granted)).toEqual([true, true, false]);
  expect(warnings).toMatchObject([[{ detail: expect.stringContaining('seat') }]]);
});

it('ends a loan at its max, however it is renewed', () => {
  const lent = [{ issue: plan('lease[P21D max P30D]') }, { request, as: 'loan' }];
  const { outcomes } = after(...lent, { wait: 'P20D' }, { renew: 'loan' }, { wait: 'P11D' }, { renew: 'loan' });
  expect(outcomes.slice(1)).toMatchObject([{ leaseEndsAt: '2027-01-31T00:00:00.000Z' }, { reason: 'lease_ended' }]);
});
