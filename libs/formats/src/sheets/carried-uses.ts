import { fieldError, show } from '#accpl';
import { countCell, nameCell } from './cells.js';
import { PERSON_ID } from './header.js';
import { type ReadOptions, readSheet, type Sheet, type SheetForm } from './sheet.js';

export interface CarriedUse {
  readonly agreement: string;
  readonly subject: string;
  readonly policy: string;
  readonly count: number;
  readonly firstUsedAt?: string;
}

/** A CSV of `agreement,subject,policy,count,firstUsedAt`. */
export function readCarriedUses(
  saved: Uint8Array | string,
  nowMs: number,
  options: ReadOptions = {},
): Sheet<CarriedUse> {
  const form: SheetForm<keyof CarriedUse, CarriedUse> = {
    required: ['agreement', 'subject', 'policy', 'count'],
    optional: ['firstUsedAt'],
    timeColumns: ['firstUsedAt'],
    likely: {
      agreement: /^agreementid$/,
      subject: /^(?:subjectid|(?:member|subscriber|customer|user)(?:id)?)$/,
      policy: /^policyid$/,
      count: /^use[sd]$/,
      firstUsedAt: /^firstused?(?:on|date)?$/,
    },
    possible: { subject: PERSON_ID },
    readRow(cells, { times, delimiter }) {
      const firstUse = times.read(cells.firstUsedAt, 'firstUsedAt', 'start');
      if (firstUse && firstUse.ms > nowMs) throw fieldError('firstUsedAt', `is in the future: ${firstUse.text}`);
      return {
        agreement: nameCell(cells.agreement, 'agreement'),
        subject: nameCell(cells.subject, 'subject'),
        policy: nameCell(cells.policy, 'policy'),
        count: countCell(cells.count, 'count', delimiter),
        firstUsedAt: firstUse?.text,
      };
    },
    keyOf: ({ agreement, subject, policy }) => `${agreement}\n${subject}\n${policy}`,
    describe: ({ subject, policy }) => `${show(subject)} under the policy ${show(policy)}`,
  };
  return readSheet(saved, form, options);
}
