// A service cannot be given a scenario's clock. So its own way of finding people hides them, and its rules then decide.
import { existsSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { agreementFromJson, parseAgreements, type Agreement } from '#accpl';
import { NameKeys, newAlias } from '#ledger';
import { Mentions, requireComparable } from '#licensing';
import { play, readScenarios } from '#licensing/scenarios';

const keys = new NameKeys(Buffer.alloc(32));

function isAllowed(attribute: string, agreements: Agreement[]) {
  try {
    for (const agreement of agreements)
      for (const { prerequisite } of [agreement, ...agreement.policies]) requireComparable(prerequisite, [attribute]);
    return true;
  } catch {
    return false;
  }
}

/** Each attribute is private where its agreements and requests allow. Gives what it hid. */
function hide(scenario: any) {
  scenario.steps = scenario.steps.flatMap((step: any) => {
    const kind = ['issue', 'amend'].find((each) => each in step);
    if (!kind) return step;
    const agreements = typeof step[kind] === 'string' ? parseAgreements(step[kind]) : [agreementFromJson(step[kind])];
    return agreements.map((agreement) => ({ [kind]: structuredClone(agreement) }));
  });
  const agreements = scenario.steps.flatMap((step: any) => step.issue ?? step.amend ?? []);
  const isText = (attribute: string) =>
    scenario.steps.every(({ request }: any) => typeof (request?.context?.[attribute] ?? '') === 'string');
  const find = new Mentions(['device', 'territory'].filter((each) => isText(each) && isAllowed(each, agreements)));
  for (const agreement of agreements) find.agreement(agreement);
  for (const { request, join, leave, evict, pay, attribute } of scenario.steps) {
    find.request(request);
    find.members([join ?? leave].filter((change) => change?.group));
    find.eviction(evict);
    find.subject(pay ?? attribute);
  }
  const aliases = new Map(find.found.map((mention) => [keys.hashOf(mention), newAlias()]));
  for (const mention of find.found) mention.holder[mention.key] = aliases.get(keys.hashOf(mention));
  return find.found;
}

it.for(['scenarios', 'guards'])('gives the outcomes of the 250 %s with aliases too', (name, { skip }) => {
  const file = new URL(`../../../../shared/vectors/${name}.json`, import.meta.url);
  skip(!existsSync(file), '../shared/vectors is absent');
  const scenarios = JSON.parse(readFileSync(file, 'utf8'));
  const hidden = scenarios.flatMap(hide);
  expect(hidden.filter(({ of }: any) => of).length).toBeGreaterThan(100);
  const results = readScenarios(JSON.stringify(scenarios)).map((scenario) => play(scenario, new Map()));
  expect([results.length, results.filter(({ failures }) => failures.length > 0)]).toEqual([250, []]);
});
