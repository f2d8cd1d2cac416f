import { Module } from '@nestjs/common';
import { DocumentReader } from './document-reader.js';
import { ImportsController } from './imports.controller.js';

@Module({ controllers: [ImportsController], providers: [DocumentReader], exports: [DocumentReader] })
export class ImportsModule {}
