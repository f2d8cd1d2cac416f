import { Body, Controller, Headers, Post, Query } from '@nestjs/common';
import { ApiBody, ApiConsumes } from '@nestjs/swagger';
import { z } from 'zod';
import type { ImportResult } from '#formats/odrl';
import { newAgreementSchema } from '../agreements/agreements.schemas.js';
import { Route } from '../http/route.js';
import { flagSchema, nameSchema } from '../http/schema.pipe.js';
import { DocumentReader } from './document-reader.js';

const importQuerySchema = z.strictObject({
  subject: z
    .preprocess((value) => [value].flat(), z.array(nameSchema('subject')))
    .optional()
    .describe('The subject of a permission that has no assignee. It may be repeated.'),
  asset: nameSchema('asset').optional().describe('The asset of a permission that has no target.'),
  acceptOffer: flagSchema.optional().describe('Imports an Offer as if it were agreed.'),
  anyProfile: flagSchema.optional().describe('Reads a policy with an unknown profile as plain ODRL.'),
  timeZone: z.string().optional().describe('The zone of times that have none, such as `Europe/Paris` or `+01:00`.'),
});

const importSchema = z
  .object({ text: z.string(), agreements: z.array(newAgreementSchema), notes: z.array(z.string()) })
  .meta({ id: 'Import' });

@Controller('v1/imports')
export class ImportsController {
  constructor(private readonly documents: DocumentReader) {}

  @Post()
  @Route({
    summary: 'Translate an ODRL or OMA DRM document into agreements, storing nothing',
    rawBody: true,
    bodyLimit: 'document',
    returns: importSchema,
  })
  @ApiConsumes('application/ld+json', 'text/turtle', 'application/xml')
  @ApiBody({ description: 'The document. Its content decides its format.', schema: { type: 'string' } })
  translate(
    @Query({ schema: importQuerySchema }) { subject, ...options }: z.output<typeof importQuerySchema>,
    @Body() bytes: Uint8Array | undefined,
    @Headers() headers: Record<string, string | undefined>,
  ): Promise<ImportResult> {
    const charset = /;\s*charset="?([^\s";]+)/i.exec(headers['content-type'] ?? '')?.[1];
    const document = { bytes: bytes ?? new Uint8Array(), charset };
    return this.documents.read('odrl', document, { ...options, subjects: subject });
  }
}
