import { z } from 'zod';
import { MAX_MEMBER_CHANGES } from '#licensing';
import { limitSchema, pageSchema } from '../http/paging.js';
import { nameSchema } from '../http/schema.pipe.js';

// Names and times are put in normal form by member-input.ts, whose errors say which item is at fault.
const givenTime = z.string('It must be text such as "2027-06-30" or "2027-06-30T12:00:00Z".').nullish();
const term = {
  from: givenTime.describe('A time, or the start of a UTC day.'),
  until: givenTime.describe('A time, which is excluded, or the end of a UTC day.'),
  ifLater: z.boolean().optional().describe('Changes nothing unless it is new, or ends later than the present term.'),
};

export const termSchema = z.strictObject(term).meta({ id: 'MembershipTerm' });
export type Term = z.infer<typeof termSchema>;

export const memberChangeSchema = z
  .strictObject({
    add: z
      .array(z.strictObject({ member: z.string(), ...term }))
      .max(MAX_MEMBER_CHANGES)
      .optional(),
    remove: z.array(z.string()).max(MAX_MEMBER_CHANGES).optional(),
  })
  .meta({ id: 'MemberChange' });

export const changedMembersSchema = z
  .object({
    added: z.int().describe('Members who joined, or whose term changed.'),
    removed: z.int(),
    position: z.int().nullable().describe('The event. Null where nothing changed.'),
  })
  .meta({ id: 'ChangedMembers' });
export type ChangedMembers = z.infer<typeof changedMembersSchema>;

const bound = z.string().nullable();

export const membershipSchema = z.object({ member: z.string(), from: bound, until: bound }).meta({ id: 'Membership' });
export const membershipPageSchema = pageSchema('MembershipPage', membershipSchema);

const rosterSchema = z
  .object({
    name: z.string(),
    members: z.int().describe('Ended memberships included.'),
    from: bound.optional().describe("With `?member=`, that member's term."),
    until: bound.optional(),
  })
  .meta({ id: 'Roster', description: 'A group or a collection.' });
export type Roster = z.infer<typeof rosterSchema>;
export const rosterPageSchema = pageSchema('RosterPage', rosterSchema);

const namePage = { after: nameSchema('after').optional(), limit: limitSchema };

export const membersQuerySchema = z.strictObject(namePage);
export type MembersQuery = z.infer<typeof membersQuerySchema>;

export const rostersQuerySchema = z.strictObject({ member: nameSchema('member').optional(), ...namePage });
export type RostersQuery = z.infer<typeof rostersQuerySchema>;
