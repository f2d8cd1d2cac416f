import { wasEverCollected } from '#history';
import { completeJob, type SimulationInput } from '#audit/jobs';
import { bytesOf, eventsOf, logOn } from '#ledger';
import type { RunningJob } from '../running-job.js';
import { Simulation } from './simulation.js';

/** Replays the requests against a draft. It only reads the ledger, and only as far as it went when asked. */
export async function runSimulation(job: RunningJob): Promise<void> {
  const input = job.claim.input as SimulationInput;
  const { asset, collection } = input.draft;
  // Only a collection carries facts from one asset to another, and only a replaced lease reaches back.
  const standsAlone = !collection && !(await wasEverCollected(job.db, asset));
  const only = [{ holding: `"asset":${JSON.stringify(asset)}` }, { holding: '"replaced":' }, { lacking: '"asset":' }];
  const simulation = new Simulation(input, standsAlone);
  try {
    const span = { after: 0, through: input.through };
    for await (const page of logOn(job.db).pages(span, standsAlone ? { only } : {})) {
      for (const event of eventsOf(page)) simulation.apply(event);
      simulation.memory.settle(bytesOf(page));
      await job.progress((100 * page.through) / input.through);
    }
  } finally {
    simulation.memory.close();
  }
  await completeJob(job.db, job.claim, simulation.result);
}
