import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useAction } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import type { Schemas, StoredAgreement } from '../service/types.js';
import { Confirm, Dialog, DialogButtons } from '../ui/dialog.js';
import { Field, Form, type Values } from '../ui/form.js';
import { Time } from '../ui/format.js';
import { Card } from '../ui/layout.js';
import { EventLink, Named } from '../ui/links.js';
import { Paged, usePages } from '../ui/paged.js';
import { Badge } from '../ui/states.js';
import { constraintsOf } from './constraints.js';

type Payment = Schemas['Payment'];

/** Shown only where the terms ask for a payment, or one was recorded. */
export function PaymentsCard({ agreement }: { agreement: StoredAgreement }): VNode | null {
  const { api, caller } = useSession();
  const { id, status, subjects } = agreement;
  const payments = usePages(
    (page) => api.call('get', '/v1/agreements/{id}/payments', { params: { id }, query: { order: 'desc', ...page } }),
    [id],
  );
  const [isRecording, setRecording] = useState(false);
  const [doomed, setDoomed] = useState<Payment>();
  const price = constraintsOf(agreement).find((constraint) => constraint.type === 'paid');
  if (!price && !payments.error && !payments.turnBack && !payments.loaded?.value.items.length) return null;

  const mayChange = caller.role === 'admin' && status === 'active';
  const recordButton = (
    <button class="slim" onClick={() => setRecording(true)}>
      Record payment
    </button>
  );
  return (
    <Card title="Payments" aside={mayChange && recordButton}>
      <Paged from={payments} empty="None is recorded.">
        {(items) =>
          items.map((payment) => (
            <PaymentItem key={payment.id} of={payment} onReverse={mayChange ? () => setDoomed(payment) : undefined} />
          ))
        }
      </Paged>
      {isRecording && (
        <PaymentDialog
          id={id}
          initial={{ subject: subjects.length === 1 ? subjects[0] : undefined, ...price }}
          onRecorded={payments.reload}
          onClose={() => setRecording(false)}
        />
      )}
      {doomed && (
        <Confirm
          title="Reverse this payment?"
          verb="Reverse payment"
          onClose={() => setDoomed(undefined)}
          onConfirm={() => api.reversePayment(id, doomed.id).then(payments.reload)}
        >
          {doomed.amount} {doomed.currency} from {doomed.subject} stops counting as paid. No money moves.
        </Confirm>
      )}
    </Card>
  );
}

function PaymentItem({ of, onReverse }: { of: Payment; onReverse?: () => void }): VNode {
  return (
    <div class="item">
      <div>
        <strong>
          {of.amount} {of.currency}
        </strong>{' '}
        from <Named kind="subject" name={of.subject} />
        <p class="muted small">
          <Time value={of.time} /> · <EventLink position={of.position} />
        </p>
      </div>
      {of.reversed ? (
        <Badge tone="plain">Reversed</Badge>
      ) : (
        onReverse && (
          <button class="slim" onClick={onReverse}>
            Reverse
          </button>
        )
      )}
    </div>
  );
}

function PaymentDialog(props: { id: string; initial: Values; onRecorded: () => void; onClose: () => void }): VNode {
  const { api } = useSession();
  const { initial } = props;
  const record = useAction(async ({ subject = '', amount = '', currency = '' }: Values) => {
    await api.recordPayment(props.id, { subject, amount, currency });
    props.onRecorded();
    props.onClose();
  });
  return (
    <Dialog title="Record a payment" onClose={props.onClose}>
      <p class="muted">One that was made elsewhere. No money moves.</p>
      <Form onSubmit={record.run}>
        <Field label="Subject" name="subject" initial={initial.subject} required />
        <div class="fields">
          <Field label="Amount" name="amount" initial={initial.amount} required />
          <Field label="Currency" name="currency" initial={initial.currency} required />
        </div>
        <DialogButtons verb="Record" action={record} onCancel={props.onClose} />
      </Form>
    </Dialog>
  );
}
