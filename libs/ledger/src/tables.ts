import type { ColumnType, Generated } from 'kysely';
import type { AgreementRecord, KeyScopes, records, Role, RowOf } from '#licensing';

type SnakeCase<Name> = Name extends `${infer First}${infer Rest}`
  ? `${First extends Lowercase<First> ? First : `_${Lowercase<First>}`}${SnakeCase<Rest>}`
  : Name;

/** The columns of a kind of record, where none holds JSON. */
type Columns<Row> = { [Field in keyof Row as SnakeCase<Field>]: Row[Field] };
type TableOf<Name extends keyof typeof records> = Columns<RowOf<(typeof records)[Name]>>;

/** `body` is the JSON form, canonical. */
export type AgreementRow = Columns<Omit<AgreementRecord, 'agreement'>> & { body: string };

export interface ApiKeyColumns {
  id: string;
  name: string;
  role: Role;
  client: string;
  asset_prefix: string | null;
  facts: boolean;
  scopes: KeyScopes;
}

/** The tables of db/, for Kysely. */
export interface Tables {
  ledger_head: {
    position: number;
    last_time_ms: number;
    catalog_version: number;
    origin: string | null;
    signing_kid: string | null;
    private_context: ColumnType<string[] | null, never, string | null>;
  };
  checkpoints: { sequence: number; size: number; kid: string; note: string };
  signing_keys: { kid: string; token_public_key: string; checkpoint_public_key: string; created_at: Generated<Date> };
  api_keys: ApiKeyColumns & {
    number: Generated<number>;
    secret_hash: string;
    created_at: Generated<Date>;
    revoked_at: Date | null;
  };
  'projection.agreements': AgreementRow;
  'projection.rosters': TableOf<'rosters'>;
  'projection.memberships': TableOf<'memberships'>;
  'projection.leases': TableOf<'leases'>;
  'projection.payments': TableOf<'payments'>;
  'projection.tallies': TableOf<'tallies'>;
  'projection.usage': TableOf<'usage'>;
  'projection.licenses': TableOf<'licenses'>;
}
