import { execSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { CLIP_KEY } from '../../apps/cli/src/demo/clip.js';
import { removeFolder, startService, temporaryFolder, type Service } from '../support/index.js';
import { useChromium } from './browser.js';

const read = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url));
const manual = read('docs/guides/playback.md').toString();
const snippet = (holding: string, page = 'guides/playback') =>
  [
    ...read(`docs/${page}.md`)
      .toString()
      .matchAll(/```js\n([^]*?)```/g),
  ]
    .map(([, code]) => code!)
    .find((code) => code.includes(holding))!;

const PLAYERS = {
  'Shaka Player': snippet('new shaka.Player()'),
  'Shaka Player with CMCD headers': snippet('new shaka.Player()').replace(
    'await player.load',
    `player.configure({ cmcd: { enabled: true, useHeaders: true, includeInRequests: ['*'] } }); $&`,
  ),
  'dash.js': snippet('dashjs.MediaPlayer()'),
};

const files: Record<string, [type: string, body: Buffer | string]> = {
  '/': [
    'text/html',
    `${['shaka', 'dash', 'hls'].map((name) => `<script src="${name}.js"></script>`).join('')}<video muted autoplay></video>`,
  ],
  '/hls.js': ['text/javascript', read('node_modules/hls.js/dist/hls.light.min.js')],
  '/film0.m2ts': ['video/mp2t', read('test/browser/hls/film0.m2ts')],
  '/shaka.js': ['text/javascript', read('node_modules/shaka-player/dist/shaka-player.compiled.js')],
  '/dash.js': ['text/javascript', read('node_modules/dashjs/dist/modern/umd/dash.all.min.js')],
  '/film.mpd': ['application/dash+xml', read('apps/console/public/clip/manifest.mpd')],
  '/video.mp4': ['video/mp4', read('apps/console/public/clip/video.mp4')],
};

for (const name of ['keep-lease', 'keep-lease-schedule', 'transport', 'errors']) {
  files[`/client/${name}.js`] = ['text/javascript', read(`dist/libs/client/src/${name}.js`)];
}

/** A platform's own site, on another origin than the service. */
const site = createServer(({ url, headers }, response) => {
  const file = files[url!];
  if (!file) return void response.writeHead(404).end();
  const body = Buffer.from(file[1]);
  const [, first = 0, last = body.length - 1] = /^bytes=(\d+)-(\d+)$/.exec(headers.range ?? '') ?? [];
  const range = headers.range && { 'content-range': `bytes ${first}-${last}/${body.length}` };
  response.writeHead(range ? 206 : 200, { 'content-type': file[0], ...range }).end(body.subarray(+first, +last + 1));
});

const browser = useChromium();
let service: Service;
let siteUrl: string;

beforeAll(async () => {
  await new Promise<void>((resolve) => site.listen(0, '127.0.0.1', resolve));
  siteUrl = `http://localhost:${(site.address() as AddressInfo).port}`;
  service = await startService({ env: { ACCPL_CORS_ORIGINS: siteUrl } });
  await service.post('/v1/agreements', 'agreement film for Alice about film with true -> true =>_watch play.');
  await service.put(`/v1/assets/film/content-keys/${CLIP_KEY.kid}`, { key: CLIP_KEY.key });
});
afterAll(async () => {
  site.close();
  await service?.stop();
});

const newLicense = async (asset = 'film') =>
  (await service.post('/v1/licenses', { subject: 'Alice', action: 'play', asset })).body.license;

/** With no `page.route`, under which Playwright would answer every preflight itself. */
async function openSite() {
  const page = await browser().newPage();
  onTestFinished(() => page.close());
  await page.goto(siteUrl);
  return page;
}

const namesFor = (token: string) =>
  `const video = document.querySelector('video'), serviceUrl = '${service.url}', token = '${token}';`;

/** Runs a recipe of the manual, and gives the service's answer to the player's key request. */
async function play(recipe: string, token: string) {
  const page = await openSite();
  const answer = page.waitForResponse((each) => each.url().startsWith(service.url));
  await page.evaluate(`void (async () => { ${namesFor(token)} ${recipe} })().catch(() => {})`);
  const frames = () =>
    page.evaluate<number>(`document.querySelector('video').getVideoPlaybackQuality().totalVideoFrames`);
  return { answer: await answer, frames };
}

