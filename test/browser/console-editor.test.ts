import { describe, expect, it } from 'vitest';
import { card, click, shows, typeAgreement } from './browser.js';
import { useConsole } from './console.js';

const { service, asAdmin, issue, request } = useConsole();

describe('the editor', () => {
  it('marks errors and findings in place, reads the agreement back, tries it and issues it', async () => {
    const page = await asAdmin('agreements');
    await click(page, 'New agreement');
    await typeAgreement(page, 'agreement atlas for Alice about "🗺" with true -> count[two] =>_p print.');
    await shows(page.locator('.cm-lintRange-error'), 'two');
    expect(await page.getByRole('button', { name: 'Issue agreement' }).isDisabled()).toBe(true);

    await typeAgreement(page, 'agreement atlas for Alice about atlas with true -> count[0] =>_p print.');
    await shows(page.locator('.cm-lintRange-warning'), 'count');

    await typeAgreement(page, 'agreement atlas for Alice about atlas with true -> count[2] =>_p print.');
    await shows(card(page, 'In plain English'), 'Alice may print atlas');
    await page.getByLabel('Subject').fill('Alice');
    await page.getByLabel('Action').fill('print');
    await click(page, 'Try');
    await shows(page.getByRole('status', { name: 'Answer' }), 'Permitted');
    await page.getByLabel('Quantity').fill('3');
    await click(page, 'Try');
    await shows(page.getByRole('status', { name: 'Answer' }), 'Refused\nUnregulated');

    await click(page, 'Issue agreement');
    await shows(card(page, 'Limits'), '0 of 2 used');
    expect((await service().get('/v1/agreements/atlas')).body.policies[0].prerequisite).toEqual([
      { type: 'count', limit: 2 },
    ]);
  });

  it('completes a meter, and colors its words', async () => {
    const page = await asAdmin('editor');
    await typeAgreement(page, 'agreement for * about atlas with true -> ');
    await page.keyboard.type('quo');
    await page.getByRole('option', { name: 'quota' }).click();
    await shows(page.getByLabel('Agreement text'), 'quota[20 per subject every P1D]');
    await shows(page.locator('.token-keyword'), 'every');
  });

  it('types over what is selected on the screen, even before the browser has announced that selection', async () => {
    const page = await asAdmin('editor');
    const editor = page.getByLabel('Agreement text');
    const typeOver = async (selector: string, text: string) => {
      await page.evaluate(`addEventListener('beforeinput', (event) => {
        const root = event.composedPath()[0].getRootNode();
        root.getSelection().selectAllChildren(root.querySelector('${selector}'));
      }, { capture: true, once: true })`);
      await page.keyboard.insertText(text);
    };
    await typeAgreement(page, 'agreement for Alice');

    await typeOver('.cm-content', 'for Bob');
    await editor.press('ControlOrMeta+a');
    await typeOver('.token-keyword', 'by');
    expect(await editor.innerText()).toBe('by Bob');
    expect(page.incidents).toEqual([]);
  });

  it('starts from an example or an ODRL document, and keeps unsaved text across screens', async () => {
    const page = await asAdmin('editor');
    await page.getByLabel('Start from an example').selectOption('rental');
    await shows(card(page, 'In plain English'), 'Night Train');
    await click(page, 'Import ODRL');
    await page.getByLabel('Document').setInputFiles('examples/odrl/screening.jsonld');
    await click(page, 'Import');
    await shows(card(page, 'In plain English'), 'urn:example:film');
    await click(page, 'Back');
    await click(page, 'New agreement');
    await shows(page.getByLabel('Agreement text'), 'urn:example:film');
  });

  it("tries a plan's draft, with or without the memberships that it needs", async () => {
    const page = await asAdmin('editor');
    await typeAgreement(
      page,
      'agreement for group[club] about collection[maps] with true -> quota[2 every P1D] =>_p print.',
    );
    await page.getByLabel('Subject').fill('Alice');
    await page.getByLabel('Action').fill('print');
    await page.getByLabel('Asset').fill('atlas');
    await click(page, 'Try');
    await shows(page.getByRole('status', { name: 'Answer' }), 'Granted');
    await page.getByLabel('Assume the memberships').uncheck();
    await click(page, 'Try');
    await shows(page.getByRole('status', { name: 'Answer' }), 'Refused');
  });

  it('shows the diff and the what-if result before an amendment is saved', async () => {
    await issue('agreement score for Alice about score with true -> count[1] =>_p print.');
    await request(4, 'Alice', 'score');
    const page = await asAdmin('agreements/score');
    await shows(card(page, 'Limits'), '1 of 1 used');
    await click(page, 'Amend');
    await typeAgreement(page, 'agreement score for Alice about score with true -> count[3] =>_p print.');
    await click(page, 'Review changes');
    await shows(card(page, 'Review'), 'Wider');
    await shows(card(page, 'Review'), 'Of 4 recorded decisions, 2 would be newly granted and 0 newly refused');
    expect((await service().get('/v1/agreements/score')).body.version).toBe(1);

    await click(page, 'Save amendment');
    await shows(card(page, 'Limits'), '1 of 3 used');
    await click(page, 'Version 1');
    await shows(card(page, 'Terms'), 'count[1]');
  });

  it("never overwrites someone else's amendment", async () => {
    const text = (limit: number) => `agreement map for Alice about map with true -> count[${limit}] =>_p print.`;
    await issue(text(1));
    const page = await asAdmin('editor/map');
    await typeAgreement(page, text(2));
    await service().put('/v1/agreements/map', text(7));
    await click(page, 'Review changes');
    await click(page, 'Save amendment');
    await shows(page.getByRole('alert'), 'Someone else amended');
    expect((await service().get('/v1/agreements/map')).body.text).toBe(text(7));
  });

  it('issues a conflicting agreement only when told to, and revokes only when confirmed', async () => {
    await issue('agreement sole for Alice about poster with true |-> true =>_p print.');
    const page = await asAdmin('editor');
    await typeAgreement(page, 'agreement rival for Bob about poster with true -> true =>_p print.');
    await click(page, 'Issue agreement');
    await shows(page.locator('main'), 'It conflicts with sole over Bob print poster');
    await click(page, 'Issue agreement anyway');

    await click(page, 'Revoke');
    await page.keyboard.press('Escape');
    expect((await service().get('/v1/agreements/rival')).body.status).toBe('active');
    await click(page, 'Revoke');
    await click(page, 'Revoke for good');
    await shows(card(page, 'Versions'), 'Revoked');
    expect((await service().get('/v1/agreements/rival')).body.status).toBe('revoked');
  });
});

it('holds back an agreement whose conflict check reached its bound on work, and says so', async () => {
  // Exact counts over 45 overlapping groups: whether any uses meet them all is more than the check will search.
  const subjects = Array.from({ length: 90 }, (_, n) => `s${n}`);
  const sums = Array.from({ length: 45 }, (_, row) => {
    const group = `{${subjects.filter((_, n) => ((n + 1) ** 2 * (row + 2) + n) % 97 < 48).join(', ')}}`;
    return `${group}<count[${1001 + row}]>, not[${group}<count[${1000 + row}]>]`;
  });
  await issue(`agreement hard for {${subjects.join(', ')}} about maze with and[${sums.join(', ')}] -> true =>_p play.`);
  const page = await asAdmin('editor');
  await typeAgreement(page, 'agreement for Bob about maze with true |-> true =>_p play.');
  await click(page, 'Issue agreement');
  await shows(page.locator('main'), 'It may conflict with hard: the check reached its bound on work');
  expect((await service().get('/v1/agreements?asset=maze')).body.items).toHaveLength(1);
});
