import { expect } from 'vitest';
import { startJob } from '../support/history.js';
import { eventually, type ServiceProcess } from '../support/index.js';
import type { Run } from './run.js';

/** Starts a job, and gives a promise of its end, so that steps can go on meanwhile. */
export async function startedJob(run: Run, kind: 'audits' | 'rebuilds') {
  const path = await startJob(run.admin, kind);
  const ended = eventually(async () => {
    const { body: job } = await run.admin.get(path);
    return ['completed', 'failed'].includes(job.status) && job;
  }, 600_000);
  return { ended };
}

/** Crashes, restarts and rebuilds, in turn. Each begins between two steps, and goes on beside the next ones. */
export class Upheavals {
  count = 0;
  private underWay?: Promise<void>;
  private failure?: Error;

  constructor(
    private readonly run: Run,
    private worker: ServiceProcess,
  ) {}

  /** Does nothing while the last is under way. */
  async next() {
    if (this.failure) throw this.failure;
    if (this.underWay) return;
    const { rest } = await [this.rebuild, this.crashApi, this.restartWorker][this.count++ % 3]!();
    this.underWay = rest.then(
      () => (this.underWay = undefined),
      (error: Error) => void (this.failure = error),
    );
  }

  async settle() {
    await this.underWay;
    if (this.failure) throw this.failure;
  }

  /** Leaves a worker that prunes no more, so that the ledger stands still. */
  async stopPruning() {
    await this.worker.kill();
    this.worker = await this.run.deployment.start('worker', { ACCPL_RETAIN_SECONDS: '' });
    await this.run.step(() => []);
  }

  private readonly rebuild = async () => {
    const { ended } = await startedJob(this.run, 'rebuilds');
    // The live tables were written batch by batch, and the new ones from the events alone.
    return {
      rest: ended.then((job) => expect(job).toMatchObject({ status: 'completed', result: { differences: [] } })),
    };
  };

  private readonly crashApi = async () => {
    const { apis, start } = this.run.deployment;
    await this.run.crashApi();
    return { rest: start('api').then((api) => void apis.push(api)) };
  };

  private readonly restartWorker = async () => {
    await this.worker.kill();
    return { rest: this.run.deployment.start('worker').then((worker) => void (this.worker = worker)) };
  };
}
