import type { ICommandHandler } from '@nestjs/cqrs';
import { Sequencer } from '#ledger';
import { changeMembers, MAX_MEMBER_CHANGES, type MemberChange, type MembersEvent } from '#licensing';
import { CallerCommand, Handles } from '../access/caller-command.js';
import type { Caller } from '../access/caller.js';
import { LoadGate } from './load-gate.js';
import type { ChangedMembers } from './members.schemas.js';

/** A change this small, such as a checkout's, does not wait behind loads. */
const SMALL_CHANGE = 10;

export class ChangeMembers extends CallerCommand<MemberChange, ChangedMembers> {}

@Handles(ChangeMembers)
export class ChangeMembersHandler implements ICommandHandler<ChangeMembers> {
  private readonly gate = new LoadGate(MAX_MEMBER_CHANGES);

  constructor(private readonly sequencer: Sequencer) {}

  execute({ caller, input: change }: ChangeMembers): Promise<ChangedMembers> {
    const size = change.add.length + change.remove.length;
    return size <= SMALL_CHANGE ? this.submit(caller, change) : this.gate.pass(size, () => this.submit(caller, change));
  }

  private async submit(caller: Caller, change: MemberChange): Promise<ChangedMembers> {
    const outcome = await this.sequencer.submit<MembersEvent, true>(
      caller.command(changeMembers(change), 'members', change),
    );
    if ('unchanged' in outcome) return { added: 0, removed: 0, position: null };
    const { position, data } = outcome.event;
    return { added: data.add.length, removed: data.remove.length, position };
  }
}
