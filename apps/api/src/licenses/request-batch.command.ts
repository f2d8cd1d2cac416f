import { Command, CommandBus, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { InputError, normalizeName, objectOf } from '#accpl';
import { Sequencer } from '#ledger';
import { licenseRequestFromJson } from '#licensing';
import type { Caller } from '../access/caller.js';
import { jsonItem, type JsonItem } from '../http/json-items.js';
import { Problem, problemOf } from '../http/problem.js';
import { Runtime } from '../runtime.js';
import { RequestLicense } from './request-license.command.js';

const UNFINISHED = 'The batch was not finished, and part of it may be recorded. Send it again with the same keys.';

export class RequestBatch extends Command<JsonItem[]> {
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

  async execute({ caller, requests }: RequestBatch): Promise<JsonItem[]> {
    this.sequencer.requireRoom(requests.length);
    const callerOfItem = caller.forItems(requests);
    let underHeader = 0;
    let canRepeat = true;
    let hasDecision = false;
    let headerMismatch: Problem | undefined;
    let unavailable: Problem | undefined;

    const decideItem = async (item: unknown, index: number): Promise<JsonItem> => {
      let itemKey: unknown;
      try {
        if (item instanceof InputError) throw item;
        const { idempotencyKey, ...json } = objectOf(item, `requests[${index}]`);
        itemKey = idempotencyKey;
        const request = licenseRequestFromJson(json);
        // An item's number follows from the body alone, since another of the client's API keys may repeat it.
        const itemCaller =
          idempotencyKey === undefined
            ? callerOfItem(underHeader++)
            : caller.withKey(normalizeName(idempotencyKey, 'idempotencyKey'));
        canRepeat &&= itemCaller.idempotencyKey !== undefined;
        const decision = await this.commands.execute(new RequestLicense(itemCaller, request));
        hasDecision = true;
        return jsonItem(decision);
      } catch (error) {
        const problem = problemOf(error);
        if (problem.status === 422 && itemKey === undefined) headerMismatch = problem;
        if (problem.status === 503) unavailable = problem;
        if (problem.status === 500) this.runtime.logger.error({ err: error }, 'a request in a batch failed');
        return jsonItem(problem.body);
      }
    };
    const items = await Promise.all(requests.map(decideItem));

    // The whole fails only where that hides no decision: a retry gives them all again, or there is none.
    if (unavailable && canRepeat) throw new Problem(503, unavailable.code, UNFINISHED);
    if (headerMismatch && !hasDecision) throw headerMismatch;
    return items;
  }
}
