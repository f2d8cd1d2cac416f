import { Module } from '@nestjs/common';
import { LeasesController } from './leases.controller.js';
import { ListLeasesHandler } from './list-leases.query.js';
import { ReleaseLeaseHandler, RenewLeaseHandler } from './lease.commands.js';

@Module({
  controllers: [LeasesController],
  providers: [ListLeasesHandler, ReleaseLeaseHandler, RenewLeaseHandler],
})
export class LeasesModule {}
