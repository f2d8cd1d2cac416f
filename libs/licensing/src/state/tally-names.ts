// These names are stored, so changing one takes a migration that replays their tables.
import { hash } from 'node:crypto';
import type { Bucket, ContextValues, Scope } from '#accpl';

/** A longer list in `P<count[n]>` has a running total, so that no request sums it. */
const LONGEST_SUMMED_LIST = 16;
/** A longer name stands as its digest, so that it fits in an index. */
const LONGEST_NAME = 200;
const REMEMBERED_METERS = 20_000;

const listDigests = new WeakMap<readonly string[], string>();
const meterDigests = new Map<string, string>();

function digest(text: string): string {
  return hash('sha256', text, 'base64url').slice(0, 22);
}

function shortened(name: string): string {
  return name.length > LONGEST_NAME ? `#${digest(name)}` : name;
}

export function isLongList(subjects: readonly string[]): boolean {
  return subjects.length > LONGEST_SUMMED_LIST;
}

export function listName(subjects: readonly string[], scope: Scope): string {
  let list = listDigests.get(subjects);
  if (list === undefined) listDigests.set(subjects, (list = digest(subjects.join('\n'))));
  return `list\t${list}\t${scope ?? ''}`;
}

export function bucketName({ meter, period, values, subject }: Bucket): string {
  let name = meterDigests.get(meter);
  if (name === undefined) {
    if (meterDigests.size === REMEMBERED_METERS) meterDigests.clear();
    name = digest(meter).slice(0, 16);
    if (meter.length <= LONGEST_NAME) meterDigests.set(meter, name);
  }
  name += `\t${period?.startMs.toString(36) ?? ''}`;
  // The subject is in the key already, as the owner.
  for (const value of values) name += value === subject ? '\t\v' : `\t${value}`;
  return shortened(name);
}

/** The tally of one value's grants in a `distinct` bucket. It is kept whole, so that the values can be listed. */
export function valueName(bucket: string, value: string): string {
  return `${bucket}\t\t${value}`;
}

/** The bucket of a subject's leases on an asset from one policy, or of those among them with these context values. */
export function holdingName(policy: string, asset: string, values?: ContextValues): string {
  const name = `held\t${policy}\t${asset}`;
  return shortened(
    values
      ? [
          name,
          ...Object.entries(values)
            .map((pair) => pair.join('\t'))
            .sort(),
        ].join('\t')
      : name,
  );
}
