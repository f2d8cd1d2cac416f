const { readdirSync } = require('node:fs');

const TESTS = '\\.test\\.ts$|/testing/';
const PURE_LIBS = '^libs/(accpl|licensing)/';

/** Forbids a library every other library but those named. */
const mayImport = (lib, ...allowed) => ({
  name: `layer-${lib}`,
  from: { path: `^libs/${lib}/`, pathNot: TESTS },
  to: { path: '^libs/', pathNot: `^libs/(${[lib, ...allowed].join('|')})/` },
});

const rules = [
  { name: 'libs-know-no-apps', from: { path: '^(libs|db)/' }, to: { path: '^apps/' } },
  mayImport('accpl'),
  mayImport('client'),
  mayImport('licensing', 'accpl'),
  mayImport('formats', 'accpl'),
  mayImport('ledger', 'licensing', 'accpl'),
  mayImport('transparency', 'ledger'),
  mayImport('archive', 'transparency', 'ledger'),
  mayImport('history', 'archive', 'transparency', 'ledger', 'licensing', 'accpl'),
  mayImport('drm', 'formats', 'ledger', 'licensing', 'accpl'),
  mayImport('webhooks', 'transparency', 'ledger', 'licensing', 'accpl'),
  mayImport('audit', 'archive', 'history', 'transparency', 'ledger', 'licensing', 'accpl'),
  {
    name: 'verifying-needs-no-database',
    from: { path: '^libs/(archive/src/store|audit/src/verifier|transparency/src/merkle)/', pathNot: TESTS },
    to: {
      path: '^libs/',
      pathNot: '^libs/(accpl|licensing|archive/src/store|audit/src/verifier|transparency/src/merkle)/',
    },
  },
  {
    name: 'only-the-cli-starts-other-apps',
    from: { path: '^apps/(api|worker|console)/' },
    to: { path: '^apps/', pathNot: '^apps/$1/' },
  },
  {
    name: 'libs-are-entered-by-their-index',
    from: { path: '^(apps/[^/]+|libs/[^/]+)/', pathNot: TESTS },
    to: { path: '^libs/', pathNot: '^$1/|/(src|src/[^/]+)/(index|browser)\\.ts$' },
  },
  {
    name: 'the-language-runs-in-a-browser',
    from: { path: '^libs/(accpl/src|formats/src/sheets)/', pathNot: TESTS },
    to: { dependencyTypes: ['core'] },
  },
  {
    name: 'deciding-does-no-io',
    from: { path: `${PURE_LIBS}src/`, pathNot: TESTS },
    to: { path: '^(node:)?(fs|net|https?|child_process)(/|$)|node_modules/(pg|kysely|pino|bullmq|fastify)/' },
  },
  {
    name: 'sql-stays-in-libs',
    from: { path: '^apps/', pathNot: TESTS },
    to: { path: 'node_modules/(pg|kysely)/', dependencyTypesNot: ['type-only'] },
  },
  { name: 'nest-stays-in-apps', from: { path: '^libs/' }, to: { path: 'node_modules/@nestjs/' } },
  { name: 'no-test-code-in-the-product', from: { pathNot: TESTS }, to: { path: `^test/|^(apps|libs)/.*(${TESTS})` } },
  {
    name: 'no-dev-dependency-at-run-time',
    from: { path: '^(apps|libs)/[^/]+/src/|^db/', pathNot: `^apps/console/|${TESTS}` },
    to: { dependencyTypes: ['npm-dev', 'npm-no-pkg'], dependencyTypesNot: ['type-only', 'npm'] },
  },
  { name: 'no-cycles', from: {}, to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } } },
  { name: 'every-import-resolves', from: {}, to: { couldNotResolve: true } },
];

// A library with no rule of its own may import no other.
for (const lib of readdirSync(`${__dirname}/libs`)) {
  if (!rules.some(({ name }) => name === `layer-${lib}`)) rules.push(mayImport(lib));
}

module.exports = {
  forbidden: rules.map((rule) => ({ severity: 'error', ...rule })),
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['accpl-source', 'import', 'require', 'node', 'default', 'types'],
    },
  },
};
