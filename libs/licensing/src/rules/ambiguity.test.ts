import { expect, it } from 'vitest';
import { renewLease } from '../index.js';
import { amended, given, issued, request } from '../testing/given.js';

const NOT_GB = 'not[oneOf[territory, {GB}]]';
const text = (prerequisite: string, id = 'a') =>
  `agreement ${id} for Alice about x with true -> ${prerequisite} =>_p play.`;
const deal = 'agreement deal for Bob about x with oneOf[territory, {GB}] |-> true =>_p play.';
const asked = (territory: string) => request('Alice', 'play', 'x', { context: { territory, language: 'en' } });
const ambiguous = (given: string, listed: string) =>
  expect.objectContaining({
    code: 'ambiguous_value',
    message: expect.stringContaining(`context.territory is "${given}", but the terms say "${listed}"`),
  });

it.each([
  ['gb', 'GB', [text(NOT_GB)]],
  ['GBR', 'gBr', [text('not[oneOf[territory, {gBr}]]')]],
  ['gb', 'GB', [text('true'), deal]],
  ['gb', 'GB', [text('oneOf[language, {EN}]').replace('play', 'print'), text(NOT_GB, 'b')]],
])('%s does not slip past %s in %j', (spelling, listed, texts) => {
  const { ledger } = given(...texts.map(issued));
  expect(() => ledger.request(asked(spelling))).toThrow(ambiguous(spelling, listed));
  expect(ledger.events).toHaveLength(texts.length);
});

it.each([
  ['another code', 'fr', 'permitted', [text(NOT_GB)]],
  ['a longer value', 'wales', 'permitted', [text('not[oneOf[territory, {Wales}]]')]],
  ['a grant that either spelling would get', 'gb', 'permitted', [text(NOT_GB), text('true', 'b')]],
  ['the listed spelling', 'GB', 'prerequisite_failed', [text(NOT_GB)]],
  ['a refusal', 'gb', 'prerequisite_failed', [text('oneOf[territory, {GB}]')]],
])('%s is decided as it stands', (_, spelling, reason, texts) => {
  expect(given(...texts.map(issued)).when(asked(spelling)).decision.reason).toBe(reason);
});

it('a grant from before the rule still replays', () => {
  const history = given(issued(text(NOT_GB)));
  history.ledger.rules = null;
  history.when(asked('gb')).thenCharged('a', 'p', null);
});

it.each([
  ['an amendment', amended(text(`and[lease[PT1H max forever], ${NOT_GB}]`))],
  ['a deal', issued(deal)],
])('a renewal does not slip past %s', (_, change) => {
  const { ledger } = given(issued(text('lease[PT1H max forever]')));
  const [british, french] = ['gb', 'fr'].map((territory): any => ledger.request(asked(territory)));
  change(ledger);
  const renew = ({ data }: any) => ledger.run(renewLease(data.license.id));
  expect(() => renew(british)).toThrow(ambiguous('gb', 'GB'));
  expect(renew(french)).toMatchObject({ event: { type: 'LicenseRenewed' } });
});
