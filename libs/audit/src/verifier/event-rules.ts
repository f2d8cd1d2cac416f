// Whether an honest service could have written an event: the command behind it goes through the service's own rule.
import { InputError, isAlias } from '#accpl';
import * as rules from '#licensing';
import { records, Rejection, type EventDraft, type EventType, type LedgerEvent } from '#licensing';
import type { Asker, LedgerState, Rule, Turn, Unchanged } from '#licensing';
import { decisionFault } from './decision-faults.js';
import type { Finding, FindingType } from './finding.js';
import { isFields } from './shape-checks.js';

type AnyRule = Rule<EventDraft | Unchanged<unknown>, Asker>;

interface Replay<Type extends EventType> {
  readonly finding: FindingType;
  /** The rule of the command behind it. */
  ruleOf(data: LedgerEvent<Type>['data']): AnyRule;
  /** What is wrong where the service would have recorded nothing. */
  readonly ifUnchanged?: string;
  /** A forged one is left out of the state, so that a grant which leans on it shows up too. */
  readonly isDropped?: true;
  /** The first release had no such event. */
  readonly isLater?: true;
}

const decision = {
  finding: 'decision_differs',
  ruleOf(data: rules.DecisionEvent['data']): AnyRule {
    const id = data.granted ? data.license.id : '';
    return rules.requestLicense(data.request, id.slice(id.lastIndexOf('_') + 1));
  },
} as const;
const catalog = { finding: 'invalid_agreement_change' } as const;
const members = { finding: 'invalid_membership', isLater: true, ruleOf: rules.changeMembers } as const;
const fact = { finding: 'invalid_fact', isDropped: true } as const;
const lease = { finding: 'invalid_lease', isDropped: true, isLater: true } as const;
const key = { finding: 'invalid_api_key', isDropped: true } as const;

const REPLAYS: { readonly [Type in EventType]: Replay<Type> } = {
  LicenseGranted: decision,
  LicenseRefused: decision,
  AgreementIssued: {
    ...catalog,
    ruleOf: ({ agreement }) => rules.issueAgreement(agreement),
    ifUnchanged: 'The agreement was already issued.',
  },
  AgreementAmended: { ...catalog, ruleOf: ({ agreement }) => rules.amendAgreement(agreement) },
  AgreementRevoked: {
    ...catalog,
    ruleOf: ({ agreement }) => rules.revokeAgreement(agreement),
    ifUnchanged: 'The agreement was already revoked.',
  },
  MembersChanged: members,
  TermsChanged: members,
  LicenseRefunded: {
    finding: 'invalid_refund',
    isDropped: true,
    ruleOf: ({ license }) => rules.refundLicense(license),
    ifUnchanged: 'The license was already refunded.',
  },
  LicenseRenewed: {
    ...lease,
    ruleOf: ({ license }) => rules.renewLease(license.id),
    ifUnchanged: 'The renewal should have been refused.',
  },
  RenewalRefused: { ...lease, ruleOf: ({ license }) => rules.renewLease(license) },
  LeaseReleased: {
    ...lease,
    ruleOf: ({ license }) => rules.releaseLease(license),
    ifUnchanged: 'The lease was not open.',
  },
  ContentKeyDelivered: {
    finding: 'invalid_key_delivery',
    isDropped: true,
    ruleOf: ({ license, kids }) => rules.deliverKeys(license, kids),
    ifUnchanged: "The license's keys were already delivered, so this would not be recorded.",
  },
  UsesCarried: { ...fact, isLater: true, ruleOf: (data) => rules.carryUses({ ...data, replace: true }) },
  ValueEvicted: { ...fact, isLater: true, ruleOf: rules.evictValue, ifUnchanged: 'The value was in no meter.' },
  PaymentRecorded: { ...fact, ruleOf: rules.recordPayment },
  PaymentReversed: {
    ...fact,
    ruleOf: ({ agreement, id }) => rules.reversePayment(agreement, id),
    ifUnchanged: 'The payment was already reversed.',
  },
  AttributionRecorded: { ...fact, ruleOf: rules.recordAttribution },
  ApiKeyCreated: { ...key, ruleOf: rules.createKey },
  ApiKeyRevoked: { ...key, ruleOf: ({ id }) => rules.revokeKey(id), ifUnchanged: 'The key was already revoked.' },
  StatementIssued: {
    finding: 'invalid_statement',
    isDropped: true,
    isLater: true,
    ruleOf: rules.issueStatement,
    ifUnchanged: 'The same statement was already issued.',
  },
  SubjectForgotten: {
    finding: 'invalid_pseudonyms',
    isLater: true,
    ruleOf: ({ subject }) => rules.forgetSubject(subject),
    ifUnchanged: 'The subject was still in a group.',
  },
  LedgerPruned: {
    finding: 'invalid_pruning',
    isDropped: true,
    isLater: true,
    ruleOf: ({ through }) => rules.announcePruning(through),
    ifUnchanged: 'The ledger was already pruned that far.',
  },
};

/** Wording, and what no rule works out. */
const NOT_COMPARED = new Set(['idempotency', 'warnings', 'why']);

/** Names what `replayEvent` reads. */
export function needReplay(state: LedgerState, event: LedgerEvent): void {
  (REPLAYS[event.type] as Replay<EventType>).ruleOf(event.data).needs(state, rules.msOf(event.time));
  rules.needEvent(state, event);
  if (event.data.idempotency) rules.positionOfKey(state, event.actor, event.data.idempotency.key);
}

/** Judges an event, and evolves the state by it unless it is dropped. */
export function replayEvent(state: LedgerState, event: LedgerEvent): { finding?: Finding; isApplied: boolean } {
  const replay = REPLAYS[event.type] as Replay<EventType>;
  const fault = faultOf(state, event, replay);
  const isApplied = !fault || !replay.isDropped;
  if (isApplied) rules.evolve(state, event);
  return {
    finding: fault && { type: fault.type ?? replay.finding, position: event.position, detail: fault.detail },
    isApplied,
  };
}

