import openapiTypescript, { astToString } from 'openapi-typescript';
import { format, resolveConfig } from 'prettier';
import { beforeAll, expect, it } from 'vitest';
import { Conformance } from '../support/conformance.js';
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

let document: any;
beforeAll(async () => {
  const service = await startService();
  document = (await service.get('/openapi.json').finally(service.stop)).body;
});

it('has only schemas that a stock validator reads, with null wherever the service sends it', () => {
  const conformance = new Conformance(document);
  const named = (name: string) => conformance.validatorOf({ $ref: `#/components/schemas/${name}` });
  Object.keys(document.components.schemas).forEach(named);
  JSON.stringify(document.paths, (key, value) => (key === 'schema' ? void conformance.validatorOf(value) : value));

  const item = (value: unknown) => ({ key: { 'context.territory': value }, granted: 1, refunded: 0, net: 1 });
  expect([null, 'GB', 1, {}].map((value) => named('UsageItem')(item(value)))).toEqual([true, true, true, false]);
  expect(named('Webhook/properties/pausedBecause')(null)).toBe(true);

  const headers = new Headers({ 'content-type': 'application/json' });
  const faultOf = (status: number, wider: unknown) =>
    conformance.faultOf('POST', '/v1/diff', { status, headers, body: { relation: 'unknown', wider, narrower: null } });
  expect(faultOf(200, null)).toBeUndefined();
  expect(faultOf(200, {})).toContain('body/wider must have required property');
  expect(faultOf(201, null)).toBe('the status is not listed');
  expect(faultOf(400, null)).toBe('the type application/json is not listed');
});

it('the client’s types are those of the OpenAPI document (if not, `npm run generate:client`)', async () => {
  const source = astToString(await openapiTypescript(document, { alphabetize: true, defaultNonNullable: false }));
  const style = await resolveConfig(new URL(GENERATED, import.meta.url));
  await expect(await format(HEADER + trimmed(source), { ...style, parser: 'typescript' })).toMatchFileSnapshot(
    GENERATED,
  );
});
