import { decodeText } from '#accpl';
import type { MemberRow, Sheet } from '#sheets';
import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { useAction } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import { bytesOf } from '../ui/files.js';
import { Dialog, DialogButtons } from '../ui/dialog.js';
import { Check, Field, Form, type Values } from '../ui/form.js';
import { counted, formatNumber } from '../ui/format.js';
import { Bar, Notice } from '../ui/states.js';
import { Table } from '../ui/table.js';
import { rosterName, type Roster } from './rosters.js';

interface MemberFileProps {
  roster: Roster;
  onChanged: () => void;
  onClose: () => void;
}

const BATCH = { items: 5000, bytes: 500_000 };
const PREVIEW_ROWS = 3;

// The reader brings a CSV parser, which no other screen needs.
const loadReader = (): Promise<typeof import('#sheets')> => import('#sheets');

/** The whole file is checked, and shown as it was read, before any of it is sent. */
export function MemberFileDialog(props: MemberFileProps): VNode {
  const [sheet, setSheet] = useState<Sheet<MemberRow>>();
  const read = useAction(async (_: Values, form: HTMLFormElement) => {
    const [bytes, { readMembers }] = await Promise.all([bytesOf(form, 'file'), loadReader()]);
    setSheet(readMembers(decodeText(bytes)));
  });
  return (
    <Dialog title={`Add to ${props.roster.name} from a file`} onClose={props.onClose}>
      {sheet ? (
        <Upload {...props} sheet={sheet} />
      ) : (
        <Form onSubmit={read.run}>
          <p class="muted">
            A list with one name on each line, or a CSV of <code>member,from,until</code>. Bare dates are UTC days.
          </p>
          <Field label="File" name="file" type="file" required />
          <DialogButtons verb="Check file" action={read} onCancel={props.onClose} />
        </Form>
      )}
    </Dialog>
  );
}

function Upload({ roster, sheet, onChanged, onClose }: MemberFileProps & { sheet: Sheet<MemberRow> }): VNode {
  const { api } = useSession();
  const [progress, setProgress] = useState<{ sent: number; changed: number }>();
  const preview = useMemo(() => firstRows(sheet), [sheet]);
  const closing = useMemo(() => new AbortController(), []);
  useEffect(() => () => closing.abort(), []);

  const send = useAction(async ({ ifLater }: Values) => {
    const { batchesOf } = await loadReader();
    let [sent, changed] = [0, 0];
    try {
      for (const rows of batchesOf(sheet.rows(), BATCH)) {
        if (closing.signal.aborted) return;
        const add = ifLater ? rows.map((row) => ({ ...row, ifLater: true })) : rows;
        changed += (await api.changeMembers(rosterName(roster), { add })).added;
        sent += rows.length;
        setProgress({ sent, changed });
      }
    } finally {
      onChanged();
    }
  });

  if (progress?.sent === sheet.count) {
    return (
      <>
        <Notice tone="good">
          {counted(progress.changed, 'member')} added or changed, and {formatNumber(sheet.count - progress.changed)}{' '}
          left as they were.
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
      {sheet.notes.map((note, index) => (
        <Notice key={index} tone="warn">
          {note}
        </Notice>
      ))}
      <Check name="ifLater" label="Change a present member only where the file's term ends later" />
      {progress && (
        <div class="stack tight">
          <Bar label="Members sent" value={progress.sent} of={sheet.count} />
          <p class="muted small">
            {formatNumber(progress.sent)} are stored, and stay if you stop. Sending the file again does no harm.
          </p>
        </div>
      )}
      <DialogButtons verb={`Add ${counted(sheet.count, 'member')}`} action={send} onCancel={onClose} />
    </Form>
  );
}

function firstRows(sheet: Sheet<MemberRow>): MemberRow[] {
  const rows: MemberRow[] = [];
  for (const row of sheet.rows()) if (rows.push(row) === PREVIEW_ROWS) break;
  return rows;
}
