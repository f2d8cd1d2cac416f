import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { Sequencer, type Unchanged } from '#ledger';
import { decide, type Decision, type LicenseRequest } from '#licensing';
import type { Caller } from '../access/caller.js';

export type Check = Decision & { readonly time: string; readonly position: null; readonly license: null };

export class CheckRequest extends Query<Check> {
  constructor(
    readonly caller: Caller,
    readonly request: LicenseRequest,
  ) {
    super();
  }
}

/** A check takes a turn like any request, so it sees every answered decision and the ledger's own clock. */
@QueryHandler(CheckRequest)
export class CheckRequestHandler implements IQueryHandler<CheckRequest> {
  constructor(private readonly sequencer: Sequencer) {}

  async execute({ caller, request }: CheckRequest): Promise<Check> {
    caller.requireAsset(request.asset);
    const outcome = await this.sequencer.submit<never, Check>({
      actor: caller.actor,
      needs: { request },
      decide: ({ state, nowMs }) => ({
        unchanged: {
          ...decide(state, request, nowMs),
          position: null,
          time: new Date(nowMs).toISOString(),
          license: null,
        },
      }),
    });
    return (outcome as Unchanged<Check>).unchanged;
  }
}
