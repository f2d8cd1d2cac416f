import type { ICommandHandler } from '@nestjs/cqrs';
import { inThePast, readAt } from '#history';
import { Sequencer } from '#ledger';
import { changeMembers, joinedOf, membershipOf, msOf, type Decided, type LedgerState, type Turn } from '#licensing';
import type { Join, Joined, MembersEvent, RosterKind } from '#licensing';
import { CallerCommand, Handles } from '../access/caller-command.js';
import { HistoryDatabase } from '../decisions/history-database.js';

export class JoinRoster extends CallerCommand<{ of: RosterKind; name: string; join: Join }, Joined> {}

@Handles(JoinRoster)
export class JoinRosterHandler implements ICommandHandler<JoinRoster> {
  constructor(
    private readonly sequencer: Sequencer,
    private readonly history: HistoryDatabase,
  ) {}

  async execute({ caller, input: { of, name, join } }: JoinRoster): Promise<Joined> {
    const change = { of, name, add: [join], remove: [] };
    const plain = changeMembers(change);
    let joined: Joined | undefined;
    const decide = (turn: Turn): Decided<MembersEvent, true> => {
      const decided = plain.decide(turn, caller.key);
      joined = joinedOf(turn, of, name, join, decided);
      return decided;
    };
    const outcome = await this.sequencer.submit<MembersEvent, true>(
      caller.command({ ...plain, decide }, 'members', change),
    );
    if ('unchanged' in outcome || !outcome.repeated) return joined as Joined;

    // The event holds only its own term, so a repeat finds the others in the past.
    const { position, time } = outcome.event;
    const read = (state: LedgerState): unknown => membershipOf({ state, nowMs: msOf(time) }, of, name, join.member);
    const then = await inThePast(this.history.pool, position, (reader) => readAt(reader, position, read, read));
    return { ...(then as Joined), applied: true };
  }
}
