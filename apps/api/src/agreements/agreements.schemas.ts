import { z } from 'zod';
import { fieldError, LIMITS, normalizeName } from '#accpl';
import { declared } from '../http/declared.js';
import { limitSchema, orderedPageFields, pageFields } from '../http/paging.js';
import { flagSchema, integerSchema, nameSchema } from '../http/schema.pipe.js';

// The shapes of an agreement are here for OpenAPI. Bodies are checked by the language's own readers.
const names = z.array(z.string());

const prerequisiteSchema = z.array(declared('Constraint'));

export const newAgreementSchema = z
  .strictObject({
    id: z.string().optional(),
    guard: z.boolean().optional().describe('A guard grants nothing, and must also permit.'),
    subjects: names.optional().describe('Required, unless there are `groups` or it is for `anyone`.'),
    groups: names.optional(),
    anyone: z.boolean().optional(),
    asset: z.string(),
    collection: z.boolean().optional().describe('Whether `asset` names a collection.'),
    anyAsset: z.boolean().optional().describe('For a guard about everything, whose `asset` is `*`.'),
    exclusive: z.boolean().optional(),
    prerequisite: prerequisiteSchema.optional(),
    policies: z.array(
      z.strictObject({ id: z.string(), action: z.string(), prerequisite: prerequisiteSchema.optional() }),
    ),
  })
  .meta({ id: 'NewAgreement' });

const status = z.enum(['active', 'revoked']);

export const batchSchema = z
  .strictObject({
    agreements: z.union([z.array(z.union([newAgreementSchema, z.string()])).max(LIMITS.batch), z.string()]),
  })
  .meta({ id: 'AgreementBatch' });

export const issuedBatchSchema = z
  .object({ items: z.array(declared('IssuedAgreement')) })
  .meta({ id: 'IssuedAgreements' });

function contextOfPairs(pairs: string[]): Record<string, string> {
  const entries = pairs.map((pair): [string, string] => {
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
    if (name === undefined) throw fieldError('context', 'must be NAME=VALUE');
    return [normalizeName(name, 'context'), normalizeName(value, 'context')];
  });
  const context = Object.fromEntries(entries);
  if (Object.keys(context).length < entries.length) throw fieldError('context', 'names an attribute twice');
  return context;
}

export const limitsQuerySchema = z.strictObject({
  ...pageFields,
  subject: nameSchema('subject').optional().describe('Picks the bucket of a meter `per subject`.'),
  asset: nameSchema('asset').optional().describe('Picks the bucket of a meter `per asset`.'),
  context: z
    .preprocess((value) => [value].flat(), z.array(z.string()).max(LIMITS.contextAttributes))
    .transform(contextOfPairs)
    .optional()
    .describe('Picks the bucket of a meter per attribute, as `NAME=VALUE`. It may be repeated.'),
});
export type LimitsQuery = z.infer<typeof limitsQuerySchema>;

export const saveQuerySchema = z.strictObject({
  allowConflict: flagSchema.optional().describe('Saves it even where it conflicts with another. Only for an admin.'),
  dryRun: flagSchema.optional().describe('Answers as it would, with 200 and the `position` 0, and records nothing.'),
});
export type SaveQuery = z.infer<typeof saveQuerySchema>;

const at = integerSchema(0).optional().describe('A position in the ledger: as things stood after that event.');

const include = z.enum(['usedUp']).optional().describe('Adds `usedUp` to each agreement, except with `at`.');

export const atQuerySchema = z.strictObject({ at, include });
export type AtQuery = z.infer<typeof atQuerySchema>;

export const usageQuerySchema = z.strictObject({ at, after: z.string().optional(), limit: limitSchema });
export type UsageQuery = z.infer<typeof usageQuerySchema>;

export const listQuerySchema = z.strictObject({
  ...orderedPageFields,
  asset: nameSchema('asset').optional(),
  collection: nameSchema('collection').optional(),
  subject: nameSchema('subject').optional(),
  group: nameSchema('group').optional().describe('Keeps the active agreements that name it.'),
  forAsset: nameSchema('forAsset').optional().describe('About it, or a collection that it is in. Not for a platform.'),
  forSubject: nameSchema('forSubject')
    .optional()
    .describe('For them, or a group that they are in. Not for a platform.'),
  include,
  status: status.optional(),
  q: nameSchema('q').optional().describe('The start of an id or an asset.'),
  search: nameSchema('search')
    .optional()
    .describe(
      'Any part of an id or an asset, in any letter case and with any accents. A page may be empty before the last.',
    ),
});
export type ListQuery = z.infer<typeof listQuerySchema>;
