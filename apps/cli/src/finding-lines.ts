import { plural } from './output.js';

/** An audit's findings for people, one a line. */
export function* findingLines(
  findings: readonly { type: string; position: number | null; detail: string }[],
  omitted: number,
): Generator<string> {
  for (const { type, position, detail } of findings)
    yield `${type}${position === null ? '' : ` at ${position}`}: ${detail}`;
  if (omitted > 0) yield `...and ${plural(omitted, 'more finding')}.`;
}
