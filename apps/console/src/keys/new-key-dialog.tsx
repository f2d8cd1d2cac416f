import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useAction } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import type { Schemas } from '../service/types.js';
import { Choice, Dialog, Field, Form, type Values } from '../ui/form.js';
import { Failure, Notice } from '../ui/states.js';

const ROLES = [
  ['platform', 'Platform: requests licenses'],
  ['auditor', 'Auditor: reads everything, runs audits'],
  ['admin', 'Admin: may do everything'],
] as const;

export function NewKeyDialog({ onCreated, onClose }: { onCreated: () => void; onClose: () => void }): VNode {
  const { api } = useSession();
  const [role, setRole] = useState('platform');
  const [secret, setSecret] = useState<string>();
  const create = useAction(async ({ facts, ...fields }: Values, form: HTMLFormElement) => {
    // As typed, since a space at its end counts.
    const assetPrefix = fields.assetPrefix && new FormData(form).get('assetPrefix');
    const body = { ...fields, assetPrefix, ...(facts && { facts: true }) } as Schemas['NewKey'];
    const created = await api.call('post', '/v1/keys', { body });
    onCreated();
    if (created.secret === null)
      throw new Error('The key was made, but the answer with its secret was lost. Revoke it and create another.');
    setSecret(created.secret);
  });

  return (
    <Dialog title="New API key" onClose={onClose}>
      {secret === undefined ? (
        <Form onSubmit={create.run}>
          <Field label="Name" name="name" required />
          <Choice label="Role" name="role" options={ROLES} onChange={setRole} />
          <Field label="Client" name="client" placeholder="The same as the name" />
          {role === 'platform' && (
            <>
              <Field label="Asset prefix" name="assetPrefix" placeholder="All assets" />
              <label class="check">
                <input type="checkbox" name="facts" /> May record payments and attributions
              </label>
            </>
          )}
          <Failure error={create.error} />
          <div class="row">
            <button type="button" onClick={onClose}>
              Cancel
            </button>
            <button class="primary" disabled={create.isBusy}>
              Create key
            </button>
          </div>
        </Form>
      ) : (
        <Secret secret={secret} onClose={onClose} />
      )}
    </Dialog>
  );
}

function Secret({ secret, onClose }: { secret: string; onClose: () => void }): VNode {
  const [isCopied, setCopied] = useState(false);
  const copy = useAction(() => navigator.clipboard.writeText(secret).then(() => setCopied(true)));
  return (
    <>
      <Notice tone="warn">Copy the secret now. The service keeps only its hash, and cannot show it again.</Notice>
      <pre aria-label="Secret">{secret}</pre>
      <Failure error={copy.error} />
      <div class="row">
        {isSecureContext && <button onClick={() => copy.run()}>{isCopied ? 'Copied' : 'Copy'}</button>}
        <button class="primary" onClick={onClose}>
          Done
        </button>
      </div>
    </>
  );
}
