import { Query, QueryBus, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { InputError, objectOf } from '#accpl';
import { Reader } from '#ledger';
import { licenseRequestFromJson } from '#licensing';
import type { Caller } from '../access/caller.js';
import { jsonItem, type JsonItem } from '../http/json-items.js';
import { problemOf } from '../http/problem.js';
import { CheckRequest } from './check-request.query.js';

export class CheckBatch extends Query<JsonItem[]> {
  constructor(
    readonly caller: Caller,
    /** Not yet checked: a bad one fails only itself. */
    readonly requests: readonly unknown[],
  ) {
    super();
  }
}

@QueryHandler(CheckBatch)
export class CheckBatchHandler implements IQueryHandler<CheckBatch> {
  constructor(
    private readonly queries: QueryBus,
    private readonly reader: Reader,
  ) {}

  execute({ caller, requests }: CheckBatch): Promise<JsonItem[]> {
    this.reader.requireRoom(requests.length);
    const checkItem = async (item: unknown, index: number): Promise<JsonItem> => {
      try {
        if (item instanceof InputError) throw item;
        const request = licenseRequestFromJson(objectOf(item, `requests[${index}]`));
        return jsonItem(await this.queries.execute(new CheckRequest(caller, request)));
      } catch (error) {
        const problem = problemOf(error);
        // Nothing was recorded, so the service's own failure may fail the whole.
        if (problem.status >= 500) throw error;
        return jsonItem(problem.body);
      }
    };
    return Promise.all(requests.map(checkItem));
  }
}
