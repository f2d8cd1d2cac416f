import { fieldError, InputError, normalizeName, objectOf, parseTimeMs, refuseUnknownFields, show } from '#accpl';
import { type Expectation, expectationOf, RENEWAL_FIELDS, REQUEST_FIELDS } from './expectation.js';
import { type Move, MOVES } from './moves.js';
import { documentsOf, type Spot } from './spot.js';

export interface Step {
  readonly kind: string;
  readonly spot: Spot;
  readonly move: Move;
  readonly expected: Expectation;
}

export interface Scenario {
  readonly name: string;
  /** Files beside the scenario's, to be issued first. */
  readonly agreements: readonly { readonly path: string; readonly spot: Spot }[];
  readonly startMs: number;
  readonly steps: readonly Step[];
}

const DEFAULT_START = '2027-01-01T00:00:00Z';
const KINDS = Object.keys(MOVES);
const EXTRAS: Readonly<Record<string, readonly string[]>> = { request: ['as', 'expect'], renew: ['expect'] };

/** YAML or JSON, with one scenario or a list of them. */
export function readScenarios(text: string): Scenario[] {
  const spots = documentsOf(text).flatMap((spot) => (Array.isArray(spot.value) ? itemsOf(spot, 'the file') : [spot]));
  if (spots.length === 0) throw new InputError('no_scenarios', 'there is no scenario in it');
  return spots.map(scenarioOf);
}

function scenarioOf(spot: Spot): Scenario {
  const json = spot.read((value) => objectOf(value, 'the scenario'));
  spot.read(() => refuseUnknownFields(json, ['name', 'agreements', 'steps'], ''));
  const name = spot.read(() => normalizeName(json.name, 'name'));
  const files = json.agreements === undefined ? [] : itemsOf(spot.child('agreements'), 'agreements');
  const labels = new Set<string>();
  const steps = itemsOf(spot.child('steps'), 'steps').map((step) => step.read(() => stepOf(step, labels)));
  const [first] = steps;
  if (!first) throw spot.error('invalid_field', 'steps must not be empty', 'steps');
  return {
    name,
    agreements: files.map((file) => ({ path: file.read((path) => normalizeName(path, 'a file name')), spot: file })),
    startMs: parseTimeMs(first.kind === 'at' ? first.spot.value : DEFAULT_START, 'at'),
    steps,
  };
}

function stepOf(spot: Spot, labels: Set<string>): Step {
  const json = objectOf(spot.value, 'the step');
  const [kind = '', other] = Object.keys(json).filter((key) => KINDS.includes(key));
  const read = MOVES[kind];
  if (!read) {
    throw new InputError('unknown_step', `${show(Object.keys(json)[0])} is no step; the steps are ${KINDS.join(', ')}`);
  }
  if (other !== undefined) throw fieldError(other, `is a step of its own, and cannot share one with ${kind}`);
  refuseUnknownFields(json, [kind, ...(EXTRAS[kind] ?? [])], '');
  const own = json.as === undefined ? undefined : normalizeName(json.as, 'as');
  if (own !== undefined && labels.has(own)) throw fieldError('as', `is ${show(own)}, which labels an earlier request`);
  const move = spot.child(kind).read((value) => read(value, { known: labels, own }));
  if (own !== undefined) labels.add(own);
  const fields = kind === 'renew' ? RENEWAL_FIELDS : REQUEST_FIELDS;
  return { kind, spot: spot.child(kind), move, expected: 'expect' in json ? expectationOf(json.expect, fields) : {} };
}

function itemsOf(spot: Spot, name: string): Spot[] {
  if (!Array.isArray(spot.value)) throw spot.error('invalid_field', `${name} must be a list, not ${show(spot.value)}`);
  return spot.value.map((_item, index) => spot.child(index));
}
