import { show } from '#accpl';
import { forbidden, type Reach } from '#licensing';
import { CONTEXT, type UsageQuery } from './query.js';

/** The query as held to a key's assets. It throws where the key may not ask it. */
export function withinReach(query: UsageQuery, { assetPrefix, dimensions }: Reach): UsageQuery {
  // An agreement or a device can name a person.
  const used = query.agreement === undefined ? query.by : [...query.by, 'agreement'];
  const personal = used.filter((name) => name === 'agreement' || name.startsWith(CONTEXT));
  const withheld = personal.find((name) => dimensions && !dimensions.includes(name));
  if (withheld !== undefined) throw forbidden(`This key's dimensions do not list ${show(withheld)}.`);

  const [own, asked] = [assetPrefix ?? '', query.assetPrefix ?? ''];
  const [shorter, longer] = own.length < asked.length ? [own, asked] : [asked, own];
  if (longer.startsWith(shorter) && (query.asset ?? own).startsWith(own))
    return { ...query, assetPrefix: longer || undefined };
  throw forbidden(`This key is held to assets that start with ${show(own)}.`);
}
