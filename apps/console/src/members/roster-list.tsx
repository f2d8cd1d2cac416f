import { Plus } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useGet } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import { navigate, type Route } from '../shell/router.js';
import { Dialog, DialogButtons } from '../ui/dialog.js';
import { Field, Form } from '../ui/form.js';
import { formatNumber, humanize } from '../ui/format.js';
import { Card, Page } from '../ui/layout.js';
import { Named } from '../ui/links.js';
import { Empty } from '../ui/states.js';
import { Listed, PAGE_SIZE } from '../ui/table.js';
import { MEMBER_KIND, type RosterKind } from './rosters.js';

const LEADS: Readonly<Record<RosterKind, string>> = {
  group: 'The subjects that a plan is for, such as its subscribers.',
  collection: 'The assets that a plan is about, such as its catalogue.',
};

export function RosterList({ kind, query }: { kind: RosterKind; query: Route['query'] }): VNode {
  const { caller } = useSession();
  const page = useGet(`/v1/${kind}s`, { query: { after: query.after, limit: PAGE_SIZE } });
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
        <Listed
          from={page}
          at={[`${kind}s`]}
          query={query}
          empty={<Empty title={`No ${kind}s yet`}>A {kind} is listed once it has a member.</Empty>}
          figures={1}
          columns={{
            Name: ({ name }) => <Named kind={kind} name={name} />,
            'Members, past and present': ({ members }) => formatNumber(members),
          }}
        />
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
