import { readdirSync, readFileSync } from 'node:fs';
import { createKey, MemoryLedger, type ApiKey, type RulesInForce } from '#licensing';
import { CLIP_AGREEMENTS } from './clip.js';
import { API_KEYS } from './demo-keys.js';
import type { DemoTies } from './demo-ties.js';
import { planExampleRequests } from './example-requests.js';
import { planLoans, planPaywall } from './reading.js';
import { planRentals } from './rentals.js';
import { planStreaming } from './streaming-plan.js';
import { DAY_MS, Timeline } from './timeline.js';

/** The two weeks up to `nowMs`, decided on a pretend clock. */
export function makeHistory(
  nowMs: number,
  admin: ApiKey,
  rules: RulesInForce,
  kid: string,
  ties: DemoTies,
): MemoryLedger {
  const ledger = new MemoryLedger(nowMs - 14 * DAY_MS, admin, rules);
  const timeline = new Timeline(ledger, nowMs, kid, ties);
  for (const key of API_KEYS) ledger.run(createKey(key));
  for (const text of [...exampleTexts(), CLIP_AGREEMENTS]) timeline.issue(text);
  for (const plan of [planStreaming, planRentals, planLoans, planPaywall, planExampleRequests]) plan(timeline);
  timeline.play();
  return ledger;
}

function exampleTexts(): string[] {
  const folder = new URL('examples/', import.meta.resolve('accpl/package.json'));
  const files = readdirSync(folder).filter((name) => name.endsWith('.accpl'));
  return [...files, 'guards/suspension.accpl'].map((name) => readFileSync(new URL(name, folder), 'utf8'));
}
