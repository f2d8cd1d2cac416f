import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { LIVE, useGet } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import type { Schemas } from '../service/types.js';
import { Confirm } from '../ui/dialog.js';
import { Time } from '../ui/format.js';
import { Card, Facts } from '../ui/layout.js';
import { Loaded, Notice } from '../ui/states.js';
import { RefundEffect } from './refund-effect.js';

type License = Schemas['License'];

/** A grant's license as it stands now. `token` is given where it was just issued. */
export function LicenseCard({ id, token }: { id: string; token?: string }): VNode {
  const { api, caller } = useSession();
  const found = useGet('/v1/licenses/{id}', { params: { id } }, LIVE);
  const [isRefunding, setRefunding] = useState(false);
  const shown = found.loaded?.value;
  const mayRefund = shown && !shown.refunded && caller.role !== 'auditor';
  return (
    <Card
      title="License"
      aside={
        mayRefund && (
          <button class="slim" onClick={() => setRefunding(true)}>
            Refund
          </button>
        )
      }
    >
      <Loaded from={found}>
        {(license) => (
          <>
            {license.refunded && (
              <Notice tone="info">
                <strong>Refunded</strong>
                <RefundEffect license={license} />
              </Notice>
            )}
            <Facts
              of={{
                Id: <code>{id}</code>,
                Lease: leaseText(license),
                Offline: license.license.offline ? 'The device may keep its keys' : undefined,
                'Token expires': <Time value={license.license.expiresAt} />,
                'Content key': license.keyDelivered ? 'Delivered' : undefined,
                Token: token && <code>{token}</code>,
              }}
            />
          </>
        )}
      </Loaded>
      {isRefunding && shown && (
        <Confirm
          title="Refund this license?"
          verb="Refund license"
          onClose={() => setRefunding(false)}
          onConfirm={() => api.refund(id).then(found.reload)}
          details={<RefundEffect license={shown} />}
        >
          The license of {shown.request.subject} for {shown.request.asset} is taken back
          {isLeaseOpen(shown) && ', and its lease ends'}. No money moves.
          {shown.keyDelivered && ' A content key was delivered for it, so it may have been played.'}
        </Confirm>
      )}
    </Card>
  );
}

function isLeaseOpen({ license: { leaseEndsAt }, released }: License): boolean {
  if (leaseEndsAt === undefined || released) return false;
  return leaseEndsAt === null || Date.parse(leaseEndsAt) > Date.now();
}

function leaseText({ license: { leaseEndsAt }, released, refunded }: License): VNode | string | undefined {
  if (leaseEndsAt === undefined) return undefined;
  if (released) return 'Released';
  if (refunded) return 'Ended';
  if (leaseEndsAt === null) return 'Has no end';
  return (
    <>
      {Date.parse(leaseEndsAt) > Date.now() ? 'Ends' : 'Ended'} <Time value={leaseEndsAt} />
    </>
  );
}
