import { spawnSync } from 'node:child_process';
import { existsSync, statSync, writeFileSync } from 'node:fs';
import { Argument, Command, InvalidArgumentError, Option } from 'commander';
import { Bench } from './bench.js';
import { CONNECTIONS, requireWrk } from './load.js';
import { PARTS } from './sections/release.js';

// Each is loaded when it runs. Most seed through this build's internals, and `release` must run while those change.
const SECTIONS =
  'evaluator licenses titles delays past moving-in replay plans guards scale release archive outsiders pseudonyms'.split(
    ' ',
  );
const SECONDS = { usual: 10, release: 3, archive: 5, pseudonyms: 3 };

const numberWhere = (isValid, expected) => (text) => {
  if (isValid(Number(text))) return Number(text);
  throw new InvalidArgumentError(`It must be ${expected}.`);
};
const whole = numberWhere((value) => Number.isInteger(value) && value > 0, 'a whole number above 0');
const positive = numberWhere((value) => Number.isFinite(value) && value > 0, 'a number above 0');

const program = new Command('npm run bench --')
  .description('Measures accpl and its peers in turn, on one Postgres, and judges each target.')
  .addArgument(new Argument('[sections...]', 'the sections to run (default: all)').choices(SECTIONS))
  .option('--rounds <count>', 'rounds of each measure', whole, 3)
  .option(
    '--seconds <count>',
    `length of each run of load (default: ${SECONDS.usual}, in release ${SECONDS.release}, in archive ${SECONDS.archive}, in pseudonyms ${SECONDS.pseudonyms})`,
    whole,
  )
  .option(
    '--job-rounds <count>',
    'rounds of export, verify, audit and rebuild in the plans and scale sections',
    whole,
    1,
  )
  .option('--scale <factor>', 'multiplies every number of agreements, subjects and events', positive, 1)
  .option(
    '--members <count>',
    'members in the guards and pseudonyms sections (default: a million, times the scale)',
    whole,
  )
  .option('--private-device', 'in the pseudonyms section, give each device an alias too')
  .option(
    '--only <pattern>',
    'send only the loads whose names match, such as "(accpl|flexible), spread"',
    (text) => new RegExp(text),
  )
  .addOption(new Option('--parts <names...>', 'the parts of the release section to run (default: all)').choices(PARTS))
  .option('--alone', 'in the release section, measure only this build')
  .option('--api-flags <flags>', "Node's flags for this build's API, between spaces", (text) => text.trim().split(/ +/))
  .option('--no-workers', 'run the licenses section without the worker, to see what it costs')
  .option('--profile <folder>', "write CPU profiles of this build's API and worker there")
  .option('--database-url <url>', "a superuser's URL for the Postgres to make databases on (default: embedded)")
  .option('--json <file>', 'also write every sample to a file')
  .parse();
const options = program.opts();
const chosen = SECTIONS.filter((name) => program.args.length === 0 || program.args.includes(name));

try {
  if (!options.workers && chosen.join() !== 'licenses')
    throw new Error('--no-workers is for the licenses section alone.');
  if (options.parts && chosen.join() !== 'release') throw new Error('--parts is for the release section alone.');
  if (chosen.some((name) => name !== 'evaluator')) requireWrk();
  installPeers();
} catch (error) {
  program.error(error.message, { exitCode: 2 });
}

const bench = new Bench(options);
let closing;
const close = () => (closing ??= bench.close());
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => close().finally(() => process.exit(130)));

if (options.scale !== 1) bench.report.notes.push(`At --scale ${options.scale}. The targets are meant for scale 1.`);
if (!options.workers) bench.report.notes.push('No worker ran. The targets are meant for the whole service.');
if (options.profile) bench.report.notes.push('The profiler slowed accpl down.');
if (options.apiFlags) bench.report.notes.push(`This build's API ran with ${options.apiFlags.join(' ')}.`);
const secondsIn = (section) => options.seconds ?? SECONDS[section] ?? SECONDS.usual;
for (const name of chosen) {
  bench.options = { ...options, seconds: secondsIn(name) };
  await bench.attempt(`section ${name}`, async () => (await import(`./sections/${name}.js`)).measure(bench));
}
bench.log('done');
const seconds = [...new Set(chosen.map(secondsIn))].join(' or ');
const method = `${bench.setting}. Rounds: ${options.rounds}, of ${seconds} s with ${CONNECTIONS} connections.`;
console.log(`\n${method}\n\n${bench.report.toMarkdown()}`);
await close();
if (options.json) writeFileSync(options.json, JSON.stringify({ method, ...bench.report.toJSON() }, null, 2));

function installPeers() {
  const [wanted, installed] = ['package-lock.json', 'node_modules/.package-lock.json'].map(
    (name) => new URL(`peers/${name}`, import.meta.url),
  );
  if (existsSync(installed) && statSync(installed).mtimeMs >= statSync(wanted).mtimeMs) return;
  console.error('Installing the peers...');
  const { status } = spawnSync('npm', ['ci', '--prefix', '.', '--ignore-scripts', '--no-audit', '--no-fund'], {
    cwd: new URL('peers', import.meta.url),
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) throw new Error('The peers could not be installed.');
}
