import type { FastifyRequest } from 'fastify';
import { InputError, isAlias, isOpenEnded, printAgreement, subjectNamesOf, type Agreement } from '#accpl';
import { keyPrerequisite } from '#drm';
import { readAgreements, type Queryable } from '#ledger';
import { fieldsOf, itemsOf, Mentions, nameOrNothing, refusePrivate, requireComparable } from '#licensing';
import type { Mention } from '#licensing';
import { agreementOfBody, amendmentOfBody, batchOfBody } from '../agreements/agreement-body.js';
import { draftOfBody } from '../jobs/job.commands.js';

/** What cannot be read is left as it came. The route then refuses it, in its own words and order. */
function ifReadable<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** A request, with the ways in which routes take people's names. Agreements become their JSON form on the way. */
export class RouteInput extends Mentions {
  /** Whether the caller may send this alias for a subject. */
  mayUse: (alias: string) => boolean;
  /** The licenses that a batch names, and through them their subjects. */
  readonly licenses: string[] = [];
  /** Runs once the aliases are in place. */
  finish?: () => void;

  constructor(
    private readonly http: FastifyRequest,
    privateContext: readonly string[],
    private readonly db: Queryable,
  ) {
    super(privateContext);
    const isFilter = http.method === 'GET' || http.method === 'HEAD';
    this.mayUse = () => isFilter;
  }

  get body(): Mention['holder'] {
    return fieldsOf(this.http.body);
  }

  get query(): Mention['holder'] {
    return fieldsOf(this.http.query);
  }

  get params(): Mention['holder'] {
    return fieldsOf(this.http.params);
  }

  license(id: unknown): void {
    const name = nameOrNothing(id);
    if (name !== undefined) this.licenses.push(name);
  }

  takingAliases(): this {
    this.mayUse = () => true;
    return this;
  }

  /** Goes through a batch whose items fail one by one. */
  eachItem(read: (item: unknown) => void): void {
    const { batchField } = this.http.routeOptions.config;
    const items = batchField === undefined ? [] : itemsOf(this.body[batchField]);
    items.forEach((item, index) => {
      try {
        read(item);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        items[index] = error;
      }
    });
  }

  override agreement(agreement: Agreement): void {
    for (const { prerequisite } of [agreement, ...agreement.policies])
      requireComparable(prerequisite, this.privateContext);
    super.agreement(agreement);
  }

  newAgreement(read = agreementOfBody): void {
    const agreement = ifReadable(() => read(this.http.body));
    if (agreement) this.agreement((this.http.body = agreement));
  }

  draft(): void {
    this.newAgreement(draftOfBody);
  }

  newAgreements(): void {
    const agreements = ifReadable(() => batchOfBody(this.http.body));
    if (agreements) this.http.body = { agreements };
    for (const agreement of agreements ?? []) this.agreement(agreement);
  }

  /** It may keep the aliases that the agreement has. */
  async amendment(): Promise<void> {
    const id = nameOrNothing(this.params.id);
    const amendment = id === undefined ? undefined : ifReadable(() => amendmentOfBody(id, this.http.body));
    if (!amendment) return;
    const { agreement, echoed } = amendment;
    const { status, position } = this.body;
    this.http.body = { ...agreement, status, position };
    this.agreement(agreement);
    if (echoed) {
      super.agreement(echoed.agreement);
      this.finish = () => (this.body.text = printAgreement(echoed.agreement));
    }
    const stored = this.found.some(({ text }) => isAlias(text)) && (await this.storedAgreement());
    const kept = new Set(stored ? subjectNamesOf(stored) : []);
    this.mayUse = (alias) => kept.has(alias);
  }

  /** `subject`, and `context` as NAME=VALUE. An agreement for one subject needs no `subject`. */
  async meterKeys(): Promise<void> {
    const { query } = this;
    const pairs = ([query.context ?? []].flat() as string[]).map(
      (pair) => /^([^=]+)=(.*)$/s.exec(pair)?.slice(1) ?? [pair],
    );
    const stored = pairs.length > 0 && query.subject === undefined && (await this.storedAgreement());
    const only = stored && !isOpenEnded(stored) && stored.subjects.length === 1 ? [...stored.subjects] : [];
    const owner = this.subject(query) ?? this.subject(only, 0);
    for (const pair of pairs) if (pair.length === 2) this.value(owner, pair[0], pair, 1);
    if (pairs.length === 0) return;
    query.context = pairs;
    this.finish = () => (query.context = pairs.map((pair) => pair.join('=')));
  }

  keyPrerequisite(given: unknown): void {
    requireComparable(ifReadable(() => keyPrerequisite(given)) ?? [], this.privateContext);
  }

  /** A report's `by`, as a list or between commas. */
  dimensions(by: unknown): void {
    const names = [by].flat().flatMap((each) => (typeof each === 'string' ? each.split(',') : []));
    const attributes = names.map((name) => nameOrNothing(/^\s*context\.(.*)/s.exec(name)?.[1]));
    refusePrivate(attributes, this.privateContext, 'A report');
  }

  private async storedAgreement(): Promise<Agreement | undefined> {
    return (await readAgreements(this.db, [nameOrNothing(this.params.id) ?? '']))[0]?.agreement;
  }
}
