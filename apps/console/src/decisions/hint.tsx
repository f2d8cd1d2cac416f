import type { VNode } from 'preact';
import type { Schemas } from '../service/types.js';
import { Time } from '../ui/format.js';

type Hint = Schemas['Hint'];

/** A platform is not always told the time. */
const WORDS: Readonly<Record<Hint['code'], readonly [always: string, beforeTime?: string]>> = {
  membership_upcoming: ['The subject’s membership has not started', ': it starts '],
  membership_ended: ['The subject’s membership ended', ' '],
  asset_upcoming: ['The asset’s window has not opened', ': it opens '],
  asset_ended: ['The asset’s window closed', ' '],
  not_a_member: ['It is offered to a group that the subject is not in'],
  not_offered: ['No plan offers it, so check the spelling of the action and the asset'],
  limit_resets: ['There will be room again', ' from '],
  limit_spent: ['Waiting will not help, since the limit does not reset'],
};

export function HintText({ hint: { code, agreement, at } }: { hint: Hint }): VNode {
  const [words, beforeTime] = WORDS[code];
  return (
    <p>
      {words}
      {at && (
        <>
          {beforeTime}
          <Time value={at} />
        </>
      )}
      {agreement && ` (under ${agreement})`}.
    </p>
  );
}
