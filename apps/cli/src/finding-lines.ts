import type { Schemas } from '#client';
import { plural, table } from './output.js';

/** An audit's findings for people, one a line. */
export function findingLines(findings: readonly Schemas['Finding'][], omitted = 0): string[] {
  return [
    ...table(
      findings.map(({ position, type, detail }) => [position === null ? '' : `event ${position}`, type, detail]),
    ),
    ...(omitted > 0 ? [`${plural(omitted, 'more is', 'more are')} not listed.`] : []),
  ];
}
