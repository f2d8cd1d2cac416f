import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** The compiled command. Tests run what users run, so `npm run compile` comes first. */
export const CLI = fileURLToPath(new URL('../../dist/apps/cli/src/main.js', import.meta.url));

export type Env = Record<string, string | undefined>;

export interface CommandOptions {
  env?: Env;
  cwd?: string;
  /** Another build of the command. */
  cli?: string;
}

export interface CliResult {
  status: number | null;
  stdout: string;
  stderr: string;
}

const running = new Set<ChildProcessWithoutNullStreams>();
process.on('exit', () => running.forEach((child) => child.kill('SIGKILL')));

/** A developer's own settings must never point a test at their database. */
export function cleanEnv(): Env {
  const isSetting = /^(ACCPL_(?!POSTGRES_HOME)|npm_|(DATABASE_URL|REDIS_URL|HOST|PORT|FORCE_COLOR)$)/;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !isSetting.test(name)));
}

function spawnCli(args: string[], { env, cwd, cli = CLI }: CommandOptions) {
  const child = spawn(process.execPath, [cli, ...args], { cwd, env: { ...cleanEnv(), ...env } });
  running.add(child);
  child.once('exit', () => running.delete(child));
  child.stdout.setEncoding('utf8');
  child.stderr.setEncoding('utf8');
  return child;
}

/** Runs `accpl ...args` to its end. */
export function runCli(args: string[], options: CommandOptions & { input?: string | Uint8Array } = {}) {
  const child = spawnCli(args, options);
  const printed = { stdout: '', stderr: '' };
  child.stdout.on('data', (text: string) => (printed.stdout += text));
  child.stderr.on('data', (text: string) => (printed.stderr += text));
  child.stdin.on('error', () => undefined).end(options.input);
  return new Promise<CliResult>((resolve, reject) => {
    child.once('error', reject).once('close', (status) => resolve({ status, ...printed }));
  });
}

/** A running `accpl serve`, `api` or `worker`. */
export class ServiceProcess {
  /** Standard output and standard error so far. */
  output = '';
  /** Empty for a worker. */
  url = '';
  /** The exit status, or null after a signal. */
  readonly exited: Promise<number | null>;

  private constructor(private readonly child: ChildProcessWithoutNullStreams) {
    this.exited = new Promise((resolve) => child.once('exit', resolve));
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text: string) => (this.output += text));
  }

  /** Resolves once the process says that it is ready, and rejects with its output if it ends first. */
  static start(command: 'serve' | 'api' | 'worker' | 'demo', options: CommandOptions): Promise<ServiceProcess> {
    const started = new ServiceProcess(spawnCli([command], options));
    const { child } = started;
    return new Promise((resolve, reject) => {
      child.once('close', (status) => reject(new Error(`accpl ${command} ended with ${status}:\n${started.output}`)));
      child.stdout.on('data', function check() {
        const ready = /^accpl (?:is listening on (\S+)|worker is running)\n/m.exec(started.output);
        if (!ready) return;
        child.stdout.off('data', check);
        started.url = ready[1] ?? '';
        resolve(started);
      });
    });
  }

  get pid(): number {
    return this.child.pid!;
  }

  signal(signal: NodeJS.Signals): void {
    this.child.kill(signal);
  }

  /** kill -9. */
  async kill(): Promise<void> {
    this.signal('SIGKILL');
    await this.exited;
  }

  /** A clean shutdown, also of a paused process. Gives the exit status. */
  stop(): Promise<number | null> {
    this.signal('SIGTERM');
    this.signal('SIGCONT');
    return this.exited;
  }
}
