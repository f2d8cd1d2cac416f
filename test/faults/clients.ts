/** What each agreement allows: prints in all, prints and devices for each subject, and seats at once. */
export const LIMITS = { count: 25, quota: 11, distinct: 2, atOnce: 5 };
/** More than an agreement allows, so that clients race for its last uses and seats all through the run. */
export const VISITS_PER_ASSET = 40;

const SUBJECTS = ['Alice', 'Bob', 'Carol'];
const { count, quota, distinct, atOnce } = LIMITS;

/** To be issued in order. For about every other asset, a guard has the meters. */
export function agreementsFor(asset: string) {
  const terms = (prints: string, plays: string) =>
    `for {${SUBJECTS.join(', ')}} about "${asset}" with true -> and[and[${prints}] =>_print print, and[${plays}] =>_play play].`;
  const [uses, lease] = [`count[${count}]`, 'lease[PT1H max PT9H]'];
  const [meters, seats] = [
    `quota[${quota} per subject], distinct[${distinct} device per subject]`,
    `atOnce[${atOnce}]`,
  ];
  return /[13579]$/.test(asset)
    ? [`guard ${terms(meters, seats)}`, `agreement ${terms(uses, lease)}`]
    : [`agreement ${terms(`${uses}, ${meters}`, `${lease}, ${seats}`)}`];
}

/** Resolves with the answer's body, however many retries that takes. */
export type Send = (step: string, path: string, request: unknown, statuses: number[]) => Promise<any>;

/** Asks for a print or a lease. Some prints are then refunded, and most leases renewed or ended in some way. */
export async function visit(asset: string, random: (below: number) => number, send: Send) {
  const action = random(3) === 0 ? 'play' : 'print';
  const context = { device: `device-${random(distinct + 1)}` };
  const request = { subject: SUBJECTS[random(3)], action, asset, quantity: 1 + random(3), context };
  const sequels = action === 'play' ? ['refund', 'release', 'renew', 'replace'] : ['refund'];
  const sequel = sequels[random(action === 'play' ? 5 : 10)];

  const license = (await send('license', '/v1/licenses', request, [201, 403]))?.license;
  if (!license || !sequel) return;
  if (sequel === 'replace') await send(sequel, '/v1/licenses', { ...request, replaces: license.id }, [201]);
  else await send(sequel, `/v1/licenses/${license.id}/${sequel}`, undefined, [200]);
}
