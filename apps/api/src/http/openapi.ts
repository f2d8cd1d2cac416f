import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule, type OpenAPIObject } from '@nestjs/swagger';
import { z } from 'zod';
import { DECLARED_SCHEMAS } from './declared.generated.js';
import { EXAMPLE_BODIES } from './examples.js';
import { withValidNulls } from './openapi-nulls.js';

type Operation = NonNullable<OpenAPIObject['paths'][string]['get']>;

/** Swagger UI takes the document to lie at the host's root. This tells it where, under a proxy's prefix too. */
const LOCATE_DOCUMENT = String.raw`addEventListener('load', () => {
  ui.specActions.updateUrl(location.origin + location.pathname.replace(/docs(\/|\/index\.html)?$/, 'openapi.json'));
});`;

function openApiDocument(app: INestApplication): OpenAPIObject {
  const base = new DocumentBuilder()
    .setTitle('accpl')
    .setDescription(
      'Issue ACCPL agreements, request licenses, and audit every decision. Every answer has an `X-Request-Id`.',
    )
    .setVersion('1')
    .addServer('.', 'Wherever this document came from')
    .addBearerAuth({ type: 'http', scheme: 'bearer', bearerFormat: 'API key' })
    .build();
  const document = SwaggerModule.createDocument(app, base, {
    operationIdFactory: (controller, method) => `${controller.replace(/Controller$/, '')}_${method}`,
  });
  const { schemas } = z.toJSONSchema(z.globalRegistry, {
    target: 'openapi-3.0',
    io: 'input',
    unrepresentable: 'any',
    uri: (id) => `#/components/schemas/${id}`,
  });
  const named = Object.entries(schemas).map(([name, { $id, id, ...schema }]) => [name, schema]);
  document.components = {
    ...document.components,
    schemas: { ...document.components?.schemas, ...(Object.fromEntries(named) as object), ...DECLARED_SCHEMAS },
  };
  for (const [path, operations] of Object.entries(document.paths)) {
    for (const method of ['post', 'put'] as const) {
      const body = operations[method]?.requestBody;
      for (const [type, media] of Object.entries(body && 'content' in body ? body.content : {})) {
        if (type === 'text/plain') media.schema = { type: 'string' };
        media.example ??= EXAMPLE_BODIES[`${method} ${path}`]?.[type];
      }
    }
    if (operations.get) listCsv(operations.get);
    for (const { parameters = [] } of Object.values(operations) as Operation[]) parameters.forEach(explodeList);
  }
  return withValidNulls(document);
}

/** It is the default, but `@autorest/go` fails on a list that does not say so. */
function explodeList(parameter: NonNullable<Operation['parameters']>[number]): void {
  if ('schema' in parameter && parameter.schema && 'items' in parameter.schema)
    Object.assign(parameter, { style: 'form', explode: true });
}

/** A route that takes `format=csv` can answer with it. */
function listCsv({ parameters = [], responses }: Operation): void {
  const formats = parameters.flatMap((each) =>
    'name' in each && each.name === 'format' && each.schema && 'enum' in each.schema
      ? (each.schema.enum as unknown[])
      : [],
  );
  const done = responses[200];
  if (formats.includes('csv') && done && 'content' in done) {
    done.content = { ...done.content, 'text/csv': { schema: { type: 'string' } } };
  }
}

/** The page at /docs comes from the installed Swagger UI, and asks no outside validator. */
export function serveOpenApi(app: INestApplication): void {
  SwaggerModule.setup('docs', app, () => openApiDocument(app), {
    jsonDocumentUrl: 'openapi.json',
    raw: ['json'],
    customSiteTitle: 'accpl API',
    customJsStr: LOCATE_DOCUMENT,
    swaggerOptions: { validatorUrl: null },
  });
}
