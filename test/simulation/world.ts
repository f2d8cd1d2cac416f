import { isTokenEvent, records, type ApiKey, type GrantRecord } from '#licensing';
import type { Random } from '../model/random.js';
import type { Holder } from './call.js';
import type { Model } from './model.js';

// Few names, so that calls collide. A subject shares its name with a group, and an asset with a collection.
export const SUBJECTS = ['Ann', 'Bo', 'Zoë "Z"', 'premium'];
export const GROUPS = ['premium', 'staff'];
export const ASSETS = ['films/1', 'films/2 é', 'books/1', 'catalog'];
export const COLLECTIONS = ['catalog', 'new', 'new/GB'];
export const PREFIXES = ['films/', 'books/'];
export const CLIENTS = ['shop', 'library'];
export const ACTIONS = ['play', 'print', 'borrow'];

/** What the run's callers know, and how they choose. Most choices make sense, so that calls get past the first check. */
export class World {
  random!: Random;
  readonly holders: Holder[];
  /** By license, oldest first. */
  readonly tokens = new Map<string, string[]>();
  /** With the aliases of those who were forgotten. */
  readonly subjects = [...SUBJECTS];
  private names = 0;

  constructor(
    readonly model: Model,
    adminSecret: string,
  ) {
    this.holders = [{ key: model.admin, secret: adminSecret }];
  }

  /** Keeps the secrets and tokens that an answer gave. */
  learn(body: any) {
    const { key } = (body?.secret && this.model.state.row(records.keyRights, body.id)) ?? {};
    if (key) this.holders.push({ key, secret: body.secret });
    for (const { license } of Array.isArray(body?.items) ? body.items : [body ?? {}]) {
      if (license?.token) this.tokens.set(license.id, [...(this.tokens.get(license.id) ?? []), license.token]);
    }
  }

  get live() {
    return this.holders.filter(({ key }) => !this.model.state.row(records.keyRights, key.id)?.revoked);
  }

  get admin() {
    return this.live.find(({ key }) => key.role === 'admin')!;
  }

  fresh(prefix: string) {
    return `${prefix}${++this.names}`;
  }

  maybe<Value>(probability: number, make: () => Value) {
    return this.random.chance(probability) ? make() : undefined;
  }

  /** Nothing where there are none. */
  recent<Item>(items: readonly Item[], count: number): Item | undefined {
    return this.random.pick(this.random.chance(0.9) ? items.slice(-count) : items);
  }

  /** Mostly a key that suits, or else an admin. Sometimes any key at all, revoked ones too. */
  holder(suits: (key: ApiKey) => unknown = () => false): Holder {
    if (this.random.chance(0.15)) return this.random.pick(this.random.chance(0.7) ? this.live : this.holders);
    const suitable = this.live.filter(({ key }) => suits(key));
    return suitable.length > 0 && this.random.chance(0.8) ? this.random.pick(suitable) : this.admin;
  }

  agreement() {
    const { active, agreements } = this.model;
    return this.random.pick(active.length > 0 && this.random.chance(0.9) ? active : agreements);
  }

  agreementId() {
    return this.random.chance(0.03) ? 'unheard-of' : this.agreement().id;
  }

  /** Mostly one that was lately granted or renewed, and that fits. */
  grant(fits: (grant: GrantRecord) => unknown = () => true) {
    const all = this.model.events.filter(isTokenEvent).map(({ data }) => this.model.state.grant(data.license.id)!);
    const pruned = all.filter(({ id }) => this.model.state.isPruned(id));
    if (pruned.length > 0 && this.random.chance(0.2)) return this.random.pick(pruned.filter(fits)) ?? pruned[0];
    return this.recent(this.random.chance(0.9) ? all.filter(fits) : all, 5);
  }

  /** A moment close enough for the run to pass it. */
  soon(leastMs = -1000, mostMs = 4000) {
    return new Date(this.model.nowMs + this.random.between(leastMs, mostMs)).toISOString();
  }
}
