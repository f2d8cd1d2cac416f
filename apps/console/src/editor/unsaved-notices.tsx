import type { VNode } from 'preact';
import { useSession } from '../service/session.js';
import type { StoredAgreement } from '../service/types.js';
import { href } from '../shell/router.js';
import { counted } from '../ui/format.js';
import { Badge, Notice } from '../ui/states.js';
import { outlastsReload, readUnsaved, type Unsaved } from './unsaved.js';

interface DraftMarkProps {
  unsaved: Unsaved;
  original: StoredAgreement | undefined;
  onDiscard: () => void;
}

/** In the editor, wherever its text is not what the service holds. */
export function DraftMark({ unsaved: { version, imported }, original, onDiscard }: DraftMarkProps): VNode {
  const isKept = outlastsReload(useSession(), original?.id);
  return (
    <>
      <div class="row apart">
        <span class="row">
          <Badge tone="warn">Draft</Badge>
          <span class="muted small">
            Not saved. {isKept ? 'This tab keeps it until you sign out.' : 'It is too large to outlast a reload.'}
          </span>
        </span>
        <button class="slim" onClick={onDiscard}>
          {imported.length > 1 ? 'Discard all drafts' : 'Discard draft'}
        </button>
      </div>
      {original && version !== original.version && (
        <Notice tone="warn">
          This draft was written against version {version}. Saving it replaces version {original.version}, and so undoes
          what was changed since.
        </Notice>
      )}
    </>
  );
}

/** On other screens, the way back to an amendment of `id`, or to new agreements. */
export function DraftReminder({ id }: { id?: string }): VNode | null {
  const unsaved = readUnsaved(useSession(), id);
  if (!unsaved) return null;
  const waiting = unsaved.imported.length;
  const what = id === undefined ? 'a new agreement' : 'an amendment';
  return (
    <Notice tone="info">
      <p>
        {waiting > 0
          ? `You have ${counted(waiting, 'imported agreement')} still to issue.`
          : `You have an unsaved draft of ${what}.`}{' '}
        <a href={href(id === undefined ? ['editor'] : ['editor', id])}>Continue</a>
      </p>
    </Notice>
  );
}
