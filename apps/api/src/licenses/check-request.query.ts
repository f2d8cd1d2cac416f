import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { bytesOfResults, Reader } from '#ledger';
import { applyRule, checkRequest, timeOf, type LicenseRequest } from '#licensing';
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
    const rule = checkRequest(request);
    return this.reader.ask<Check>({
      needs: rule.needs,
      read: (turn) => verdictView(applyRule(turn, rule, caller.key).decision, timeOf(turn.nowMs), null, null),
      bytesOf: bytesOfResults,
      allowance: caller.allowance,
    });
  }
}
