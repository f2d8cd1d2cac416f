import {
  agreementFromJson,
  environmentOf,
  factsFromJson,
  judgeAlone,
  objectOf,
  parseAgreement,
  parseTimeMs,
  refuseUnknownFields,
  requestFromJson,
  withoutReadOnlyFields,
} from '#accpl';
import { withinField } from '../http/within-field.js';
import type { Evaluation } from './licenses.schemas.js';

export function evaluateBody(body: unknown): Evaluation {
  const json = objectOf(body, 'the body');
  refuseUnknownFields(json, ['agreement', 'facts', 'request', 'time'], '');
  const agreement = withinField('agreement', () =>
    typeof json.agreement === 'string'
      ? parseAgreement(json.agreement)
      : agreementFromJson(withoutReadOnlyFields(objectOf(json.agreement, 'the agreement'))),
  );
  const request = withinField('request', () => requestFromJson(json.request));
  const environment = environmentOf(agreement, json.facts === undefined ? [] : factsFromJson(json.facts));
  const nowMs = json.time === undefined ? Date.now() : parseTimeMs(json.time, 'time');
  const { answer, results } = judgeAlone(agreement, environment, request, nowMs);
  return { answer, results: results.map(({ usedUp, ...result }) => result) };
}
