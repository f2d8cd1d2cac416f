import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { eventually, startService, type Service } from '../support/index.js';
import { card, click, PHONE, shows, signIn, typeAgreement, useBrowser } from './browser.js';

const open = useBrowser();
let service: Service;
beforeAll(async () => void (service = await startService({ workers: true })));
afterAll(() => service?.stop());

const asAdmin = (route: string, options = {}) => open(service.url, service.adminKey, route, options);
const newKey = async (name: string, role: string) => (await service.post('/v1/keys', { name, role })).body;

async function issue(text: string) {
  expect((await service.post('/v1/agreements', text)).status).toBe(201);
}

/** Makes the requests, and waits until the search has them. */
async function request(times: number, subject: string, asset: string): Promise<number[]> {
  const requests = Array(times).fill({ subject, action: 'print', asset });
  const { items } = (await service.post('/v1/licenses/batch', { requests })).body;
  await eventually(async () => (await service.get('/v1/decisions')).body.indexedThrough >= items.at(-1).position);
  return items.map(({ position }: any) => position);
}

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
    await shows(page.getByRole('status', { name: 'Answer' }), 'Unregulated');

    await click(page, 'Issue agreement');
    await shows(card(page, 'Limits'), '0 of 2 used');
    expect((await service.get('/v1/agreements/atlas')).body.policies[0].prerequisite).toEqual([
      { type: 'count', limit: 2 },
    ]);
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
    expect((await service.get('/v1/agreements/score')).body.version).toBe(1);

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
    await service.put('/v1/agreements/map', text(7));
    await click(page, 'Review changes');
    await click(page, 'Save amendment');
    await shows(page.getByRole('alert'), 'Someone else amended');
    expect((await service.get('/v1/agreements/map')).body.text).toBe(text(7));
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
    expect((await service.get('/v1/agreements/rival')).body.status).toBe('active');
    await click(page, 'Revoke');
    await click(page, 'Revoke for good');
    await shows(card(page, 'Versions'), 'Revoked');
    expect((await service.get('/v1/agreements/rival')).body.status).toBe('revoked');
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
  expect((await service.get('/v1/agreements?asset=maze')).body.items).toHaveLength(1);
});

describe('decisions', () => {
  it('are found, paged, downloaded, explained and proved, under links that can be shared', async () => {
    await issue('agreement novel for Carol about novel with true -> count[2] =>_p print.');
    const positions = await request(30, 'Carol', 'novel');
    const page = await asAdmin('decisions');
    await page.getByLabel('Subject').fill('Carol');
    await page.getByLabel('Outcome').selectOption('Refused');
    await click(page, 'Filter');
    await page.waitForURL(/granted=false/);
    const [download] = await Promise.all([page.waitForEvent('download'), click(page, 'Download CSV')]);
    expect(readFileSync(await download.path(), 'utf8').match(/Carol/g)).toHaveLength(28);
    await click(page, 'Next page');
    await expect.poll(() => page.locator('tbody tr').count()).toBe(3);

    const colleague = await open(service.url, (await newKey('colleague', 'auditor')).secret, page.url().split('#/')[1]);
    await click(colleague, `#${positions[2]}`);
    await shows(card(colleague, 'Constraints'), 'count[2] 2 of 2 used');
    await shows(card(colleague, 'Constraints'), 'Replay matches');
    await shows(card(colleague, 'Inclusion proof'), 'Verified in this browser');
  });

  it('show markup in names as text, and fit a phone, on every screen', async () => {
    const name = '<img src=x onerror=alert(1)>';
    const id = `${name}/50%#?${'w'.repeat(200)}`;
    await issue(`agreement "${id}" for "${name}" about "${name}" with true -> count[1] =>_"${name}" print.`);
    const [, refused] = await request(2, name, name);
    await newKey(name, 'platform');
    const page = await asAdmin('', PHONE);
    const agreement = encodeURIComponent(id);
    for (const route of [
      'overview',
      'agreements',
      `agreements/${agreement}`,
      `editor/${agreement}`,
      'decisions',
      `decisions/${refused}`,
      'keys',
    ]) {
      await page.goto(`${service.url}/console/#/${route}`);
      await page.reload();
      await shows(page.locator('main'), name);
      await expect.poll(() => page.getByRole('status', { name: 'Loading' }).count()).toBe(0);
      expect(await page.locator('img[src="x"]').count(), route).toBe(0);
      expect(await page.evaluate('document.documentElement.scrollWidth'), route).toBe(PHONE.viewport.width);
    }
  });

  it('say when the service does not answer, and load again on request', async () => {
    const page = await asAdmin('keys');
    await page.route('**/v1/decisions*', (route) => route.abort(), { times: 1 });
    await page.goto(`${service.url}/console/#/decisions?subject=nobody`);
    await shows(page.getByRole('alert'), 'The service did not answer');
    await click(page, 'Try again');
    await shows(page.locator('main'), 'No decisions match');
  });
});

