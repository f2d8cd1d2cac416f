import { expect, it } from 'vitest';
import { cpixOf, keyElement, signed } from '../../libs/drm/src/testing/cpix.js';
import { card, click, shows } from './browser.js';
import { fileOf, useConsole } from './console.js';

const { service, asAdmin } = useConsole({ workers: false });

it('asks before an import replaces a content key, and shows what the import warns of', async () => {
  const [kid, stored, other] = ['0', '1', '2'].map((digit) => digit.repeat(32)) as [string, string, string];
  const path = '/v1/assets/trailer/content-keys';
  const holds = async (key: string) =>
    (await service().post(`${path}?replace=false`, cpixOf(keyElement({ kid, key })))).status === 200;
  await service().put(`${path}/${kid}`, { key: stored });
  const page = await asAdmin('assets/trailer');
  const dialog = page.getByRole('dialog');
  async function choose(cpix: string) {
    await click(page, 'Import CPIX');
    await page.getByLabel('CPIX document').setInputFiles(fileOf('keys.xml', cpix));
    await click(page, 'Import');
  }
  const [changed, added] = [
    { kid, key: other },
    { kid: other, key: other },
  ];

  await choose(cpixOf(keyElement(changed, 'contentId="one"'), keyElement(added, 'contentId="two"')));
  await shows(dialog, 'keys under “Only these key ids”');
  await click(page, 'Cancel');

  const document = signed(cpixOf(keyElement(changed), keyElement(added)));
  await choose(document);
  await shows(page.getByRole('dialog', { name: 'Replace stored keys?' }), kid);
  await click(page, 'Cancel');
  expect([await holds(stored), (await service().get(path)).body.items.length]).toEqual([true, 1]);

  await choose(document);
  await click(page, 'Replace and import');
  await shows(dialog, 'its signatures were not checked');
  await click(page, 'Done');
  await shows(card(page, 'Content keys'), other);
  expect([await holds(stored), await holds(other)]).toEqual([false, true]);
});
