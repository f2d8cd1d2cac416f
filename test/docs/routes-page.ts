import { anchorOf, code, generatedPage, table } from './markdown.js';

/** The page's headings, each with the OpenAPI tags of its routes. */
const SUBJECTS = {
  Licenses: ['Licenses'],
  Leases: ['Leases'],
  Agreements: ['Agreements', 'MovingIn', 'Analysis', 'Imports'],
  'Payments, attributions and evictions': ['Facts'],
  'Groups and collections': ['Groups', 'Collections', 'Assets'],
  Subjects: ['Entitlements', 'Subjects'],
  Playback: ['ContentKeys', 'Playback'],
  'API keys': ['Keys'],
  Webhooks: ['Webhooks'],
  'Decisions and statements': ['Decisions', 'Reports', 'Statements'],
  'The ledger': ['Events', 'Proofs'],
  Jobs: ['Audits', 'Rebuilds', 'Simulations'],
  Operations: ['Operations'],
};

const INTRODUCTION = `A running service has every shape in full at \`/docs\` and \`/openapi.json\`, under the names given here.

- Send an API key as \`Authorization: Bearer KEY\`. A key's scopes may narrow what its role allows.
- A body is JSON, unless its route says otherwise. Fields in **bold** are required, and unknown ones are refused.
- A route that is _paged_ takes \`after\` and \`limit\` (100 by default, 1,000 at most), and answers \`{items, next}\`. Pass \`next\` as \`after\` until it is null.
- Where a route _takes an idempotency key_, send one as the header \`Idempotency-Key\`. A repeat with the same key gets the first answer, and changes nothing.
- Any route may answer with a [problem](errors.md#problems).`;

interface Field {
  name: string;
  schema: any;
  required?: boolean;
  description?: string;
}

export const nameOf = (schema: any): string | undefined => schema.$ref?.split('/').at(-1);
const isFlag = (schema: any) => schema.type === 'boolean' || String(schema.enum) === 'true,false';

export function typeOf(schema: any): string {
  if (schema.$ref) return code(nameOf(schema));
  if (isFlag(schema)) return 'boolean';
  if (schema.enum) return schema.enum.map(code).join(', ');
  const choices: any[] | undefined = schema.anyOf ?? schema.oneOf ?? schema.allOf;
  if (choices) return [...new Set(choices.map(typeOf))].filter((type) => type !== code(null)).join(' or ');
  if (schema.type === 'array') return `list of ${typeOf(schema.items).replace(/^.* or .*$/, '[$&]')}`;
  return schema.properties ? code(`{${Object.keys(schema.properties).join(', ')}}`) : (schema.type ?? 'any');
}

/** Fields with nothing to say share a line. Each of the others has its own. */
function fieldLines(label: string, fields: Field[]): string[] {
  const named = ({ name, required, schema }: Field) =>
    (required ? `**${code(name)}**` : code(name)) + (typeOf(schema) === 'string' ? '' : ` (${typeOf(schema)})`);
  const plain = fields.filter(({ description }) => !description).map(named);
  const described = fields
    .filter(({ description }) => description)
    .map((field) => `${named(field)}: ${field.description}`);
  if (fields.length === 0) return [];
  if (plain.length === 0 && described.length === 1) return [`- ${label}: ${described[0]}`];
  return [`- ${label}: ${plain.join(', ')}`.trimEnd(), ...described.map((line) => `  - ${line}`)];
}

export function routesPage(document: any): string {
  const routes = Object.entries<any>(document.paths).flatMap(([path, methods]) =>
    Object.entries<any>(methods).map(([method, operation]) => ({
      ...operation,
      title: `${method.toUpperCase()} ${path}`,
    })),
  );
  for (const { title, tags, summary, description } of routes) {
    if (!summary || !description) throw new Error(`${title} needs a summary and its roles.`);
    if (!Object.values(SUBJECTS).flat().includes(tags[0])) throw new Error(`Give the tag ${tags[0]} a subject.`);
  }
  const firstTakers = new Map<string, string>();

  function bodyLines({ title, requestBody }: any): string[] {
    const { 'application/json': json, ...others } = requestBody?.content ?? {};
    const types = Object.keys(others).map(code).join(', ');
    if (!json) return types ? [`- Body, as ${types}: ${requestBody.description}`] : [];
    const name = nameOf(json.schema)!;
    const label = `Body (${code(name)}${types && `, or ${types}`})`;
    const first = firstTakers.get(name);
    if (first) return [`- ${label}: as for [${first}](#${anchorOf(first)})`];
    firstTakers.set(name, title);
    const { properties, required = [] } = document.components.schemas[name];
    const fields = Object.entries<any>(properties).map(([field, schema]) => ({
      ...{ name: field, schema, description: schema.description },
      required: required.includes(field),
    }));
    return fieldLines(label, fields);
  }

  function sectionOf(route: any): string[] {
    const parameters: (Field & { in: string })[] = route.parameters;
    const has = (name: string) => parameters.some((each) => each.name === name);
    const isCommon = ({ name, description }: Field) =>
      name === 'Idempotency-Key' || (['after', 'limit'].includes(name) && !description);
    const given = (place: string) => parameters.filter((each) => each.in === place && !isCommon(each));
    const answers = Object.entries<any>(route.responses)
      .filter(([status]) => status !== 'default')
      .map(([status, { description, content = {} }]) => {
        const shapes = Object.entries<any>(content).map(([type, { schema }]) => code(nameOf(schema) ?? type));
        const shown = +status < 400 && shapes.length > 0 ? ` ${shapes.join(' or ')}` : '';
        return `- Answers ${status}${shown}${description === 'Done.' ? '' : `: ${description}`}`;
      });
    const traits = [has('after') && 'Paged.', has('Idempotency-Key') && 'Takes an idempotency key.'];
    return [
      `### ${route.title}`,
      [`${route.summary}.`, route.description, ...traits].filter(Boolean).join(' '),
      [
        ...fieldLines('Query', given('query')),
        ...fieldLines('Header', given('header')),
        ...bodyLines(route),
        ...answers,
      ].join('\n'),
    ];
  }

  const subjects = Object.entries(SUBJECTS).map(([heading, tags]) => ({
    heading,
    routes: tags.flatMap((tag) => routes.filter((route) => route.tags[0] === tag)),
  }));
  const rootsOf = (some: typeof routes) => [
    ...new Set(some.map(({ title }) => code(/ ((\/v1)?\/[^/]+)/.exec(title)![1]))),
  ];
  return generatedPage(
    'Routes',
    INTRODUCTION,
    table(
      ['Subject', 'Under'],
      subjects.map((each) => [`[${each.heading}](#${anchorOf(each.heading)})`, rootsOf(each.routes).join(', ')]),
    ),
    ...subjects.flatMap((each) => [`## ${each.heading}`, ...each.routes.flatMap(sectionOf)]),
  );
}
