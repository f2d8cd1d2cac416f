import { readAssetEvents } from '#history';
import { completeJob, type SimulationInput } from '#jobs';
import type { RunningJob } from '../queue/running-job.js';
import { Simulation } from './simulation.js';

/** Replays an asset's requests against a draft. It only reads the ledger, and only as far as it went when asked. */
export async function runSimulation(job: RunningJob): Promise<void> {
  const input = job.claim.input as SimulationInput;
  const simulation = new Simulation(input);
  const pages = readAssetEvents(job.db, input.draft.asset, { after: 0, through: input.through });
  for await (const { events, through } of pages) {
    for (const event of events) simulation.apply(event);
    await job.progress((100 * through) / input.through);
  }
  await completeJob(job.db, job.claim, simulation.result);
}
