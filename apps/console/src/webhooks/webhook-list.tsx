import { Plus } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { ifFound } from '../service/api.js';
import { consoleWords } from '../service/error-words.js';
import { LIVE, useAction, useGet } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import type { Schemas } from '../service/types.js';
import { Confirm } from '../ui/dialog.js';
import { counted, Time } from '../ui/format.js';
import { Card, Facts, Page } from '../ui/layout.js';
import { Badge, Empty, Failure, Loaded } from '../ui/states.js';
import { WriteButton } from '../ui/write-button.js';
import { EVENT_LABELS } from './event-labels.js';
import { NewWebhookDialog } from './new-webhook-dialog.js';

type Webhook = Schemas['Webhook'];

const PAUSES = { gone: 'The receiver answered 410 Gone.', failing: 'It failed for three days.' };

/** The service keeps no more, so one page holds them all. */
const MOST_WEBHOOKS = 100;

export function WebhookList(): VNode {
  const { api, caller } = useSession();
  const isAdmin = caller.role === 'admin';
  const page = useGet('/v1/webhooks', { query: { limit: MOST_WEBHOOKS } }, LIVE);
  const [isCreating, setCreating] = useState(false);
  const [doomed, setDoomed] = useState<Webhook>();
  const resume = useAction((id: string) => api.resumeWebhook(id).then(page.reload));

  const buttons = (webhook: Webhook): VNode => (
    <div class="row">
      {(webhook.status === 'paused' || webhook.failures > 0) && (
        <WriteButton class="slim" action={resume} onClick={() => resume.run(webhook.id)}>
          {webhook.status === 'paused' ? 'Resume' : 'Retry now'}
        </WriteButton>
      )}
      <button class="slim" onClick={() => setDoomed(webhook)}>
        Delete
      </button>
    </div>
  );
  return (
    <Page
      title="Webhooks"
      lead="Where the ledger's events are sent, in order."
      actions={
        isAdmin && (
          <button class="primary" onClick={() => setCreating(true)}>
            <Plus /> New webhook
          </button>
        )
      }
    >
      <Failure error={resume.error} />
      <Loaded from={page}>
        {({ items }) => (
          <>
            {items.length === 0 && (
              <Card>
                <Empty title="No webhooks yet">One tells another system of a grant, a refund or a reached limit.</Empty>
              </Card>
            )}
            {items.toReversed().map((webhook) => (
              <Card key={webhook.id} title={webhook.url} aside={isAdmin && buttons(webhook)}>
                <Health of={webhook} />
              </Card>
            ))}
          </>
        )}
      </Loaded>
      {isCreating && <NewWebhookDialog onCreated={page.reload} onClose={() => setCreating(false)} />}
      {doomed && (
        <Confirm
          title="Delete this webhook?"
          verb="Delete webhook"
          onClose={() => setDoomed(undefined)}
          onConfirm={() => ifFound(api.deleteWebhook(doomed.id)).then(page.reload)}
        >
          Nothing more is sent to {doomed.url}, not even the events that it has yet to get.
        </Confirm>
      )}
    </Page>
  );
}

function Health({ of: { pausedBecause, failures, retryAt, lag, lastError, types } }: { of: Webhook }): VNode {
  const status = pausedBecause ? (
    <>
      <Badge tone="bad">Paused</Badge> {PAUSES[pausedBecause]} Resuming loses nothing.
    </>
  ) : failures > 0 ? (
    <>
      <Badge tone="warn">Failing</Badge> {counted(failures, 'failed attempt')} in a row
    </>
  ) : (
    <Badge tone="good">Active</Badge>
  );
  return (
    <Facts
      of={{
        Status: status,
        Lag: lag === 0 ? 'Up to date' : `${counted(lag, 'event')} behind`,
        'Next attempt': retryAt && !pausedBecause ? <Time value={retryAt} /> : undefined,
        'Last error': lastError ? (
          <>
            {consoleWords(lastError.detail)}
            <p class="muted small">
              <Time value={lastError.time} />
            </p>
          </>
        ) : (
          'None'
        ),
        Events: types.map((type) => EVENT_LABELS[type]).join(', '),
      }}
    />
  );
}
