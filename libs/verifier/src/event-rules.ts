// Whether an honest service could have written an event: the command behind it goes through the service's own rule.
import { InputError } from '#accpl';
import * as rules from '#licensing';
import { records, Rejection, type ApiKey, type EventDraft, type EventType, type LedgerEvent } from '#licensing';
import type { LedgerState, Turn, Unchanged } from '#licensing';
import { decisionFault } from './decision-faults.js';
import type { Finding, FindingType } from './finding.js';

interface Replay<Type extends EventType> {
  readonly finding: FindingType;
  /** Gives the event that the service would have written for this command. */
  redo(turn: Turn, by: ApiKey, data: LedgerEvent<Type>['data']): EventDraft | Unchanged<unknown>;
  /** What is wrong where the service would have recorded nothing. */
  readonly ifUnchanged?: string;
  /** A forged one is left out of the state, so that a grant which leans on it shows up too. */
  readonly isDropped?: true;
  /** The first release had no such event. */
  readonly needsMark?: true;
}

const decision = {
  finding: 'decision_differs',
  redo(turn: Turn, by: ApiKey, data: rules.DecisionEvent['data']) {
    const { id = '', kid = '' } = data.granted ? data.license : {};
    return rules.requestLicense(turn, by, data.request, { randomHex: id.slice(id.lastIndexOf('_') + 1), kid });
  },
} as const;
const catalog = { finding: 'invalid_agreement_change' } as const;
const fact = { finding: 'invalid_fact', isDropped: true } as const;
const lease = { finding: 'invalid_lease', isDropped: true, needsMark: true } as const;
const key = { finding: 'invalid_api_key', isDropped: true } as const;

const REPLAYS: { readonly [Type in EventType]: Replay<Type> } = {
  LicenseGranted: decision,
  LicenseRefused: decision,
  AgreementIssued: {
    ...catalog,
    redo: (turn, by, { agreement }) => rules.issueAgreement(turn, by, agreement),
    ifUnchanged: 'The agreement was already issued.',
  },
  AgreementAmended: { ...catalog, redo: (turn, by, { agreement }) => rules.amendAgreement(turn, by, agreement) },
  AgreementRevoked: {
    ...catalog,
    redo: (turn, by, { agreement }) => rules.revokeAgreement(turn, by, agreement),
    ifUnchanged: 'The agreement was already revoked.',
  },
  MembersChanged: { finding: 'invalid_membership', needsMark: true, redo: rules.changeMembers },
  LicenseRefunded: {
    finding: 'invalid_refund',
    isDropped: true,
    redo: (turn, by, { license }) => rules.refundLicense(turn, by, license),
    ifUnchanged: 'The license was already refunded.',
  },
  LicenseRenewed: {
    ...lease,
    redo: (turn, by, { license, byToken }) => rules.renewLease(turn, byToken ? 'token' : by, license.id, license.kid),
    ifUnchanged: 'The renewal should have been refused.',
  },
  RenewalRefused: { ...lease, redo: (turn, by, { license }) => rules.renewLease(turn, by, license, '') },
  LeaseReleased: {
    ...lease,
    redo: (turn, by, { license, byToken }) => rules.releaseLease(turn, byToken ? 'token' : by, license),
    ifUnchanged: 'The lease was not open.',
  },
  ContentKeyDelivered: {
    finding: 'invalid_key_delivery',
    isDropped: true,
    redo: (turn, _by, { license, kids }) => rules.deliverKeys(turn, license, kids),
    ifUnchanged: "The license's keys were already delivered, so this would not be recorded.",
  },
  UsesCarried: {
    ...fact,
    needsMark: true,
    redo: (turn, by, data) => rules.carryUses(turn, by, { ...data, replace: true }),
  },
  PaymentRecorded: { ...fact, redo: rules.recordPayment },
  PaymentReversed: {
    ...fact,
    redo: (turn, by, { agreement, id }) => rules.reversePayment(turn, by, agreement, id),
    ifUnchanged: 'The payment was already reversed.',
  },
  AttributionRecorded: { ...fact, redo: rules.recordAttribution },
  ApiKeyCreated: { ...key, redo: rules.createKey },
  ApiKeyRevoked: {
    ...key,
    redo: (turn, by, { id }) => rules.revokeKey(turn, by, id),
    ifUnchanged: 'The key was already revoked.',
  },
};

/** Wording, and what no rule works out. */
const NOT_COMPARED = new Set(['idempotency', 'warnings', 'why']);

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
  const turn = { state, nowMs: rules.msOf(event.time), position, rules: event.rules ?? state.governance.rules };
  const before = state.governance.rules?.version ?? 1;
  if (event.rules && event.rules.version < before) {
    return { type: 'rules_backwards', detail: `It goes back to rules version ${event.rules.version}, from ${before}.` };
  }
  try {
    const by = actingKey(turn, event);
    if (!turn.rules && (replay.needsMark || 'endsAt' in data)) {
      throw rules.forbidden(
        "Only the present rules give such an event, but no event so far carries those rules' mark.",
      );
    }
    const first = data.idempotency && rules.positionOfKey(state, actor, data.idempotency.key);
    if (first) return { type: 'repeated_request', detail: `Its idempotency key was already used, by event ${first}.` };

    const redone = replay.redo(turn, by, data);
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

/** The key that the actor names, as the ledger itself created it. */
function actingKey(turn: Turn, { type, actor, data }: LedgerEvent): ApiKey {
  const { state } = turn;
  const named = `The key ${JSON.stringify(actor.key)}`;
  if (actor.key === rules.RECOVERY_KEY.id) {
    if (type === 'ApiKeyCreated') return rules.RECOVERY_KEY;
    throw rules.forbidden('A recovery may only create an admin key.');
  }
  const isFirstAdmin = state.governance.firstAdmin === null;
  const by = state.row(records.keyRights, actor.key)?.key ?? (isFirstAdmin && rules.adminKey(actor.key, actor.client));
  if (!by) throw rules.forbidden(`${named} was never created.`);
  if (by.client !== actor.client) throw rules.forbidden(`${named} belongs to the client ${JSON.stringify(by.client)}.`);

  if (type === 'ContentKeyDelivered' || ((type === 'LicenseRenewed' || type === 'LeaseReleased') && data.byToken)) {
    const grant = state.grant(typeof data.license === 'string' ? data.license : data.license.id);
    if (grant && grant.actor.key !== actor.key)
      throw rules.forbidden(`${named} is not the one that was granted the token.`);
  } else {
    rules.requireUnrevoked(turn, actor);
  }
  return by;
}

function differenceOf(event: LedgerEvent, redone: EventDraft): { detail: string } | undefined {
  if (event.type !== redone.type) {
    const reason = 'reason' in redone.data ? ` (${redone.data.reason})` : '';
    return { detail: `It is ${event.type}, but should have been ${redone.type}${reason}.` };
  }
  const [recorded, right] = [event.data, redone.data] as Record<string, unknown>[];
  for (const field of Object.keys({ ...right, ...recorded })) {
    if (NOT_COMPARED.has(field) || recorded?.[field] === right?.[field]) continue;
    const [was, shouldBe] = [recorded, right].map((data) => rules.canonicalJson([data?.[field] ?? null]).slice(1, -1));
    if (was !== shouldBe)
      return {
        detail:
          `Its ${field} is ${was?.slice(0, 300)}, but should have been ${shouldBe?.slice(0, 300)}.`.toWellFormed(),
      };
  }
  return undefined;
}
