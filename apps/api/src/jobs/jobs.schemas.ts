import { z } from 'zod';
import { limitSchema } from '../http/paging.js';
import { integerSchema } from '../http/schema.pipe.js';
import { decisionSchema, licenseRequestSchema } from '../licenses/licenses.schemas.js';

export const jobPageQuerySchema = z.strictObject({ after: integerSchema(0).optional(), limit: limitSchema });
export type JobPageQuery = z.infer<typeof jobPageQuerySchema>;

export const startedJobSchema = z.object({ id: z.string() }).meta({ id: 'StartedJob' });
export type StartedJob = z.infer<typeof startedJobSchema>;

function jobSchema(id: string, result: z.ZodType): z.ZodObject {
  return z
    .object({
      id: z.string(),
      status: z.enum(['queued', 'running', 'completed', 'failed']),
      progress: z.int().describe('Percent.'),
      result: result.nullable(),
      error: z.string().nullable(),
      scheduled: z.boolean(),
      attempts: z.int(),
      createdAt: z.string(),
      finishedAt: z.string().nullable(),
    })
    .meta({ id });
}

const finding = z
  .object({ type: z.string(), position: z.int().nullable(), detail: z.string() })
  .meta({ id: 'Finding' });

export const auditSchema = jobSchema(
  'Audit',
  z.object({
    ok: z.boolean(),
    events: z.int(),
    decisions: z.int(),
    resumedAfter: z.int().describe('Events up to this position were checked by earlier audits. 0 for a whole audit.'),
    findings: z.array(finding),
    omittedFindings: z.int(),
  }),
);

const difference = z
  .object({
    table: z.string(),
    unreadable: z.boolean().describe('It was dropped, or its columns were changed.'),
    missing: z.int(),
    extra: z.int(),
    changed: z.int(),
    examples: z.array(finding),
  })
  .meta({ id: 'TableDifference' });

export const rebuildSchema = jobSchema(
  'Rebuild',
  z.object({
    events: z.int(),
    differences: z.array(difference),
    findings: z.array(finding).optional().describe('What made it refuse the ledger.'),
  }),
);

const outcome = decisionSchema
  .pick({ granted: true, reason: true, guard: true, charged: true })
  .extend({ why: z.array(z.string()) });

export const simulationSchema = jobSchema(
  'Simulation',
  z.object({
    agreement: z.string(),
    asset: z.string(),
    amendment: z.boolean(),
    through: z.int(),
    decisions: z.int(),
    unchanged: z.int(),
    newlyGranted: z.int(),
    newlyRefused: z.int(),
    examples: z.array(
      z.object({
        position: z.int(),
        time: z.string(),
        request: licenseRequestSchema,
        recorded: outcome,
        simulated: outcome,
      }),
    ),
  }),
);
