import type { AccplClient } from '#client';
import type { VNode } from 'preact';
import { useResource } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import type { LedgerEvent, ReplayedDecision } from '../service/types.js';
import { href } from '../shell/router.js';
import { Time } from '../ui/format.js';
import { Card, Facts, Page } from '../ui/layout.js';
import { Badge, Empty, Loaded, Notice } from '../ui/states.js';
import { actionOf, DecisionNotice } from './outcome.js';
import { PolicyVerdict } from './policy-verdict.js';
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
  const { api } = useSession();
  const found = useResource(() => loadEvent(api, position), [position]);
  const shown = found.loaded?.value;
  return (
    <Page
      title={`${isDecision(shown) ? 'Decision' : 'Event'} #${position}`}
      badge={shown && <Badge tone="plain">{shown.type}</Badge>}
      lead={shown && <Time value={shown.time} />}
    >
      <Loaded from={found}>
        {(event) =>
          event ? (
            <div class="columns wide-left">
              <div class="stack">
                {isDecision(event) && <Explanation position={event.position} />}
                <Card title="The event as recorded">
                  <details open={!isDecision(event)}>
                    <summary>JSON</summary>
                    <pre tabIndex={0}>{JSON.stringify(event, null, 2)}</pre>
                  </details>
                </Card>
              </div>
              <ProofCard event={event} />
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

function Explanation({ position }: { position: number }): VNode {
  const { api } = useSession();
  const decision = useResource(() => api.call('get', '/v1/decisions/{position}', { params: { position } }), [position]);
  return (
    <Loaded from={decision}>
      {(loaded) => (
        <>
          <RequestCard decision={loaded} />
          <PoliciesCard decision={loaded} />
        </>
      )}
    </Loaded>
  );
}

function RequestCard({ decision }: { decision: ReplayedDecision }): VNode {
  const { subject, asset, context } = decision.request;
  return (
    <Card title="Request">
      <DecisionNotice decision={decision} />
      <Facts
        of={{
          Subject: <a href={href(['decisions'], { subject })}>{subject}</a>,
          Action: actionOf(decision.request),
          Asset: <a href={href(['decisions'], { asset })}>{asset}</a>,
          Context: context && <code>{JSON.stringify(context)}</code>,
          License: decision.license ? <code>{decision.license.id}</code> : undefined,
        }}
      />
    </Card>
  );
}

function PoliciesCard({ decision: { results, replay, position } }: { decision: ReplayedDecision }): VNode {
  return (
    <Card
      title="Constraints, with the facts of that moment"
      aside={replay.matches && <Badge tone="good">Replay matches</Badge>}
    >
      {!replay.matches && (
        <Notice tone="bad">
          Deciding this request again from the ledger gives another result than the one recorded. Run an audit.
        </Notice>
      )}
      {results.length === 0 && (
        <Empty title="No agreement applied">None on this asset named the subject or was exclusive.</Empty>
      )}
      {results.map((result, index) => (
        <PolicyVerdict
          key={index}
          result={result}
          source={
            <>
              of{' '}
              <a href={href(['agreements', result.agreement], { at: position })}>
                {result.agreement}, version {result.version}
              </a>
            </>
          }
          constraints={
            replay.explanation
              .find(({ agreement }) => agreement === result.agreement)
              ?.policies.find(({ policy }) => policy === result.policy)?.constraints
          }
        />
      ))}
    </Card>
  );
}
