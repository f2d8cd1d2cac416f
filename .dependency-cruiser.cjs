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
  mayImport('licensing', 'accpl'),
  mayImport('ledger', 'licensing', 'accpl', 'settings', 'signing'),
  mayImport('odrl', 'accpl', 'xml'),
  mayImport('drm', 'ledger', 'licensing', 'accpl', 'settings', 'signing', 'xml'),
  mayImport('xml', 'accpl'),
  mayImport('merkle'),
  mayImport('sheets', 'accpl'),
  mayImport('reports', 'threads', 'history', 'verifier', 'ledger', 'licensing', 'accpl'),
  mayImport('scenarios', 'licensing', 'accpl'),
  mayImport('webhooks', 'ledger', 'merkle', 'licensing', 'accpl', 'settings', 'signing'),
  mayImport('settings'),
  mayImport('threads'),
  mayImport('client'),
  mayImport('verifier', 'licensing', 'accpl', 'merkle'),
  mayImport('checkpoints', 'ledger', 'merkle', 'signing', 'verifier'),
  mayImport('history', 'ledger', 'licensing', 'accpl'),
  mayImport('jobs', 'ledger', 'licensing', 'accpl', 'verifier'),
  mayImport('replays', 'checkpoints', 'history', 'jobs', 'ledger', 'licensing', 'accpl', 'verifier'),
  mayImport('signing', 'settings'),
  mayImport('embedded-postgres', 'settings'),
  {
    name: 'only-the-cli-starts-other-apps',
    from: { path: '^apps/(api|worker|console)/' },
    to: { path: '^apps/', pathNot: '^apps/$1/' },
  },
  {
    name: 'libs-are-entered-by-their-index',
    from: { path: '^(apps/[^/]+|libs/[^/]+)/', pathNot: TESTS },
    to: { path: '^libs/', pathNot: '^$1/|/src/(index|browser)\\.ts$' },
  },
  {
    name: 'the-language-runs-in-a-browser',
    from: { path: '^libs/(accpl|sheets)/src/', pathNot: TESTS },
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
