import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import {
  agreementFromJson,
  answerOf,
  environmentOf,
  evaluate,
  factsFromJson,
  parseAgreement,
  requestFromJson,
} from './public.js';

const path = new URL('../../../../shared/vectors/decisions.jsonl', import.meta.url);
const present = existsSync(path);
if (!present) console.warn('Skipped the answers of the authors’ Coq model: ../shared/vectors is absent.');

describe.skipIf(!present)('the answers of the authors’ Coq model', () => {
  it.each([
    ['JSON', (line: any) => agreementFromJson(line.agreement)],
    ['text', (line: any) => parseAgreement(line.text)],
  ])('are ours in all 4,000 cases, from %s', (_form, read) => {
    let cases = 0;
    for (const line of readFileSync(path, 'utf8')
      .trim()
      .split('\n')
      .map((text) => JSON.parse(text))) {
      const agreement = read(line);
      expect(agreement).toEqual(line.agreement);
      for (const { facts, request, results, answer } of line.cases) {
        const ours = evaluate(agreement, environmentOf(agreement, factsFromJson(facts)), requestFromJson(request), 0);
        expect([ours.map((result) => result.answer), answerOf(ours)], line.text).toEqual([results, answer]);
        cases++;
      }
    }
    expect(cases).toBe(4000);
  });
});
