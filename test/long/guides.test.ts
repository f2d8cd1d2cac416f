import { readFileSync } from 'node:fs';
import { afterAll, expect, it } from 'vitest';
import { filesIn } from '../docs/markdown.js';
import { startService, type Service } from '../support/index.js';
import { followGuide } from './guides/reader.js';

const TIMEOUT_MS = 240_000;
const pages = [...filesIn('docs', /^quick-start\.md$/), ...filesIn('docs/guides', /\.md$/)];

let shared: Promise<Service> | undefined;
const follow = (page: string) => followGuide(page, () => (shared ??= startService({ workers: true })));
afterAll(async () => (await shared)?.stop());

for (const page of new Set([...pages, 'test/long/guides/sample.md'])) {
  it(`${page} does what it shows`, () => follow(readFileSync(page, 'utf8')), TIMEOUT_MS);
}

const block = (language: string, text: string) => `\`\`\`${language}\n${text}\n\`\`\`\n`;

it.each([
  ['line 2: nothing runs or checks', block('yaml', 'a: 1')],
  ['nothing runs or checks', block('', 'a')],
  ['nothing runs or checks', block('text', 'a')],
  ['two fences', '```sh\ntrue\n'],
  ['means nothing', '<!-- tested by: x -->'],
  ['not a test file', `<!-- tested in: test/gone.test.ts -->\n${block('sh', 'true')}`],
  ['but it printed', block('console', '$ echo one two\none')],
  ['but it printed', block('sh', 'echo one') + block('text', 'two…')],
  ['exited with 0', block('console', '$ echo Refused\nRefused')],
  ['exited with 1', block('sh', 'false\ntrue')],
  ['exited with 1', block('sh', 'false | cat')],
  ['exited with 2', block('sh', 'if then')],
  ['cannot run npm install', block('sh', 'npm install')],
  ['nothing like lic_…', block('sh', 'echo lic_…')],
  ['the answer was', block('sh', `echo '{"a": 1}'`) + block('json', '{"a": 2}')],
  ['JSON', block('json', '{"a": }')],
  ['column', block('accpl', 'agreement for')],
  ['never_permits', block('accpl', 'agreement for A about B with true -> count[0] =>_p print.')],
  ['missing is not defined', block('js', 'missing();')],
])('fails a wrong page with "%s"', async (message, page) => {
  await expect(follow(`<!-- service: none -->\n${page}`)).rejects.toThrow(message);
});
