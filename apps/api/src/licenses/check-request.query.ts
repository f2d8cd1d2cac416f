import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { bytesOfResults, Reader } from '#ledger';
import { checkRequest, readAhead, timeOf, type LicenseRequest } from '#licensing';
import type { Caller } from '../access/caller.js';
import { verdictView, type VerdictView } from './decision-view.js';

export type Check = VerdictView & { readonly position: null; readonly license: null };

export class CheckRequest extends Query<Check> {
  constructor(
    readonly caller: Caller,
    readonly request: LicenseRequest,
  ) {
    super();
  }
}

@QueryHandler(CheckRequest)
export class CheckRequestHandler implements IQueryHandler<CheckRequest> {
  constructor(private readonly reader: Reader) {}

  execute({ caller, request }: CheckRequest): Promise<Check> {
    return this.reader.ask<Check>({
      readFirst: (state, nowMs) => readAhead(state, request, nowMs),
      read: (turn) => verdictView(checkRequest(turn, caller.key, request).decision, timeOf(turn.nowMs), null, null),
      bytesOf: bytesOfResults,
      admit: (bytes) => caller.allowance.take(bytes),
    });
  }
}
