import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { card, click, shows, signIn, typeAgreement } from './browser.js';
import { fileOf, useConsole } from './console.js';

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

  it('takes Enter for a new line, unless a completion was picked with the arrows', async () => {
    const page = await asAdmin('editor');
    const lines = () => page.locator('.cm-line').allTextContents();
    const typeAtlas = async () => {
      await page.keyboard.type('atlas');
      await page.getByRole('option', { name: 'atLeast' }).waitFor();
      // The editor ignores keys for a moment after the list opens.
      await page.waitForTimeout(150);
    };
    await typeAgreement(page, 'about ');
    await typeAtlas();
    await page.keyboard.press('Enter');
    expect(await lines()).toEqual(['about atlas', '']);
    await typeAtlas();
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    expect(await lines()).toEqual(['about atlas', 'atLeast[age, 18]']);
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
    await shows(page.locator('h1 + *'), 'Replaced by version 2');
  });

  it('counts a shorter lease against a higher count in the review, and shows it', async () => {
    const text = (terms: string) => `agreement loan for Alice about novel with true -> and[${terms}] =>_p borrow.`;
    await issue(text('count[1], lease[P21D]'));
    const page = await asAdmin('editor/loan');
    await typeAgreement(page, text('count[3], lease[P7D]'));
    await click(page, 'Review changes');
    await shows(card(page, 'Review'), 'Both wider and narrower');
    await shows(card(page, 'Review'), 'policy p gives lease[P7D] in place of lease[P21D]: it is shorter');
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
    await shows(page.locator('h1'), 'rival');
    await page.reload();
    await shows(page.getByRole('status'), 'It conflicts with agreement "sole"');

    await click(page, 'Revoke');
    await page.keyboard.press('Escape');
    expect((await service().get('/v1/agreements/rival')).body.status).toBe('active');
    await click(page, 'Revoke');
    await click(page, 'Revoke for good');
    await shows(card(page, 'Versions'), 'Revoked');
    expect((await service().get('/v1/agreements/rival')).body.status).toBe('revoked');
  });
});

describe('a draft', () => {
  const draftText = (page: Page) => page.getByLabel('Agreement text');

  it("outlasts a reload and someone else's amendment, is marked wherever it shows, and ends with a sign-out", async () => {
    const text = (limit: number) => `agreement chart for Alice about chart with true -> count[${limit}] =>_p print.`;
    await issue(text(1));
    const page = await asAdmin('editor/chart');
    const main = page.locator('main');
    await shows(draftText(page), 'count[1]');
    expect(await main.innerText()).not.toContain('Not saved');
    await typeAgreement(page, `# Agreed by phone\n${text(2)}`);
    await shows(main, 'Comments are not saved');
    await service().put('/v1/agreements/chart', text(7));
    await page.reload();
    await shows(draftText(page), 'count[2]');
    await shows(main, 'written against version 1. Saving it replaces version 2');

    await click(page, 'Back');
    await shows(main, 'You have an unsaved draft of an amendment');
    await click(page, 'Continue');
    await shows(main, 'Not saved');
    await click(page, 'Discard draft');
    await shows(draftText(page), 'count[7]');
    expect(await main.innerText()).not.toContain('Not saved');

    await typeAgreement(page, text(3));
    await click(page, 'Sign out');
    await signIn(page, service().adminKey);
    await shows(draftText(page), 'count[7]');
  });

  it('says where it is too large for that, and still outlasts a change of screen', async () => {
    const page = await asAdmin('editor');
    await page.evaluate(`for (let size = 2 ** 23; size > 4; size /= 2)
      try { sessionStorage.setItem(size, 'x'.repeat(size)); } catch {}`);
    await typeAgreement(page, 'agreement for Bob');
    await shows(page.locator('main'), 'too large to outlast a reload');
    await click(page, 'Back');
    await click(page, 'Continue');
    await shows(draftText(page), 'agreement for Bob');
  });

  async function importOffer() {
    const permission = ['urn:one', 'urn:two', 'urn:three'].map((target) => ({ target, action: 'print' }));
    const offer = { '@context': 'http://www.w3.org/ns/odrl.jsonld', '@type': 'Offer', uid: 'urn:--asset', permission };
    const page = await asAdmin('editor');
    await click(page, 'Import ODRL');
    await page.getByLabel('Document').setInputFiles(fileOf('offer.jsonld', JSON.stringify(offer)));
    return page;
  }

  it("is not made of a refused import, whose causes each have a line and name the dialog's fields", async () => {
    const page = await importOffer();
    await click(page, 'Import');
    const causes = page.getByRole('alert').getByRole('listitem');
    await shows(causes, 'Policy "urn:--asset": an Offer grants nothing yet; accept it with “Accept an offer”');
    await shows(causes, 'has no assignee; give one with “Subject”');
    expect(await causes.count()).toBe(4);
  });

  it('is kept for each agreement of an import, with its edits, until that is issued', async () => {
    const page = await importOffer();
    await page.getByLabel('Subject, where').fill('Alice');
    await page.getByLabel('Accept an offer').check();
    await click(page, 'Import');
    await shows(draftText(page), 'urn:one');
    await typeAgreement(page, 'agreement renamed for Alice about "urn:one" with true -> true =>_p print.');
    await page.getByLabel('Imported agreement').selectOption({ index: 1 });
    await page.reload();
    await click(page, 'Issue agreement');
    await shows(card(page, 'Versions'), 'Version 1');
    await shows(page.locator('main'), 'You have 2 imported agreements still to issue');
    await click(page, 'Continue');
    await click(page, 'Issue agreement');
    await shows(page.locator('h1'), 'renamed');
    await shows(page.locator('main'), 'You have 1 imported agreement still to issue');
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
