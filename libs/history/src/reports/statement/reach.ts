import { show } from '#accpl';
import { forbidden, type Reach, type StatementTerms } from '#licensing';
import { CONTEXT } from '#licensing/usage';
import type { UsageQuery } from './query.js';

/** The query as held to a key's assets. It throws where the key may not ask it. */
export function withinReach(query: UsageQuery, { assetPrefix, dimensions }: Reach): UsageQuery {
  const withheld = firstWithheld(query.agreement === undefined ? query.by : [...query.by, 'agreement'], dimensions);
  if (withheld !== undefined) throw forbidden(`This key's dimensions do not list ${show(withheld)}.`);

  const [own, asked] = [assetPrefix ?? '', query.assetPrefix ?? ''];
  const [shorter, longer] = own.length < asked.length ? [own, asked] : [asked, own];
  if (longer.startsWith(shorter) && (query.asset ?? own).startsWith(own))
    return { ...query, assetPrefix: longer || undefined };
  throw forbidden(`This key is held to assets that start with ${show(own)}.`);
}

export function mayRead({ assetPrefix, by }: StatementTerms, reach: Reach): boolean {
  return assetPrefix.startsWith(reach.assetPrefix ?? '') && firstWithheld(by, reach.dimensions) === undefined;
}

/** An agreement or a device can name a person. */
function firstWithheld(used: readonly string[], dimensions: Reach['dimensions']): string | undefined {
  const personal = used.filter((name) => name === 'agreement' || name.startsWith(CONTEXT));
  return personal.find((name) => dimensions && !dimensions.includes(name));
}
