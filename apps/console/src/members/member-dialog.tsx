import type { VNode } from 'preact';
import { useAction } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import type { Schemas } from '../service/types.js';
import { dayOf, startOfDay } from '../ui/days.js';
import { Dialog, DialogButtons } from '../ui/dialog.js';
import { Field, Form, type Values } from '../ui/form.js';
import { humanize } from '../ui/format.js';
import { MEMBER_KIND, rosterName, type Roster } from './rosters.js';

interface MemberDialogProps {
  roster: Roster;
  /** The membership to change, or none for a new one. */
  present: Schemas['Membership'] | undefined;
  onChanged: () => void;
  onClose: () => void;
}

export function MemberDialog({ roster, present, onChanged, onClose }: MemberDialogProps): VNode {
  const { api } = useSession();
  const firstDay = present?.from ? dayOf(Date.parse(present.from)) : undefined;
  const lastDay = present?.until ? dayOf(Date.parse(present.until) - 1) : undefined;
  const join = useAction(async ({ member = present?.member ?? '', first, last }: Values) => {
    // A day that was left alone keeps its exact time.
    const from = first === firstDay ? present?.from : startOfDay(first);
    const until = last === lastDay ? present?.until : startOfDay(last, 1);
    await api.join(rosterName(roster), member, { from, until });
    onChanged();
    onClose();
  });
  return (
    <Dialog title={present ? `${present.member} in ${roster.name}` : `Add to ${roster.name}`} onClose={onClose}>
      <Form onSubmit={join.run}>
        {!present && <Field label={humanize(MEMBER_KIND[roster.kind])} name="member" required />}
        <div class="fields">
          <Field label="First day" name="first" type="date" initial={firstDay} />
          <Field label="Last day" name="last" type="date" initial={lastDay} />
        </div>
        <p class="muted small">
          Days are in your time zone. Leave one empty for no bound.
          {!present && ' For a present member, these replace the whole term.'}
        </p>
        <DialogButtons verb={present ? 'Save' : 'Add'} action={join} onCancel={onClose} />
      </Form>
    </Dialog>
  );
}
