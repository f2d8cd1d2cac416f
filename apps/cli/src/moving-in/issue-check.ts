import { type Agreement, findConflict, InputError, LIMITS, printName } from '#accpl';
import type { AccplClient } from '#client';
import { sameAgreement } from '#licensing';
import { ProgressBar } from '../progress-bar.js';
import { witnessLines } from '../witness-lines.js';
import { type Stored, storedAgreements, termsOf } from './stored-agreements.js';

/** Why the service would refuse one of a file's agreements. */
export interface Obstacle {
  readonly code: 'agreement_exists' | 'agreement_revoked' | 'agreement_conflict';
  /** Its place in the file, from 1. */
  readonly number: number;
  readonly detail: string;
}

interface Entry {
  readonly agreement: Agreement;
  readonly number: number;
}

const MOST_OBSTACLES = 100;

export function labelOf({ agreement, number }: { agreement?: Agreement; number: number }): string {
  return `agreement ${agreement?.id === undefined ? `#${number}` : printName(agreement.id)}`;
}

/** Refuses what is wrong with the file itself. An exact repeat of an id is harmless, and is checked only once. */
export function distinctEntries(agreements: readonly Agreement[], texts: readonly string[]): Entry[] {
  const byId = new Map<string, Entry>();
  return agreements
    .map((agreement, index) => ({ agreement, number: index + 1 }))
    .filter((entry) => {
      const { agreement, number } = entry;
      if (Buffer.byteLength(texts[number - 1] ?? '') > LIMITS.bodyBytes) {
        const limit = `${LIMITS.bodyBytes / 2 ** 20} MiB`;
        throw new InputError('limit_exceeded', `${labelOf(entry)} is over the limit of ${limit}`);
      }
      if (agreement.id === undefined) return true;
      if (agreement.id === '.' || agreement.id === '..') {
        throw new InputError('invalid_field', `agreement ${number}: id must not be "." or "..": no path can name it`);
      }
      const first = byId.get(agreement.id);
      if (!first) byId.set(agreement.id, entry);
      else if (!sameAgreement(first.agreement, agreement)) {
        const message = `agreements ${first.number} and ${number} differ, but both have the id ${printName(agreement.id)}`;
        throw new InputError('duplicate_agreement', message);
      }
      return !first;
    });
}

/** Looks for whatever would stop a file half way. Another admin may still get in between, so the service checks again. */
export async function findObstacles(
  client: AccplClient,
  entries: readonly Entry[],
  allowConflict: boolean,
): Promise<Obstacle[]> {
  const obstacles: Obstacle[] = [];
  const progress = new ProgressBar('Checking');
  try {
    for await (const obstacle of obstaclesOf(client, entries, allowConflict, progress)) {
      if (obstacles.push(obstacle) === MOST_OBSTACLES) break;
    }
  } finally {
    progress.clear();
  }
  return obstacles;
}

async function* obstaclesOf(
  client: AccplClient,
  entries: readonly Entry[],
  allowConflict: boolean,
  progress: ProgressBar,
): AsyncGenerator<Obstacle> {
  const service = await storedAgreements(
    client,
    entries.map(({ agreement }) => agreement),
    progress,
  );
  const fresh: Entry[] = [];
  for (const [index, entry] of entries.entries()) {
    const { agreement, number } = entry;
    const stored = agreement.id === undefined ? undefined : await service.withId(agreement.id);
    if (!stored) {
      fresh.push(entry);
    } else if (stored.status === 'revoked') {
      const detail = `${labelOf(entry)} was revoked, and its id cannot be used again`;
      yield { code: 'agreement_revoked', number, detail };
    } else if (!sameAgreement(termsOf(stored), agreement)) {
      yield { code: 'agreement_exists', number, detail: `${labelOf(entry)} already exists, with other terms` };
    }
    progress.update(index + 1, entries.length);
  }
  if (allowConflict) return;

  const onAsset = byName(fresh.filter(({ agreement }) => !agreement.collection));
  const onCollection = byName(fresh.filter(({ agreement }) => agreement.collection));
  for (const [asset, own] of onAsset) {
    const exclusive = own.filter(({ agreement }) => agreement.exclusive);
    // A conflict needs an exclusive side, so a file of inclusive agreements costs no pairs.
    for (const earlier of exclusive.length > 0 ? own : []) {
      const later = (earlier.agreement.exclusive ? own : exclusive).filter(({ number }) => number > earlier.number);
      yield* conflictsWith(fileRival(earlier), later);
    }
    for (const stored of await service.activeOn({ asset })) {
      if (stored.exclusive || exclusive.length > 0)
        yield* conflictsWith(storedRival(stored), stored.exclusive ? own : exclusive);
    }
    for (const collection of exclusive.length > 0 ? await service.collectionsHolding(asset) : []) {
      const inFile = (onCollection.get(collection) ?? []).map(fileRival);
      const issued = (await service.activeOn({ collection })).map(storedRival);
      for (const rival of [...inFile, ...issued]) yield* conflictsWith(rival, exclusive);
    }
  }
  for (const [collection, own] of onCollection) {
    for (const stored of await service.exclusiveWithin(collection)) yield* conflictsWith(storedRival(stored), own);
  }
}

export function byName<Item extends Pick<Entry, 'agreement'>>(entries: readonly Item[]): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const entry of entries) {
    if (!groups.get(entry.agreement.asset)?.push(entry)) groups.set(entry.agreement.asset, [entry]);
  }
  return groups;
}

interface Rival {
  readonly agreement: Agreement;
  readonly label: string;
}

function fileRival(entry: Entry): Rival {
  return { agreement: entry.agreement, label: `${labelOf(entry)} in the same file` };
}

function storedRival(stored: Stored): Rival {
  return { agreement: termsOf(stored), label: `the issued agreement ${printName(stored.id)}` };
}

function* conflictsWith({ agreement: other, label }: Rival, entries: readonly Entry[]): Generator<Obstacle> {
  for (const entry of entries) {
    const result = findConflict(entry.agreement, other);
    if (result.kind === 'none') continue;
    const lines =
      result.kind === 'conflict'
        ? [
            `${labelOf(entry)} conflicts with ${label}: one permits this, and the other forbids it`,
            ...witnessLines(result),
          ]
        : [`${labelOf(entry)} may conflict with ${label}: the check reached its bound on work`];
    yield { code: 'agreement_conflict', number: entry.number, detail: lines.join('\n') };
  }
}
