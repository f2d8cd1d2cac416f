import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useAction } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import type { Schemas } from '../service/types.js';
import { Dialog, DialogButtons } from '../ui/dialog.js';
import { Check, Form, type Values } from '../ui/form.js';

interface IssueProps {
  request: Schemas['NewStatement'];
  disabled: boolean;
  onIssued: () => void;
}

export function IssueButton({ disabled, ...props }: IssueProps): VNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button class="slim" disabled={disabled} onClick={() => setOpen(true)}>
        Issue…
      </button>
      {isOpen && <IssueDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}

function IssueDialog({ request, onIssued, onClose }: Omit<IssueProps, 'disabled'> & { onClose: () => void }): VNode {
  const { api } = useSession();
  const issue = useAction(async ({ withTotal }: Values) => {
    await api.issueStatement({ ...request, withTotal: withTotal !== undefined });
    onIssued();
    onClose();
  });
  return (
    <Dialog title="Issue this statement" onClose={onClose}>
      <Form onSubmit={issue.run}>
        <p>
          The figures for “{request.assetPrefix}”, from {request.from} to {request.to}, go into the ledger for good.
          Their holder gets a file that proves them.
        </p>
        <Check name="withTotal" label="Also state the total of all assets, for a share of a pool" />
        <DialogButtons verb="Issue statement" action={issue} onCancel={onClose} />
      </Form>
    </Dialog>
  );
}
