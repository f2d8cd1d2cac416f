import { Module, type DynamicModule, type OnApplicationShutdown } from '@nestjs/common';
import { CqrsModule } from '@nestjs/cqrs';
import { ContentKeyStore } from '#drm';
import { ledgerOptions, LedgerUnavailable, Reader, Sequencer } from '#ledger';
import { Authenticator } from './access/authenticator.js';
import { HANDLERS } from './access/caller-command.js';
import { AgreementsController } from './agreements/agreements.controller.js';
import { MovingInController } from './agreements/moving-in.controller.js';
import { AnalysisController } from './analysis/analysis.controller.js';
import { DecisionsController } from './decisions/decisions.controller.js';
import { HistoryDatabase } from './decisions/history-database.js';
import { EntitlementsController } from './entitlements/entitlements.controller.js';
import { EntitlementLists } from './entitlements/list-entitlements.js';
import { EventsController } from './events/events.controller.js';
import { FactsController } from './facts/facts.controller.js';
import { BatchOfCommands } from './http/batch-of-commands.js';
import { DocumentReader } from './imports/document-reader.js';
import { ImportsController } from './imports/imports.controller.js';
import { AuditsController, RebuildsController, SimulationsController } from './jobs/jobs.controller.js';
import { WorkerMetrics } from './jobs/worker-metrics.js';
import { KeysController } from './keys/keys.controller.js';
import { LeasesController } from './leases/leases.controller.js';
import { LicensesController } from './licenses/licenses.controller.js';
import { AssetsController } from './members/assets.controller.js';
import { CollectionsController, GroupsController } from './members/members.controller.js';
import { ClockWatch } from './operations/clock-watch.js';
import { Metrics } from './operations/metrics.js';
import { OperationsController } from './operations/operations.controller.js';
import { Readiness } from './operations/readiness.js';
import { SubjectsController } from './people/subjects.controller.js';
import { ContentKeysController } from './playback/content-keys.controller.js';
import { PlaybackController } from './playback/playback.controller.js';
import { ProofsController } from './proofs/proofs.controller.js';
import { ReportsController } from './reports/reports.controller.js';
import { UsageCounts } from './reports/usage-counts.js';
import { Database, Runtime } from './runtime.js';
import { StatementFiles } from './statements/statement-files.js';
import { StatementsController } from './statements/statements.controller.js';
import { WebhookMetrics } from './webhooks/webhook-metrics.js';
import { WebhooksController } from './webhooks/webhooks.controller.js';

@Module({
  imports: [CqrsModule.forRoot()],
  // In the order of the OpenAPI document.
  controllers: [
    AgreementsController,
    MovingInController,
    AnalysisController,
    LicensesController,
    LeasesController,
    GroupsController,
    CollectionsController,
    AssetsController,
    SubjectsController,
    EntitlementsController,
    FactsController,
    KeysController,
    ContentKeysController,
    PlaybackController,
    ImportsController,
    EventsController,
    ProofsController,
    DecisionsController,
    ReportsController,
    StatementsController,
    AuditsController,
    RebuildsController,
    SimulationsController,
    WebhooksController,
    OperationsController,
  ],
  providers: [
    ...HANDLERS,
    BatchOfCommands,
    ClockWatch,
    DocumentReader,
    EntitlementLists,
    HistoryDatabase,
    Readiness,
    StatementFiles,
    UsageCounts,
    WebhookMetrics,
    WorkerMetrics,
  ],
})
export class AppModule implements OnApplicationShutdown {
  static of(runtime: Runtime): DynamicModule {
    const metrics = new Metrics();
    const providers = [
      { provide: Runtime, useValue: runtime },
      { provide: Metrics, useValue: metrics },
      { provide: Database, useFactory: () => new Database(runtime) },
      // Its own connections, so that slow reads cannot hold up a license's key check.
      { provide: Authenticator, useFactory: () => new Authenticator(new Database(runtime, 2)) },
      { provide: Sequencer, useFactory: () => sequencerFor(runtime, metrics) },
      { provide: Reader, useFactory: () => new Reader(ledgerOptions(runtime)) },
      {
        provide: ContentKeyStore,
        inject: [Database],
        useFactory: ({ pool }: Database) => new ContentKeyStore(pool, runtime.keyring.storageKey),
      },
    ];
    return { module: AppModule, providers };
  }

  constructor(
    private readonly sequencer: Sequencer,
    private readonly reader: Reader,
    private readonly database: Database,
    private readonly authenticator: Authenticator,
    private readonly runtime: Runtime,
  ) {}

  /** Nest calls this once the server has answered its last request. */
  async onApplicationShutdown(): Promise<void> {
    await Promise.all([this.sequencer.close(), this.reader.close()]);
    await Promise.all([this.database.pool.end(), this.authenticator.close(), this.runtime.directory?.close()]);
  }
}

function sequencerFor(runtime: Runtime, metrics: Metrics): Sequencer {
  const sequencer = new Sequencer({
    ...ledgerOptions(runtime),
    keepsTies: runtime.directory !== undefined,
    onBatch: (size) => metrics.batchSize.observe(size),
    ensureSigningKey: (kid) => {
      try {
        runtime.keyring.require(kid);
      } catch (cause) {
        const message = 'This process lacks the current signing key. Nothing was recorded.';
        throw new LedgerUnavailable('unavailable', message, { cause });
      }
    },
  });
  metrics.watchQueue(() => sequencer.waiting);
  return sequencer;
}
