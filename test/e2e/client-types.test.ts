import openapiTypescript, { astToString } from 'openapi-typescript';
import { format, resolveConfig } from 'prettier';
import { beforeAll, expect, it } from 'vitest';
import { EVENT_TYPES } from '#licensing';
import { withValidNulls } from '../../apps/api/src/http/openapi-nulls.js';
import { eventsPage } from '../docs/events-page.js';
import { routesPage } from '../docs/routes-page.js';
import { Conformance } from '../support/conformance.js';
import { declaredSchemas } from '../support/declared-schemas.js';
import { startService } from '../support/index.js';

const GENERATED = '../../libs/client/src/openapi.generated.ts';
const DECLARED = '../../apps/api/src/http/declared.generated.ts';
const HEADER = '// Made from /openapi.json by `npm run generate`. Do not edit.\n\n';

/** Leaves out what the client's types never read: the routes that a path lacks, headers, sample bodies and empty parts. */
function trimmed(source: string) {
  return source
    .replace(/^ *\/\*\*[\s*]*@example(?:(?!\*\/)[^])*\*\/\n(?= *"\w+\/)/gm, '')
    .replace(/^ *\w+\?: never;\n/gm, '')
    .replace(/^ *headers: \{\s*\[name: string\]: unknown;\s*\};\n/gm, '')
    .replace(/^ *parameters: \{\s*\};\n/gm, '')
    .replace(/(?<=^ *204: )\{\s*\}/gm, '{ content?: never }');
}

const declared = declaredSchemas();
let document: any;
beforeAll(async () => {
  const service = await startService();
  document = (await service.get('/openapi.json').finally(service.stop)).body;
  // So that one run of `generate` brings every file up to date.
  Object.assign(document.components.schemas, withValidNulls(declared));
});

it('has the events and constraints that their types declare (if not, `npm run generate`)', async () => {
  const lines = Object.entries(declared).map(([name, schema]) => `  ${name}: ${JSON.stringify(schema)},\n`);
  const header = '// Made from declared.ts by `npm run generate`. Do not edit.\n\n// prettier-ignore\n';
  const source = `${header}export const DECLARED_SCHEMAS: Record<string, object> = {\n${lines.join('')}};\n`;
  await expect(source).toMatchFileSnapshot(DECLARED);
  expect(Object.keys(declared.Event!.discriminator.mapping)).toEqual(EVENT_TYPES.toSorted());
  // A stored audit may hold another release's findings.
  expect(lines.join()).not.toContain('decision_differs');
});

it('types every body and parameter, but for what only a vendor reads', () => {
  const untyped: string[] = [];
  const visit = (schema: any, place: string) => {
    const { properties = {}, items, additionalProperties, anyOf = [], oneOf = [], allOf = [] } = schema;
    const parts = [
      ...anyOf,
      ...oneOf,
      ...allOf,
      ...[items, additionalProperties].filter((each) => each?.type ?? each?.$ref ?? each?.anyOf),
    ];
    const isPlain = schema.$ref ?? ['string', 'integer', 'number', 'boolean'].includes(schema.type);
    if (!isPlain && parts.length + Object.keys(properties).length === 0) untyped.push(place);
    for (const part of parts) visit(part, place);
    for (const [name, property] of Object.entries(properties)) visit(property, `${place}.${name}`);
  };
  for (const [name, schema] of Object.entries(document.components.schemas)) visit(schema, name);
  for (const { operationId, parameters, requestBody, responses } of Object.values<any>(document.paths).flatMap(
    Object.values,
  )) {
    const { 204: empty, ...answers } = responses;
    for (const { content = { none: {} } } of [requestBody ?? [], Object.values(answers)].flat()) {
      for (const { schema = {} } of Object.values<any>(content)) visit(schema, operationId);
    }
    // `@autorest/go` takes no union here, and no list without its style.
    for (const { name, schema, explode } of parameters)
      if (!schema.type || (schema.items && !explode)) untyped.push(`${operationId} ${name}`);
  }
  expect(untyped.sort()).toEqual(['ContentKey.usagePolicy', 'NewContentKey.usagePolicy']);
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

it('the client’s types are those of the OpenAPI document (if not, `npm run generate`)', async () => {
  const source = astToString(await openapiTypescript(document, { alphabetize: true, defaultNonNullable: false }));
  const style = await resolveConfig(new URL(GENERATED, import.meta.url));
  await expect(await format(HEADER + trimmed(source), { ...style, parser: 'typescript' })).toMatchFileSnapshot(
    GENERATED,
  );
});

it('the manual’s routes and events are those of the OpenAPI document (if not, `npm run generate`)', async () => {
  await expect(routesPage(document)).toMatchFileSnapshot('../../docs/reference/routes.md');
  await expect(eventsPage(document)).toMatchFileSnapshot('../../docs/reference/events.md');
});
