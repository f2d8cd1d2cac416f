import { wasEverCollected } from '#history';
import { completeJob, type SimulationInput } from '#jobs';
import { siftEvents, type Sieve } from '#ledger';
import type { RunningJob } from '../running-job.js';
import { Simulation } from './simulation.js';

/** Replays the requests against a draft. It only reads the ledger, and only as far as it went when asked. */
export async function runSimulation(job: RunningJob): Promise<void> {
  const input = job.claim.input as SimulationInput;
  const { asset, collection } = input.draft;
  // Only a collection carries facts from one asset to another, and only a replaced lease reaches back.
  const standsAlone = !collection && !(await wasEverCollected(job.db, asset));
  const sieve: Sieve = { holding: [`"asset":${JSON.stringify(asset)}`, '"replaced":'], orLacking: '"asset":' };
  const simulation = new Simulation(input, standsAlone);
  try {
    const span = { after: 0, through: input.through };
    for await (const { events, through, bytes } of siftEvents(job.db, span, standsAlone ? sieve : undefined)) {
      for (const event of events) simulation.apply(event);
      simulation.memory.settle(bytes);
      await job.progress((100 * through) / input.through);
    }
  } finally {
    simulation.memory.close();
  }
  await completeJob(job.db, job.claim, simulation.result);
}
