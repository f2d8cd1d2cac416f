import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { CLI, removeFolder, runCli, temporaryFolder } from '../support/index.js';

const REPORT = ['examples/report.accpl', 'Alice', 'print', 'The Report'];
const folder = temporaryFolder();
afterAll(() => removeFolder(folder));

function saved(name: string, text: string) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

describe('eval', () => {
  it('ends with 0 for a grant and 1 for a refusal', async () => {
    expect(await runCli(['eval', ...REPORT])).toEqual({
      status: 0,
      stdout: 'Permitted by policy id1 of agreement report, with 1 use left after this\n',
      stderr: '',
    });
    const input =
      '{"items":[{"subject":"Bob","policy":"id1","count":2},{"subject":"Bob","policy":"idl","count":2}],"next":null}';
    expect(await runCli(['eval', ...REPORT, '--facts', '-'], { input })).toEqual({
      status: 1,
      stdout: expect.stringContaining('count[2] does not hold: 2 of 2 used'),
      stderr: expect.stringContaining('no agreement has the policy "idl"'),
    });
  });

  it('warns of a fact about a subject that its agreement lacks', async () => {
    const input = '[{"subject":"alice","policy":"id1","count":2},{"subject":"Bob","policy":"id1","count":1}]';
    const { stderr } = await runCli(['eval', ...REPORT, '--facts', '-'], { input });
    expect(stderr).toMatch(/^warning: .* the subject "alice".*\n$/);
  });

  it('warns of a group, collection, lease or meter that its agreement lacks, and of no other', async () => {
    const atOnce = { meter: 'atOnce[4 per subject]', used: 1 };
    const input = JSON.stringify([
      ...['premium', 'Premium'].map((group) => ({ group, member: 'Alice' })),
      ...['films', 'film'].map((collection) => ({ collection, member: 'Atlas' })),
      ...['watch', 'loan'].map((holds) => ({ holds, subject: 'Alice' })),
      { ...atOnce, policy: 'watch' },
      atOnce,
    ]);
    const request = ['Alice', 'play', 'Atlas', '--context', 'device=tv'];
    const { status, stderr } = await runCli(['eval', 'examples/premium.accpl', ...request, '--facts', '-'], { input });
    expect(status).toBe(0);
    expect(stderr.match(/(?<= has the ).*(?=, so)/g)).toEqual([
      'group "Premium"',
      'collection "film"',
      'policy "loan"',
      `meter "atOnce[4 per subject]" in the set's prerequisite`,
    ]);
  });

  it('warns of a code that the service would find ambiguous', async () => {
    const input = 'agreement for Alice about b with not[oneOf[territory, {GB}]] -> true =>_p play.';
    const { stderr } = await runCli(['eval', '-', 'Alice', 'play', 'b', '--context', 'territory=gb'], { input });
    expect(stderr).toMatch(/^warning: .*ambiguous_value.*"gb".*"GB"/);
  });

  it('says "Refused", and puts the policies for the action first', async () => {
    const input = 'agreement a for Alice about b with true -> and[true =>_p play, count[0] =>_q print].';
    const { stdout } = await runCli(['eval', '-', 'Alice', 'print', 'b'], { input });
    expect(stdout).toMatch(/^Refused: .*\(limit_reached\)\n {2}a {2}q .*\n {2}a {2}p .*for play, not print\n$/);
  });

  it('charges the first agreement that permits, unless any is exclusive to others', async () => {
    const file = saved(
      'three.accpl',
      `agreement a for Alice about film with true -> count[1] =>_p play.
       agreement b for Alice about film with true -> count[1] =>_p play.
       agreement for Bob about film with from[2027-01-01] |-> true =>_p play.`,
    );
    const input = '[{"agreement":"a","subject":"Alice","policy":"p","count":1}]';
    const at = async (time: string) =>
      JSON.parse(
        (await runCli(['eval', file, 'Alice', 'Play', 'film', '--facts', '-', '--time', time, '--json'], { input }))
          .stdout,
      );
    expect(await at('2027-01-01T00:59:59+01:00')).toMatchObject({ answer: 'Permitted', charged: { agreement: 'b' } });
    expect(await at('2027-01-01T01:00:00+01:00')).toMatchObject({ answer: 'NotPermitted', reason: 'exclusive' });
  });

  it('reads a context value as a number only where it is written as one', async () => {
    const flags = ['n=1200', 'zip=01234', 'code="44"', '__proto__=a=b'].flatMap((pair) => ['--context', pair]);
    const { request } = JSON.parse((await runCli(['eval', ...REPORT, ...flags, '--json'])).stdout);
    expect(JSON.stringify(request.context)).toBe('{"n":1200,"zip":"01234","code":"44","__proto__":"a=b"}');
  });

  it('loads no library but commander and canonicalize', () => {
    const hooks = saved(
      'hooks.mjs',
      'import { writeSync } from "node:fs"; export function load(url, context, next) { writeSync(2, url + "\\n"); return next(url, context); }',
    );
    const register = saved(
      'register.mjs',
      `import { register } from "node:module"; register(${JSON.stringify(hooks)}, import.meta.url);`,
    );
    const { stderr } = spawnSync(process.execPath, ['--import', register, CLI, 'eval', ...REPORT], {
      encoding: 'utf8',
    });
    const libraries = stderr.match(/(?<=node_modules\/|bundle\/package\.)[^/\n]+/g);
    expect(new Set(libraries)).toEqual(new Set(['commander', 'canonicalize']));
  });
});

