import { decodeJwt } from 'jose';
import { printName } from '#accpl';
import { followersCaughtUp, runJob } from '../../support/history.js';
import type { HttpClient, Service } from '../../support/index.js';

/** Every name and device has one of these, so that a search finds it however it was escaped. */
export const [KEPT, LEAVING] = ['Zqxjvkwp', 'Wkvjxqzb'];
export const ANN = `eu/${LEAVING} "Q" O'Neil 🎬`;
export const [BO, CY, DI] = [`eu/${KEPT}`, `~${KEPT}`, `=${KEPT},\\x`];
export const [TV, PHONE] = [`${LEAVING}'s "TV" 📺`, `~${LEAVING}`];
export const KID = '11'.repeat(16);

export const inPath = encodeURIComponent;
export const play = (subject: string, device: unknown, more = {}) => ({
  ...{ subject, action: 'play', asset: 'film', context: { device, territory: 'CA' } },
  ...more,
});

const [ann, bo, cy] = [ANN, BO, CY].map(printName);
const family = (count: number) => `agreement family for {${ann}, ${bo}, ${cy}} about book with true -> and[
  ${ann}<count[${count}]> =>_own print, {${bo}} =>_only copy, and[paid[1 EUR], attributed[Acme]] =>_paid quote].`;
const AGREEMENTS = `${family(1)}
  agreement plan for group[fans] about film with true -> and[
    and[lease[PT1H max PT9H], atOnce[2 per subject], distinct[2 device per subject]] =>_watch play,
    and[lease[P1D offline], not[holds[keep per device]]] =>_keep download].
  agreement final for ${cy} about final with true |-> true =>_p air.
  guard accounts for * about * with not[in[group[suspended]]] -> distinct[3 device per subject] =>_devices play.`;

/** Uses every feature that names a person, and gives each answer, less what no two ledgers share. */
export async function tellStory(service: Service) {
  const told: unknown[] = [];
  const keep = async (http: HttpClient, method: 'get' | 'post' | 'put' | 'delete', path: string, ...rest: any[]) => {
    const { status, body } = await http[method](path, ...rest);
    told.push([method, comparable(path.replace(/token=.*/, '')), status, comparable(body)]);
    return body;
  };
  const [get, post, put, remove] = (['get', 'post', 'put', 'delete'] as const).map(
    (method) =>
      (path: string, ...rest: unknown[]) =>
        keep(service, method, path, ...rest),
  ) as [Send, Send, Send, Send];
  const twice = async (path: string, body: unknown, key: string) => {
    for (let time = 0; time < 2; time++) await post(path, body, { 'idempotency-key': inPath(key) });
  };
  const member = (name: string, group = 'fans') => `/v1/groups/${group}/members/${inPath(name)}`;

  await post('/v1/agreements/batch', AGREEMENTS);
  await put(member(ANN), { source: `sub_${LEAVING}`, version: 1 });
  await put(member(ANN, 'beta'));
  await twice('/v1/groups/fans/members', { add: [{ member: ` ${BO} ` }, { member: DI }], remove: [`${KEPT}2`] }, ANN);
  await put(member(BO), { source: `sub_${KEPT}`, until: '2999-01-01' });
  await remove(`${member(BO)}?source=sub_${KEPT}`);
  await put(member(DI, 'suspended'));
  await post('/v1/agreements', `agreement slip for fans about slip with true -> true =>_p print.`);
  await post('/v1/agreements', `agreement for ${ann} about final with true -> true =>_p air.`);
  await post('/v1/agreements?allowConflict=true', `agreement rival for ${ann} about final with true -> true =>_p air.`);

  const { license } = await post('/v1/licenses', play(ANN, TV));
  await twice('/v1/licenses', play(ANN, PHONE), `order of ${ANN}`);
  const asked = [
    ...[play(ANN, KEPT), play(BO, KEPT), play(DI, KEPT), play(CY, KEPT), { subject: '' }],
    ...[TV, TV, PHONE].map((device) => play(ANN, device, { action: 'download' })),
    ...['print', 'print', 'copy', 'quote'].map((action) => ({ subject: ANN, action, asset: 'book' })),
    { subject: ANN, action: 'air', asset: 'final' },
  ];
  await post('/v1/check/batch', { requests: asked });
  await twice('/v1/licenses/batch', { requests: [...asked, play(`${KEPT}3`, KEPT, { idempotencyKey: BO })] }, 'all');
  await post('/v1/check', play(`${KEPT} unknown`, KEPT));
  await put(`/v1/assets/film/content-keys/${KID}`, { key: 'ab'.repeat(16) });
  await keep(service.as(license.token), 'post', '/v1/clearkey', {
    kids: [Buffer.from(KID, 'hex').toString('base64url')],
  });
  await keep(service.as(undefined), 'get', `/v1/hls/${KID}?token=${license.token}`);
  await post(`/v1/licenses/${license.id}/renew`);
  await get(`/v1/licenses/${license.id}`);
  await post('/v1/agreements/accounts/evictions', { subject: ANN, key: 'device', value: PHONE });
  await get(`/v1/agreements/accounts/limits?subject=${inPath(ANN)}`);

  const payment = { subject: ANN, amount: '1', currency: 'EUR' };
  await post('/v1/agreements/family/payments', payment);
  await post('/v1/agreements/family/payments', { ...payment, subject: DI });
  await post('/v1/agreements/family/attributions', { subject: ANN, to: 'Acme' });
  const items = [ANN, BO].map((subject) => ({ subject, policy: 'only', count: 2 }));
  await post('/v1/agreements/family/carried-uses', { items });
  const quoted = await post('/v1/licenses', { subject: ANN, action: 'quote', asset: 'book' });
  await post(`/v1/licenses/${quoted.license.id}/refund`);
  await put('/v1/agreements/family?dryRun=true', family(2).replace(`{${bo}}`, `{${bo}, ${KEPT}4}`));
  await put('/v1/agreements/family', family(2));
  await put('/v1/agreements/family', { ...(await service.get('/v1/agreements/family')).body, exclusive: true });

  const scopes = { subjectPrefix: 'eu/', groups: ['fans'], issue: true, entitlements: true, client: 'admin' };
  const tenant = service.as((await service.post('/v1/keys', { name: 'eu', role: 'platform', ...scopes })).body.secret);
  await keep(tenant, 'post', '/v1/licenses/batch', { requests: [play(BO, KEPT), play(DI, KEPT)] });
  await keep(tenant, 'post', '/v1/licenses/renew', { licenses: [license.id, quoted.license.id] });
  await keep(
    tenant,
    'post',
    '/v1/agreements',
    `agreement own for {${ann}, ${bo}} about own with true -> true =>_p print.`,
  );
  for (const path of ['groups', 'groups/fans/members', 'leases', 'agreements', `licenses/${license.id}`])
    await keep(tenant, 'get', `/v1/${path}`);

  await followersCaughtUp(service);
  const who = `subject=${inPath(ANN)}`;
  for (const path of [
    ...[`agreements?${who}`, `agreements?forSubject=${inPath(BO)}`, 'agreements/family?at=4'],
    ...['agreements/family/usage', 'agreements/family/payments', 'agreements/family/limits'],
    ...[`agreements/plan/limits?${who}&context=${inPath(`device=${TV}`)}`, `leases?${who}`],
    ...[`groups?member=${inPath(ANN)}`, 'groups/fans/members', member(CY).slice(4)],
    ...[`subjects/${inPath(ANN)}/entitlements`, `decisions?${who}`, 'decisions?format=csv'],
    ...[`decisions/${quoted.position}`, 'reports/usage?by=asset,context.territory'],
  ])
    await get(`/v1/${path}`);
  told.push(comparable((await runJob(service, 'simulations', family(0))).result));
  return { told, license, tenant };
}

