// The expected outcomes in this file come from another program, written from the same rules, so they check the model.
import { deepStrictEqual, ok } from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { DecisionOutcome, End, SequenceOutcome, Step } from './case.js';
import { durationMs } from './encode-terms.js';
import { START_MS, timeText } from './generate-terms.js';
import { VECTORS_DIR } from './paths.js';
import { runModel } from './run-model.js';

const TOKEN_MS = 15 * 60_000;

/** A scenario may leave out an empty prerequisite. */
const withPrerequisite = (part: any) => ({ prerequisite: [], ...part });

function stepsOf(written: any[]): Step[] {
  const receipts = new Map<string, number>();
  let nowMs = START_MS;
  const receipt = (label: string) => receipts.get(label)!;
  const roll = ({ group, collection }: any) =>
    ({ do: 'members', of: group ? 'group' : 'collection', name: group ?? collection, add: [], remove: [] }) as Step;

  return [{ wait: 'PT0S' }, ...written].map((step, index): Step => {
    const [kind, value] = Object.entries<any>(step)[0]!;
    switch (kind) {
      case 'at':
      case 'wait':
        nowMs = kind === 'at' ? Date.parse(value) : nowMs + Number(durationMs(value));
        return { do: 'wait', until: timeText(nowMs) };
      case 'issue':
      case 'amend':
        return {
          do: kind,
          id: value.id,
          agreement: withPrerequisite({ ...value, policies: value.policies.map(withPrerequisite) }),
        };
      case 'revoke':
        return { do: kind, id: value };
      case 'join':
        return Object.assign(roll(value), { add: [value] });
      case 'leave':
        return Object.assign(roll(value), { remove: [value] });
      case 'evict':
        return { do: kind, ...value };
      case 'request':
        if (step.as) receipts.set(step.as, index);
        return { do: 'ask', receipt: index, request: { ...value, replaces: receipt(value.replaces) } };
      case 'renew':
      case 'release':
      case 'refund':
        return { do: kind, receipt: receipt(value) };
      default:
        throw new Error(`A scenario has the unknown step ${kind}.`);
    }
  });
}

const timeOrNull = (end: End | null | undefined) => (typeof end === 'number' ? timeText(end) : null);

function expiry(ends: End | null | undefined, nowMs: number) {
  if (ends === null || ends === undefined) return null;
  const endMs = Math.min(nowMs + TOKEN_MS, ends === 'never' ? Infinity : ends);
  return timeText(endMs - (endMs % 1000));
}

/** The time of each step of one kind. */
function timesOf(steps: Step[], kind: Step['do']) {
  let nowMs = START_MS;
  return steps.flatMap((step) => {
    if (step.do === 'wait') nowMs = Date.parse(step.until);
    return step.do === kind ? nowMs : [];
  });
}

function asWritten({ granted, reason, guard, charged, limits }: DecisionOutcome, nowMs: number) {
  const { agreement = null, policy = null, remaining = null, ends, leaseEnds } = charged ?? {};
  const shown = limits.map(({ limit, used, resets }) => ({ limit, used, resetsAt: timeOrNull(resets) }));
  const times = { expiresAt: expiry(ends, nowMs), leaseEndsAt: timeOrNull(leaseEnds) };
  return { granted, reason, guard, agreement, policy, remaining, ...times, limits: shown };
}

export function checkScenarioVectors(file: string) {
  const scenarios: any[] = JSON.parse(readFileSync(join(VECTORS_DIR, file), 'utf8'));
  ok(scenarios.length > 0, `${file} is empty`);
  const played = scenarios.map(({ steps }) => stepsOf(steps));
  const { outcomes } = runModel(played.map((steps) => ({ kind: 'sequence', steps })));
  for (const [index, { name, steps }] of scenarios.entries()) {
    const { decisions, renewals } = outcomes[index] as SequenceOutcome;
    const expected = (kind: string) =>
      steps.filter((step: any) => kind in step).map((step: any) => ({ guard: null, ...step.expect }));
    const [askedMs, renewedMs] = [timesOf(played[index]!, 'ask'), timesOf(played[index]!, 'renew')];
    const requests = decisions.map((decision, at) => asWritten(decision, askedMs[at]!));
    const renewed = renewals.map(({ reason, guard, ends, leaseEnds }, at) => {
      const expiresAt = expiry(ends, renewedMs[at]!);
      return { granted: reason === 'permitted', reason, guard, expiresAt, leaseEndsAt: timeOrNull(leaseEnds) };
    });
    deepStrictEqual(
      { name, requests, renewals: renewed },
      { name, requests: expected('request'), renewals: expected('renew') },
    );
  }
  return `${scenarios.length} scenarios`;
}
