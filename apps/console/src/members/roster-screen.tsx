import { FileUp, Plus } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { AgreementsCard } from '../agreements/agreements-card.js';
import { useResource } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import type { Schemas } from '../service/types.js';
import { navigate, type Route } from '../shell/router.js';
import { Confirm } from '../ui/dialog.js';
import { Field, Form } from '../ui/form.js';
import { humanize } from '../ui/format.js';
import { Card, Page } from '../ui/layout.js';
import { Named } from '../ui/links.js';
import { Badge, Empty } from '../ui/states.js';
import { Listed, PAGE_SIZE } from '../ui/table.js';
import { MemberDialog } from './member-dialog.js';
import { MemberFileDialog } from './member-file-dialog.js';
import { loadMembers, MEMBER_KIND, rosterName, type Roster } from './rosters.js';
import { Bound, SourceTerms, TermBadge } from './term.js';

type Membership = Schemas['Membership'];
type Task = { type: 'add' | 'file'; of?: undefined } | { type: 'change' | 'remove'; of: Membership };

export function RosterScreen({ roster, query }: { roster: Roster; query: Route['query'] }): VNode {
  const { api, caller } = useSession();
  const { kind, name } = roster;
  const { member: sought, after } = query;
  const page = useResource(async () => {
    if (sought === undefined) return loadMembers(api, roster, { after, limit: PAGE_SIZE });
    const found = await api.membership(rosterName(roster), sought);
    return { items: found ? [found] : [], next: null };
  }, [roster, sought, after]);
  const [task, setTask] = useState<Task>();
  const hasSources = page.loaded?.value.items.some(({ terms }) => terms.some(({ source }) => source !== null));
  const isAdmin = caller.role === 'admin';
  const dialog = { roster, onChanged: page.reload, onClose: () => setTask(undefined) };

  const actions = (
    <>
      <button onClick={() => setTask({ type: 'file' })}>
        <FileUp /> Add from a file
      </button>
      <button class="primary" onClick={() => setTask({ type: 'add' })}>
        <Plus /> Add member
      </button>
    </>
  );
  const rowActions = (of: Membership): VNode[] =>
    (['change', 'remove'] as const).map((type) => (
      <button
        key={type}
        class="slim"
        aria-label={`${humanize(type)} ${of.member}`}
        onClick={() => setTask({ type, of })}
      >
        {humanize(type)}
      </button>
    ));
  return (
    <Page title={name} badge={<Badge tone="plain">{humanize(kind)}</Badge>} actions={isAdmin && actions}>
      <AgreementsCard of={rosterName(roster)} empty={`None names this ${kind} yet.`} />
      <Card title="Members">
        <Form key={sought} layout="inline" onSubmit={(values) => navigate([`${kind}s`, name], values)}>
          <Field label="Find a member" name="member" type="search" placeholder="The exact name" initial={sought} />
          <button>Find</button>
        </Form>
        <Listed
          from={page}
          at={[`${kind}s`, name]}
          query={query}
          empty={<Empty title={sought === undefined ? 'No members' : `${sought} is not a member`} />}
          columns={{
            [humanize(MEMBER_KIND[kind])]: ({ member }) => <Named kind={MEMBER_KIND[kind]} name={member} />,
            ...(hasSources && { Terms: (each: Membership) => <SourceTerms of={each} /> }),
            Standing: (term) => <TermBadge term={term} />,
            From: ({ from }) =>
              from && (
                <span class="muted">
                  <Bound time={from} edge="start" />
                </span>
              ),
            Until: ({ until }) =>
              until && (
                <span class="muted">
                  <Bound time={until} edge="end" />
                </span>
              ),
          }}
          actions={isAdmin ? rowActions : undefined}
        />
      </Card>
      {(task?.type === 'add' || task?.type === 'change') && <MemberDialog {...dialog} present={task.of} />}
      {task?.type === 'file' && <MemberFileDialog {...dialog} />}
      {task?.type === 'remove' && (
        <Confirm
          title={`Remove ${task.of.member} from ${name}?`}
          verb="Remove member"
          onClose={dialog.onClose}
          onConfirm={() => api.leave(rosterName(roster), task.of.member).then(page.reload)}
        >
          Agreements that name this {kind} stop covering the member at once
          {task.of.terms.length > 1 && ', since all of their terms go'}. No count changes.
        </Confirm>
      )}
    </Page>
  );
}
