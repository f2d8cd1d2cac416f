import type { Generated } from 'kysely';
import type { AgreementStatus, KeyScopes, Payment, Role, RosterKind } from '#licensing';

export interface AgreementRow {
  id: string;
  asset: string;
  exclusive: boolean;
  status: AgreementStatus;
  version: number;
  issued_position: number;
  position: number;
  /** The JSON form, canonical. */
  body: string;
  seller: string | null;
  collection: boolean;
  footprint: string | null;
}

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
  };
  events: { position: number; line: string };
  signing_keys: { kid: string; token_public_key: string; checkpoint_public_key: string; created_at: Generated<Date> };
  api_keys: ApiKeyColumns & {
    number: Generated<number>;
    secret_hash: string;
    created_at: Generated<Date>;
    revoked_at: Date | null;
  };
  'projection.agreements': AgreementRow;
  'projection.agreement_subjects': { subject: string; asset: string; agreement: string };
  'projection.agreement_audiences': { audience: string; asset: string; agreement: string; exclusive: boolean };
  'projection.rosters': { kind: RosterKind; name: string; members: number };
  'projection.memberships': {
    kind: RosterKind;
    name: string;
    member: string;
    from_ms: number | null;
    until_ms: number | null;
  };
  'projection.leases': Record<'agreement' | 'policy' | 'subject' | 'asset' | 'client', string> & {
    position: number;
    ends_ms: number;
  };
  'projection.agreement_versions': { agreement: string; position: number };
  'projection.payments': Payment & { reversed: boolean; client: string };
  'projection.usage': { agreement: string; subject: string; policy: string; count: number };
  'projection.licenses': { id: string; refunded: boolean; key_delivered: boolean };
}
