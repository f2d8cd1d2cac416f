import { completeFromList, snippetCompletion } from '@codemirror/autocomplete';

const SNIPPETS = {
  count: '${5}',
  from: '${2027-01-01}',
  until: '${2027-12-31}',
  within: '${PT48H}',
  paid: '${4.99} ${EUR}',
  attributed: '"${name}"',
  oneOf: '${territory}, {${CA, US}}',
  atMost: '${resolution}, ${1080}',
  atLeast: '${age}, ${18}',
  quota: '${20} per ${subject} every ${P1D}',
  distinct: '${5} ${device} per ${subject} every ${P30D}',
  atOnce: '${4} per ${subject}',
  lease: '${PT10M} max ${PT12H}',
  holds: '${policy}',
  in: 'group[${staff}]',
  group: '${premium}',
  collection: '${films}',
};

/** The words inside a meter's or a lease's brackets, and the one that begins a guard. */
const WORDS = [
  'per ${subject}',
  'every ${P1M}',
  'anchor ${2027-01-31T00:00:00Z}',
  'max ${PT12H}',
  'forever',
  'offline',
  'guard',
];

const plain = (snippet: string): string => snippet.replace(/\$\{(.*?)\}/g, '$1');

/** CodeMirror would read a bare `${20}` as an empty field with that number. */
function numbered(snippet: string): string {
  let fields = 0;
  return snippet.replace(/\$\{/g, (opening) => `${opening}${++fields}:`);
}

export const completions = completeFromList([
  ...Object.entries(SNIPPETS).map(([label, inside]) =>
    snippetCompletion(`${label}[${numbered(inside)}]`, { label, detail: plain(inside) }),
  ),
  ...WORDS.map((words) => snippetCompletion(words, { label: words.replace(/ .*/, ''), boost: -1 })),
]);
