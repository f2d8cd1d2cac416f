import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import type pg from 'pg';
import { Archiver } from '#archive';
import { openStore } from '#archive/store';
import { TreeKeeper } from '#transparency';
import { WitnessRounds } from '#transparency/witnesses';
import { pruneSegment, searchFollower, snapshotFollower, Sweeper } from '#history';
import { createPool, follow, NameKeys, type Sequencer, upkeepSequencer } from '#ledger';
import { WebhookSender } from '#webhooks';
import { repeat, type Loop } from './repeat.js';
import { WorkerContext } from './worker-context.js';

// Long enough for large, cheap batches under load, and well inside the two seconds in which a checkpoint is due.
const TREE_INTERVAL_MS = 400;
const INTERVAL_MS = 250;
const ARCHIVE_INTERVAL_MS = 1000;

/** Keeps up all that follows the ledger. Every worker follows, and the database lets one of them write each step. */
@Injectable()
export class FollowersService implements OnApplicationBootstrap, OnModuleDestroy {
  /** Webhooks have connections of their own, so that no backlog can delay a checkpoint. */
  private readonly webhookPool: pg.Pool;
  private readonly sender: WebhookSender;
  private sequencer?: Sequencer;
  private witnesses?: WitnessRounds;
  private loops: Loop[] = [];

  constructor(private readonly context: WorkerContext) {
    const { databaseUrl, keyring, privateContext, settings } = context.options;
    const pool = (this.webhookPool = createPool(databaseUrl, { max: 3, application_name: 'accpl webhooks' }));
    const nameKeys = privateContext ? new NameKeys(keyring.storageKey) : undefined;
    const options = { pool, storageKey: keyring.storageKey, nameKeys, allowPrivate: settings.webhookAllowPrivate };
    this.sender = new WebhookSender(options, context.logger);
  }

  onApplicationBootstrap(): void {
    const { db, logger, options } = this.context;
    const keeper = new TreeKeeper(db, options);
    this.loops = [
      repeat('the search index', INTERVAL_MS, logger, () => follow(db, searchFollower)),
      repeat('the snapshots', INTERVAL_MS, logger, () => follow(db, snapshotFollower)),
      // These two have no `Cursor`: the tree's place is its signed checkpoint, and an endpoint's is part of its claim.
      repeat('the Merkle tree', TREE_INTERVAL_MS, logger, () => keeper.extendTree()),
      repeat('sending webhooks', INTERVAL_MS, logger, () => this.sender.startTurns().then(() => false)),
    ];
    const { archiveUrl, archiveSegmentEvents, retainMs, witnesses, witnessIntervalMs } = options.settings;
    if (witnesses.length > 0) {
      const rounds = (this.witnesses = new WitnessRounds(db, options.settings, logger));
      this.loops.push(repeat('witnessing', witnessIntervalMs, logger, () => rounds.startRound().then(() => false)));
    }
    if (archiveUrl !== undefined) {
      const archiver = new Archiver(db, openStore(archiveUrl), options, archiveSegmentEvents, options.settings);
      this.loops.push(repeat('archiving', ARCHIVE_INTERVAL_MS, logger, () => archiver.step()));
      if (retainMs !== undefined) this.startPruning(archiver, retainMs);
    }
  }

  private startPruning(archiver: Archiver, retainMs: number): void {
    const { db, logger, options } = this.context;
    const sequencer = (this.sequencer = upkeepSequencer(options));
    const sweeper = new Sweeper(db);
    this.loops.push(
      repeat('pruning', INTERVAL_MS, logger, () => pruneSegment({ db, sequencer, archiver, retainMs })),
      repeat('deleting spent rows', INTERVAL_MS, logger, () => sweeper.step()),
    );
  }

  async onModuleDestroy(): Promise<void> {
    await Promise.all(this.loops.map((loop) => loop.stop()));
    await this.witnesses?.close();
    await this.sequencer?.close();
    await this.sender.close();
    await this.webhookPool.end();
  }
}
