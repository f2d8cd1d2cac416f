import { REFUSAL_REASONS, RENEWAL_REFUSAL_REASONS } from '#licensing';
import { PROBLEMS } from '../../apps/api/src/http/problem-codes.js';
import { FINDINGS } from '../../libs/audit/src/verifier/finding.js';
import { HINTS } from '../../libs/licensing/src/rules/hints.js';
import { code, generatedPage, table } from './markdown.js';

const meanings = (heading: string, declared: Record<string, string>) =>
  table(
    [heading, 'Meaning'],
    Object.entries(declared).map(([name, meaning]) => [code(name), meaning]),
  );

export function errorsPage(): string {
  const problems = Object.entries(PROBLEMS)
    .sort(([a, [statusA]], [b, [statusB]]) => statusA - statusB || (a < b ? -1 : 1))
    .map(([name, [status, meaning]]) => [status, code(name), meaning]);
  return generatedPage(
    'Errors, refusals and findings',
    '## Problems',
    'An error from the API is an RFC 9457 problem, of type `application/problem+json`. Its `code` is stable, and its `detail` names the cause in words that may change. A command prints the code in brackets. Where the HTTP server itself refuses with a status that is not here, the code is the name of that status.',
    table(['Status', 'Code', 'What it means, and what to do'], problems),
    '## Refusal reasons',
    'A refused request or check has a `reason`: the first of these that fits. Where a guard refused, `guard` has its id.',
    meanings('Reason', REFUSAL_REASONS),
    'A refused renewal has one of these.',
    meanings('Reason', RENEWAL_REFUSAL_REASONS),
    '## Hints',
    'A check that is refused with `no_agreement` or `limit_reached` has `hint: {code, agreement, at}`. Its code is the first of these that fits. A platform gets the `agreement` and `at` of a group or collection only where its key lists that one.',
    meanings('Code', HINTS),
    '## Audit findings',
    '`accpl verify` and `accpl audit` report each fault as `{type, position, detail}`. One bad event can make later ones differ, so start with the first.',
    meanings('Type', FINDINGS),
  );
}
