import { fieldError, normalizeName, positiveOf, type Agreement } from '#accpl';

/** A field that names a person, or holds a value that belongs to one. */
export interface Mention {
  readonly holder: Record<string | number, unknown>;
  readonly key: string | number;
  /** In normal form. */
  readonly text: string;
  /** For a value: whose it is, and of what. */
  readonly of?: { readonly owner: Mention; readonly attribute: string };
}

/** No context attribute has this name, since none has a tab. */
const SOURCE = '\tsource';

export function fieldsOf(value: unknown): Mention['holder'] {
  return typeof value === 'object' && value !== null ? (value as Mention['holder']) : {};
}

export function itemsOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** Undefined for what is no name, which whoever reads it next refuses. */
export function nameOrNothing(value: unknown): string | undefined {
  try {
    return typeof value === 'string' ? normalizeName(value, '') : undefined;
  } catch {
    return undefined;
  }
}

/** Collects the mentions in an event, or in a request that nothing has checked yet. An owner comes before its values. */
export class Mentions {
  readonly found: Mention[] = [];

  constructor(readonly privateContext: readonly string[]) {}

  subject(holder: unknown, key: string | number = 'subject'): Mention | undefined {
    return this.add(holder, key);
  }

  subjects(list: unknown): void {
    itemsOf(list).forEach((_, index) => this.add(list, index));
  }

  /** The value of a context attribute, which is a mention only if that is private. */
  value(owner: Mention | undefined, attribute: unknown, holder: unknown, key: string | number): void {
    const name = nameOrNothing(attribute);
    if (!owner || name === undefined || !this.privateContext.includes(name)) return;
    if (typeof fieldsOf(holder)[key] !== 'string')
      throw fieldError(`context.${name}`, 'is private in this ledger, and so must be a string');
    this.add(holder, key, { owner, attribute: name });
  }

  source(owner: Mention | undefined, holder: unknown, key = 'source'): void {
    if (owner) this.add(holder, key, { owner, attribute: SOURCE });
  }

  request(request: unknown): void {
    const [owner, { context }] = [this.subject(request), fieldsOf(request)];
    for (const attribute in fieldsOf(context)) this.value(owner, attribute, context, attribute);
  }

  /** `{subject, key, value}`, where the key is a meter's. */
  eviction(eviction: unknown): void {
    const [owner, { key }] = [this.subject(eviction), fieldsOf(eviction)];
    if (nameOrNothing(key) === 'subject') this.subject(eviction, 'value');
    else this.value(owner, key, eviction, 'value');
  }

  /** A group's members, each as a name or as `{member, source?}`. */
  members(list: unknown): void {
    itemsOf(list).forEach((item, index) => {
      if (typeof item === 'string') this.add(list, index);
      else this.source(this.add(item, 'member'), item);
    });
  }

  agreement(agreement: Agreement): void {
    this.subjects(agreement.subjects);
    for (const { prerequisite } of [agreement, ...agreement.policies]) {
      for (const constraint of prerequisite) this.subjects(fieldsOf(positiveOf(constraint)).subjects);
    }
  }

  private add(given: unknown, key: string | number, of?: Mention['of']): Mention | undefined {
    const holder = fieldsOf(given);
    const text = nameOrNothing(holder[key]);
    if (text === undefined) return undefined;
    const mention = { holder, key, text, of };
    this.found.push(mention);
    return mention;
  }
}
