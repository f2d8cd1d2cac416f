import { readFileSync } from 'node:fs';
import { type Agreement, answerOf, type Context, environmentOf, evaluate, type Fact, printPrerequisite } from '#accpl';
import { importDocuments, type ImportOptions, TranslationRefusal } from '../index.js';

export const CONTEXT = 'http://www.w3.org/ns/odrl.jsonld';

export const example = (name: string) =>
  readFileSync(new URL(`../../../../../examples/odrl/${name}`, import.meta.url), 'utf8');

export const rule = (fields = {}) => ({ assignee: 'ann', target: 'atlas', action: 'print', ...fields });
export const policy = (fields = {}) => ({ '@context': CONTEXT, uid: 'p', permission: rule(), ...fields });
export const permitting = (fields = {}) => policy({ permission: rule(fields) });
export const is = (leftOperand: string, operator: string, rightOperand: unknown, more = {}) => ({
  leftOperand,
  operator,
  rightOperand,
  ...more,
});
export const pay = (amount: string, unit = 'EUR') => ({
  action: { 'rdf:value': { '@id': 'odrl:compensate' }, refinement: is('payAmount', 'eq', amount, { unit }) },
});
export const collection = (uid: string, type: string, members: string[]) => ({
  uid,
  type,
  '@reverse': { partOf: members },
});

export function bytesOf(document: unknown) {
  if (document instanceof Uint8Array) return document;
  return Buffer.from(typeof document === 'string' ? document : JSON.stringify(document));
}

export const imported = (document: unknown, options?: ImportOptions) =>
  importDocuments([{ bytes: bytesOf(document) }], options);

export async function causesOf(importing: Promise<{ text: string }>) {
  const outcome = await importing.catch((error: Error) => error);
  if (outcome instanceof TranslationRefusal) return outcome.causes;
  throw outcome instanceof Error ? outcome : new Error(`expected a refusal, but got ${outcome.text}`);
}

export const refusal = async (document: unknown, options?: ImportOptions) =>
  (await causesOf(imported(document, options))).join('\n');

/** The set's prerequisite of each agreement that a document gives. */
export const prerequisites = async (document: unknown, options?: ImportOptions) =>
  (await imported(document, options)).agreements.map((agreement) => printPrerequisite(agreement.prerequisite));

interface Attempt {
  subject?: string;
  action?: string;
  asset?: string;
  time?: string;
  context?: Context;
  facts?: Fact[];
}

export function permits(agreements: readonly Agreement[], attempt: Attempt = {}) {
  const { subject = 'ann', action = 'print', asset = 'atlas', time = '2027-01-01T00:00:00Z', context } = attempt;
  return agreements.some((agreement) => {
    const environment = environmentOf(agreement, attempt.facts ?? []);
    const results = evaluate(agreement, environment, { subject, action, asset, context }, Date.parse(time));
    return answerOf(results) === 'Permitted';
  });
}
