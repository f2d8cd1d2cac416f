// These describe the routes in OpenAPI. Requests are checked by the language's own readers.
import { z } from 'zod';
import { LIMITS } from '#accpl';
import { newAgreementSchema } from '../agreements/agreements.schemas.js';
import { declared } from '../http/declared.js';

const textOrJson = z.union([z.string(), newAgreementSchema]);

export const lintRequestSchema = z
  .strictObject({ agreements: z.union([textOrJson, z.array(textOrJson).max(LIMITS.batch)]) })
  .meta({ id: 'LintRequest' });

export const lintReportSchema = z.object({ findings: z.array(declared('LintFinding')) }).meta({ id: 'LintReport' });

export const diffRequestSchema = z.strictObject({ old: textOrJson, new: textOrJson }).meta({ id: 'DiffRequest' });

export const diffSchema = z
  .object({
    relation: z.enum(['equivalent', 'wider', 'narrower', 'both', 'unknown']),
    wider: declared('Difference').nullable(),
    narrower: declared('Difference').nullable(),
    leases: z
      .array(declared('LeaseChange'))
      .optional()
      .describe('The leases that change, if any. They count in the relation.'),
    detail: z.string().optional().meta({ deprecated: true, description: 'Never sent: see `leases`.' }),
  })
  .meta({ id: 'Diff' });
