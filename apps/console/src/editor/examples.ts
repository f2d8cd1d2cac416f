import { parseAgreements } from '#accpl';

const files = import.meta.glob<string>('../../../../examples/*.accpl', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** The package's example agreements, by name. */
export const EXAMPLES = new Map(
  Object.entries(files).map(([file, text]) => [file.replace(/^.*\/|\.accpl$/g, ''), text]),
);

const isPlan = (text: string): boolean =>
  parseAgreements(text).some(({ groups, anyone, collection }) => groups ?? anyone ?? collection);

const namesOf = (plans: boolean): string[] =>
  [...EXAMPLES].flatMap(([name, text]) => (isPlan(text) === plans ? name : []));

export const EXAMPLE_KINDS = { 'Plans and loans': namesOf(true), 'Named subjects, one asset': namesOf(false) };
