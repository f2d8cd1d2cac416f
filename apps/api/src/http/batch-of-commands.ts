import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { InputError } from '#accpl';
import { Sequencer } from '#ledger';
import { Caller } from '../access/caller.js';
import { Runtime } from '../runtime.js';
import { jsonItem, sendItems, type JsonItem } from './json-items.js';
import { Problem, problemOf } from './problem.js';

const UNFINISHED = 'The batch was not finished, and part of it may be recorded. Send it again with the same keys.';

export interface BatchItem {
  /** Its own, in place of the one that it gets from the header's. */
  readonly idempotencyKey?: string | undefined;
  /** It must submit its command before its first await, which keeps the items in order. */
  run(caller: Caller): Promise<object>;
}

/** Answers a list of commands that are decided in order. A bad one fails only itself. */
@Injectable()
export class BatchOfCommands {
  constructor(
    private readonly sequencer: Sequencer,
    private readonly runtime: Runtime,
  ) {}

  async answer(
    reply: FastifyReply,
    operation: string,
    given: readonly unknown[],
    read: (item: unknown, index: number) => BatchItem,
  ): Promise<void> {
    this.sequencer.requireRoom(given.length);
    const caller = Caller.of(reply);
    const callerOfItem = caller.forItems(given, operation);
    let underHeader = 0;
    let canRepeat = true;
    let hasDecision = false;
    let headerMismatch: Problem | undefined;
    let unavailable: Problem | undefined;

    const decide = async (json: unknown, index: number): Promise<JsonItem> => {
      let item: BatchItem | undefined;
      try {
        if (json instanceof InputError) throw json;
        item = read(json, index);
        // An item's number follows from the body alone, since another of the client's API keys may repeat it.
        const itemCaller =
          item.idempotencyKey === undefined ? callerOfItem(underHeader++) : caller.withKey(item.idempotencyKey);
        canRepeat &&= itemCaller.idempotencyKey !== undefined;
        const answer = await item.run(itemCaller);
        hasDecision = true;
        return jsonItem(answer);
      } catch (error) {
        const problem = problemOf(error);
        if (problem.status === 422 && item?.idempotencyKey === undefined) headerMismatch = problem;
        if (problem.status === 503) unavailable = problem;
        if (problem.status === 500)
          this.runtime.logger.error({ err: error, requestId: reply.request.id }, 'an item of a batch failed');
        return jsonItem(problem.body);
      }
    };
    const items = await Promise.all(given.map(decide));

    // The whole fails only where that hides no decision: a retry gives them all again, or there is none.
    if (unavailable && canRepeat) throw new Problem(unavailable.code, UNFINISHED);
    if (headerMismatch && !hasDecision) throw headerMismatch;
    sendItems(reply, items);
  }
}
