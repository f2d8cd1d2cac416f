import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { Sequencer } from '#ledger';
import { changeMembers, MAX_MEMBER_CHANGES, membershipOf, type Decided, type Turn } from '#licensing';
import type { MemberChange, Membership } from '#licensing';
import type { Caller } from '../access/caller.js';
import { LoadGate } from './load-gate.js';
import type { ChangedMembers } from './members.schemas.js';

/** A change this small, such as a checkout's, does not wait behind loads. */
const SMALL_CHANGE = 10;

/** `first` is the first membership that was added, or else the term that the first join left standing. */
export type MembersOutcome = ChangedMembers & { readonly first?: Membership };

export class ChangeMembers extends Command<MembersOutcome> {
  constructor(
    readonly caller: Caller,
    readonly change: MemberChange,
  ) {
    super();
  }
}

@CommandHandler(ChangeMembers)
export class ChangeMembersHandler implements ICommandHandler<ChangeMembers> {
  private readonly gate = new LoadGate(MAX_MEMBER_CHANGES);

  constructor(private readonly sequencer: Sequencer) {}

  execute({ caller, change }: ChangeMembers): Promise<MembersOutcome> {
    const size = change.add.length + change.remove.length;
    return size <= SMALL_CHANGE ? this.submit(caller, change) : this.gate.pass(size, () => this.submit(caller, change));
  }

  private async submit(caller: Caller, change: MemberChange): Promise<MembersOutcome> {
    const { of, name, add } = change;
    const plain = changeMembers(change);
    const decide = (turn: Turn): Decided<'MembersChanged', { first?: Membership }> => {
      const draft = plain.decide(turn, caller.key);
      return 'unchanged' in draft
        ? { unchanged: { first: add[0] && membershipOf(turn.state, of, name, add[0].member) } }
        : draft;
    };
    const outcome = await this.sequencer.submit<'MembersChanged', { first?: Membership }>(
      caller.command({ ...plain, decide }, 'members', change),
    );
    if ('unchanged' in outcome) return { added: 0, removed: 0, position: null, ...outcome.unchanged };
    const { position, data } = outcome.event;
    return { added: data.add.length, removed: data.remove.length, position, first: data.add[0] };
  }
}
