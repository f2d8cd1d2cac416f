import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useSession } from '../service/session.js';
import type { Schemas, StoredAgreement } from '../service/types.js';
import { Confirm } from '../ui/dialog.js';
import { Time } from '../ui/format.js';
import { Card } from '../ui/layout.js';
import { EventLink, Named } from '../ui/links.js';
import { Paged, useList } from '../ui/paged.js';
import { Badge } from '../ui/states.js';
import { currenciesOf } from './constraints.js';
import { PaymentDialog } from './payment-dialog.js';

type Payment = Schemas['Payment'];

/** Shown only where the terms ask for a payment, or one was recorded. */
export function PaymentsCard({ agreement }: { agreement: StoredAgreement }): VNode | null {
  const { api, caller } = useSession();
  const { id, status } = agreement;
  const payments = useList('/v1/agreements/{id}/payments', { params: { id }, query: { order: 'desc' } });
  const [isRecording, setRecording] = useState(false);
  const [doomed, setDoomed] = useState<Payment>();
  const currencies = currenciesOf(agreement);
  if (currencies.length === 0 && !payments.error && !payments.turnBack && !payments.loaded?.value.items.length)
    return null;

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
            <PaymentItem
              key={payment.id}
              of={payment}
              counts={currencies.includes(payment.currency)}
              onReverse={mayChange ? () => setDoomed(payment) : undefined}
            />
          ))
        }
      </Paged>
      {isRecording && (
        <PaymentDialog agreement={agreement} onRecorded={payments.reload} onClose={() => setRecording(false)} />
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

function PaymentItem({ of, counts, onReverse }: { of: Payment; counts: boolean; onReverse?: () => void }): VNode {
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
        {!counts && !of.reversed && <Badge tone="warn">Does not count: no price in {of.currency}</Badge>}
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
