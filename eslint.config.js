import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const testFiles = ['**/*.test.ts', '**/testing/**', 'test/**', '*.config.ts'];
/** Kysely cannot name the table either, since `Tables` leaves it out. */
const EVENTS_SQL = /\b(FROM|JOIN|INTO|UPDATE|TABLE)\s+(\w+\.)?events\b/;

export default defineConfig(
  { ignores: ['**/dist', '.accpl', '**/_build'] },
  { linterOptions: { reportUnusedDisableDirectives: 'error' } },
  js.configs.recommended,
  { files: ['**/*.js', '**/*.cjs'], languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts', '**/*.tsx'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: {
      parserOptions: {
        project: ['tsconfig.eslint.json', 'apps/console/tsconfig.json'],
        tsconfigRootDir: import.meta.dirname,
      },
    },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    files: ['apps/**', 'libs/**'].map((folder) => `${folder}/*.ts`),
    ignores: ['libs/ledger/src/log/events-table.ts', ...testFiles],
    rules: {
      'no-restricted-syntax': [
        'error',
        ...[`Literal[value=${EVENTS_SQL}]`, `TemplateElement[value.raw=${EVENTS_SQL}]`].map((selector) => ({
          selector,
          message: 'Only the EventLog knows where events are kept. Use logOn(db).',
        })),
      ],
    },
  },
  {
    // Tests need no annotations, and read responses as untyped JSON.
    files: testFiles,
    rules: Object.fromEntries(
      [
        'explicit-module-boundary-types',
        'no-explicit-any',
        'no-non-null-assertion',
        'no-unsafe-argument',
        'no-unsafe-assignment',
        'no-unsafe-call',
        'no-unsafe-member-access',
        'no-unsafe-return',
      ].map((rule) => [`@typescript-eslint/${rule}`, 'off']),
    ),
  },
);
