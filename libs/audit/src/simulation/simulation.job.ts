import { wasEverCollected } from '#history';
import { completeJob, type SimulationInput } from '#audit/jobs';
import { bytesOf, eventsOf, logOn, tableSource } from '#ledger';
import { fetchNeeds, GUARD_METERS, LedgerState } from '#licensing';
import type { RunningJob } from '../running-job.js';
import { Simulation } from './simulation.js';

/** Replays the requests against a draft. It only reads the ledger, and only as far as it went when asked. */
export async function runSimulation(job: RunningJob): Promise<void> {
  const input = job.claim.input as SimulationInput;
  const { asset, collection, anyAsset } = input.draft;
  // Only a collection or a guard's meter carries facts from one asset to another, and only a replaced lease reaches back.
  const state = new LedgerState();
  await fetchNeeds(state, tableSource(job.db), () => state.governance);
  const standsAlone = !collection && !anyAsset && !state.uses(GUARD_METERS) && !(await wasEverCollected(job.db, asset));
  const marks = [`"asset":${JSON.stringify(asset)}`, '"anyAsset":true', '"replaced":'];
  const only = [...marks.map((holding) => ({ holding })), { lacking: '"asset":' }];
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
