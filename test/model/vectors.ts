// The expected answers in these files come from outside the project, so they check the model itself.
import { deepStrictEqual, ok } from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Agreement } from '#accpl';
import { sortUsage, type EvaluationOutcome, type SequenceOutcome, type Step } from './case.js';
import { VECTORS_DIR } from './paths.js';
import { runModel } from './run-model.js';

// No vector has a time constraint.
const time = '2027-01-01T00:00:00Z';

function readLines(file: string): any[] {
  const lines = readFileSync(join(VECTORS_DIR, file), 'utf8').split('\n').filter(Boolean);
  ok(lines.length > 0, `${file} is empty`);
  return lines.map((line) => JSON.parse(line));
}

function expectSame(actual: unknown, expected: unknown, place: string) {
  deepStrictEqual({ place, outcome: actual }, { place, outcome: expected });
}

export function checkDecisionVectors() {
  const vectors = readLines('decisions.jsonl').flatMap(({ agreement, cases }, line) =>
    cases.map((vector: object, index: number) => ({
      agreement,
      ...vector,
      place: `line ${line + 1}, case ${index + 1}`,
    })),
  );
  const { outcomes } = runModel(
    vectors.map(({ agreement, facts, request }) => ({ kind: 'evaluation', agreement, facts, request, time })),
  );
  for (const [index, { answer, results, place }] of vectors.entries()) {
    const outcome = outcomes[index] as EvaluationOutcome;
    expectSame([outcome.answer, outcome.results.map((result) => result.answer)], [answer, results], place);
  }
  return `${vectors.length.toLocaleString('en')} cases`;
}

export function checkTraceVectors() {
  const traces = readLines('traces.jsonl');
  for (const trace of traces) {
    const steps: Step[] = [
      ...trace.agreements.map((agreement: Agreement) => ({ do: 'issue', id: agreement.id, agreement })),
      ...trace.steps.map(({ request }: any, receipt: number) => ({ do: 'ask', receipt, request })),
    ];
    const { decisions, usage } = runModel([{ kind: 'sequence', steps }]).outcomes[0] as SequenceOutcome;
    const essentials = ({ answer, charged }: any) => [answer, charged?.agreement, charged?.policy];
    expectSame(decisions.map(essentials), trace.steps.map(essentials), trace.name);
    const expectedUsage = Object.entries<any[]>(trace.usage).flatMap(([agreement, counts]) =>
      counts.map((count) => ({ agreement, ...count })),
    );
    expectSame(usage, sortUsage(expectedUsage), trace.name);
  }
  return `${traces.length} traces`;
}
