import { type Agreement, findConflict, InputError, LIMITS, printAgreement, printName } from '#accpl';
import type { AccplClient } from '#client';
import { sameAgreement } from '#licensing';
import type { ProgressBar } from '../progress-bar.js';
import { witnessLines } from '../witness-lines.js';
import { storedAgreements, type StoredAgreements, termsOf } from './stored-agreements.js';

/** Why the service would refuse one of a file's agreements. */
export interface Obstacle {
  readonly code: 'agreement_exists' | 'agreement_revoked' | 'agreement_conflict';
  /** Its place in the file, from 1. */
  readonly number: number;
  readonly detail: string;
}

export interface FileCheck {
  readonly obstacles: readonly Obstacle[];
  /** The ids that hold their terms already. */
  readonly present: ReadonlySet<string>;
}

interface Entry {
  readonly agreement: Agreement;
  readonly number: number;
}

const MOST_OBSTACLES = 100;

function labelOf({ agreement, number }: Entry): string {
  return `agreement ${agreement.id === undefined ? `#${number}` : printName(agreement.id)}`;
}

/** Looks for whatever would stop a file half way. Another admin may still get in between, so the service checks again. */
export async function checkFile(
  client: AccplClient,
  agreements: readonly Agreement[],
  allowConflict: boolean,
  progress: ProgressBar,
): Promise<FileCheck> {
  const obstacles: Obstacle[] = [];
  const present = new Set<string>();
  const newByAsset = new Map<string, Entry[]>();
  const distinct = distinctEntries(agreements);
  const service = await storedAgreements(client, agreements);
  for (const entry of distinct) {
    const { agreement, number } = entry;
    const stored = agreement.id === undefined ? undefined : await service.withId(agreement.id);
    if (!stored) {
      const entries = newByAsset.get(agreement.asset) ?? [];
      entries.push(entry);
      newByAsset.set(agreement.asset, entries);
    } else if (stored.status === 'revoked') {
      obstacles.push({
        code: 'agreement_revoked',
        number,
        detail: `${labelOf(entry)} was revoked, and its id cannot be used again`,
      });
    } else if (!sameAgreement(termsOf(stored), agreement)) {
      obstacles.push({
        code: 'agreement_exists',
        number,
        detail: `${labelOf(entry)} already exists, with other terms`,
      });
    } else {
      present.add(stored.id);
    }
    if (obstacles.length >= MOST_OBSTACLES) return { obstacles, present };
    progress.update(number, agreements.length);
  }
  if (allowConflict) return { obstacles, present };

  for (const [asset, entries] of newByAsset) {
    for await (const conflict of conflictsOn(service, asset, entries)) {
      if (obstacles.push(conflict) >= MOST_OBSTACLES) return { obstacles, present };
    }
  }
  return { obstacles, present };
}

/** Refuses what is wrong with the file itself. An exact repeat of an id is harmless, and is checked only once. */
function distinctEntries(agreements: readonly Agreement[]): Entry[] {
  const byId = new Map<string, Entry>();
  return agreements
    .map((agreement, index) => ({ agreement, number: index + 1 }))
    .filter((entry) => {
      const { agreement, number } = entry;
      if (Buffer.byteLength(printAgreement(agreement)) > LIMITS.bodyBytes) {
        throw new InputError(
          'limit_exceeded',
          `${labelOf(entry)} is over the limit of ${LIMITS.bodyBytes / 2 ** 20} MiB`,
        );
      }
      if (agreement.id === undefined) return true;
      const first = byId.get(agreement.id);
      if (!first) byId.set(agreement.id, entry);
      else if (!sameAgreement(first.agreement, agreement)) {
        const message = `agreements ${first.number} and ${number} differ, but both have the id ${printName(agreement.id)}`;
        throw new InputError('duplicate_agreement', message);
      }
      return !first;
    });
}

async function* conflictsOn(
  service: StoredAgreements,
  asset: string,
  entries: readonly Entry[],
): AsyncGenerator<Obstacle> {
  // A conflict needs an exclusive side, so a file of inclusive agreements costs no pairs.
  const exclusive = entries.filter(({ agreement }) => agreement.exclusive);
  const rivalsOf = (other: Agreement): readonly Entry[] => (other.exclusive ? entries : exclusive);
  for (const earlier of entries) {
    const later = rivalsOf(earlier.agreement).filter(({ number }) => number > earlier.number);
    yield* conflictsWith(earlier.agreement, `${labelOf(earlier)} in the same file`, later);
  }
  for (const stored of await service.activeOn(asset)) {
    const other = termsOf(stored);
    yield* conflictsWith(other, `the issued agreement ${printName(stored.id)}`, rivalsOf(other));
  }
}

function* conflictsWith(other: Agreement, otherLabel: string, entries: readonly Entry[]): Generator<Obstacle> {
  for (const entry of entries) {
    const result = findConflict(entry.agreement, other);
    if (result.kind === 'none') continue;
    const lines =
      result.kind === 'conflict'
        ? [
            `${labelOf(entry)} conflicts with ${otherLabel}: one permits this, and the other forbids it`,
            ...witnessLines(result),
          ]
        : [`${labelOf(entry)} may conflict with ${otherLabel}: the check reached its bound on work`];
    yield { code: 'agreement_conflict', number: entry.number, detail: lines.join('\n') };
  }
}
