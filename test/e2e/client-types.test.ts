import openapiTypescript, { astToString } from 'openapi-typescript';
import { format, resolveConfig } from 'prettier';
import { expect, it, onTestFinished } from 'vitest';
import { startService } from '../support/index.js';

const GENERATED = '../../libs/client/src/openapi.generated.ts';
const HEADER = '// Made from /openapi.json by `npm run generate:client`. Do not edit.\n\n';

/** Leaves out what the client's types never read: the routes that a path lacks, headers, sample bodies and empty parts. */
function trimmed(source: string) {
  return source
    .replace(/^ *\/\*\*[\s*]*@example(?:(?!\*\/)[^])*\*\/\n(?= *"\w+\/)/gm, '')
    .replace(/^ *\w+\?: never;\n/gm, '')
    .replace(/^ *headers: \{\s*\[name: string\]: unknown;\s*\};\n/gm, '')
    .replace(/^ *parameters: \{\s*\};\n/gm, '')
    .replace(/(?<=^ *204: )\{\s*\}/gm, '{ content?: never }');
}

it('the client’s types are those of the OpenAPI document (if not, `npm run generate:client`)', async () => {
  const service = await startService();
  onTestFinished(service.stop);
  const { body: document } = await service.get('/openapi.json');
  const source = astToString(await openapiTypescript(document, { alphabetize: true, defaultNonNullable: false }));
  const style = await resolveConfig(new URL(GENERATED, import.meta.url));
  await expect(await format(HEADER + trimmed(source), { ...style, parser: 'typescript' })).toMatchFileSnapshot(
    GENERATED,
  );
});
