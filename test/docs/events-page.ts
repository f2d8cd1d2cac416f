import { code, generatedPage } from './markdown.js';
import { nameOf, typeOf } from './routes-page.js';

const INTRODUCTION = `The fields of each type's \`data\`. Those in **bold** are always there. [The ledger](ledger.md#the-event-format) has the fields around \`data\`.`;

export function eventsPage({ components: { schemas } }: any): string {
  const parts = new Set<string>();

  function sectionOf(heading: string, name: string): string[] {
    const { properties, required = [], description } = schemas[name];
    const lines = Object.entries<any>(properties ?? {}).map(([field, schema]) => {
      for (const [part] of JSON.stringify(schema).matchAll(/(?<=schemas\/)Recorded\w+/g)) parts.add(part);
      const shown = required.includes(field) ? `**${code(field)}**` : code(field);
      const type = typeOf(schema) + (schema.nullable && typeOf(schema) !== code(null) ? ', or null' : '');
      return `- ${shown} (${type})${schema.description ? `: ${schema.description}` : ''}`;
    });
    return [`### ${heading}`, description, properties ? lines.join('\n') : typeOf(schemas[name])];
  }

  const types = Object.keys(schemas.Event.discriminator.mapping).flatMap((type) =>
    sectionOf(type, nameOf(schemas[`${type}Event`].properties.data)!),
  );
  // A part may name further parts, which this loop then reaches.
  const sections = new Map<string, string[]>();
  for (const part of parts) sections.set(part, sectionOf(part, part));
  const sorted = [...parts].sort().flatMap((part) => sections.get(part)!);
  return generatedPage('Events', INTRODUCTION, '## Types', ...types, '## Parts', ...sorted);
}
