import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { extendSearchIndex } from '#history';
import { repeat, type Loop } from '../repeat.js';
import { WorkerContext } from '../worker-context.js';

const SEARCH_INTERVAL_MS = 250;

/** Keeps up what only people read. Every worker follows, and the database lets one of them write each step. */
@Injectable()
export class FollowersService implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly loops: Loop[] = [];

  constructor(private readonly context: WorkerContext) {}

  onApplicationBootstrap(): void {
    const { db, logger } = this.context;
    this.loops.push(repeat('the search index', SEARCH_INTERVAL_MS, logger, () => extendSearchIndex(db)));
  }

  async onModuleDestroy(): Promise<void> {
    await Promise.all(this.loops.map((loop) => loop.stop()));
  }
}
