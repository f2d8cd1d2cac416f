import { z } from 'zod';
import { MAX_MEMBER_CHANGES } from '#licensing';
import { declared } from '../http/declared.js';
import { limitSchema, pageSchema } from '../http/paging.js';
import { integerSchema, nameSchema } from '../http/schema.pipe.js';

// Names and times are put in normal form by member-input.ts, whose errors say which item is at fault.
const givenTime = z.string('It must be text such as "2027-06-30" or "2027-06-30T12:00:00Z".').nullish();
const VERSION = "Needs a source. The write is ignored unless this is higher than the source's last version.";
const ofSource = {
  source: z.string().nullish().describe('Such as a subscription id. Each source has its own term.'),
  version: z.int().min(0).nullish().describe(VERSION),
};
const term = {
  ...ofSource,
  from: givenTime.describe('A time, or the start of a UTC day.'),
  until: givenTime.describe('A time, which is excluded, or the end of a UTC day.'),
  ifLater: z.boolean().optional().describe("Changes nothing unless it is new, or ends later than its source's term."),
};

export const termSchema = z.strictObject(term).meta({ id: 'MembershipTerm' });
export type Term = z.infer<typeof termSchema>;

export const memberChangeSchema = z
  .strictObject({
    add: z
      .array(z.strictObject({ member: z.string(), ...term }))
      .max(MAX_MEMBER_CHANGES)
      .optional(),
    remove: z
      .array(z.union([z.string(), z.strictObject({ member: z.string(), ...ofSource })]))
      .max(MAX_MEMBER_CHANGES)
      .optional(),
  })
  .meta({ id: 'MemberChange' });

export const leaveQuerySchema = z.strictObject({
  source: nameSchema('source').optional().describe("Removes only this source's term. Without it, every term goes."),
  version: integerSchema(0).optional().describe(VERSION),
});
export type LeaveQuery = z.infer<typeof leaveQuerySchema>;

export const changedMembersSchema = z
  .object({
    added: z.int().describe('The joins that changed something.'),
    removed: z.int().describe('The leaves that did.'),
    position: z.int().nullable().describe('The event. Null where nothing changed.'),
  })
  .meta({ id: 'ChangedMembers' });
export type ChangedMembers = z.infer<typeof changedMembersSchema>;

const bound = z.string().nullable();

const terms = z.array(
  z.object({ source: z.string().nullable(), version: z.int().nullable(), from: bound, until: bound }),
);

export const membershipPageSchema = pageSchema('MembershipPage', declared('Membership'));

const rosterSchema = z
  .object({
    name: z.string(),
    members: z.int().describe('Ended memberships included.'),
    from: bound.optional().describe("With `?member=`, as in that member's membership."),
    until: bound.optional(),
    terms: terms.optional(),
  })
  .meta({ id: 'Roster', description: 'A group or a collection.' });
export type Roster = z.infer<typeof rosterSchema>;
export const rosterPageSchema = pageSchema('RosterPage', rosterSchema);

const namePage = { after: nameSchema('after').optional(), limit: limitSchema };

export const membersQuerySchema = z.strictObject(namePage);
export type MembersQuery = z.infer<typeof membersQuerySchema>;

export const rostersQuerySchema = z.strictObject({ member: nameSchema('member').optional(), ...namePage });
export type RostersQuery = z.infer<typeof rostersQuerySchema>;
