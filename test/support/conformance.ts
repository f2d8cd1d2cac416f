import { Ajv } from 'ajv';
import type { HttpResponse } from './http.js';

/** Served beside the API, and so not in its document. */
const PAGES = /^\/($|console|docs|openapi\.json$)/;
const PROBLEM = { content: { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } } };

/** Holds answers to an OpenAPI document. Each schema is compiled when it is first needed. */
export class Conformance {
  private readonly ajv = new Ajv({ strict: false, validateFormats: false, inlineRefs: false });
  private readonly routes: { pattern: RegExp; operations: any }[];

  constructor(document: any) {
    this.ajv.addSchema({ components: document.components }, 'document');
    this.routes = Object.entries(document.paths)
      .sort(([one], [other]) => one.split('{').length - other.split('{').length)
      .map(([path, operations]) => ({ pattern: RegExp(`^${path.replace(/\{\w+\}/g, '[^/]*')}$`), operations }));
  }

  /** Throws where a stock validator cannot read the schema. */
  validatorOf(schema: object) {
    const source = JSON.stringify(schema).replaceAll('"#/', '"document#/');
    const key = encodeURIComponent(source);
    return this.ajv.getSchema(key) ?? this.ajv.addSchema(JSON.parse(source), key).getSchema(key)!;
  }

  /** How the answer departs from the document, if it does. */
  faultOf(method: string, path: string, { status, headers, body }: HttpResponse): string | undefined {
    const verb = method.toLowerCase();
    const route = this.routes.find(({ pattern, operations }) => verb in operations && pattern.test(path));
    if (!route && PAGES.test(path)) return undefined;
    const { responses = { default: PROBLEM } } = route?.operations[verb] ?? {};
    const response = responses[status] ?? (status >= 400 ? responses.default : undefined);
    if (!response) return 'the status is not listed';
    if (!response.content) return body === '' ? undefined : 'no body is listed';
    const type = headers.get('content-type')?.split(';')[0] ?? '';
    if (!response.content[type]) return `the type ${type} is not listed`;
    const validate = this.validatorOf(response.content[type].schema);
    return validate(body) ? undefined : this.ajv.errorsText(validate.errors, { dataVar: 'body' });
  }
}

let served: Promise<Conformance> | undefined;

/** The document of the first service that a test file asks. They are all of one build. */
export function servedConformance(url: string): Promise<Conformance> {
  served ??= fetch(`${url}/openapi.json`).then(async (response) => new Conformance(await response.json()));
  served.catch(() => (served = undefined));
  return served;
}
