import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useAction } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import type { Role, Schemas } from '../service/types.js';
import { Dialog, DialogButtons } from '../ui/dialog.js';
import { Check, Choice, Field, Form, Lines, linesOf, type Values } from '../ui/form.js';
import { Secret } from '../ui/secret.js';

const ROLES = [
  ['platform', 'Platform: requests licenses'],
  ['reporter', 'Reporter: reads usage statements'],
  ['auditor', 'Auditor: reads everything, runs audits'],
  ['monitor', 'Monitor: reads the metrics'],
  ['admin', 'Admin: may do everything'],
] as const;

function newKeyOf(values: Values): Schemas['NewKey'] {
  const flag = (name: string): true | undefined => (values[name] ? true : undefined);
  return {
    name: values.name ?? '',
    role: values.role as Role,
    client: values.client,
    assetPrefix: values.assetPrefix,
    subjectPrefix: values.subjectPrefix,
    facts: flag('facts'),
    issue: flag('issue'),
    entitlements: flag('entitlements'),
    evict: flag('evict'),
    sells: linesOf(values.sells),
    groups: linesOf(values.groups),
    collections: linesOf(values.collections),
    dimensions: linesOf(values.dimensions),
  };
}

export function NewKeyDialog({ onCreated, onClose }: { onCreated: () => void; onClose: () => void }): VNode {
  const { api } = useSession();
  const [role, setRole] = useState('platform');
  const [secret, setSecret] = useState<string>();
  const create = useAction(async (values: Values) => {
    const created = await api.call('post', '/v1/keys', { body: newKeyOf(values) });
    onCreated();
    if (created.secret === null)
      throw new Error('The key was made, but the answer with its secret was lost. Revoke it and create another.');
    setSecret(created.secret);
  });

  return (
    <Dialog title="New API key" onClose={onClose}>
      {secret === undefined ? (
        <Form onSubmit={create.run}>
          <div class="fields">
            <Field label="Name" name="name" required />
            <Field label="Client" name="client" placeholder="As the name" />
          </div>
          <Choice label="Role" name="role" options={ROLES} onChange={setRole} />
          {(role === 'platform' || role === 'reporter') && (
            <Field label="Asset prefix" name="assetPrefix" placeholder="All assets" exact />
          )}
          {role === 'platform' && <PlatformScopes />}
          {role === 'reporter' && (
            <Lines label="May also group by" name="dimensions" placeholder={'agreement\ncontext.territory'} />
          )}
          <DialogButtons verb="Create key" action={create} onCancel={onClose} />
        </Form>
      ) : (
        <Secret secret={secret} onClose={onClose} />
      )}
    </Dialog>
  );
}

function PlatformScopes(): VNode {
  const [issues, setIssues] = useState(false);
  return (
    <>
      <Field label="Subject prefix" name="subjectPrefix" placeholder="All subjects" exact />
      <div class="stack tight">
        <Check name="facts" label="May record payments and attributions" />
        <Check name="entitlements" label="May list all of a subject’s entitlements" />
        <Check name="evict" label="May free device slots, for its groups" />
        <Check name="issue" label="May issue agreements on its assets" onChange={setIssues} />
      </div>
      {issues && <Lines label="Collections that it may sell" name="sells" />}
      <Lines label="Groups that it may change" name="groups" />
      <Lines label="Collections that it may change" name="collections" />
    </>
  );
}
