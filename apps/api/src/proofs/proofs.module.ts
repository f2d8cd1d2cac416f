import { Module } from '@nestjs/common';
import { ExportEventsHandler } from './export-events.query.js';
import { GetProofHandler } from './get-proof.query.js';
import { ProofsController } from './proofs.controller.js';

@Module({ controllers: [ProofsController], providers: [ExportEventsHandler, GetProofHandler] })
export class ProofsModule {}
