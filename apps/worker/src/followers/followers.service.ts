import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { extendSearchIndex, takeSnapshot } from '#history';
import { TreeKeeper } from '#checkpoints';
import { repeat, type Loop } from '../repeat.js';
import { WorkerContext } from '../worker-context.js';

// Long enough for large, cheap batches under load, and well inside the two seconds in which a checkpoint is due.
const TREE_INTERVAL_MS = 400;
const SEARCH_INTERVAL_MS = 250;
const SNAPSHOT_INTERVAL_MS = 250;

/** Keeps up what only people read. Every worker follows, and the database lets one of them write each step. */
@Injectable()
export class FollowersService implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly loops: Loop[] = [];

  constructor(private readonly context: WorkerContext) {}

  onApplicationBootstrap(): void {
    const { db, logger, options } = this.context;
    const keeper = new TreeKeeper(db, options);
    this.loops.push(repeat('the Merkle tree', TREE_INTERVAL_MS, logger, () => keeper.extendTree()));
    this.loops.push(repeat('the search index', SEARCH_INTERVAL_MS, logger, () => extendSearchIndex(db)));
    this.loops.push(repeat('the snapshots', SNAPSHOT_INTERVAL_MS, logger, () => takeSnapshot(db)));
  }

  async onModuleDestroy(): Promise<void> {
    await Promise.all(this.loops.map((loop) => loop.stop()));
  }
}
