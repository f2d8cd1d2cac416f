import type { Comparison } from './comparisons.js';
import { GraphNode, textOf } from './graph.js';
import { localName, odrlWord, OWN, REQUEST_OPERANDS } from './vocabulary.js';

const UNITS = '(milli)?seconds|minutes?|hours?|days?|weeks?|months?|years?';
const TIME_WORD = new RegExp(
  `^(${UNITS}|(week|work)days?|dates?|date(from|to|time)|(life|up)?time|time(stamp|limit|out|frame|span|of\\w+)|ttl|` +
    `(start|begin|end|due|issue|release|effective|birth)(date|time)|\\w*(duration|period|expir|until)\\w*|` +
    `interval|deadline|validity|retention|embargo)$`,
);
/** These end `validTo` and `notAfter`, but also `shipTo` and `frontEnd`, so they count only against a number. */
const BOUND_WORD = /^(start|end|from|to|since|till|before|after|at|term)$/;
const TIME_UNIT = new RegExp(`^(unit ?)?(${UNITS}|second|ms|s|sec|min|h|hr|hur|d|wk|wee|mo|mon|yr|ann)( ?time)?$`, 'i');
const TIME_TYPE = /^(date(Time(Stamp)?)?|time|\w*duration|g(Year|Month|Day)\w*)$/i;
const MONTH = '(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\\.?';
const TIME_VALUES = [
  /^\d{4}([-/.])\d\d\1\d\d($|[TZ\s]|[+-]\d\d:)/i,
  /^\d{8}T\d{4}/,
  /^\d\d?([-/.])\d\d?\1(19|2\d)\d\d($|\s)/,
  new RegExp(`^(\\d\\d? ${MONTH}|${MONTH} \\d\\d?,?) \\d{4}($|\\s)`, 'i'),
  /^\d\d:\d\d:\d\d($|[.Z+-])/,
  /^-?P(?=T?\d)(\d+[YMWD]){0,4}(T([\d.]+[HMS]){1,3})?$/,
  new RegExp(`^[\\d.]+ ?(${UNITS})$`, 'i'),
  // The Eclipse EDC's `contractAgreement+30d`.
  /^[a-z]+\+\d+[smhd]$/i,
];

/**
 * Whether an operand from outside ODRL speaks of a date or a length of time, by its name, its unit or its values.
 * As a context attribute it would be compared with what a request says, and never with the clock.
 */
export function speaksOfTime({ operand, values, dataType, unit }: Comparison): boolean {
  // An export's own terms were context attributes to begin with.
  if (OWN.test(operand) || REQUEST_OPERANDS.has(odrlWord(operand) ?? '')) return false;
  const name = wordsIn(localName(operand));
  // A person's age is a fact about the requester, though it is given in years.
  if (name[0] === 'age') return values.some((value) => isTimeValue(textOf(value)));
  const types = [dataType, ...values.map((value) => (value instanceof GraphNode ? undefined : value.datatype))];
  return (
    name.some((word) => TIME_WORD.test(word)) ||
    (BOUND_WORD.test(name.at(-1) ?? '') && values.some((value) => /^[\d.]+$/.test(textOf(value)))) ||
    (unit !== undefined && TIME_UNIT.test(localName(unit).replace('_', ' '))) ||
    types.some((type) => type !== undefined && TIME_TYPE.test(localName(type))) ||
    values.some((value) => isTimeValue(textOf(value)))
  );
}

function isTimeValue(text: string): boolean {
  return TIME_VALUES.some((pattern) => pattern.test(text.slice(0, 64)));
}

/** `DataUsageEndDate`, `end_date` and `END-DATE` alike. A time zone is a place. */
function wordsIn(name: string): string[] {
  const spaced = name.slice(0, 512).replace(/([a-z])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3 $2$4');
  return (
    spaced
      .toLowerCase()
      .replace(/time[^a-z]*zone/g, 'zone')
      .match(/[a-z]+/g) ?? []
  );
}
