import { printAgreement, type Agreement } from '#accpl';
import { FileUp } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { layOut } from '../agreements/agreement-text.js';
import { useAction } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import { bytesOf } from '../ui/files.js';
import { Dialog, DialogButtons } from '../ui/dialog.js';
import { Check, Field, Form, type Values } from '../ui/form.js';
import { counted } from '../ui/format.js';
import { Notice } from '../ui/states.js';
import { EXAMPLE_KINDS, EXAMPLES } from './examples.js';

interface Imported {
  agreements: Agreement[];
  notes: string[];
}

const textOf = (agreement: Agreement): string => layOut(printAgreement(agreement));

export function StartingPoints({ onText }: { onText: (text: string) => void }): VNode {
  const [isImporting, setImporting] = useState(false);
  const [imported, setImported] = useState<Imported>();
  const several = imported && imported.agreements.length > 1 ? imported.agreements : undefined;

  return (
    <>
      <div class="row">
        <select
          aria-label="Start from an example"
          onChange={({ currentTarget }) => {
            const example = EXAMPLES.get(currentTarget.value);
            if (example === undefined) return;
            setImported(undefined);
            onText(example);
          }}
        >
          <option value="">Start from an example…</option>
          {Object.entries(EXAMPLE_KINDS).map(([kind, names]) => (
            <optgroup key={kind} label={kind}>
              {names.map((name) => (
                <option key={name}>{name}</option>
              ))}
            </optgroup>
          ))}
        </select>
        <button onClick={() => setImporting(true)}>
          <FileUp /> Import ODRL
        </button>
      </div>
      {imported && (
        <Notice tone="info">
          <p>
            The document gave {counted(imported.agreements.length, 'agreement')}. Nothing is issued until you issue it
            {several && ', one at a time'}.
          </p>
          {imported.notes.map((note, index) => (
            <p key={index} class="small">
              {note}
            </p>
          ))}
          {several && (
            <select
              aria-label="Imported agreement"
              onChange={({ currentTarget }) => {
                const chosen = several[currentTarget.selectedIndex];
                if (chosen) onText(textOf(chosen));
              }}
            >
              {several.map(({ id }) => (
                <option key={id}>{id}</option>
              ))}
            </select>
          )}
        </Notice>
      )}
      {isImporting && (
        <ImportDialog
          onClose={() => setImporting(false)}
          onImported={(result) => {
            setImported(result);
            if (result.agreements[0]) onText(textOf(result.agreements[0]));
          }}
        />
      )}
    </>
  );
}

function ImportDialog({ onImported, onClose }: { onImported: (result: Imported) => void; onClose: () => void }): VNode {
  const { api } = useSession();
  const translate = useAction(async (options: Values, form: HTMLFormElement) => {
    const body = await bytesOf(form, 'document');
    onImported((await api.call('post', '/v1/imports', { body, query: options })) as Imported);
    onClose();
  });
  return (
    <Dialog title="Import ODRL" onClose={onClose}>
      <p class="muted">JSON-LD, Turtle or XML. The result never permits more than the document does.</p>
      <Form onSubmit={translate.run}>
        <Field label="Document" name="document" type="file" required />
        <Field label="Subject, where it names no assignee" name="subject" />
        <Field label="Asset, where it names no target" name="asset" />
        <Field label="Zone of times that have none" name="timeZone" placeholder="Europe/Paris" />
        <Check name="acceptOffer" label="Accept an offer" />
        <Check name="anyProfile" label="Read an unknown profile as plain ODRL" />
        <DialogButtons verb="Import" action={translate} onCancel={onClose} />
      </Form>
    </Dialog>
  );
}
