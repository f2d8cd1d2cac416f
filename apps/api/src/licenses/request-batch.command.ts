import { Command, CommandBus, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { normalizeName, objectOf, requestFromJson } from '#accpl';
import { Sequencer } from '#ledger';
import { Caller } from '../access/caller.js';
import { problemOf, type ProblemBody } from '../http/problem.js';
import { Runtime } from '../runtime.js';
import type { DecisionView } from './decision-view.js';
import { RequestLicense } from './request-license.command.js';

export interface Batch {
  items: (DecisionView | ProblemBody)[];
}

export class RequestBatch extends Command<Batch> {
  constructor(
    readonly caller: Caller,
    /** Not yet checked: a bad one fails only itself. */
    readonly requests: readonly unknown[],
  ) {
    super();
  }
}

@CommandHandler(RequestBatch)
export class RequestBatchHandler implements ICommandHandler<RequestBatch> {
  constructor(
    private readonly commands: CommandBus,
    private readonly sequencer: Sequencer,
    private readonly runtime: Runtime,
  ) {}

  async execute({ caller, requests }: RequestBatch): Promise<Batch> {
    this.sequencer.requireRoom(requests.length);
    const callerOfItem = caller.forItems(requests);
    let underHeader = 0;
    const items = requests.map(async (item, index) => {
      try {
        const { idempotencyKey, ...json } = objectOf(item, `requests[${index}]`);
        const request = requestFromJson(json);
        caller.requireAsset(request.asset);
        const itemCaller =
          idempotencyKey === undefined
            ? callerOfItem(underHeader++)
            : new Caller(caller.key, normalizeName(idempotencyKey, 'idempotencyKey'));
        return await this.commands.execute(new RequestLicense(itemCaller, request));
      } catch (error) {
        const problem = problemOf(error);
        // The header was used for another request. Every item under it fails alike, and so does the whole.
        if (problem.status === 422 && !Object.hasOwn(item as object, 'idempotencyKey')) throw problem;
        if (problem.status === 500) this.runtime.logger.error({ err: error }, 'a request in a batch failed');
        return problem.body;
      }
    });
    return { items: await Promise.all(items) };
  }
}
