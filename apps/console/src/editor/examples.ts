const files = import.meta.glob<string>('../../../../examples/*.accpl', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** The package's example agreements, by name. */
export const EXAMPLES = new Map(
  Object.entries(files).map(([file, text]) => [file.replace(/^.*\/|\.accpl$/g, ''), text]),
);
