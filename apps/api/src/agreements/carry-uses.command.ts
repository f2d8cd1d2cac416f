import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { Reader, Sequencer } from '#ledger';
import { applyRule, carryUses, type Carrying, type Warning } from '#licensing';
import type { Caller } from '../access/caller.js';
import type { Carried } from './carried-uses.schemas.js';

export class CarryUses extends Command<Carried> {
  constructor(
    readonly caller: Caller,
    readonly carrying: Carrying,
    /** Checks it, and records nothing. */
    readonly dryRun: boolean,
  ) {
    super();
  }
}

@CommandHandler(CarryUses)
export class CarryUsesHandler implements ICommandHandler<CarryUses> {
  constructor(
    private readonly sequencer: Sequencer,
    private readonly reader: Reader,
  ) {}

  async execute({ caller, carrying, dryRun }: CarryUses): Promise<Carried> {
    const rule = carryUses(carrying);
    const outcome = dryRun
      ? await this.reader.ask({ needs: rule.needs, read: (turn) => applyRule(turn, rule, caller.key) })
      : await this.sequencer.submit<'UsesCarried', readonly Warning[]>(caller.command(rule, 'carry', carrying));
    if ('unchanged' in outcome) return { carried: 0, position: null, warnings: [...outcome.unchanged] };
    const { data, position } = 'event' in outcome ? outcome.event : { ...outcome, position: null };
    return { carried: data.items.length, position, warnings: [...data.warnings] };
  }
}
