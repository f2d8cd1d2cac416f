import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useAction } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import type { Schemas } from '../service/types.js';
import { dayOf, type Edge, LOCAL_ZONE, startOfDay, zoneOfEdge } from '../ui/days.js';
import { Dialog, DialogButtons } from '../ui/dialog.js';
import { Field, Form, type Values } from '../ui/form.js';
import { humanize } from '../ui/format.js';
import { Notice } from '../ui/states.js';
import { MEMBER_KIND, rosterName, type Roster } from './rosters.js';
import type { Term } from './term.js';

type Membership = Schemas['Membership'];

interface MemberDialogProps {
  roster: Roster;
  /** The membership to change, or none for a new one. */
  present: Membership | undefined;
  onChanged: () => void;
  onClose: () => void;
}

interface DayField {
  readonly label: string;
  readonly initial: string | undefined;
  readonly timeOf: (day: string | undefined) => string | null | undefined;
}

/** One end of a term as a date field: in the zone that it was given in, so that the day is the one that was given. */
function dayField(term: Term | undefined, edge: Edge): DayField {
  const time = edge === 'start' ? term?.from : term?.until;
  const given = time ?? term?.until ?? term?.from;
  const zone = (given && zoneOfEdge(given)) ?? LOCAL_ZONE;
  const initial = time ? dayOf(time, edge, zone) : undefined;
  function timeOf(day: string | undefined): string | null | undefined {
    // A day that was left alone keeps its exact time, and the service takes a bare date for a UTC day.
    if (day === initial) return time;
    return zone === 'UTC' ? day : startOfDay(day, edge === 'end' ? 1 : 0);
  }
  return { label: `${edge === 'start' ? 'First' : 'Last'} day (${zone})`, initial, timeOf };
}

export function MemberDialog({ roster, onChanged, onClose, ...opened }: MemberDialogProps): VNode {
  const { api } = useSession();
  const [{ present, name, warning }, setShown] = useState<{ present?: Membership; name?: string; warning?: string }>({
    present: opened.present,
  });
  const [chosen, setChosen] = useState(0);
  const term = present?.terms[chosen] ?? present?.terms[0];
  const [first, last] = [dayField(term, 'start'), dayField(term, 'end')];
  const join = useAction(async ({ member = present?.member ?? '', ...days }: Values) => {
    // Billing changes terms too, and a join replaces the whole of one.
    const stored = await api.membership(rosterName(roster), member);
    const isAsShown = JSON.stringify(stored?.terms) === JSON.stringify(present?.terms);
    const bounds = { from: first.timeOf(days.first), until: last.timeOf(days.last) };
    if (isAsShown) await api.join(rosterName(roster), member, { ...bounds, source: term?.source });
    onChanged();
    if (isAsShown) onClose();
    else setShown({ present: stored, name: member, warning: surprise(member, present, stored) });
  });
  return (
    <Dialog title={present ? `${present.member} in ${roster.name}` : `Add to ${roster.name}`} onClose={onClose}>
      {warning && <Notice tone="warn">{warning}</Notice>}
      {present?.terms.some(({ source }) => source !== null) && (
        <select aria-label="Term" onChange={({ currentTarget }) => setChosen(currentTarget.selectedIndex)}>
          {present.terms.map((each) => (
            <option key={each.source} selected={each === term}>
              {each.source === null ? 'The term with no source' : `The term from ${each.source}`}
            </option>
          ))}
        </select>
      )}
      <Form key={JSON.stringify([present, chosen])} onSubmit={join.run}>
        {!present && <Field label={humanize(MEMBER_KIND[roster.kind])} name="member" initial={name} required />}
        <div class="fields">
          <Field label={first.label} name="first" type="date" initial={first.initial} />
          <Field label={last.label} name="last" type="date" initial={last.initial} />
        </div>
        <p class="muted small">Both days are included. Leave one empty for no bound.</p>
        <DialogButtons verb={present ? 'Save' : 'Add'} action={join} onCancel={onClose} />
      </Form>
    </Dialog>
  );
}

function surprise(member: string, shown: Membership | undefined, stored: Membership | undefined): string {
  if (!stored) return `Nothing was saved: ${member} was removed meanwhile. You can add them again.`;
  const cause = shown ? 'the term was changed meanwhile' : `${member} is a member already`;
  return `Nothing was saved: ${cause}. These are the days that now stand.`;
}
