import type { Agreement } from '#accpl';
import type { VNode } from 'preact';
import { problemOf } from '../service/api.js';
import { useAction } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import { Dialog, DialogButtons } from '../ui/dialog.js';
import { bytesOf } from '../ui/files.js';
import { Check, Field, Form, type Values } from '../ui/form.js';
import { Notice } from '../ui/states.js';

export interface Imported {
  agreements: Agreement[];
  notes: string[];
}

/** The importer speaks of the command's flags. These are the fields that stand for them. */
const FIELDS = {
  '--subject': 'Subject',
  '--asset': 'Asset',
  '--time-zone': 'Zone',
  '--accept-offer': 'Accept an offer',
  '--any-profile': 'Read an unknown profile',
};
/** Quoted text is the document's own, so it is matched only to be stepped over. */
const QUOTE_OR_FLAG = new RegExp(`"(?:[^"\\\\]|\\\\.)*"|${Object.keys(FIELDS).join('|')}`, 'g');

export function ImportRemarks({ of }: { of: readonly string[] }): VNode {
  const labelled = (found: string): string => (found in FIELDS ? `“${FIELDS[found as keyof typeof FIELDS]}”` : found);
  return (
    <ul class="sentences remarks" tabIndex={0}>
      {of.map((remark) => (
        <li key={remark}>{remark.replace(QUOTE_OR_FLAG, labelled).replace(/^./, (first) => first.toUpperCase())}</li>
      ))}
    </ul>
  );
}

export function ImportDialog(props: { onImported: (result: Imported) => void; onClose: () => void }): VNode {
  const { api } = useSession();
  const translate = useAction(async (options: Values, form: HTMLFormElement) => {
    const body = await bytesOf(form, 'document');
    props.onImported((await api.call('post', '/v1/imports', { body, query: options })) as Imported);
    props.onClose();
  });
  const causes = problemOf(translate.error, 'import_refused')?.causes as string[] | undefined;
  return (
    <Dialog title="Import ODRL" onClose={props.onClose}>
      <p class="muted">JSON-LD, Turtle or XML. The result never permits more than the document does.</p>
      <Form onSubmit={translate.run}>
        <Field label="Document" name="document" type="file" required />
        <Field label="Subject, where it names no assignee" name="subject" />
        <Field label="Asset, where it names no target" name="asset" />
        <Field label="Zone of times that have none" name="timeZone" placeholder="Europe/Paris" />
        <Check name="acceptOffer" label="Accept an offer" />
        <Check name="anyProfile" label="Read an unknown profile as plain ODRL" />
        {causes && (
          <Notice tone="bad">
            <strong>Nothing was imported.</strong>
            <ImportRemarks of={causes} />
          </Notice>
        )}
        <DialogButtons verb="Import" action={causes ? { isBusy: false } : translate} onCancel={props.onClose} />
      </Form>
    </Dialog>
  );
}
