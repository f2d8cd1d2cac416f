import { type Agreement, InputError } from '#accpl';
import { issueAgreement, Rejection } from '#licensing';
import { differences, type Outcome } from './expectation.js';
import type { Scenario } from './scenario.js';
import type { Spot } from './spot.js';
import { NoLicense, Stage } from './stage.js';

export interface Failure {
  /** From 1. */
  readonly step: number;
  readonly kind: string;
  readonly line: number;
  readonly detail: string;
}

export interface ScenarioResult {
  readonly name: string;
  /** One for each request and renewal. */
  readonly outcomes: readonly Outcome[];
  readonly failures: readonly Failure[];
}

/**
 * A step that the service would reject makes the scenario bad input, unless a difference before it may be the cause.
 * `files` has the agreements of each of the scenario's files.
 */
export function play(scenario: Scenario, files: ReadonlyMap<string, readonly Agreement[]>): ScenarioResult {
  const stage = new Stage(scenario.startMs);
  for (const { path, spot } of scenario.agreements) {
    for (const agreement of files.get(path) ?? []) {
      const id = agreement.id ?? `#${stage.ledger.turn.position}`;
      asInput(spot, () => stage.ledger.run(issueAgreement({ ...agreement, id })));
    }
  }

  const outcomes: Outcome[] = [];
  const failures: Failure[] = [];
  for (const [index, { kind, spot, move, expected }] of scenario.steps.entries()) {
    const fail = (detail: string): number => failures.push({ step: index + 1, kind, line: spot.place().line, detail });
    try {
      const outcome = failures.length === 0 ? asInput(spot, () => move(stage)) : move(stage);
      if (!outcome) continue;
      outcomes.push(outcome);
      differences(expected, outcome).forEach(fail);
    } catch (error) {
      if (!(error instanceof NoLicense || (isRejected(error) && failures.length > 0))) throw error;
      fail(`the scenario stops here: ${error.message}`);
      break;
    }
  }
  return { name: scenario.name, outcomes, failures };
}

function isRejected(error: unknown): error is Rejection | InputError {
  return error instanceof Rejection || error instanceof InputError;
}

function asInput<Value>(spot: Spot, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    throw isRejected(error) ? spot.error(error.code, `${error.message} (${error.code})`) : error;
  }
}