function faultOf(
  state: LedgerState,
  event: LedgerEvent,
  replay: Replay<EventType>,
): { type?: FindingType; detail: string } | undefined {
  const { position, actor, data } = event;
  const kid = rules.isTokenEvent(event) ? event.data.license.kid : '';
  const turn = { state, nowMs: rules.msOf(event.time), position, rules: event.rules ?? state.governance.rules, kid };
  const before = state.governance.rules?.version ?? 1;
  if (event.rules && event.rules.version < before) {
    return { type: 'rules_backwards', detail: `It goes back to rules version ${event.rules.version}, from ${before}.` };
  }
  try {
    const exposure = (event.rules ?? turn.rules?.pseudonyms) && pseudonymFault(turn, event);
    if (exposure) return { type: 'invalid_pseudonyms', detail: exposure };
    const by = askerOf(turn, event);
    if (!turn.rules && (replay.isLater || 'endsAt' in data)) {
      throw rules.forbidden('The first release gave no such event, and no event so far names a later rules version.');
    }
    const first = data.idempotency && rules.positionOfKey(state, actor, data.idempotency.key);
    if (first) return { type: 'repeated_request', detail: `Its idempotency key was already used, by event ${first}.` };

    const redone = rules.applyRule(turn, replay.ruleOf(data), by);
    if ('unchanged' in redone)
      return { detail: replay.ifUnchanged ?? 'It changes nothing, so it would not be recorded.' };
    if (rules.isDecisionEvent(event))
      return decisionFault(turn, event.data, redone.data as rules.DecisionEvent['data']);
    return differenceOf(event, redone);
  } catch (error) {
    if (!(error instanceof Rejection || error instanceof InputError)) throw error;
    const isOfRights = error.code === 'forbidden' || error.code === 'unauthorized';
    return { type: isOfRights ? 'unauthorized_event' : undefined, detail: error.message };
  }
}

/** Under pseudonyms some checks are skipped, so a ledger must have them from its first event, and in earnest. */
function pseudonymFault({ state, rules: now }: Turn, event: LedgerEvent): string | undefined {
  const settingsOf = (of: Turn['rules']): string => JSON.stringify([of?.pseudonyms, of?.privateContext]);
  if (event.rules && event.position > 1 && settingsOf(now) !== settingsOf(state.governance.rules))
    return 'It changes the settings for pseudonyms, which the first event fixed.';
  const hasName = now?.pseudonyms && rules.peopleIn(event, now.privateContext).some(({ text }) => !isAlias(text));
  return hasName ? 'It holds a name, in a ledger with pseudonyms.' : undefined;
}

/** The key that the actor names, as the ledger itself created it, or the token that acted in its name. */
function askerOf(turn: Turn, { type, actor, data }: LedgerEvent): Asker {
  const { state } = turn;
  const named = `The key ${JSON.stringify(actor.key)}`;
  if (actor.key === rules.RECOVERY_KEY.id) {
    if (type === 'ApiKeyCreated') return rules.RECOVERY_KEY;
    throw rules.forbidden('A recovery may only create an admin key.');
  }
  if (actor.key === rules.PRUNER_KEY.id) {
    if (type === 'LedgerPruned') return rules.PRUNER_KEY;
    throw rules.forbidden('The pruner may only announce a prune.');
  }
  const isFirstAdmin = state.governance.firstAdmin === null;
  const by = state.row(records.keyRights, actor.key)?.key ?? (isFirstAdmin && rules.adminKey(actor.key, actor.client));
  if (!by) throw rules.forbidden(`${named} was never created.`);
  if (by.client !== actor.client) throw rules.forbidden(`${named} belongs to the client ${JSON.stringify(by.client)}.`);

  if (type === 'ContentKeyDelivered' || ((type === 'LicenseRenewed' || type === 'LeaseReleased') && data.byToken)) {
    const license = typeof data.license === 'string' ? data.license : data.license.id;
    if ((state.grant(license)?.actor ?? actor).key === actor.key) return { license };
    throw rules.forbidden(`${named} is not the one that was granted the token.`);
  }
  rules.requireUnrevoked(turn, by);
  // An alias says nothing of how its name starts.
  return turn.rules?.pseudonyms ? { ...by, subjectPrefix: undefined } : by;
}

function differenceOf(event: LedgerEvent, redone: EventDraft): { detail: string } | undefined {
  if (event.type !== redone.type) {
    const reason = 'reason' in redone.data ? ` (${redone.data.reason})` : '';
    return { detail: `It is ${event.type}, but should have been ${redone.type}${reason}.` };
  }
  const [recorded, right] = [event.data, redone.data] as Record<string, unknown>[];
  for (const field of [...Object.keys(right ?? {}), ...Object.keys(recorded ?? {})]) {
    if (NOT_COMPARED.has(field) || isSame(recorded?.[field], right?.[field])) continue;
    const [was, shouldBe] = [recorded, right].map((data) => rules.canonicalJson([data?.[field] ?? null]).slice(1, -1));
    if (was !== shouldBe)
      return {
        detail:
          `Its ${field} is ${was?.slice(0, 300)}, but should have been ${shouldBe?.slice(0, 300)}.`.toWellFormed(),
      };
  }
  return undefined;
}

/** Much quicker than writing both out, for the usual case in which they agree. */
function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!isFields(a) || !isFields(b)) return false;
  for (const key in a) if (!isSame(a[key], b[key])) return false;
  for (const key in b) if (!Object.hasOwn(a, key)) return false;
  return true;
}