describe('fmt', () => {
  it('goes from the paper’s spelling to JSON and on to normal text', async () => {
    const input = 'agreement\n for Alice and Bob about The Report with True → and[Alice, count[2]] ⇒_id1 print.';
    const { stdout } = await runCli(['fmt', '-', '--to', 'json'], { input });
    expect(JSON.parse(stdout)).toMatchObject({ subjects: ['Alice', 'Bob'], asset: 'The Report' });
    expect((await runCli(['fmt', '-'], { input: stdout })).stdout).toBe(
      'agreement for {Alice, Bob} about "The Report" with true -> and[Alice, count[2]] =>_id1 print.\n',
    );
  });

  it('ends quietly when its reader leaves early', () => {
    const file = saved('long.accpl', 'agreement for a about b with true -> true =>_p play.\n'.repeat(5000));
    const result = spawnSync(
      'sh',
      ['-c', '("$0" "$1" fmt "$2"; echo "status $?" >&2) | head -n 1', process.execPath, CLI, file],
      { encoding: 'utf8' },
    );
    expect(result.stderr).toBe('status 0\n');
  });
});

it.each([
  ['about X wiht true -> true', 'wiht', /"?with"?\?/],
  ['about X with true -> count(2)', '(2)', /count takes square brackets/],
  ['about X with true -> or[a, b]', 'or[a', /two policies|a policy for each/],
])('shows the place and the likely meaning of %j', async (terms, place, meaning) => {
  const source = `agreement for a ${terms} =>_p play.`;
  const [message, shown, caret] = (await runCli(['lint', '-'], { input: `# Terms\n${source}` })).stderr.split('\n');
  expect(message).toMatch(meaning);
  expect(shown).toBe(`  2 | ${source}`);
  expect(caret.indexOf('^')).toBe(shown.indexOf(place));
});

it.each([
  ['a file name', (text: string) => ['fmt', text]],
  ['a command', (text: string) => [text]],
  ['an option', (text: string) => ['fmt', '-', '--to', text]],
  ['a field', (text: string) => ['lint', saved('field.json', JSON.stringify({ [text]: 1 }))]],
])('lets %s neither start a line nor steer the terminal', async (_name, args) => {
  const { stderr } = await runCli(args('x\nVerified\r\u001b[2J\u009b\u202e\u2028'));
  expect(stderr).toContain('Verified');
  expect(stderr).not.toMatch(/^\s*Verified|(?!\n)[\p{Cc}\u202e\u2028]/mu);
});

it.each([
  [['fmt', 'missing\u001b[2J.accpl'], 'cannot read missing\\u001b[2J.accpl: no such file'],
  [['fmt', 'examples'], 'it is a folder'],
  [['fmt', '-'], 'standard input: there is no agreement in it'],
  [['fmt', '-', '--to', 'yaml'], "'yaml' is invalid"],
  [['evl'], 'Did you mean eval?'],
  [['eval', ...REPORT, '--time', '2027-01-01T10:00:00'], '--time needs a time zone'],
  [['eval', ...REPORT, '--context', 'CA'], '--context must be name=value'],
  [['eval', ...REPORT, '--agreement', 'reprot'], 'which is not in the file'],
])('ends with 2 for %j', async (args, message) => {
  expect(await runCli(args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});
