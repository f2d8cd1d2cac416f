// These describe the routes in OpenAPI. Requests are checked by the language's own readers.
import { z } from 'zod';
import { LIMITS } from '#accpl';
import { newAgreementSchema } from '../agreements/agreements.schemas.js';
import { answerSchema, factSchema, licenseRequestSchema } from '../licenses/licenses.schemas.js';

const textOrJson = z.union([z.string(), newAgreementSchema]);
const witness = z.object({ request: licenseRequestSchema, time: z.string().optional(), facts: z.array(factSchema) });

export const lintRequestSchema = z
  .strictObject({ agreements: z.union([textOrJson, z.array(textOrJson).max(LIMITS.batch)]) })
  .meta({ id: 'LintRequest' });

const finding = witness
  .partial()
  .extend({
    type: z.enum([
      'never_permits',
      'preempted',
      'no_effect',
      'shared_by_group',
      'lower_case_code',
      'doubtful_key',
      'conflict',
      'unknown',
    ]),
    detail: z.string(),
    agreement: z.string().optional().describe('Its id or, for one of several that has none, its place: `#2`.'),
    policy: z.string().optional(),
    constraint: z.string().optional(),
    other: z.string().optional().describe('The other agreement in a conflict.'),
  })
  .meta({ id: 'LintFinding' });

export const lintReportSchema = z.object({ findings: z.array(finding) }).meta({ id: 'LintReport' });

export const diffRequestSchema = z.strictObject({ old: textOrJson, new: textOrJson }).meta({ id: 'DiffRequest' });

const difference = witness.extend({ old: answerSchema, new: answerSchema }).meta({ id: 'Difference' });

const leaseChange = z
  .object({
    policy: z.string().nullable().describe("In the old version. Null for the set's own lease."),
    old: z.string().nullable(),
    new: z.string().nullable(),
    effect: z.enum(['wider', 'narrower', 'both']),
    detail: z.string(),
  })
  .meta({ id: 'LeaseChange' });

export const diffSchema = z
  .object({
    relation: z.enum(['equivalent', 'wider', 'narrower', 'both', 'unknown']),
    wider: difference.nullable(),
    narrower: difference.nullable(),
    leases: z.array(leaseChange).optional().describe('The leases that change, if any. They count in the relation.'),
    detail: z.string().optional().meta({ deprecated: true, description: 'Never sent: see `leases`.' }),
  })
  .meta({ id: 'Diff' });
