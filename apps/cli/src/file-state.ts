import {
  type Agreement,
  type Environment,
  environmentOf,
  type Fact,
  factFromJson,
  factsFromJson,
  fieldError,
  InputError,
  normalizeName,
  objectOf,
  parseJson,
  show,
} from '#accpl';
import { columnsOfTerms, LedgerState, NO_ROWS, type AgreementRecord } from '#licensing';

/** A fact that names no agreement holds for each agreement in the file. */
export interface FileFact {
  readonly agreement?: string;
  readonly fact: Fact;
}

/** Reads a list of facts, or the `{items}` that `accpl usage --json` prints. */
export function parseFacts(text: string): FileFact[] {
  const json = parseJson(text);
  const isPage = typeof json === 'object' && json !== null && 'items' in json;
  if (isPage && 'next' in json && json.next !== null) throw fieldError('facts', 'are only one page of a longer list');
  const items = isPage ? json.items : json;
  if (!Array.isArray(items)) throw fieldError('facts', `must be a list, not ${show(items)}`);
  return items.map((item, index) => {
    const { agreement, ...fact } = objectOf(item, `facts[${index}]`);
    return {
      agreement: agreement === undefined ? undefined : normalizeName(agreement, `facts[${index}].agreement`),
      fact: factFromJson(fact, `facts[${index}]`),
    };
  });
}

/** A file's agreements as if issued in written order, so that the service's own `decide` can judge them. */
export class FileState extends LedgerState {
  private readonly agreements = new Map<string, AgreementRecord>();

  constructor(
    agreements: readonly Agreement[],
    private readonly fileFacts: readonly FileFact[],
  ) {
    super(() => NO_ROWS);
    agreements.forEach((agreement, index) => {
      const position = index + 1;
      const id = agreement.id ?? `#${position}`;
      if (this.agreements.has(id))
        throw new InputError('duplicate_agreement', `two agreements have the id ${show(id)}`);
      const record = { id, ...columnsOfTerms(agreement), version: 1, issuedPosition: position, position, seller: null };
      this.agreements.set(id, { ...record, status: 'active' });
    });
    for (const { agreement } of fileFacts) if (agreement !== undefined) this.mustHold(agreement, 'a fact');
  }

  mustHold(id: string, namedBy: string): void {
    if (!this.agreements.has(id)) {
      throw new InputError('unknown_agreement', `${namedBy} names the agreement ${show(id)}, which is not in the file`);
    }
  }

  override agreement(id: string): AgreementRecord | undefined {
    return this.agreements.get(id);
  }

  override agreementsNear(): string[] {
    return [...this.agreements.keys()];
  }

  override environment(id: string): Environment {
    const record = this.agreements.get(id);
    if (!record) return super.environment(id);
    const facts = this.fileFacts.filter(({ agreement = id }) => agreement === id).map(({ fact }) => fact);
    return environmentOf(record.agreement, factsFromJson(facts));
  }

  /** Policy ids that facts name and no agreement has: most likely misspelt. */
  unknownPolicies(): string[] {
    const known = new Set(
      [...this.agreements.values()].flatMap(({ agreement }) => agreement.policies.map(({ id }) => id)),
    );
    const named = new Set(this.fileFacts.flatMap(({ fact }) => ('policy' in fact ? [fact.policy] : [])));
    return [...named].filter((id) => !known.has(id));
  }
}
