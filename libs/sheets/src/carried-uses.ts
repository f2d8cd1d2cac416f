import { fieldError, show } from '#accpl';
import { countCell, nameCell, timeCell } from './cells.js';
import { readSheet, type Sheet } from './sheet.js';

export interface CarriedUse {
  readonly agreement: string;
  readonly subject: string;
  readonly policy: string;
  readonly count: number;
  readonly firstUsedAt?: string;
}

/** A CSV of `agreement,subject,policy,count,firstUsedAt`. */
export function readCarriedUses(text: string, nowMs: number): Sheet<CarriedUse> {
  return readSheet(text, {
    required: ['agreement', 'subject', 'policy', 'count'],
    optional: ['firstUsedAt'],
    readRow(cells): CarriedUse {
      const firstUse =
        cells.firstUsedAt === undefined ? undefined : timeCell(cells.firstUsedAt, 'firstUsedAt', 'start');
      if (firstUse && firstUse.ms > nowMs) throw fieldError('firstUsedAt', `is in the future: ${firstUse.text}`);
      return {
        agreement: nameCell(cells.agreement, 'agreement'),
        subject: nameCell(cells.subject, 'subject'),
        policy: nameCell(cells.policy, 'policy'),
        count: countCell(cells.count, 'count'),
        firstUsedAt: firstUse?.text,
      };
    },
    keyOf: ({ agreement, subject, policy }) => `${agreement}\n${subject}\n${policy}`,
    describe: ({ subject, policy }) => `${show(subject)} under the policy ${show(policy)}`,
  });
}
