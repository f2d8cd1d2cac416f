import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { problemOf } from '../service/api.js';
import { useAction } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import type { Schemas } from '../service/types.js';
import { Dialog, DialogButtons } from '../ui/dialog.js';
import { bytesOf } from '../ui/files.js';
import { Field, Form, type Values } from '../ui/form.js';
import { Failure, Notice } from '../ui/states.js';
import { WriteButton } from '../ui/write-button.js';

const MOST_KIDS_SHOWN = 10;

/** The button that had the focus went with the step before. */
const takeFocus = (button: HTMLElement | null): void => button?.focus();

interface CpixDialogProps {
  asset: string;
  onImported: () => void;
  onClose: () => void;
}

interface Replacement {
  kids: string[];
  confirm: () => Promise<void>;
}

/** Imports a CPIX document. It asks before it replaces a key, and stays open to show any warning. */
export function CpixDialog({ asset, onImported, onClose }: CpixDialogProps): VNode {
  const { api } = useSession();
  const [replacement, setReplacement] = useState<Replacement>();
  const [warnings, setWarnings] = useState<Schemas['Warning'][]>();

  const store = useAction(async ({ prerequisite, kids }: Values, form: HTMLFormElement) => {
    const kid = kids?.split(/[\s,]+/).filter(Boolean);
    const cpix = await bytesOf(form, 'document');
    const send = async (replace: 'true' | 'false'): Promise<void> => {
      const imported = await api.importContentKeys(asset, cpix, { prerequisite, kid, replace });
      onImported();
      if (imported.warnings.length > 0) setWarnings(imported.warnings);
      else onClose();
    };
    await send('false').catch((error: unknown) => {
      const differing = problemOf(error, 'content_key_differs');
      if (!differing) throw error;
      setReplacement({ kids: differing.kids as string[], confirm: () => send('true') });
    });
  });

  // Each step is drawn in the same Dialog, since one that is removed reports that it was closed.
  if (warnings) {
    return (
      <Dialog title="The keys are imported" onClose={onClose}>
        <Warned warnings={warnings} onClose={onClose} />
      </Dialog>
    );
  }
  if (replacement) {
    return (
      <Dialog title="Replace stored keys?" onClose={onClose}>
        <ConfirmReplacement {...replacement} onClose={onClose} />
      </Dialog>
    );
  }
  return (
    <Dialog title="Import content keys" onClose={onClose}>
      <p class="muted">All are stored, or none. A key that is already stored keeps its terms.</p>
      <Form onSubmit={store.run}>
        <Field label="CPIX document" name="document" type="file" required />
        <Field label="Only these key ids" name="kids" placeholder="All in the document" />
        <Field label="Prerequisite of new keys" name="prerequisite" placeholder="Such as atLeast[resolution, 2160]" />
        <DialogButtons verb="Import" action={store} onCancel={onClose} />
      </Form>
    </Dialog>
  );
}

function ConfirmReplacement({ kids, confirm, onClose }: Replacement & { onClose: () => void }): VNode {
  const replace = useAction(confirm);
  return (
    <>
      <p>The document has another value or IV for these key ids. Nothing is imported yet.</p>
      <div>
        {kids.slice(0, MOST_KIDS_SHOWN).map((kid) => (
          <div key={kid}>
            <code>{kid}</code>
          </div>
        ))}
        {kids.length > MOST_KIDS_SHOWN && `and ${kids.length - MOST_KIDS_SHOWN} more`}
      </div>
      <p>Video that was packaged with the stored values will no longer play, and the service keeps no copy of them.</p>
      <Failure error={replace.error} />
      <div class="row">
        <button ref={takeFocus} onClick={onClose}>
          Cancel
        </button>
        <WriteButton class="danger" action={replace} onClick={replace.run}>
          Replace and import
        </WriteButton>
      </div>
    </>
  );
}

function Warned({ warnings, onClose }: { warnings: Schemas['Warning'][]; onClose: () => void }): VNode {
  return (
    <>
      {warnings.map(({ type, detail }) => (
        <Notice key={type} tone="warn">
          <p>{detail}</p>
        </Notice>
      ))}
      <div class="row">
        <button ref={takeFocus} class="primary" onClick={onClose}>
          Done
        </button>
      </div>
    </>
  );
}
