import { cpSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { lint, readAgreements } from '#accpl';
import { createDatabase, freePort, removeFolder, startService, temporaryFolder } from '../../support/index.js';
import type { Service, TestDatabase } from '../../support/index.js';
import { completed, expectJson, expectText } from './matching.js';
import { Scripts } from './scripts.js';
import { Shell } from './shell.js';
import { commandsOf, readGuide, type Step } from './steps.js';

const SHOWN_ADDRESS = /(127\.0\.0\.1|localhost):8080/g;
const DATABASE = /postgres(ql)?:\/\/[^\s'"]+/g;
const TRIES = 20;

function scratchFolder(): string {
  const folder = temporaryFolder();
  cpSync('examples', join(folder, 'examples'), { recursive: true });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(resolve('.'), join(folder, 'node_modules/accpl'));
  for (const name of ['jose', 'standardwebhooks']) {
    symlinkSync(resolve('node_modules', name), join(folder, 'node_modules', name));
  }
  return folder;
}

function jsonIn(text = ''): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Does what a page's blocks say, and checks what they show. */
class Reader {
  private readonly scripts = new Scripts();
  private readonly databases = new Map<string, TestDatabase>();
  private allPrinted = '';
  /** What the block before printed, where the page has not shown it yet. */
  private unshown?: string;

  constructor(
    private readonly shell: Shell,
    private readonly address: string,
  ) {}

  async follow({ language, text, file, testedIn, eventually }: Step): Promise<void> {
    const before = this.unshown;
    this.unshown = undefined;
    if (testedIn !== undefined) {
      if (!testedIn.endsWith('.test.ts') || !existsSync(testedIn)) throw new Error(`${testedIn} is not a test file`);
    } else if (language === 'accpl' || file !== undefined) {
      const [finding] = language === 'accpl' ? lint(readAgreements(text)) : [];
      if (finding) throw new Error(`${finding.detail} [${finding.type}]`);
      if (language === 'json') JSON.parse(text);
      if (file !== undefined) await this.write(file, text);
    } else if (language === 'console') {
      for (const { command, shown, status } of commandsOf(text)) {
        await this.run(command, { shown, status, eventually });
      }
    } else if (['sh', 'run', 'js', 'ts'].includes(language)) {
      await this.run(text, { isScript: language === 'js' || language === 'ts', eventually });
    } else if (language === 'json') {
      expectJson(jsonIn(before) ?? JSON.parse(text), text);
    } else if (language === 'text' && before !== undefined) {
      expectText(before, text);
    } else {
      throw new Error('nothing runs or checks this block: see "Guides" in CONTRIBUTING.md');
    }
  }

  private async run(source: string, { shown = '', status = 0, isScript = false, eventually = false }): Promise<void> {
    const real = await this.withRealAddresses(isScript ? source : completed(source, this.allPrinted));
    for (let tries = eventually ? TRIES : 1; ; await sleep(500)) {
      const result = await (isScript ? this.scripts.run(real, await this.shell.variables()) : this.shell.run(real));
      this.allPrinted += `${result.printed}\n`;
      const printed = result.printed.replaceAll(this.address, '127.0.0.1:8080');
      try {
        if (result.status !== status) throw new Error(`it exited with ${result.status}, and printed:\n${printed}`);
        if (shown) expectText(printed, shown);
        else this.unshown = printed;
        return;
      } catch (error) {
        if (--tries === 0) throw new Error(`${source.trim()}\n${(error as Error).message}`, { cause: error });
      }
    }
  }

  private async write(file: string, text: string): Promise<void> {
    const path = join((await this.shell.variables()).PWD, file);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, await this.withRealAddresses(text));
  }

  private async withRealAddresses(text: string): Promise<string> {
    for (const url of text.match(DATABASE) ?? []) {
      if (!this.databases.has(url)) this.databases.set(url, await createDatabase());
    }
    return text.replace(SHOWN_ADDRESS, this.address).replace(DATABASE, (url) => this.databases.get(url)!.url);
  }

  async close(): Promise<void> {
    this.scripts.close();
    await this.shell.close();
    for (const database of this.databases.values()) await database.drop();
  }
}

/** Rejects with the line of the first block that is not as the page says. */
export async function followGuide(page: string, sharedService: () => Promise<Service>): Promise<void> {
  const { steps, service: wanted } = readGuide(page);
  const folder = scratchFolder();
  let service: Service | undefined;
  let reader: Reader | undefined;
  try {
    if (wanted === 'shared') service = await sharedService();
    else if (wanted !== 'none') service = await startService({ workers: true, env: settingsIn(wanted, folder) });
    const address = service ? new URL(service.url).host : `127.0.0.1:${await freePort()}`;
    const env = service
      ? { ...service.env, ACCPL_URL: service.url, ACCPL_KEY: service.adminKey }
      : { PORT: address.split(':')[1] };
    reader = new Reader(new Shell(folder, env), address);
    for (const step of steps) {
      await reader.follow(step).catch((error) => {
        throw new Error(`line ${step.line}: ${error.message}`);
      });
    }
  } finally {
    await reader?.close();
    if (wanted !== 'shared') await service?.stop();
    removeFolder(folder);
  }
}

function settingsIn(list: string, folder: string): Record<string, string> {
  const pairs = (list.match(/\S+/g) ?? []).map((pair) => {
    const [, name, value] = /^(\w+)=(.*)/.exec(pair) ?? [];
    if (!name) throw new Error(`a service is "shared", "none" or has settings like NAME=value, not "${pair}"`);
    return [name, value.replaceAll('$PWD', folder)];
  });
  return Object.fromEntries(pairs);
}