type Send = (path: string, ...rest: unknown[]) => Promise<any>;

/** Times and random ids go, a token becomes its claims, and a list of subjects is put in one order. */
function comparable(body: unknown): unknown {
  const json = JSON.stringify(body, (key, value) => {
    if (key === 'token' && typeof value === 'string') return { ...decodeJwt(value), iss: 0, iat: 0, exp: 0, leaf: 0 };
    if (key === 'values') return value.toSorted();
    if (key === 'requestId') return undefined;
    const isOfSubjects = key === 'items' && (value[0]?.member ?? value[0]?.count) !== undefined;
    return isOfSubjects
      ? value.toSorted((a: object, b: object) => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1))
      : value;
  });
  return JSON.parse(json.replace(/\d{4}-\d\d-\d\dT[\d:.]+Z/g, 'TIME').replace(/(lic_\d+|agr|key)_[\da-f]+/g, '$1'));
}

/** Calls every route that the OpenAPI document has, with the story's names, and gives all the answers as one text. */
export async function sweepRoutes(http: HttpClient, licenseId: string, methods: string[], subject: string) {
  const ids = { agreements: 'family', licenses: licenseId, groups: 'fans', assets: 'film', decisions: '14' };
  const answers = [];
  for (const [route, operations] of Object.entries<any>((await http.get('/openapi.json')).body.paths)) {
    // The example's webhook has another host's address.
    if (/forget$|revoke$|webhooks$/.test(route)) continue;
    const id = ids[route.split('/')[2] as keyof typeof ids] ?? 'none';
    const path = route.replace('{subject}', inPath(subject)).replace(/\{\w+\}/g, id);
    for (const method of methods.filter((each) => each in operations)) {
      const example = operations[method].requestBody?.content['application/json']?.example;
      const body =
        example && JSON.parse(JSON.stringify(example).replace(/(?<!-)(Alice|Bob|Carol|Sample Reader)/g, `${KEPT}$&`));
      const { status, body: answer } = await http[method as 'post'](path, body);
      answers.push(`${status} ${method} ${route} ${JSON.stringify(answer)}`);
    }
  }
  return answers;
}
