import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { RecentDecisions } from '../decisions/decision-table.js';
import { LeasesCard } from '../leases/leases-card.js';
import { MembershipsCard } from '../members/memberships-card.js';
import type { Route } from '../shell/router.js';
import { Page } from '../ui/layout.js';
import { Badge } from '../ui/states.js';
import { EntitlementsCard } from './entitlements-card.js';
import { WhyCard } from './why-card.js';

/** All that a support desk needs about one customer. */
export function SubjectScreen({ subject, query }: { subject: string; query: Route['query'] }): VNode {
  const [releases, setReleases] = useState(0);
  return (
    <Page title={subject} badge={<Badge tone="plain">Subject</Badge>}>
      <div class="columns wide-right">
        <div class="stack">
          <WhyCard subject={subject} query={query} releases={releases} />
          <MembershipsCard kind="group" member={subject} />
        </div>
        <div class="stack">
          <LeasesCard of={{ subject }} onReleased={() => setReleases((count) => count + 1)} />
          <EntitlementsCard subject={subject} releases={releases} />
        </div>
      </div>
      <RecentDecisions of={{ subject }} />
    </Page>
  );
}
