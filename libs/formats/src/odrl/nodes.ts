import { GraphNode, textOf, type Value } from './graph.js';
import { isRemark } from './remarks.js';
import { quote, type Report, within } from './report.js';
import { LEFT_OUT, ODRL, RDF, shortTerm } from './vocabulary.js';

/** A node with the words that lead a user to it. */
export interface Placed {
  readonly node: GraphNode;
  readonly place: string;
}

export function placeOf(outer: string, label: string, value: Value): string {
  const line = value instanceof GraphNode && value.line !== undefined ? ` (line ${value.line})` : '';
  return within(outer, label + line);
}

/** The rules or constraints under one property. One that is only referred to is refused: it could say anything. */
export function childrenOf({ node, place: outer }: Placed, word: string, report: Report): Placed[] {
  return node.all(word).flatMap((value, index) => {
    const place = placeOf(outer, `${word} ${index + 1}`, value);
    report.spend(place, 10);
    if (value instanceof GraphNode && (value.properties.size > 0 || value.id === undefined)) {
      return [{ node: value, place }];
    }
    report.refuse(place, `${quote(textOf(value))} is not defined in the document, and nothing is fetched`);
    return [];
  });
}

export interface Shape {
  /** ODRL properties that the caller translates. */
  readonly read: readonly string[];
  /** ODRL properties that widen nothing when left out. */
  readonly noted?: readonly string[];
  /** ODRL properties that are refused, each with its reason. */
  readonly refused?: Readonly<Record<string, string>>;
}

/** Accounts for every property of a node, since the one that is overlooked may be the one that restricts. */
export function checkProperties({ node, place }: Placed, shape: Shape, report: Report): void {
  for (const [property, values] of node.properties) {
    const word = property.startsWith(ODRL) ? property.slice(ODRL.length) : '';
    if (property === `${RDF}type` || shape.read.includes(word) || shape.read.includes(property)) continue;
    if (property === LEFT_OUT) {
      noteLeftOut({ node, place }, report);
    } else if (shape.noted?.includes(word) || isRemark(property)) {
      const shown = [...values].map(textOf).filter((text) => text !== '');
      report.note(place, ['left out', shortTerm(property), ...shown.slice(0, 3).map(quote)].join(' '));
    } else if (shape.refused && Object.hasOwn(shape.refused, word)) {
      report.refuse(place, `${word} cannot be translated: ${shape.refused[word]}`);
    } else {
      report.refuse(place, `unknown or unsupported property ${quote(shortTerm(property))}`);
    }
  }
}

export function noteLeftOut({ node, place }: Placed, report: Report): void {
  for (const part of node.valuesOf(LEFT_OUT)) report.note(place, `left out ${textOf(part)}`);
}

/** The text of a property that must have exactly one value. */
export function soleText({ node, place }: Placed, word: string, report: Report): string | undefined {
  const texts = [...new Set(node.all(word).map(textOf))];
  if (texts.length === 1 && texts[0] !== '') return texts[0];
  report.refuse(place, texts.length > 1 ? `has more than one ${word}` : `has no ${word}`);
  return undefined;
}
