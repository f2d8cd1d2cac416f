import { Readable } from 'node:stream';
import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { fieldError } from '#accpl';
import { headPosition, logOn } from '#ledger';
import { Database } from '../runtime.js';

/** Small enough that one page does not hold the event loop up for license requests, nor its copies swell the heap. */
const PAGE = { limit: 2000, bytes: 1.5 * 1024 * 1024 };

export class ExportEvents extends Query<Readable> {
  constructor(readonly size: number | undefined) {
    super();
  }
}

@QueryHandler(ExportEvents)
export class ExportEventsHandler implements IQueryHandler<ExportEvents> {
  constructor(private readonly database: Database) {}

  async execute({ size }: ExportEvents): Promise<Readable> {
    const head = await headPosition(this.database.pool);
    if (size !== undefined && size > head) {
      throw fieldError('size', `is ${size}, but the ledger ends at ${head}`, 'out_of_range');
    }
    return Readable.from(this.pages(size ?? head), { objectMode: false });
  }

  /** A page is read only once the last has been taken, and no connection is held in between for a slow reader. */
  private async *pages(size: number): AsyncGenerator<string> {
    for await (const { lines } of logOn(this.database.pool).pages({ after: 0, through: size }, PAGE)) {
      if (lines.length > 0) yield `${lines.map(({ line }) => line).join('\n')}\n`;
    }
  }
}
