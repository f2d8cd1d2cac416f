// Joins the compiled command, and the packages that come as hundreds of small modules, into a few files.
// Finding and linking those modules is otherwise most of the time that a process or a thread takes to start.
// Usage: node scripts/bundle-command.js [FOLDER], where FOLDER holds dist/ and node_modules/.
import { chmodSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { build } from 'rolldown';

const root = resolve(process.argv[2] ?? '.');
const command = join(root, 'dist/apps/cli/src/main.js');
const compiled = join(root, 'dist/apps/cli/src/unbundled.js');
const dir = join(root, 'dist/apps/cli/bundle');
const LAUNCHER = "#!/usr/bin/env node\nimport '../bundle/main.js';\n";

/** These are joined, with what only they need. The rest load as installed, where a tracer can patch them. */
const JOINED = /^(@nestjs\/.+|bullmq|jose|kysely|rxjs|zod)$/;
const { dependencies, optionalDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const installed = Object.keys({ ...dependencies, ...optionalDependencies }).filter((name) => !JOINED.test(name));

/** A thread or a child process is started by `new URL('x.js', import.meta.url)`, so each keeps its file's name. */
const keepEntryPoints = {
  name: 'keep-entry-points',
  transform(code, id) {
    if (!id.startsWith(join(root, 'dist'))) return;
    for (const [, file] of code.matchAll(/new URL\('([\w./-]+\.js)', import\.meta\.url\)/g)) {
      this.emitFile({ type: 'chunk', id: join(dirname(id), file), fileName: basename(file) });
    }
  },
};

function fileOfPackage(id) {
  const name = /.*node_modules\/((@[^/]+\/)?[^/]+)/.exec(id.replaceAll('\\', '/'))?.[1];
  return name ? `package.${name.replace('/', '.')}` : null;
}

if (readFileSync(command, 'utf8') !== LAUNCHER) renameSync(command, compiled);
rmSync(dir, { recursive: true, force: true });
await build({
  cwd: root,
  input: { main: compiled },
  platform: 'node',
  preserveEntrySignatures: false,
  external: installed.map((name) => RegExp(`^${name}($|/)`)),
  plugins: [keepEntryPoints],
  // Nest and BullMQ try for packages that they can do without.
  onLog: (level, log, print) =>
    log.code === 'UNRESOLVED_IMPORT' && log.id.includes('node_modules') ? undefined : print(level, log),
  output: {
    dir,
    format: 'esm',
    // Nest knows a class by its name.
    keepNames: true,
    comments: { legal: true, annotation: false, jsdoc: false },
    // A file for each package, so that a stack trace says whose code it is in.
    codeSplitting: { groups: [{ debugName: 'packages', name: fileOfPackage }], includeDependenciesRecursively: false },
  },
});
writeFileSync(command, LAUNCHER);
chmodSync(command, 0o755);
