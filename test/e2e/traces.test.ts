import { existsSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { startService } from '../support/index.js';
import { allItems } from '../support/licensing.js';

const file = new URL('../../../shared/vectors/traces.jsonl', import.meta.url);

it("follows every trace worked out with the paper authors' model", async ({ skip, onTestFinished }) => {
  skip(!existsSync(file), '../shared/vectors is absent');
  const service = await startService();
  onTestFinished(() => service.stop());
  const traces = readFileSync(file, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(traces).toHaveLength(68);

  const follow = async ({ name, agreements, steps, usage }: any, index: number) => {
    // The traces reuse ids and assets, so each gets its own.
    const own = (text: string) => `${index}/${text}`;
    for (const agreement of agreements) {
      const body = { ...agreement, id: own(agreement.id), asset: own(agreement.asset) };
      expect((await service.post('/v1/agreements?allowConflict=true', body)).status, name).toBe(201);
    }
    for (const { request, answer, charged } of steps) {
      const { body } = await service.post('/v1/licenses', { ...request, asset: own(request.asset) });
      const actual = [body.answer, body.charged?.agreement, body.charged?.policy];
      expect(actual, name).toEqual([answer, charged ? own(charged.agreement) : undefined, charged?.policy]);
    }
    for (const { id } of agreements) {
      const items = await allItems(service, `/v1/agreements/${encodeURIComponent(own(id))}/usage`, 3);
      expect(items.map((item) => JSON.stringify(item)).sort(), name).toEqual(
        (usage[id] ?? []).map(({ subject, policy, count }: any) => JSON.stringify({ subject, policy, count })).sort(),
      );
    }
  };
  await Promise.all(traces.map(follow));
});
