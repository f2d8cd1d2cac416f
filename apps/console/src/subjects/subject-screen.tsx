import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { RecentDecisions } from '../decisions/decision-table.js';
import { LeasesCard } from '../leases/leases-card.js';
import { MembershipsCard } from '../members/memberships-card.js';
import { useResource } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import type { Route } from '../shell/router.js';
import { Page } from '../ui/layout.js';
import { Badge } from '../ui/states.js';
import { DevicesCard } from './devices-card.js';
import { EntitlementsCard } from './entitlements-card.js';
import { ForgetButton, ForgottenNotice } from './forget-button.js';
import { WhyCard } from './why-card.js';

/** All that a support desk needs about one customer. */
export function SubjectScreen({ subject, query }: { subject: string; query: Route['query'] }): VNode {
  const [releases, setReleases] = useState(0);
  const { caller } = useSession();
  const known = useResource((api) => api.subject(subject), [subject]).loaded?.value;
  const isForgotten = known?.alias === known?.subject && known?.alias === subject;
  const actions = caller.role === 'admin' && known?.alias && !isForgotten && (
    <ForgetButton subject={known.subject} alias={known.alias} />
  );
  const onFreed = (): void => setReleases((count) => count + 1);
  return (
    <Page title={subject} badge={<Badge tone="plain">Subject</Badge>} actions={actions}>
      {isForgotten && <ForgottenNotice alias={subject} />}
      <div class="columns wide-right">
        <div class="stack">
          <WhyCard subject={subject} query={query} releases={releases} />
          <MembershipsCard kind="group" member={subject} />
        </div>
        <div class="stack">
          <LeasesCard of={{ subject }} onReleased={onFreed} />
          <DevicesCard subject={subject} onEvicted={onFreed} />
          <EntitlementsCard subject={subject} releases={releases} />
        </div>
      </div>
      <RecentDecisions of={{ subject }} />
    </Page>
  );
}
