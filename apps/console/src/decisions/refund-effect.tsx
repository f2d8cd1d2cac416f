import type { VNode } from 'preact';
import type { Schemas } from '../service/types.js';
import { counted, Time } from '../ui/format.js';

/** What a refund frees, in words that are true both before it and at any time after. */
export function RefundEffect({ license }: { license: Schemas['License'] }): VNode {
  const { counts = [], limits = [], request } = license;
  const uses = counted(request.quantity ?? 1, 'use');
  // A seat goes with its lease.
  const meters = limits.filter(({ constraint }) => !constraint.startsWith('atOnce'));
  if (counts.length + meters.length === 0) return <p>It used no count or quota, so no use comes back.</p>;
  return (
    <>
      {counts.map((count, index) => (
        <p key={index}>
          <code>{count}</code> gets {uses} back.
        </p>
      ))}
      {meters.map(({ constraint, resetsAt }, index) => (
        <p key={index}>
          <code>{constraint}</code>{' '}
          {resetsAt && Date.parse(resetsAt) <= Date.now() ? (
            <>
              gains nothing now: the period that counted this grant ended <Time value={resetsAt} />.
            </>
          ) : constraint.startsWith('distinct') ? (
            'gets a place back only if no other grant has the same value.'
          ) : (
            `gets ${uses} back${resetsAt ? ' in this period' : ''}.`
          )}
        </p>
      ))}
    </>
  );
}
