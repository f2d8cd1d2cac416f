import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useResource } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import { href, type Route } from '../shell/router.js';
import { Confirm } from '../ui/form.js';
import { Card, Page } from '../ui/layout.js';
import { Loaded, Notice } from '../ui/states.js';
import { StatusBadges } from './agreement-list.js';
import { AgreementText } from './agreement-text.js';
import { PlainEnglish } from './plain-english.js';
import { LimitsCard, UsageCard } from './usage-cards.js';
import { VersionsCard } from './versions-card.js';

/** With `at` in the query, the agreement and its usage as they stood at that position. */
export function AgreementScreen({ id, query }: { id: string; query: Route['query'] }): VNode {
  const { api, caller } = useSession();
  const at = query.at === undefined ? undefined : Number(query.at);
  const found = useResource(() => api.agreement(id, { at }), [id, at]);
  const [isRevoking, setRevoking] = useState(false);
  const shown = found.loaded?.value;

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
    <Page
      title={id}
      badge={shown && <StatusBadges agreement={shown} />}
      lead={shown && `Version ${shown.version}, about ${shown.asset}`}
      actions={actions}
    >
      {at !== undefined && (
        <Notice tone="info">
          <p>
            As it stood at event #{at}. <a href={href(['agreements', id])}>Show it as it is now</a>
          </p>
        </Notice>
      )}
      <Loaded from={found}>
        {(agreement) => (
          <div class="columns wide-left">
            <div class="stack">
              <Card title="Terms">
                <AgreementText text={agreement.text} />
                <PlainEnglish agreement={agreement} />
              </Card>
              <UsageCard id={id} at={at} query={query} />
            </div>
            <div class="stack">
              {at === undefined && <LimitsCard id={id} />}
              <VersionsCard key={agreement.status} id={id} />
            </div>
          </div>
        )}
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
