import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { CLI, cleanEnv, type Env } from '../../support/command.js';
import { removeFolder, temporaryFolder } from '../../support/index.js';

const TIMEOUT_MS = 60_000;
const END = /\0end (\d+)\n/;

/** One Bash for a whole page, so that its variables and its folder last from block to block. */
export class Shell {
  private readonly files = temporaryFolder();
  private readonly bash: ChildProcessWithoutNullStreams;
  private readonly exited: Promise<unknown>;

  constructor(cwd: string, env: Env) {
    writeFileSync(join(this.files, 'accpl'), `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`, { mode: 0o755 });
    const own = { GUIDE_FILES: this.files, PATH: this.files + delimiter + process.env.PATH };
    this.bash = spawn('bash', [], { cwd, env: { ...cleanEnv(), ...env, ...own }, detached: true });
    this.exited = once(this.bash, 'exit');
    this.bash.stdout.setEncoding('utf8');
    this.bash.stdin.on('error', () => undefined).write(`source "${join(import.meta.dirname, 'shell.sh')}"\n`);
  }

  /** Gives both streams as a terminal shows them, and the status of the first command that failed. */
  run(commands: string): Promise<{ printed: string; status: number }> {
    const { stdin, stdout } = this.bash;
    writeFileSync(join(this.files, 'step'), `trap 'guide_status=\${guide_status:-$?}' ERR\n${commands}\n`);
    stdin.write(`guide_status=; source "$GUIDE_FILES/step" </dev/null; guide_status=\${guide_status:-$?}\n`);
    stdin.write(`printf '\\0end %s\\n' "$guide_status"\n`);
    return new Promise((resolve, reject) => {
      let printed = '';
      const timer = setTimeout(() => reject(new Error(`it did not end, and printed:\n${printed}`)), TIMEOUT_MS);
      stdout.on('data', function read(text: string) {
        printed += text;
        const end = END.exec(printed);
        if (!end) return;
        clearTimeout(timer);
        stdout.off('data', read).pause();
        resolve({ printed: printed.slice(0, end.index), status: Number(end[1]) });
      });
      stdout.resume();
    });
  }

  /** The exported variables, with `PWD`. */
  async variables(): Promise<Record<string, string>> {
    const { printed } = await this.run(`for name in $(compgen -e); do printf '%s\\0%s\\0' "$name" "\${!name}"; done`);
    return Object.fromEntries([...printed.matchAll(/(\w+)\0([^\0]*)\0/g)].map(([, name, value]) => [name, value]));
  }

  /** Ends all that the page started, which is the shell's process group. */
  async close(): Promise<void> {
    const signal = (name: NodeJS.Signals) => this.bash.exitCode === null && process.kill(-this.bash.pid!, name);
    const timers = [setTimeout(signal, 10_000, 'SIGTERM'), setTimeout(signal, 20_000, 'SIGKILL')];
    this.bash.stdout.resume();
    this.bash.stdin.end();
    await this.exited;
    timers.forEach(clearTimeout);
    removeFolder(this.files);
  }
}
