import { parseAgreements, parseSource } from '#accpl';

const files = import.meta.glob<string>('../../../../examples/*.accpl', {
  query: '?raw',
  import: 'default',
  eager: true,
});
const filesWithGuards = import.meta.glob<string>('../../../../examples/guards/*.accpl', {
  query: '?raw',
  import: 'default',
  eager: true,
});

const agreements = Object.entries(files).map(([file, text]) => [file.replace(/^.*\/|\.accpl$/g, ''), text] as const);

/** The editor takes one at a time, so each guard is cut out of its file. */
const guards = Object.values(filesWithGuards).flatMap((text) =>
  parseSource(text)
    .filter(({ agreement }) => agreement.guard)
    .map(({ agreement, span }) => [String(agreement.id), text.slice(span.from, span.to)] as const),
);

/** The package's examples, by name. */
export const EXAMPLES = new Map([...agreements, ...guards]);

const isPlan = (text: string): boolean =>
  parseAgreements(text).some(({ groups, anyone, collection }) => groups ?? anyone ?? collection);

const namesOf = (plans: boolean): string[] =>
  agreements.flatMap(([name, text]) => (isPlan(text) === plans ? name : []));

export const EXAMPLE_KINDS = {
  'Plans and loans': namesOf(true),
  'Named subjects, one asset': namesOf(false),
  Guards: guards.map(([name]) => name),
};
