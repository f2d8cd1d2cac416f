import { Plus } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useGet } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import type { ApiKey } from '../service/types.js';
import type { Route } from '../shell/router.js';
import { Confirm } from '../ui/dialog.js';
import { Time } from '../ui/format.js';
import { Card, Page } from '../ui/layout.js';
import { Badge } from '../ui/states.js';
import { Listed, PAGE_SIZE } from '../ui/table.js';
import { KeyScope } from './key-scope.js';
import { NewKeyDialog } from './new-key-dialog.js';

export function KeyList({ query }: { query: Route['query'] }): VNode {
  const { api, caller } = useSession();
  const isAdmin = caller.role === 'admin';
  const page = useGet('/v1/keys', { query: { order: 'desc', after: query.after, limit: PAGE_SIZE } });
  const [isCreating, setCreating] = useState(false);
  const [doomed, setDoomed] = useState<ApiKey>();

  const revokeButton = (key: ApiKey): VNode | false =>
    !key.revokedAt && (
      <button class="slim" aria-label={`Revoke ${key.name}`} onClick={() => setDoomed(key)}>
        Revoke
      </button>
    );
  return (
    <Page
      title="API keys"
      lead="Who may call the service, and as what."
      actions={
        isAdmin && (
          <button class="primary" onClick={() => setCreating(true)}>
            <Plus /> New key
          </button>
        )
      }
    >
      <Card>
        <Listed
          from={page}
          at={['keys']}
          query={query}
          columns={{
            Name: (key) => (
              <>
                <strong>{key.name}</strong> {key.id === caller.id && <Badge tone="info">You</Badge>}
              </>
            ),
            Role: (key) => key.role,
            Client: (key) => key.client,
            Scope: (key) => <KeyScope of={key} />,
            Created: (key) => <Time value={key.createdAt} muted />,
            Status: (key) => (key.revokedAt ? <Badge tone="plain">Revoked</Badge> : <Badge tone="good">Active</Badge>),
          }}
          actions={isAdmin ? revokeButton : undefined}
        />
      </Card>
      {isCreating && <NewKeyDialog onCreated={page.reload} onClose={() => setCreating(false)} />}
      {doomed && (
        <Confirm
          title={`Revoke ${doomed.name}?`}
          verb="Revoke key"
          onClose={() => setDoomed(undefined)}
          onConfirm={() => api.call('delete', '/v1/keys/{id}', { params: { id: doomed.id } }).then(page.reload)}
        >
          The key stops working for good. Its client keeps its licenses.
          {doomed.id === caller.id && ' You are signed in with this key, and will be signed out.'}
        </Confirm>
      )}
    </Page>
  );
}