describe.each(Object.entries(PLAYERS))('%s, from another origin', (name, recipe) => {
  it('decodes the clip with a license', async () => {
    const { answer, frames } = await play(recipe, (await newLicense()).token);
    expect(answer.status()).toBe(200);
    const headers = Object.keys(await answer.request().allHeaders());
    expect(headers.some((header) => header.startsWith('cmcd-'))).toBe(name.includes('CMCD'));
    await expect.poll(frames).toBeGreaterThan(10);
  });

  it('gets no key and no frame with a refunded one', async () => {
    const { id, token } = await newLicense();
    await service.post(`/v1/licenses/${id}/refund`);
    const { answer, frames } = await play(recipe, token);
    expect([answer.status(), await frames()]).toEqual([403, 0]);
  });
});

it.each(['header', 'address'])('plays HLS with the token in the %s, until the lease is released', async (place) => {
  await service.post('/v1/agreements', 'agreement hls for Alice about hls with true -> lease[PT1H] =>_p play.');
  await service.put(`/v1/assets/hls/content-keys/${CLIP_KEY.kid}`, { key: CLIP_KEY.key });
  const { id, token } = await newLicense('hls');
  const playlist = read('test/browser/hls/film.m3u8').toString().replace('https://licenses.example', service.url);
  const inHeader = place === 'header';
  const served = inHeader ? playlist : playlist.replace(CLIP_KEY.kid, `$&?token=${token}`);
  files['/film.m3u8'] = ['application/vnd.apple.mpegurl', served];
  const shown = snippet('new Hls(', 'reference/drm');
  const recipe = inHeader ? shown : shown.replace(/new Hls\([^]*?\n\}\)/, 'new Hls()');

  const { answer, frames } = await play(recipe, token);
  expect([answer.status(), 'authorization' in (await answer.request().allHeaders())]).toEqual([200, inHeader]);
  await expect.poll(frames).toBeGreaterThan(10);
  await service.post(`/v1/licenses/${id}/release`);
  const refused = await play(recipe, token);
  expect([refused.answer.status(), await refused.frames()]).toEqual([403, 0]);
});

it('keeps a lease renewed from another origin with no API key, and releases it when the page closes', async () => {
  await service.post(
    '/v1/agreements',
    'agreement live for Alice about live with true -> lease[PT16S max PT1H] =>_p play.',
  );
  const page = await openSite();
  await page.evaluate(`import('/client/keep-lease.js').then((client) => Object.assign(window, client))`);
  const { id, token, leaseEndsAt } = await newLicense('live');
  const afterImport = snippet('keepLease(', 'guides/subscriptions').replace(/^import .*/, '');
  await page.evaluate(`{ ${namesFor(token)} ${afterImport} }`);
  const lease = async () => (await service.get('/v1/leases?asset=live')).body.items[0];
  await expect.poll(async () => (await lease()).leaseEndsAt > leaseEndsAt).toBe(true);
  await page.close({ runBeforeUnload: true });
  await expect.poll(async () => (await service.get(`/v1/licenses/${id}`)).body.released).toBe(true);
});

it("gets the clip's manifest from the packager's by the manual's own command", () => {
  const folder = temporaryFolder();
  onTestFinished(() => removeFolder(folder));
  const played = files['/film.mpd']![1].toString();
  const packaged = played.replace(
    /"urn:uuid:.*"ClearKey1.0">/,
    '"urn:uuid:1077efec-c0b2-4d02-ace3-3c1e52e2fb4b">\n        <cenc:pssh>AAAANHBzc2gB</cenc:pssh>',
  );
  expect(packaged).not.toBe(played);
  writeFileSync(join(folder, 'packaged.mpd'), packaged);
  execSync(/sed -e[^]*?>film.mpd/.exec(manual)![0], { cwd: folder });
  expect(readFileSync(join(folder, 'film.mpd'), 'utf8')).toBe(played);
});
