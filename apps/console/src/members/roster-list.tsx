import { Plus } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useResource } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import { navigate, type Route } from '../shell/router.js';
import { Dialog, DialogButtons } from '../ui/dialog.js';
import { Field, Form } from '../ui/form.js';
import { formatNumber, humanize } from '../ui/format.js';
import { Card, Page } from '../ui/layout.js';
import { Named } from '../ui/links.js';
import { Empty, Loaded } from '../ui/states.js';
import { PAGE_SIZE, Pager, Table } from '../ui/table.js';
import { MEMBER_KIND, type RosterKind } from './rosters.js';

const LEADS: Readonly<Record<RosterKind, string>> = {
  group: 'The subjects that a plan is for, such as its subscribers.',
  collection: 'The assets that a plan is about, such as its catalogue.',
};

export function RosterList({ kind, query }: { kind: RosterKind; query: Route['query'] }): VNode {
  const { api, caller } = useSession();
  const page = useResource(
    () => api.call('get', `/v1/${kind}s`, { query: { after: query.after, limit: PAGE_SIZE } }),
    [kind, query.after],
  );
  const [isNaming, setNaming] = useState(false);
  return (
    <Page
      title={humanize(`${kind}s`)}
      lead={LEADS[kind]}
      actions={
        caller.role === 'admin' && (
          <button class="primary" onClick={() => setNaming(true)}>
            <Plus /> New {kind}
          </button>
        )
      }
    >
      <Card>
        <Loaded from={page}>
          {({ items, next }) => (
            <>
              {items.length === 0 ? (
                <Empty title={`No ${kind}s yet`}>A {kind} is listed once it has a member.</Empty>
              ) : (
                <Table
                  rows={items}
                  figures={1}
                  columns={{
                    Name: ({ name }) => <Named kind={kind} name={name} />,
                    'Members, past and present': ({ members }) => formatNumber(members),
                  }}
                />
              )}
              <Pager at={[`${kind}s`]} query={query} next={next} />
            </>
          )}
        </Loaded>
      </Card>
      {isNaming && (
        <Dialog title={`New ${kind}`} onClose={() => setNaming(false)}>
          <p class="muted">
            Name it, then add its {MEMBER_KIND[kind]}s. An agreement refers to it as <code>{kind}[name]</code>.
          </p>
          <Form onSubmit={({ name }) => name && navigate([`${kind}s`, name])}>
            <Field label="Name" name="name" required />
            <DialogButtons verb="Continue" onCancel={() => setNaming(false)} />
          </Form>
        </Dialog>
      )}
    </Page>
  );
}
