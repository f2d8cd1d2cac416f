import { canonicalJson, indexKey, type LedgerEvent, type LedgerState } from '#licensing';
import { CombinedWrite } from './combined-write.js';
import type { Queryable } from './database.js';

export * from '../../../db/projection-tables.js';

/**
 * What the events changed, for the caller to add to and send. The state must have evolved through exactly these
 * events. Only the removal of an amendment's old subjects runs at once.
 */
export function projectionWrite(
  db: Queryable,
  schema: string,
  state: LedgerState,
  events: readonly LedgerEvent[],
): Promise<CombinedWrite> {
  return changesWrite(db, schema, state, changesOf(events));
}

/** For a replay, which gathers the changes of many pages, so that a row is written once however often it changed. */
export async function changesWrite(
  db: Queryable,
  schema: string,
  state: LedgerState,
  changes: Changes,
): Promise<CombinedWrite> {
  if (changes.amended.length > 0) {
    await db.query(
      `DELETE FROM ${schema}.agreement_subjects s
       USING ${schema}.agreements a, json_array_elements_text(a.body::json -> 'subjects') old (subject)
       WHERE a.id = ANY($1) AND (s.subject, s.asset, s.agreement) = (old.subject, a.asset, a.id)`,
      [changes.amended],
    );
  }
  const write = new CombinedWrite();
  addAgreements(write, schema, state, changes);
  addUses(write, schema, state, changes);
  addOtherFacts(write, schema, state, changes);
  write.insert(`${schema}.idempotency_keys`, ['text', 'text', 'bigint'], changes.idempotencyKeys);
  return write;
}

export interface Changes {
  readonly versions: [agreement: string, position: number][];
  readonly amended: string[];
  /** Agreements with new terms, whose subjects need indexing. */
  readonly reworded: Set<string>;
  readonly uses: Map<string, [agreement: string, subject: string, policy: string, added: number]>;
  readonly payments: Set<string>;
  readonly attributions: [agreement: string, subject: string, to: string][];
  readonly licenses: Set<string>;
  readonly idempotencyKeys: [client: string, key: string, position: number][];
}

export function changesOf(events: readonly LedgerEvent[], earlier?: Changes): Changes {
  const changes: Changes = earlier ?? {
    versions: [],
    amended: [],
    reworded: new Set(),
    uses: new Map(),
    payments: new Set(),
    attributions: [],
    licenses: new Set(),
    idempotencyKeys: [],
  };
  const use = (agreement: string, subject: string, policy: string, added: number): void => {
    const key = indexKey(indexKey(agreement, subject), policy);
    changes.uses.set(key, [agreement, subject, policy, (changes.uses.get(key)?.[3] ?? 0) + added]);
  };
  for (const { type, data, position, actor } of events) {
    if (data.idempotency) changes.idempotencyKeys.push([actor.client, data.idempotency.key, position]);
    switch (type) {
      case 'AgreementIssued':
      case 'AgreementAmended':
        if (type === 'AgreementAmended') changes.amended.push(data.agreement.id);
        changes.reworded.add(data.agreement.id);
        changes.versions.push([data.agreement.id, position]);
        break;
      case 'AgreementRevoked':
        changes.versions.push([data.agreement, position]);
        break;
      case 'LicenseGranted':
        use(data.charged.agreement, data.request.subject, data.charged.policy, data.request.quantity);
        break;
      case 'LicenseRefunded':
        use(data.agreement, data.subject, data.policy, -data.quantity);
        changes.licenses.add(data.license);
        break;
      case 'ContentKeyDelivered':
        changes.licenses.add(data.license);
        break;
      case 'PaymentRecorded':
      case 'PaymentReversed':
        changes.payments.add(data.id);
        break;
      case 'AttributionRecorded':
        changes.attributions.push([data.agreement, data.subject, data.to]);
        break;
      case 'LicenseRefused':
      case 'ApiKeyCreated':
      case 'ApiKeyRevoked':
        break;
    }
  }
  return changes;
}

function addAgreements(write: CombinedWrite, schema: string, state: LedgerState, changes: Changes): void {
  const records = [...new Set(changes.versions.map(([id]) => id))].flatMap((id) => state.agreements.get(id) ?? []);
  write.insert(
    `${schema}.agreements`,
    ['text', 'text', 'boolean', 'text', 'integer', 'bigint', 'bigint', 'text'],
    records.map(({ id, agreement, status, version, issuedPosition, position }) => {
      const body = canonicalJson(agreement);
      return [id, agreement.asset, agreement.exclusive, status, version, issuedPosition, position, body];
    }),
    `ON CONFLICT (id) DO UPDATE SET (exclusive, status, version, position, body) =
       (excluded.exclusive, excluded.status, excluded.version, excluded.position, excluded.body)`,
  );
  write.insert(
    `${schema}.agreement_subjects`,
    ['text', 'text', 'text'],
    records
      .filter(({ id }) => changes.reworded.has(id))
      .flatMap(({ id, agreement }) => agreement.subjects.map((subject) => [subject, agreement.asset, id])),
  );
  write.insert(`${schema}.agreement_versions`, ['text', 'bigint'], changes.versions);
}

function addUses(write: CombinedWrite, schema: string, state: LedgerState, changes: Changes): void {
  const uses = [...changes.uses.values()];
  // Added rather than set, because a decision seldom has to load the requester's own count.
  write.insert(
    `${schema}.usage`,
    ['text', 'text', 'text', 'bigint'],
    uses,
    'ON CONFLICT (agreement, subject, policy) DO UPDATE SET count = stored.count + excluded.count',
  );
  const totals = new Map(
    uses.map(([agreement, , policy]) => {
      const facts = state.factsOf(agreement).policy(policy);
      return [facts, [agreement, policy, facts.uses, facts.clockStartMs ?? null]];
    }),
  );
  write.insert(
    `${schema}.policy_totals`,
    ['text', 'text', 'bigint', 'bigint'],
    [...totals.values()],
    'ON CONFLICT (agreement, policy) DO UPDATE SET count = excluded.count, clock_start_ms = excluded.clock_start_ms',
  );
}

function addOtherFacts(write: CombinedWrite, schema: string, state: LedgerState, changes: Changes): void {
  write.insert(
    `${schema}.payments`,
    ['text', 'text', 'text', 'text', 'text', 'boolean'],
    [...changes.payments]
      .flatMap((id) => state.payments.get(id) ?? [])
      .map(({ id, agreement, subject, amount, currency, reversed }) => [
        id,
        agreement,
        subject,
        amount,
        currency,
        reversed,
      ]),
    'ON CONFLICT (id) DO UPDATE SET reversed = excluded.reversed',
  );
  write.insert(`${schema}.attributions`, ['text', 'text', 'text'], changes.attributions, 'ON CONFLICT DO NOTHING');
  write.insert(
    `${schema}.licenses`,
    ['text', 'boolean', 'boolean'],
    [...changes.licenses].map((id) => [id, state.marksOf(id).refunded, state.marksOf(id).keyDelivered]),
    'ON CONFLICT (id) DO UPDATE SET refunded = excluded.refunded, key_delivered = excluded.key_delivered',
  );
}
