import { show } from '#accpl';
import type { ApiKey } from '#licensing';
import { CONTEXT, type UsageQuery } from './query.js';

type Reader = Pick<ApiKey, 'role' | 'assetPrefix' | 'dimensions'>;

/** The query as held to a key's assets, or why the key may not ask it. */
export function withinReach(query: UsageQuery, reader: Reader): UsageQuery | { refusal: string } {
  if (reader.role !== 'reporter') return query;
  // An agreement or a device can name a person.
  const used = query.agreement === undefined ? query.by : [...query.by, 'agreement'];
  const personal = used.filter((name) => name === 'agreement' || name.startsWith(CONTEXT));
  const withheld = personal.find((name) => !reader.dimensions?.includes(name));
  if (withheld !== undefined) return { refusal: `This key's dimensions do not list ${show(withheld)}.` };

  const [own, asked] = [reader.assetPrefix ?? '', query.assetPrefix ?? ''];
  const [shorter, longer] = own.length < asked.length ? [own, asked] : [asked, own];
  if (longer.startsWith(shorter) && (query.asset ?? own).startsWith(own))
    return { ...query, assetPrefix: longer || undefined };
  return { refusal: `This key is held to assets that start with ${show(own)}.` };
}
