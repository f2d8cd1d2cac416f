import { once } from 'node:events';
import { InputError, isAlias, quotesSubjects, withNames } from '#accpl';
import { exportLines } from '#audit/verifier';
import type { AccplClient } from '#client';
import { fieldsOf, parseEventLine, peopleIn, type LedgerEvent } from '#licensing';
import { parseCheckpoint } from '#transparency/merkle';
import { plural, printNote, terminalSafe } from './output.js';
import { ProgressBar } from './progress-bar.js';

const SOMEONE_ELSE = Symbol('someone else');

/** No index finds every event about a person, so it reads the whole ledger, the archived part too. */
export async function exportSubject(client: AccplClient, given: string): Promise<void> {
  if ((await client.call('get', '/v1/me')).role !== 'admin')
    throw new InputError('forbidden', "a subject's export takes an admin key");
  const { subject, alias } = await client.subject(given);
  const person = new Person(client, alias ?? subject);
  const signed = await client.call('get', '/v1/ledger/checkpoint').then(parseCheckpoint, () => undefined);
  const { body } = await client.stream('/v1/ledger/export', {});
  const bar = new ProgressBar('Reading the ledger');
  let [read, printed] = [0, 0];
  try {
    for await (const lines of exportLines((body ?? []) as AsyncIterable<Uint8Array>)) {
      for (const line of lines) {
        const event = person.eventIn(line, ++read);
        if (!event) continue;
        bar.clear();
        printed += 1;
        const isTaken = process.stdout.write(`${terminalSafe(await person.shown(event))}\n`);
        if (!isTaken && !process.stdout.destroyed) await once(process.stdout, 'drain');
      }
      bar.update(read, signed?.size);
    }
  } finally {
    bar.clear();
  }
  printNote(`Found ${plural(printed, 'event')} among ${read.toLocaleString('en-US')}.`);
}

class Person {
  private readonly licenses = new Set<unknown>();
  private readonly names = new Map<string, string>();
  private readonly quoted: string;
  /** Undefined in a ledger of names. */
  private privateContext?: readonly string[];

  /** `stored` is the name or the alias that the ledger holds. */
  constructor(
    private readonly client: AccplClient,
    private readonly stored: string,
  ) {
    this.quoted = JSON.stringify(stored);
  }

  /** The line's event, if it names the person or one of their licenses. */
  eventIn(line: string, position: number): LedgerEvent | undefined {
    if (position === 1) this.privateContext = parseEventLine(line).rules?.privateContext;
    if (!line.includes(this.quoted) && !line.includes('"license":"')) return undefined;
    const event = parseEventLine(line);
    const isNamed = peopleIn(event).some(({ text, of }) => !of && text === this.stored);
    if (isNamed && event.type === 'LicenseGranted') this.licenses.add(event.data.license.id);
    return isNamed || this.licenses.has(fieldsOf(event.data).license) ? event : undefined;
  }

  async shown(event: LedgerEvent): Promise<string> {
    for (const { holder, key, text, of } of peopleIn(event, this.privateContext)) {
      holder[key] = (of?.owner.text ?? text) === this.stored ? await this.nameOf(text) : SOMEONE_ELSE;
    }
    const { idempotency, warnings, ...data } = fieldsOf(event.data);
    return JSON.stringify({ ...event, data }, (key, value: unknown) => {
      if (Array.isArray(value))
        return (value as unknown[]).filter((item) => ![item, ...Object.values(fieldsOf(item))].includes(SOMEONE_ELSE));
      if (key !== 'why' || typeof value !== 'string') return value;
      return quotesSubjects(value) ? undefined : withNames(value, (alias) => this.names.get(alias));
    });
  }

  private async nameOf(text: string): Promise<string> {
    if (!this.privateContext || !isAlias(text)) return text;
    if (!this.names.has(text)) this.names.set(text, (await this.client.subject(text)).subject);
    return this.names.get(text) ?? text;
  }
}
