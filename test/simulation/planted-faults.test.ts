import { expect, it } from 'vitest';
import { buildWithFault } from '../support/faulty-build.js';
import { deploy } from './deployment.js';
import { Mismatch } from './explain.js';
import { Run } from './run.js';

const MOST_STEPS = 10_000;

/** `shows` is in the mismatch that each must cause, so that no other failure passes for it. */
const FAULTS = [
  {
    name: 'keeps a count that the other API has changed',
    file: 'libs/ledger/src/state/kept-state.js',
    original: 'this.state.forget(kind, key)',
    faulty: "['usage', 'policy_totals', 'tallies'].includes(table) || this.state.forget(kind, key)",
    shows: /\b(request|check|usage|entitlements|refund|carry)( batch)?: /,
  },
  {
    name: 'leaves a member who has left in the table',
    file: 'libs/ledger/src/state/write.js',
    original: 'removed.length > 0',
    faulty: "removed.length > 0 && name !== 'memberships'",
    shows:
      /\b(request|check|list members|entitlements|renew|deliver|join|leave|change members|replay|pay|carry)( batch| by token)?: /,
  },
  {
    name: 'repeats a refunded grant',
    file: 'libs/licensing/src/rules/turn.js',
    original: 'requireStillGranted(turn, first)',
    faulty: 'undefined',
    shows: /should be 409, and is 20[01]|request batch: /,
  },
  {
    name: 'takes a command from a key that was just revoked',
    file: 'libs/licensing/src/rules/turn.js',
    original: 'if (!isToken(by))',
    faulty: 'if (false)',
    shows: /should be 401|No call explains/,
  },
  {
    name: "shows a reporter others' assets",
    file: 'libs/history/src/reports/statement/reach.js',
    original: 'longer || undefined',
    faulty: 'undefined',
    shows: /statement: the answer.body.items/,
  },
];

// Each costs two more processes, so only a long run has them all.
it.each(process.env.SIMULATION_STEPS ? FAULTS : FAULTS.slice(0, 1))(
  'catches a build that $name',
  { timeout: MOST_STEPS * 200 },
  async (fault) => {
    const run = new Run(await deploy(buildWithFault(fault)), 1);
    const steps = async () => {
      await run.begin();
      while (run.steps < MOST_STEPS) await run.step();
    };
    const failure = await steps().catch((error: unknown) => error);
    expect(failure).toBeInstanceOf(Mismatch);
    expect((failure as Mismatch).message).toMatch(fault.shows);
    console.log((failure as Mismatch).message.split('\n')[0]!.slice(0, 200));
  },
);
