import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useAction } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import type { StoredAgreement } from '../service/types.js';
import { Dialog, DialogButtons } from '../ui/dialog.js';
import { Field, Form, type Values } from '../ui/form.js';
import { Notice } from '../ui/states.js';
import { constraintsOf, currenciesOf } from './constraints.js';

interface PaymentDialogProps {
  agreement: StoredAgreement;
  onRecorded: () => void;
  onClose: () => void;
}

export function PaymentDialog({ agreement, onRecorded, onClose }: PaymentDialogProps): VNode {
  const { api } = useSession();
  const { id, subjects } = agreement;
  const price = constraintsOf(agreement).find((constraint) => constraint.type === 'paid');
  const currencies = currenciesOf(agreement);
  const [doubted, setDoubted] = useState<string>();
  const record = useAction(async ({ subject = '', amount = '', currency = '' }: Values) => {
    await api.recordPayment(id, { subject, amount, currency });
    onRecorded();
    onClose();
  });
  const submit = (values: Values): void => {
    const currency = String(values.currency).toUpperCase();
    if (currencies.includes(currency) || currency === doubted) record.run(values);
    else setDoubted(currency);
  };
  return (
    <Dialog title="Record a payment" onClose={onClose}>
      <p class="muted">One that was made elsewhere. No money moves.</p>
      <Form onSubmit={submit}>
        <Field label="Subject" name="subject" initial={subjects.length === 1 ? subjects[0] : undefined} required />
        <div class="fields" onInput={() => setDoubted(undefined)}>
          <Field label="Amount" name="amount" initial={price?.amount} required />
          <Field label="Currency" name="currency" initial={price?.currency} required />
        </div>
        {doubted && (
          <Notice tone="warn">
            The terms ask for {currencies.join(' or ') || 'no payment'}. Nothing is converted, so a payment in {doubted}{' '}
            will not count.
          </Notice>
        )}
        <DialogButtons verb={doubted ? 'Record anyway' : 'Record'} action={record} onCancel={onClose} />
      </Form>
    </Dialog>
  );
}
