import type { ICommandHandler } from '@nestjs/cqrs';
import { Reader, Sequencer } from '#ledger';
import { applyRule, carryUses, type Carrying, type Warning } from '#licensing';
import { CallerCommand, Handles } from '../access/caller-command.js';
import type { Carried } from './carried-uses.schemas.js';

/** `dryRun` checks it, and records nothing. */
export class CarryUses extends CallerCommand<{ carrying: Carrying; dryRun: boolean }, Carried> {}

@Handles(CarryUses)
export class CarryUsesHandler implements ICommandHandler<CarryUses> {
  constructor(
    private readonly sequencer: Sequencer,
    private readonly reader: Reader,
  ) {}

  async execute({ caller, input: { carrying, dryRun } }: CarryUses): Promise<Carried> {
    const rule = carryUses(carrying);
    const outcome = dryRun
      ? await this.reader.ask({ needs: rule.needs, read: (turn) => applyRule(turn, rule, caller.key) })
      : await this.sequencer.submit<'UsesCarried', readonly Warning[]>(caller.command(rule, 'carry', carrying));
    if ('unchanged' in outcome) return { carried: 0, position: null, warnings: [...outcome.unchanged] };
    const { data, position } = 'event' in outcome ? outcome.event : { ...outcome, position: null };
    return { carried: data.items.length, position, warnings: [...data.warnings] };
  }
}
