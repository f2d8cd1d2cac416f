import { Module } from '@nestjs/common';
import { TokenReader } from '../playback/token-reader.js';
import { LeaseCallers } from './lease-callers.js';
import { LeasesController } from './leases.controller.js';
import { ListLeasesHandler } from './list-leases.query.js';
import { ReleaseLeaseHandler } from './release-lease.command.js';
import { RenewLeaseHandler } from './renew-lease.command.js';

@Module({
  controllers: [LeasesController],
  providers: [TokenReader, LeaseCallers, ListLeasesHandler, ReleaseLeaseHandler, RenewLeaseHandler],
})
export class LeasesModule {}
