import { type Constraint, normalizeName, type Prerequisite } from '#accpl';
import { GraphNode, textOf, type Value } from './graph.js';
import { checkProperties, type Placed, soleText } from './nodes.js';
import { invalid, quote, type Report } from './report.js';
import { speaksOfTime } from './time-operands.js';
import { timeConstraints } from './times.js';
import { localName, namesHistory, ODRL_1, odrlWord, REQUEST_OPERANDS, shortTerm, ODRL, words } from './vocabulary.js';

/** One ODRL constraint: left operand, operator, right operand. */
export interface Comparison {
  readonly operand: string;
  readonly operator: string;
  readonly values: readonly Value[];
  readonly dataType?: string;
  readonly unit?: string;
}

const OPERATORS = words('eq neq lt lteq gt gteq isAnyOf isNoneOf');
const SET_OPERATORS = words('isA hasPart isPartOf isAllOf');
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const NUMBER_TYPE = /^(decimal|double|float|int|long|short|byte|unsigned\w+|\w*[iI]nteger)$/;

export function readComparison(placed: Placed, report: Report): Comparison | undefined {
  const { node, place } = placed;
  const read = words('leftOperand operator rightOperand unit dataType datatype');
  const refused = { rightOperandReference: 'nothing is fetched', status: 'uses already made cannot be carried over' };
  checkProperties(placed, { read, refused }, report);
  const operand = soleText(placed, 'leftOperand', report);
  const term = soleText(placed, 'operator', report);
  const unit = node.has('unit') ? soleText(placed, 'unit', report) : undefined;
  const values = node.all('rightOperand');
  if (values.length === 0 && !node.has('rightOperandReference')) report.refuse(place, 'has no rightOperand');
  if (term === undefined) return undefined;

  // A document expanded with the W3C's own context has its misspellings: `neg`, `datatype` and `industry:`.
  const operator = odrlWord(term) === 'neg' ? 'neq' : (odrlWord(term) ?? term);
  const dataType = [...node.all('dataType'), ...node.all('datatype')].map(textOf)[0];
  if (!OPERATORS.includes(operator)) {
    const why = SET_OPERATORS.includes(operator) ? 'has no counterpart in ACCPL' : 'is not an ODRL operator';
    report.refuse(place, `the operator ${quote(operator)} ${why}; these are translated: ${OPERATORS.join(', ')}`);
    return undefined;
  }
  if (operand === undefined || values.length === 0) return undefined;
  return { operand: operand === `${ODRL}industry:` ? `${ODRL}industry` : operand, operator, values, dataType, unit };
}

export function soleValue({ operand, operator, values }: Comparison): string {
  const [text, ...others] = new Set(values.map(textOf));
  if (text === undefined || others.length > 0) throw invalid(`${shortTerm(operand)} ${operator} takes one value`);
  return text;
}

/** The alternatives under which a comparison of time or use holds; undefined where it is about the request instead. */
export function historyBranches(comparison: Comparison, timeZone: string | undefined): Prerequisite[] | undefined {
  const { operand, operator, unit } = comparison;
  const word = odrlWord(operand);
  if (operand === `${ODRL_1}interval`) {
    // Years and months have no fixed length, but OMA's examples spell out zero of them.
    const duration = soleValue(comparison).replace(/^P(0+Y)?(0+M)?(?=.)/, 'P');
    if (operator !== 'lteq') throw invalid(`interval takes lteq, not ${operator}`);
    return [[{ type: 'within', duration }]];
  }
  if (!namesHistory(localName(operand))) return undefined;
  if (word !== 'dateTime' && word !== 'count') {
    throw invalid(`the operand ${quote(shortTerm(operand))} has no exact counterpart in ACCPL`);
  }
  if (unit !== undefined) throw invalid(`${word} cannot be translated with the unit ${quote(unit)}`);
  if (word === 'dateTime') return [timeConstraints(operator, soleValue(comparison), timeZone)];
  if (operator === 'lt' || operator === 'eq') {
    throw invalid(`count ${operator} is read both ways in practice (with and without the use in hand); write lteq`);
  }
  if (operator !== 'lteq') throw invalid(`count takes lteq, not ${operator}`);
  const limit = soleValue(comparison);
  if (!/^\+?\d+(\.0+)?$/.test(limit)) throw invalid(`the count ${quote(limit)} is not a whole number`);
  return [[{ type: 'count', limit: Number(limit) }]];
}

