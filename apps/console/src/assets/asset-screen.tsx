import type { VNode } from 'preact';
import { AgreementsCard } from '../agreements/agreements-card.js';
import { RecentDecisions } from '../decisions/decision-table.js';
import { LeasesCard } from '../leases/leases-card.js';
import { MembershipsCard } from '../members/memberships-card.js';
import { Page } from '../ui/layout.js';
import { Badge } from '../ui/states.js';
import { ContentKeysCard } from './content-keys-card.js';

export function AssetScreen({ asset }: { asset: string }): VNode {
  return (
    <Page title={asset} badge={<Badge tone="plain">Asset</Badge>}>
      <div class="columns wide-left">
        <div class="stack">
          <AgreementsCard of={{ forAsset: asset }} empty="None names this asset, or a collection that it is in now." />
          <LeasesCard of={{ asset }} />
        </div>
        <div class="stack">
          <MembershipsCard kind="collection" member={asset} />
          <ContentKeysCard asset={asset} />
        </div>
      </div>
      <RecentDecisions of={{ asset }} />
    </Page>
  );
}
