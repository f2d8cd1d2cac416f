import { Module, type DynamicModule } from '@nestjs/common';
import { CqrsModule } from '@nestjs/cqrs';
import { AgreementsModule } from './agreements/agreements.module.js';
import { AnalysisModule } from './analysis/analysis.module.js';
import { DecisionsModule } from './decisions/decisions.module.js';
import { EntitlementsModule } from './entitlements/entitlements.module.js';
import { EventsModule } from './events/events.module.js';
import { FactsModule } from './facts/facts.module.js';
import { ImportsModule } from './imports/imports.module.js';
import { JobsModule } from './jobs/jobs.module.js';
import { KeysModule } from './keys/keys.module.js';
import { LeasesModule } from './leases/leases.module.js';
import { LicensesModule } from './licenses/licenses.module.js';
import { MembersModule } from './members/members.module.js';
import { OperationsModule } from './operations/operations.module.js';
import { PlaybackModule } from './playback/playback.module.js';
import { ProofsModule } from './proofs/proofs.module.js';
import { ReportsModule } from './reports/reports.module.js';
import type { Runtime } from './runtime.js';
import { RuntimeModule } from './runtime.module.js';
import { WebhooksModule } from './webhooks/webhooks.module.js';

@Module({
  imports: [
    CqrsModule.forRoot(),
    AgreementsModule,
    AnalysisModule,
    LicensesModule,
    LeasesModule,
    MembersModule,
    EntitlementsModule,
    FactsModule,
    KeysModule,
    PlaybackModule,
    ImportsModule,
    // History
    EventsModule,
    ProofsModule,
    DecisionsModule,
    ReportsModule,
    JobsModule,
    WebhooksModule,
    // Service
    OperationsModule,
  ],
})
export class AppModule {
  static of(runtime: Runtime): DynamicModule {
    return { module: AppModule, imports: [RuntimeModule.of(runtime)] };
  }
}
