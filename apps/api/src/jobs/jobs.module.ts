import { Module } from '@nestjs/common';
import { AuditsController } from './audits.controller.js';
import { GetJobHandler, ListJobsHandler } from './job.queries.js';
import { RebuildsController } from './rebuilds.controller.js';
import { SimulationsController } from './simulations.controller.js';
import { StartJobHandler } from './start-job.command.js';
import { StartSimulationHandler } from './start-simulation.command.js';
import { WorkerMetrics } from './worker-metrics.js';

@Module({
  controllers: [AuditsController, RebuildsController, SimulationsController],
  providers: [StartJobHandler, StartSimulationHandler, GetJobHandler, ListJobsHandler, WorkerMetrics],
})
export class JobsModule {}
