import { afterAll, beforeAll, expect, it } from 'vitest';
import { findConflict, parseAgreement } from '#accpl';
import { createPool, readRivals } from '#ledger';
import { footprintOf } from '#licensing';
import { succeed } from '../support/history.js';
import { startService, type Service } from '../support/index.js';

let service: Service;
let pool: ReturnType<typeof createPool>;
beforeAll(async () => {
  service = await startService();
  pool = createPool(service.databaseUrl);
});
afterAll(() => pool.end().then(service.stop));

const issue = (text: string) => service.post('/v1/agreements', text);
const issueAll = (agreements: string[], query = '') => service.post(`/v1/agreements/batch${query}`, { agreements });
const rivalsOf = async (response: ReturnType<typeof issue>) =>
  (await response).body.conflicts?.map(({ agreement }: any) => agreement);
const exclusive = (id: string, asset: string, prerequisite = 'true') =>
  `agreement ${id} for ${id} about ${asset} with ${prerequisite} |-> true =>_p play.`;
const plan = (id: string, who: string, collection: string) =>
  `agreement ${id} for ${who} about collection[${collection}] with true -> true =>_p play.`;
const collect = (collection: string, asset: string, term = {}) =>
  succeed(service.put(`/v1/collections/${collection}/members/${asset}`, term));

async function rivalsRead(text: string) {
  const agreement = parseAgreement(text);
  const ids: string[] = [];
  for await (const { id } of readRivals(pool, 'any', [agreement.asset], 0, footprintOf(agreement))) ids.push(id);
  return ids;
}

it('takes a group or * to hold anyone', async () => {
  await succeed(issue(exclusive('sole', 'match')));
  for (const who of ['group[fans]', '*']) {
    expect(await rivalsOf(issue(`agreement for ${who} about match with true -> true =>_p play.`))).toEqual(['sole']);
  }
  expect((await issue('agreement for * about match with true -> true =>_p print.')).status).toBe(201);
});

it('takes a collection to hold its members of the moment, whatever their terms, either way round', async () => {
  await succeed(issue(exclusive('early', 'premiere')));
  await succeed(issue(plan('basic', 'group[members]', 'films')));
  await collect('films', 'premiere', { until: '2001-01-01' });
  await collect('films', 'classic');
  expect(await rivalsOf(issue(plan('premium', '*', 'films')))).toEqual(['early']);
  expect(await rivalsOf(service.put('/v1/agreements/basic', plan('basic', '*', 'films')))).toEqual(['early']);
  expect(await rivalsOf(issue(exclusive('late', 'classic')))).toEqual(['basic']);

  await service.delete('/v1/collections/films/members/classic');
  expect((await issue(exclusive('late', 'classic'))).status).toBe(201);
  // An asset and a collection may share a name.
  expect((await issue(exclusive('namesake', 'films'))).status).toBe(201);
});

it("checks a batch's agreements against one another, through collections too", async () => {
  await collect('shows', 'pilot');
  const batch = [plan('tv', 'Alice', 'shows'), exclusive('apart', 'finale'), exclusive('network', 'pilot')];
  expect((await issueAll(batch)).body).toMatchObject({
    code: 'agreement_conflict',
    field: 'agreements[2]',
    conflicts: [{ agreement: 'tv', request: { asset: 'pilot' } }],
  });
  expect((await service.get('/v1/agreements/tv')).status).toBe(404);
  const { items } = await succeed(issueAll(batch, '?allowConflict=true'));
  expect(items.map(({ warnings }: any) => warnings)).toMatchObject([[], [], [{ type: 'conflict', agreement: 'tv' }]]);
});

it('lets one through of a plan and an exclusive deal that arrive together', async () => {
  for (let round = 0; round < 5; round++) {
    await collect(`race${round}`, `raced${round}`);
    const texts = [plan(`plan${round}`, '*', `race${round}`), exclusive(`deal${round}`, `raced${round}`)];
    const answers = await Promise.all((round % 2 ? texts : texts.reverse()).map(issue));
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 409]);
  }
});

it('reads only the real overlaps among 700 exclusive deals, one for each territory and term', async () => {
  const deal = (id: string, territory: string, from: number, until: number) =>
    exclusive(id, 'final', `and[oneOf[territory, {${territory}}], from[${from}-01-01], until[${until}-12-31]]`);
  const deals = Array.from({ length: 700 }, (_, index) => {
    const [territory, year] = [`T${index % 70}`, 2100 + Math.floor(index / 70)];
    return deal(`${territory}-${year}`, territory, year, year);
  });
  expect((await succeed(issueAll(deals))).items.flatMap(({ warnings }: any) => warnings)).toEqual([]);

  const [apart, across] = [deal('apart', 'T7', 2110, 2110), deal('across', 'T7, T70', 2103, 2104)];
  expect([await rivalsRead(apart), await rivalsRead(across)]).toEqual([[], ['T7-2103', 'T7-2104']]);
  expect(await rivalsOf(issue(across))).toEqual(['T7-2103', 'T7-2104']);
});

it('passes over no deal that conflicts', async () => {
  const many = Array.from({ length: 300 }, (_, index) => `T${index}`).join(', ');
  const terms = [
    ...['from[2100-01-01T00:00:00Z]', 'from[2100-01-01T00:00:00.250Z]', 'not[from[2100-01-01T00:00:00.250Z]]'],
    ...['until[2100-01-01T00:00:00Z]', 'until[2100-01-01T00:00:00.500Z]', 'until[9999-12-30]', 'from[0001-01-01]'],
  ];
  const places = [
    ...['oneOf[territory, {T1}]', 'oneOf[territory, {T10, "é \\"x\\""}]', 'oneOf[territory, {"é \\"x\\""}]'],
    ...['oneOf[tory, {T2}]', 'not[oneOf[territory, {T10}]]', `oneOf[territory, {${many}}]`],
    'oneOf[territory, {T1, T2}], oneOf[territory, {T2, T3}]',
  ];
  const texts = terms.flatMap((term, row) =>
    places.map((place, column) => exclusive(`d${row}-${column}`, 'edges', `and[${term}, ${place}]`)),
  );
  await succeed(issueAll(texts, '?allowConflict=true'));
  const agreements = texts.map((text) => parseAgreement(text));
  let passedOver = 0;
  for (const [index, agreement] of agreements.entries()) {
    const read = await rivalsRead(texts[index]);
    for (const other of agreements.filter(({ id }) => !read.includes(id!))) {
      expect(findConflict(agreement, other).kind, `${agreement.id} and ${other.id}`).toBe('none');
      passedOver += 1;
    }
  }
  expect(passedOver).toBeGreaterThan(300);
});
