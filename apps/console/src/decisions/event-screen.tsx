import type { AccplClient } from '#client';
import type { VNode } from 'preact';
import { contextText } from '../requests/context.js';
import { useResource } from '../service/hooks.js';
import type { LedgerEvent, ReplayedDecision } from '../service/types.js';
import { href } from '../shell/router.js';
import { namesIn } from '../subjects/names.js';
import { Time } from '../ui/format.js';
import { Card, Facts, Page } from '../ui/layout.js';
import { Named } from '../ui/links.js';
import { Badge, Empty, Loaded, Notice } from '../ui/states.js';
import { EVENT_LABELS, type EventType } from '../webhooks/event-labels.js';
import { DecisionMeters, judgedIn } from './decision-answer.js';
import { LicenseCard } from './license-card.js';
import { actionOf, DecisionNotice } from './outcome.js';
import { PolicyVerdicts } from './policy-verdicts.js';
import { ProofCard } from './proof-card.js';

async function loadEvent(api: AccplClient, position: string): Promise<LedgerEvent | undefined> {
  if (!/^[1-9]\d{0,14}$/.test(position)) return undefined;
  const { items } = await api.call('get', '/v1/ledger/events', { query: { after: Number(position) - 1, limit: 1 } });
  return items.find((event) => event.position === Number(position));
}

const isDecision = (event: LedgerEvent | undefined): boolean =>
  event?.type === 'LicenseGranted' || event?.type === 'LicenseRefused';

/** Any event of the ledger with its proof; a decision is explained too. */
export function EventScreen({ position }: { position: string }): VNode {
  const found = useResource((api) => loadEvent(api, position), [position]);
  const shown = found.loaded?.value;
  const decision = useResource(
    async (api) =>
      shown && isDecision(shown)
        ? api.call('get', '/v1/decisions/{position}', { params: { position: shown.position } })
        : undefined,
    [shown?.position],
  );
  const names = useResource((api) => namesIn(api, shown), [shown?.position]).loaded?.value;
  const license = decision.loaded?.value?.license;
  return (
    <Page
      title={`${isDecision(shown) ? 'Decision' : 'Event'} #${position}`}
      badge={shown && <Badge tone="plain">{EVENT_LABELS[shown.type as EventType] ?? shown.type}</Badge>}
      lead={shown && <Time value={shown.time} />}
    >
      <Loaded from={found}>
        {(event) =>
          event ? (
            <div class="columns wide-left">
              <div class="stack">
                {isDecision(event) && (
                  <Loaded from={decision}>{(loaded) => loaded && <Explanation decision={loaded} />}</Loaded>
                )}
                <Card title="The event as recorded">
                  <details open={!isDecision(event)}>
                    <summary>JSON</summary>
                    <pre tabIndex={0}>{JSON.stringify(event, null, 2)}</pre>
                  </details>
                  {names && names.size > 0 && <Facts of={Object.fromEntries(names)} />}
                </Card>
              </div>
              <div class="stack">
                {license && <LicenseCard id={license.id} />}
                <ProofCard event={event} />
              </div>
            </div>
          ) : (
            <Card>
              <Empty title="No such event">The ledger holds nothing at this position.</Empty>
            </Card>
          )
        }
      </Loaded>
    </Page>
  );
}

function Explanation({ decision }: { decision: ReplayedDecision }): VNode {
  return (
    <>
      <RequestCard decision={decision} />
      <PoliciesCard decision={decision} />
    </>
  );
}

function RequestCard({ decision }: { decision: ReplayedDecision }): VNode {
  const { subject, action, asset, context } = decision.request;
  const again = href(['subjects', subject], { asset, action, context: contextText(context) });
  return (
    <Card title="Request" aside={!decision.granted && <a href={again}>Check it again now</a>}>
      <DecisionNotice decision={decision} />
      <Facts
        of={{
          Subject: <Named kind="subject" name={subject} />,
          Action: actionOf(decision.request),
          Asset: <Named kind="asset" name={asset} />,
          Context: context && <code>{contextText(context)}</code>,
          Replaced: decision.replaced && <a href={href(['licenses', decision.replaced])}>An earlier lease</a>,
        }}
      />
      <DecisionMeters decision={decision} />
    </Card>
  );
}

function PoliciesCard({ decision }: { decision: ReplayedDecision }): VNode {
  const { results, replay, position } = decision;
  const judged = judgedIn(decision).map((result) => ({
    ...result,
    source: (
      <>
        of{' '}
        <a href={href(['agreements', result.agreement], { at: position })}>
          {result.owner}, version {result.version}
        </a>
      </>
    ),
    constraints: replay?.explanation
      .find(({ agreement }) => agreement === result.agreement)
      ?.policies.find(({ policy }) => policy === result.policy)?.constraints,
  }));
  return (
    <Card
      title="Constraints, with the facts of that moment"
      aside={replay?.matches && <Badge tone="good">Replay matches</Badge>}
    >
      {!replay && <Notice tone="info">This decision is pruned, so only what it recorded is shown.</Notice>}
      {replay?.matches === false && (
        <Notice tone="bad">
          Deciding this request again from the ledger gives another result than the one recorded. Run an audit.
        </Notice>
      )}
      {results.length === 0 && (
        <Empty title="No agreement applied">None on this asset covered the subject or was exclusive.</Empty>
      )}
      <PolicyVerdicts of={judged} />
    </Card>
  );
}
