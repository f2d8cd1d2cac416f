export const ROLES = ['admin', 'platform', 'auditor', 'reporter', 'monitor'] as const;
export type Role = (typeof ROLES)[number];

/** What a key lacks unless it was made with it. */
export interface KeyScopes {
  /** It names and reads only the subjects that start with this. */
  readonly subjectPrefix?: string;
  /** It may issue agreements within its reach. */
  readonly issue?: boolean;
  /** The collections that those may be about. */
  readonly sells?: readonly string[];
  /** The groups, and the collections, whose members it may change. */
  readonly groups?: readonly string[];
  readonly collections?: readonly string[];
  /** It may list all of a subject's entitlements. */
  readonly entitlements?: boolean;
  /** It may free a subject's device slots, under agreements for its `groups`. */
  readonly evict?: boolean;
  /** What a reporter may break figures down by, of the keys that can name a person. */
  readonly dimensions?: readonly string[];
}

export interface ApiKey extends KeyScopes {
  readonly id: string;
  readonly name: string;
  readonly role: Role;
  readonly client: string;
  readonly assetPrefix: string | null;
  readonly facts: boolean;
}

/** Who caused an event: the client, and the id (never the secret) of the API key that it used. */
export interface Actor {
  readonly client: string;
  readonly key: string;
}

export function actorOf({ client, id }: ApiKey): Actor {
  return { client, key: id };
}

export function adminKey(id: string, client = 'admin'): ApiKey {
  return { id, name: 'admin', role: 'admin', client, assetPrefix: null, facts: true };
}

/** What `accpl recover-admin` acts as: the database and the key file stand in for an API key. */
export const RECOVERY_KEY = adminKey('recovery');

/** What a worker acts as, to announce a prune. */
export const PRUNER_KEY = adminKey('pruner');

/** No event creates these keys, and nobody holds a secret for them. */
export function isBuiltInKey(id: string): boolean {
  return id === RECOVERY_KEY.id || id === PRUNER_KEY.id;
}
