import type { EventData, EventDraft, EventType } from '../events/events.js';
import { Mentions, type Mention } from './mentions.js';

type Finder<Data> = (data: Data, find: Mentions) => unknown;

const nobody = (): void => undefined;
const subject: Finder<{ subject: string }> = (data, find) => find.subject(data);
const request: Finder<{ request: object }> = (data, find) => find.request(data.request);
const agreement: Finder<EventData['AgreementIssued']> = (data, find) => find.agreement(data.agreement);

/** Which fields of each event name a person. Words, as in `why`, only quote such fields of this event or an earlier one. */
const PEOPLE_IN_EVENTS: { readonly [Type in EventType]: Finder<EventData[Type]> } = {
  AgreementIssued: agreement,
  AgreementAmended: agreement,
  AgreementRevoked: nobody,
  LicenseGranted: request,
  LicenseRefused: request,
  LicenseRefunded: subject,
  LicenseRenewed: request,
  RenewalRefused: nobody,
  LeaseReleased: nobody,
  MembersChanged: ({ of, add, remove }, find) => of === 'group' && [find.members(add), find.members(remove)],
  TermsChanged: ({ of, add, remove, dropped }, find) => of === 'group' && find.members([...add, ...remove, ...dropped]),
  UsesCarried: ({ items }, find) => items.forEach((item) => find.subject(item)),
  ValueEvicted: (data, find) => find.eviction(data),
  PaymentRecorded: subject,
  PaymentReversed: subject,
  AttributionRecorded: subject,
  ContentKeyDelivered: nobody,
  ApiKeyCreated: nobody,
  ApiKeyRevoked: nobody,
  LedgerPruned: nobody,
  StatementIssued: nobody,
  SubjectForgotten: subject,
};

export function peopleIn({ type, data }: EventDraft, privateContext: readonly string[] = []): Mention[] {
  const mentions = new Mentions(privateContext);
  (PEOPLE_IN_EVENTS[type] as Finder<unknown>)(data, mentions);
  return mentions.found;
}
