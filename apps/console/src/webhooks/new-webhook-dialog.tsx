import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useAction } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import { Dialog, DialogButtons } from '../ui/dialog.js';
import { Check, Field, Form, type Values } from '../ui/form.js';
import { Secret } from '../ui/secret.js';
import { EVENT_LABELS, type EventType } from './event-labels.js';

export function NewWebhookDialog({ onCreated, onClose }: { onCreated: () => void; onClose: () => void }): VNode {
  const { api } = useSession();
  const [secret, setSecret] = useState<string>();
  const create = useAction(async ({ url = '', ...checked }: Values) => {
    const created = await api.createWebhook({ url, types: Object.keys(checked) as EventType[] });
    onCreated();
    setSecret(created.secret);
  });
  return (
    <Dialog title="New webhook" onClose={onClose}>
      {secret === undefined ? (
        <Form onSubmit={create.run}>
          <Field label="Address" name="url" placeholder="https://shop.example.com/hooks/accpl" required />
          <fieldset class="checks">
            <legend>Events to send, from now on</legend>
            {Object.entries(EVENT_LABELS).map(([type, label]) => (
              <Check key={type} name={type} label={label} />
            ))}
          </fieldset>
          <DialogButtons verb="Create webhook" action={create} onCancel={onClose} />
        </Form>
      ) : (
        <Secret secret={secret} onClose={onClose} />
      )}
    </Dialog>
  );
}
