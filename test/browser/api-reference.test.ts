import { once } from 'node:events';
import { createServer, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, it, onTestFinished } from 'vitest';
import { startService } from '../support/index.js';
import { useBrowser } from './browser.js';

const PREFIX = '/shop/licensing';
const open = useBrowser();

it('sends "Try it out" through a proxy that mounts the service under a path', async () => {
  const service = await startService();
  onTestFinished(service.stop);
  const proxy = createServer(({ url = '' }, response) => {
    if (!url.startsWith(PREFIX)) return void response.writeHead(404).end('Not here');
    const forward = request(service.url + url.slice(PREFIX.length), (answer) => {
      answer.pipe(response.writeHead(answer.statusCode!, answer.headers));
    });
    forward.end();
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void proxy.close());
  const origin = `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`;

  const page = await open(origin, undefined);
  for (const path of ['/docs', '/docs/']) {
    await page.goto(origin + PREFIX + path);
    await page.getByText('Whether the process is alive').click();
    await page.getByRole('button', { name: 'Try it out' }).click();
    const answered = page.waitForResponse(/healthz/);
    await page.getByRole('button', { name: 'Execute' }).click();
    expect((await answered).url()).toBe(`${origin}${PREFIX}/healthz`);
  }
});
