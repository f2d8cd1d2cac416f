import { expect, it } from 'vitest';
import { shiftClock } from '../support/clock.js';
import { eventually } from '../support/index.js';
import { click, shows } from './browser.js';
import { useConsole } from './console.js';

const { service, asAdmin, issue } = useConsole({});
const HOUR_MS = 3_600_000;

const secondsBehind = async () =>
  Number(/^accpl_clock_behind_seconds (.*)$/m.exec((await service().get('/metrics')).body)?.[1]);
const logged = (text: string) =>
  service()
    .process.output.split('\n')
    .filter((line) => line.includes(text))
    .map((line) => JSON.parse(line).level);

it('says in the console, the metrics and the log that time stands still, until the clock is put forward', async () => {
  await shiftClock(service(), HOUR_MS);
  await issue('agreement early for Alice about atlas with true -> true =>_p print.');
  expect(await secondsBehind()).toBe(0);

  await shiftClock(service(), 0);
  expect(await secondsBehind()).toBeGreaterThan(3500);
  const page = await asAdmin('agreements');
  await shows(page.getByRole('alert'), 'The ledger’s time stands still');
  await eventually(() => expect(logged('time stands still')).toEqual(['error']));

  await shiftClock(service(), HOUR_MS);
  await click(page, 'Members');
  await page.getByRole('alert').waitFor({ state: 'detached' });
  expect(await secondsBehind()).toBe(0);
  await eventually(() => expect(logged('has caught up')).toEqual(['info']));
  expect(logged('time stands still')).toHaveLength(1);
});
