import { BullModule, type BullRootModuleOptions } from '@nestjs/bullmq';
import { Module, type DynamicModule } from '@nestjs/common';
import { FollowersService } from './followers.service.js';
import { DispatcherService } from './queue/dispatcher.service.js';
import { JobsProcessor } from './queue/jobs.processor.js';
import { JOBS_QUEUE } from './queue/queue-backend.js';
import { WorkerContext } from './worker-context.js';

@Module({})
export class WorkerModule {
  static register(context: WorkerContext, queue: BullRootModuleOptions): DynamicModule {
    return {
      module: WorkerModule,
      imports: [BullModule.forRoot(queue), BullModule.registerQueue({ name: JOBS_QUEUE })],
      providers: [{ provide: WorkerContext, useValue: context }, JobsProcessor, DispatcherService, FollowersService],
    };
  }
}
