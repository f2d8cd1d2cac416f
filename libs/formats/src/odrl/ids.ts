import { createHash } from 'node:crypto';
import { type Agreement, LIMITS, printAgreement } from '#accpl';
import { plainName } from './vocabulary.js';

export function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}

/**
 * Gives one policy's agreements their ids. The same input always gets the same ids, so issuing it twice cannot double
 * a count. Names that the options supplied are part of them, so that one offer can be accepted for many subjects.
 */
export function idsFor(uid: string | undefined, supplied: string[], drafts: Agreement[]): Map<string, Agreement> {
  const stem = uid
    ? [plainName(uid), ...[...new Set(supplied)].sort()].join('/')
    : `import-${digest(drafts.map(printAgreement).join('\n'))}`;
  return new Map(drafts.map((draft, index) => [fitted(drafts.length > 1 ? `${stem}/${index + 1}` : stem), draft]));
}

function fitted(id: string): string {
  return Buffer.byteLength(id) <= LIMITS.nameBytes ? id : `${[...id].slice(0, 100).join('')}/${digest(id)}`;
}
