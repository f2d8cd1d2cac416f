import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { DraftReminder } from '../editor/unsaved-notices.js';
import { LeasesCard } from '../leases/leases-card.js';
import { LIVE, useResource } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import type { StoredAgreement } from '../service/types.js';
import { href, type Route } from '../shell/router.js';
import { Confirm } from '../ui/dialog.js';
import { Card, Page } from '../ui/layout.js';
import { About, Named } from '../ui/links.js';
import { Badge, Loaded, Notice } from '../ui/states.js';
import { AgreementText } from './agreement-text.js';
import { constraintsOf } from './constraints.js';
import { LimitsCard } from './limits-card.js';
import { PaymentsCard } from './payments-card.js';
import { PlainEnglish } from './plain-english.js';
import { SavedWarnings } from './saved-warnings.js';
import { AgreementBadges } from './standing.js';
import { UsageCard } from './usage-card.js';
import { VersionsCard } from './versions-card.js';

const MOST_GROUPS_LINKED = 3;

/** With `at` in the query, the agreement and its usage as they stood at that position. */
export function AgreementScreen({ id, query }: { id: string; query: Route['query'] }): VNode {
  const { api, caller } = useSession();
  const at = query.at === undefined ? undefined : Number(query.at);
  const present = useResource(() => api.agreement(id, { include: 'usedUp' }), [id], LIVE);
  const past = useResource(async () => (at === undefined ? undefined : api.agreement(id, { at })), [id, at]);
  const found: typeof past = at === undefined ? present : past;
  const [isRevoking, setRevoking] = useState(false);
  const [releases, setReleases] = useState(0);
  const shown = found.loaded?.value;
  const latest = present.loaded?.value;
  const badge =
    shown &&
    latest &&
    (shown.version < latest.version ? (
      <Badge tone="plain">Replaced by version {latest.version}</Badge>
    ) : (
      <AgreementBadges agreement={latest} />
    ));

  const actions = shown && (
    <>
      <a class="button" href={href(['decisions'], { agreement: id })}>
        Decisions
      </a>
      {caller.role === 'admin' && shown.status === 'active' && at === undefined && (
        <>
          <button class="danger" onClick={() => setRevoking(true)}>
            Revoke
          </button>
          <a class="button primary" href={href(['editor', id])}>
            Amend
          </a>
        </>
      )}
    </>
  );
  return (
    <Page title={id} badge={badge} lead={shown && <Lead of={shown} />} actions={actions}>
      {at !== undefined && (
        <Notice tone="info">
          <p>
            As it stood at event #{at}. <a href={href(['agreements', id])}>Show it as it is now</a>
          </p>
        </Notice>
      )}
      {shown?.status === 'active' && <SavedWarnings position={shown.position} />}
      {latest?.status === 'active' && <DraftReminder id={id} />}
      <DraftReminder />
      <Loaded from={found}>
        {(agreement) =>
          agreement && (
            <div class="columns wide-left">
              <div class="stack">
                <Card title="Terms">
                  <AgreementText text={agreement.text} />
                  <PlainEnglish agreement={agreement} />
                </Card>
                {at === undefined && constraintsOf(agreement).some(({ type }) => type === 'lease') && (
                  <LeasesCard of={{ agreement: id }} onReleased={() => setReleases((count) => count + 1)} />
                )}
                {!agreement.guard && <UsageCard id={id} at={at} />}
              </div>
              <div class="stack">
                {at === undefined && <LimitsCard agreement={agreement} releases={releases} />}
                {at === undefined && !agreement.guard && <PaymentsCard agreement={agreement} />}
                <VersionsCard key={agreement.status} id={id} />
              </div>
            </div>
          )
        }
      </Loaded>
      {isRevoking && (
        <Confirm
          title={`Revoke ${id}?`}
          verb="Revoke for good"
          onClose={() => setRevoking(false)}
          onConfirm={() => api.revoke(id).then(found.reload)}
        >
          It will play no part in later decisions, and its id can never be used again. Its history stays.
        </Confirm>
      )}
    </Page>
  );
}

function Lead({ of }: { of: StoredAgreement }): VNode {
  return (
    <>
      Version {of.version}, about <About {...of} />
      {of.groups?.slice(0, MOST_GROUPS_LINKED).map((group, index) => (
        <span key={group}>
          {index === 0 ? ', for' : ','} group <Named kind="group" name={group} />
        </span>
      ))}
    </>
  );
}
