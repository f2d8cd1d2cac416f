import { findConflict, type Agreement, type ConflictResult } from '#accpl';
import { collectionsHolding, exclusiveMembers, headPosition, readRivals, type Queryable } from '#ledger';
import {
  footprintOf,
  membershipsOf,
  records,
  type AgreementRecord,
  type IdentifiedAgreement,
  type LedgerState,
} from '#licensing';
import { TimeSlices } from './time-slices.js';
import { MAX_WARNINGS, type Conflicts } from './warnings.js';

/** Shared out among a batch's agreements, so that its answer and its events stay small. */
const MAX_LISTED_IN_ALL = 5000;
const MAX_PASSES = 3;
/** A pass that took longer leaves time for many changes, which would be checked under the lock. */
const QUICK_PASS_MS = 50;

interface Draft {
  readonly agreement: IdentifiedAgreement;
  readonly found: Map<string, Exclude<ConflictResult, { kind: 'none' }>>;
}

/** Drafts by the name that they are about. */
type Drafts = Map<string, Draft[]>;

/**
 * Finds what new agreements, or versions, conflict with: each other, and the active ones. An asset may have 100,000,
 * so the long scan runs outside the ledger's lock, and only those that changed meanwhile are checked under it.
 */
export class ConflictCheck {
  private readonly drafts: readonly Draft[];
  private readonly mostListed: number;
  private readonly onAsset: Drafts = new Map();
  private readonly exclusiveOnAsset: Drafts = new Map();
  private readonly onCollection: Drafts = new Map();
  private readonly slices = new TimeSlices();
  private after = 0;
  /** What commands before ours in the sequencer's batch wrote. It is not kept, since that batch may be undone. */
  private inBatch = new Map<Draft, Draft>();

  constructor(agreements: readonly IdentifiedAgreement[]) {
    this.drafts = agreements.map((agreement) => ({ agreement, found: new Map() }));
    this.mostListed = Math.min(MAX_WARNINGS, Math.ceil(MAX_LISTED_IN_ALL / agreements.length));
    for (const draft of this.drafts) {
      const { guard, asset, collection, exclusive } = draft.agreement;
      if (guard) continue;
      addTo(collection ? this.onCollection : this.onAsset, asset, draft);
      if (exclusive) addTo(this.exclusiveOnAsset, asset, draft);
    }
  }

  /** Before the command is submitted. */
  async scan(db: Queryable): Promise<void> {
    await this.checkAmongThemselves(db);
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      const [startMs, head] = [performance.now(), await headPosition(db)];
      if (head > this.after) await this.checkChanged(db);
      this.after = head;
      if (performance.now() - startMs < QUICK_PASS_MS) return;
    }
  }

  /** Checks the stored agreements that have changed since the last scan. The command does so once more, under the lock. */
  async checkChanged(db: Queryable): Promise<void> {
    const { after, onAsset, exclusiveOnAsset, onCollection } = this;
    const forExclusives: Drafts = new Map();
    for (const [asset, drafts] of onAsset) if (!exclusiveOnAsset.has(asset)) addTo(forExclusives, asset, ...drafts);
    for (const { collection, asset } of await exclusiveMembers(db, [...onCollection.keys()], after)) {
      addTo(forExclusives, asset, ...(onCollection.get(collection) ?? []));
    }
    const forCollections: Drafts = new Map();
    for (const { collection, asset } of await collectionsHolding(db, [...exclusiveOnAsset.keys()])) {
      addTo(forCollections, collection, ...(exclusiveOnAsset.get(asset) ?? []));
    }
    // A batch reads each rival once for all its drafts, so only a draft that is alone narrows the query.
    const [first, second] = this.drafts;
    const near = first && !second ? footprintOf(first.agreement) : undefined;
    for (const [kind, drafts, names] of [
      ['exclusive', forExclusives, forExclusives.keys()],
      ['any', onAsset, exclusiveOnAsset.keys()],
      ['collection', forCollections, forCollections.keys()],
    ] as const) {
      for await (const { id, asset, agreement } of readRivals(db, kind, [...names], after, near)) {
        await this.checkEach(drafts.get(asset) ?? [], id, agreement);
        if (this.drafts.every(({ found }) => found.size >= this.mostListed)) return;
      }
    }
  }

  needUnsaved(state: LedgerState): void {
    for (const rival of state.unsaved(records.agreements)) this.draftsNear(state, rival);
  }

  /** In the turn before the first draft's: the tables do not yet hold what this batch has changed, but the state does. */
  checkUnsaved(state: LedgerState): void {
    this.inBatch = new Map();
    for (const rival of state.unsaved(records.agreements)) {
      for (const draft of rival.status === 'active' ? this.draftsNear(state, rival) : []) {
        const copy = this.inBatch.get(draft) ?? { ...draft, found: new Map(draft.found) };
        this.inBatch.set(draft, copy);
        this.check(copy, rival.id, rival.agreement);
      }
    }
  }

  conflictsOf(index: number): Conflicts {
    const draft = this.drafts[index];
    return draft ? [...(this.inBatch.get(draft) ?? draft).found] : [];
  }

  private draftsNear(state: LedgerState, { asset, collection, exclusive }: AgreementRecord): Draft[] {
    const holding = (member: string): string[] => membershipsOf(state, 'collection', member).map(({ name }) => name);
    if (collection)
      return [...this.exclusiveOnAsset].flatMap(([each, on]) => (holding(each).includes(asset) ? on : []));
    if (!exclusive) return this.exclusiveOnAsset.get(asset) ?? [];
    const collections = this.onCollection.size > 0 ? holding(asset) : [];
    return [...(this.onAsset.get(asset) ?? []), ...collections.flatMap((name) => this.onCollection.get(name) ?? [])];
  }

  /** As though they were issued in order: a conflict is the later one's. */
  private async checkAmongThemselves(db: Queryable): Promise<void> {
    if (this.drafts.length < 2 || this.exclusiveOnAsset.size === 0) return;
    const near: Drafts = new Map([...this.exclusiveOnAsset.keys()].map((asset) => [asset, []]));
    for (const [asset, drafts] of near) drafts.push(...(this.onAsset.get(asset) ?? []));
    const holders = this.onCollection.size > 0 ? await collectionsHolding(db, [...near.keys()]) : [];
    for (const { collection, asset } of holders) addTo(near, asset, ...(this.onCollection.get(collection) ?? []));

    const places = new Map(this.drafts.map((draft, index) => [draft, index]));
    for (const drafts of near.values()) {
      drafts.sort((a, b) => Number(places.get(a)) - Number(places.get(b)));
      for (const [index, { agreement }] of drafts.entries())
        await this.checkEach(drafts.slice(index + 1), agreement.id, agreement);
    }
  }

  private async checkEach(drafts: readonly Draft[], id: string, rival: Agreement): Promise<void> {
    for (const draft of drafts) {
      this.check(draft, id, rival);
      if (this.slices.isOver) await this.slices.next();
    }
  }

  private check({ agreement, found }: Draft, id: string, rival: Agreement): void {
    if (id === agreement.id || found.size >= this.mostListed) return;
    const result = findConflict(agreement, rival);
    if (result.kind !== 'none') found.set(id, result);
  }
}

function addTo(byName: Drafts, name: string, ...drafts: Draft[]): void {
  if (!byName.get(name)?.push(...drafts)) byName.set(name, drafts);
}
