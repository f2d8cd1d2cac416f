import type { MemberRow, Sheet } from '#formats/sheets';
import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { mayPass } from '../service/api.js';
import { useAction } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import { DialogButtons } from '../ui/dialog.js';
import { Check, Form, type Values } from '../ui/form.js';
import { counted, formatNumber, someNames } from '../ui/format.js';
import { Bar, Notice } from '../ui/states.js';
import { Table } from '../ui/table.js';
import { asSentence } from './file-questions.js';
import { rosterName, type Roster } from './rosters.js';

export interface UploadTarget {
  roster: Roster;
  onChanged: () => void;
  onClose: () => void;
}

export interface CheckedFile {
  sheet: Sheet<MemberRow>;
  /** The present members whose dates the file would wipe. */
  losing: ReadonlySet<string>;
}

const BATCH = { items: 5000, bytes: 500_000 };
const PREVIEW_ROWS = 3;

export function MemberUpload({ roster, sheet, losing, onChanged, onClose }: UploadTarget & CheckedFile): VNode {
  const { api } = useSession();
  const [{ sent, changed }, setProgress] = useState({ sent: 0, changed: 0 });
  const preview = useMemo(() => firstRows(sheet), [sheet]);
  const closing = useMemo(() => new AbortController(), []);
  useEffect(() => () => closing.abort(), []);

  const send = useAction(async ({ ifLater, wipe }: Values) => {
    const { batchesOf, termName } = await import('#formats/sheets');
    const done = { sent: 0, changed };
    try {
      for (const rows of batchesOf(sheet.rows(), BATCH)) {
        if (closing.signal.aborted) return;
        const wanted = wipe ? rows : rows.filter((row) => !losing.has(termName(row)));
        const add = ifLater ? wanted.map((row) => ({ ...row, ifLater: true })) : wanted;
        done.changed += (await api.changeMembers(rosterName(roster), { add })).added;
        done.sent += rows.length;
        setProgress({ sent: Math.max(sent, done.sent), changed: done.changed });
      }
    } finally {
      onChanged();
    }
  });

  if (sent === sheet.count) {
    return (
      <>
        <Notice tone="good">
          {counted(changed, 'member')} added or changed, and {formatNumber(sheet.count - changed)} left as they were.
        </Notice>
        <div>
          <button class="primary" onClick={onClose}>
            Done
          </button>
        </div>
      </>
    );
  }
  return (
    <Form onSubmit={send.run}>
      <p>
        The file holds {counted(sheet.count, 'member')}
        {sheet.count > PREVIEW_ROWS ? ', starting with these:' : ':'}
      </p>
      <Table
        rows={preview}
        columns={{ Member: (row) => row.member, From: (row) => row.from ?? '–', Until: (row) => row.until ?? '–' }}
      />
      {sheet.notes.length > 0 && (
        <Notice tone="warn">
          {sheet.notes.map((note) => (
            <p key={note}>{asSentence(note)}</p>
          ))}
        </Notice>
      )}
      {losing.size > 0 && (
        <Notice tone="warn">
          <p>
            {counted(losing.size, 'present member')} would lose dates, since the file gives them no end:{' '}
            {someNames([...losing])}. They are left as they are, unless you say otherwise.
          </p>
          <Check name="wipe" label="Remove their dates, so that they stay for ever" />
        </Notice>
      )}
      <Check name="ifLater" label="Change a present member only where the file's term ends later" />
      {sent > 0 && <Bar label="Members sent" value={sent} of={sheet.count} />}
      {sent > 0 && !send.error && <p class="muted small">{formatNumber(sent)} are stored, and stay if you stop.</p>}
      {send.error && <p>{partLoad(sheet, sent, mayPass(send.error))}</p>}
      <DialogButtons verb={`Add ${counted(sheet.count, 'member')}`} action={send} onCancel={onClose} />
    </Form>
  );
}

/** Batches go in the file's order, so what went in is all that comes before one line. */
function partLoad(sheet: Sheet<MemberRow>, sent: number, isUnanswered: boolean): string {
  const stored =
    sent === 0 ? '' : `Stored: the first ${counted(sent, 'member')}, up to line ${sheet.lineOf(sent - 1)}. `;
  const rest = isUnanswered ? 'Not known to be stored' : 'Not stored';
  return `${stored}${rest}: ${counted(sheet.count - sent, 'member')}, from line ${sheet.lineOf(sent)} on. Sending the file again does no harm.`;
}

function firstRows(sheet: Sheet<MemberRow>): MemberRow[] {
  const rows: MemberRow[] = [];
  for (const row of sheet.rows()) if (rows.push(row) === PREVIEW_ROWS) break;
  return rows;
}