export function attributeOf(comparison: Comparison): string {
  const { operand } = comparison;
  if (speaksOfTime(comparison)) {
    const why = "speaks of a date or a length of time, and only ODRL's dateTime is judged by the clock";
    throw invalid(`the operand ${quote(shortTerm(operand))} ${why}`);
  }
  if (operand.startsWith(ODRL) && !REQUEST_OPERANDS.has(localName(operand))) {
    throw invalid(`${quote(localName(operand))} is not an ODRL operand; a profile's own operand needs its own IRI`);
  }
  return normalizeName(localName(operand), 'leftOperand');
}

/** The alternatives under which a comparison with an attribute of the request's context holds. */
export function contextBranches(comparison: Comparison, attribute: string): Prerequisite[] {
  const { operator, values, dataType } = comparison;
  const isList = operator === 'isAnyOf' || operator === 'isNoneOf';
  const texts = isList ? [...new Set(values.map(textOf))] : [soleValue(comparison)];
  const types = values.map((value) => (value instanceof GraphNode ? '' : (value.datatype ?? dataType ?? '')));
  if (texts.includes('') || types.includes('@json')) throw invalid('the rightOperand is not a plain value or an IRI');

  const atMost = (value: number) => ({ type: 'atMost', attribute, value }) as const;
  const atLeast = (value: number) => ({ type: 'atLeast', attribute, value }) as const;
  const below = (value: number): Constraint => ({ type: 'not', constraint: atLeast(value) });
  const above = (value: number): Constraint => ({ type: 'not', constraint: atMost(value) });
  const order = new Map(Object.entries({ lteq: atMost, gteq: atLeast, lt: below, gt: above })).get(operator);
  if (order) return [texts.map((text) => order(numberOf(text, `${attribute} ${operator}`)))];

  const isNegated = operator === 'neq' || operator === 'isNoneOf';
  if (isNegated && values.some(isSet)) {
    throw invalid(`${operator} names a set, whose members would all pass; list the members instead`);
  }
  // `oneOf` compares text, so it would take "5.0" to differ from 5.
  if (types.some((type) => NUMBER_TYPE.test(localName(type)))) {
    const numbers = texts.map((text) => numberOf(text, `${attribute} ${operator}`)).sort((a, b) => a - b);
    if (!isNegated) return numbers.map((value) => [atLeast(value), atMost(value)]);
    const lowerBounds = [[], ...numbers.map((value) => [above(value)])];
    return lowerBounds.map((lower, index) => [...lower, ...numbers.slice(index, index + 1).map(below)]);
  }
  if (isList && texts.length === 1 && texts[0]?.includes(',')) {
    throw invalid(`${operator} ${quote(texts[0])} could be one value or several; write a list`);
  }
  const oneOf = { type: 'oneOf', attribute, values: texts.sort() } as const;
  return [[isNegated ? { type: 'not', constraint: oneOf } : oneOf]];
}

function isSet(value: Value): boolean {
  if (!(value instanceof GraphNode)) return false;
  const hasMembers = [...value.properties.keys()].some((property) =>
    /^(first|member|hasPart|narrower)/.test(localName(property)),
  );
  return hasMembers || value.referrers('partOf').length > 0 || value.types.some((type) => type.endsWith('Collection'));
}

function numberOf(text: string, comparison: string): number {
  const value = Number(text);
  if (!NUMBER.test(text) || !Number.isFinite(value)) throw invalid(`${comparison} needs a number, not ${quote(text)}`);
  const digits = (spelling: string): string => spelling.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');
  if (text.length > 400 || digits(text) !== digits(String(value))) {
    throw invalid(`${quote(text)} has more digits than can be compared exactly`);
  }
  return value;
}
