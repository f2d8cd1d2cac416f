import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule, type OpenAPIObject } from '@nestjs/swagger';
import { z } from 'zod';

function openApiDocument(app: INestApplication): OpenAPIObject {
  const base = new DocumentBuilder()
    .setTitle('accpl')
    .setDescription('Issue ACCPL agreements, request licenses, and audit every decision.')
    .setVersion('1')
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
    schemas: { ...document.components?.schemas, ...(Object.fromEntries(named) as object) },
  };
  for (const operation of Object.values(document.paths).flatMap((path) => [path.post, path.put])) {
    const text =
      operation?.requestBody && 'content' in operation.requestBody && operation.requestBody.content['text/plain'];
    if (text) text.schema = { type: 'string' };
  }
  return document;
}

/** The page at /docs comes from the installed Swagger UI, and asks no outside validator. */
export function serveOpenApi(app: INestApplication): void {
  SwaggerModule.setup('docs', app, () => openApiDocument(app), {
    jsonDocumentUrl: 'openapi.json',
    raw: ['json'],
    customSiteTitle: 'accpl API',
    swaggerOptions: { validatorUrl: null },
  });
}
