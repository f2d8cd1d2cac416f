import { Module, type DynamicModule, type OnApplicationShutdown } from '@nestjs/common';
import { LedgerUnavailable, Reader, Sequencer, type ReaderOptions } from '#ledger';
import { Authenticator } from './access/authenticator.js';
import { BatchOfCommands } from './http/batch-of-commands.js';
import { Metrics } from './operations/metrics.js';
import { Database, Runtime } from './runtime.js';

/** The parts that every feature may inject. */
@Module({})
export class RuntimeModule implements OnApplicationShutdown {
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
      { provide: BatchOfCommands, useClass: BatchOfCommands },
    ];
    return { module: RuntimeModule, global: true, providers, exports: providers.map(({ provide }) => provide) };
  }

  constructor(
    private readonly sequencer: Sequencer,
    private readonly reader: Reader,
    private readonly database: Database,
    private readonly authenticator: Authenticator,
  ) {}

  /** Nest calls this once the server has answered its last request. */
  async onApplicationShutdown(): Promise<void> {
    await Promise.all([this.sequencer.close(), this.reader.close()]);
    await Promise.all([this.database.pool.end(), this.authenticator.close()]);
  }
}

function ledgerOptions({ databaseUrl, settings }: Runtime): ReaderOptions {
  const { queueLimit, requestTimeoutMs, tokenLifetimeMs, refundWindowMs } = settings;
  return { databaseUrl, queueLimit, timeoutMs: requestTimeoutMs, tokenLifetimeMs, refundWindowMs };
}

function sequencerFor(runtime: Runtime, metrics: Metrics): Sequencer {
  const sequencer = new Sequencer({
    ...ledgerOptions(runtime),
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