describe('keys and roles', () => {
  it('creates a key that works until it is revoked, which signs its user out', async () => {
    const page = await asAdmin('keys');
    await click(page, 'New key');
    await page.getByLabel('Name').fill('visitor');
    await page.getByLabel('Role').selectOption('auditor');
    await click(page, 'Create key');
    const secret = await page.getByLabel('Secret').innerText();
    await click(page, 'Done');
    const visitor = await open(service.url, secret, 'keys');

    await click(page, 'Revoke visitor');
    await click(page, 'Revoke key');
    await eventually(async () => (await service.as(secret).get('/v1/me')).status === 401);
    await click(visitor, 'Audits');
    await shows(visitor.getByRole('alert'), 'unknown, or has been revoked');
    await signIn(visitor, service.adminKey);
    await shows(visitor.locator('h1'), 'Audits');
  });

  it('lets an auditor read everything, and offers nothing that changes the ledger', async () => {
    await issue('agreement diary for Alice about diary with true -> true =>_p print.');
    const page = await open(service.url, (await newKey('reader', 'auditor')).secret, 'agreements/diary');
    await shows(card(page, 'Terms'), 'diary');
    const sections = await page.getByRole('navigation', { name: 'Sections' }).getByRole('link').allInnerTexts();
    expect(sections).toEqual(['Overview', 'Agreements', 'Decisions', 'Audits', 'Rebuilds', 'API keys']);
    expect(await page.locator('main').innerText()).not.toMatch(/Amend|Revoke/);
    for (const section of ['Rebuilds', 'API keys']) {
      await click(page, section);
      await shows(page.locator('h1'), section);
      await page.locator('table, .empty').waitFor();
      expect(await page.locator('main button').count()).toBe(0);
    }
    await page.goto(`${service.url}/console/#/editor`);
    await shows(page.locator('h1'), 'Not for this key');
  });

  it('gives a platform its requests alone, and counts one use where an answer was lost', async () => {
    await issue('agreement manual for Dana about manual with true -> count[5] =>_p print.');
    const page = await open(service.url, (await newKey('shop', 'platform')).secret);
    expect(await page.getByRole('navigation').getByRole('link').allInnerTexts()).toEqual(['Request']);
    await page.getByLabel('Subject').fill('Dana');
    await page.getByLabel('Action').fill('print');
    await page.getByLabel('Asset').fill('manual');
    await click(page, 'Check');
    await shows(card(page, 'Answer'), 'Would be granted');

    await page.route('**/v1/licenses', (route) => route.fetch().then(() => route.abort()), { times: 1 });
    await click(page, 'Request license');
    await shows(page.getByRole('alert'), 'did not answer');
    await click(page, 'Request license');
    await shows(card(page, 'Answer'), '4 uses left');
    await click(page, 'Refund');
    await shows(card(page, 'License'), 'Refunded');
    expect((await service.get('/v1/agreements/manual/usage')).body.items).toEqual([]);
  });
});

describe('the page', () => {
  it('cannot turn a string into markup, or take an inline style', async () => {
    const page = await open(service.url, undefined);
    await expect(page.evaluate(`document.body.innerHTML = '<b>x</b>'`)).rejects.toThrow('TrustedHTML');
    await page.evaluate(`document.body.setAttribute('style', 'color: red')`);
    await expect
      .poll(() => page.incidents)
      .toEqual(['violation: require-trusted-types-for', 'violation: style-src-attr']);
    page.incidents.length = 0;
  });

  it("follows the system's theme until the user chooses another", async () => {
    const page = await asAdmin('audits', { colorScheme: 'dark' });
    const scheme = () => page.evaluate('getComputedStyle(document.body).colorScheme');
    expect(await scheme()).toBe('dark');
    await click(page, 'Use the light theme');
    await page.reload();
    expect(await scheme()).toBe('light');
  });
});

// Last, because it leaves the ledger damaged.
describe('audits and rebuilds', () => {
  it('run from the console, and a finding leads to the forged event, whose proof fails', async () => {
    await issue('agreement deed for Erin about deed with true -> count[1] =>_p print.');
    const [, refused] = await request(2, 'Erin', 'deed');
    const page = await asAdmin('rebuilds');
    await click(page, 'Start rebuild');
    await shows(page.locator('main'), 'The rebuilt state equals the one that it replaced');
    await click(page, 'Audits');
    await click(page, 'Start audit');
    await shows(page.locator('main'), 'The audit found nothing wrong');
    await click(page, 'Overview');
    await shows(card(page, 'Last audit'), 'Passed');
    await shows(card(page, 'Newest checkpoint'), 'Signature verified');
    await shows(card(page, 'Reasons for refusal'), 'Limit reached');

    await service.sql(`ALTER TABLE events DISABLE TRIGGER ALL;
      UPDATE events SET line = replace(line, 'limit_reached', 'no_agreement') WHERE position = ${refused}`);
    await click(page, 'Audits');
    await click(page, 'Start audit');
    await card(page, 'Findings')
      .getByRole('link', { name: `#${refused}` })
      .first()
      .click();
    await shows(card(page, 'Inclusion proof'), 'Proof failed');
    await shows(card(page, 'Constraints'), 'gives another result');
  });
});
