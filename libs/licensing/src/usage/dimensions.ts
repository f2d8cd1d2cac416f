import { fieldError, normalizeName, show } from '#accpl';

const FIXED = ['asset', 'action', 'agreement', 'client', 'day', 'month'] as const;
export const CONTEXT = 'context.';
const MOST_DIMENSIONS = 4;

export type Dimension = (typeof FIXED)[number] | `context.${string}`;

export function parseDimension(text: string, field: string): Dimension {
  const name = text.trim();
  const attribute = name.startsWith(CONTEXT) && !name.includes(',') ? name.slice(CONTEXT.length) : '';
  const dimension = attribute
    ? (`${CONTEXT}${normalizeName(attribute, field)}` as const)
    : FIXED.find((each) => each === name);
  if (dimension) return dimension;
  throw fieldError(field, `takes ${FIXED.join(', ')} and ${CONTEXT}NAME, not ${show(name)}`);
}

export function parseDimensions(names: readonly string[]): Dimension[] {
  const by = names.map((each) => parseDimension(each, 'by'));
  if (by.length > MOST_DIMENSIONS) throw fieldError('by', `takes at most ${MOST_DIMENSIONS} names`, 'limit_exceeded');
  const repeated = by.find((each, index) => by.indexOf(each) !== index);
  if (repeated) throw fieldError('by', `has ${show(repeated)} twice`);
  return by;
}
