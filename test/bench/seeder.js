import { hash, randomUUID } from 'node:crypto';
import { Sequencer } from '#ledger';
import { changeMembers, issueAgreement, requestLicense } from '#licensing';
import { agreementOf, requestOf, scattered } from './catalog.js';

const CHUNK_EVENTS = 1000;
const MEMBERS_AT_ONCE = 10_000;
const OPTIONS = { queueLimit: 2, timeoutMs: 60_000, tokenLifetimeMs: 15 * 60_000, refundWindowMs: 24 * 3_600_000 };

/** Fills a ledger through the product's own sequencer and rules, with no HTTP and no signatures. */
export class Seeder {
  #granted = 0;

  constructor(product, catalog) {
    this.product = product;
    this.catalog = catalog;
  }

  issueAgreements() {
    const { first = 0, agreements } = this.catalog;
    return this.issueEach(agreements, (index) => agreementOf(first + index, this.catalog));
  }

  issueEach(count, agreementAt) {
    return this.#append(count, (index) => ({ by: this.product.admin, rule: issueAgreement(agreementAt(index)) }));
  }

  /** Fills each of the named groups or collections with `PREFIX-0`, `PREFIX-1` and so on. */
  async addMembers(of, names, prefix, count) {
    const parts = Math.ceil(count / MEMBERS_AT_ONCE);
    const commandAt = (index) => {
      const [name, first] = [names[Math.floor(index / parts)], (index % parts) * MEMBERS_AT_ONCE];
      const length = Math.min(MEMBERS_AT_ONCE, count - first);
      const add = Array.from({ length }, (_, n) => ({ member: `${prefix}-${first + n}`, from: null, until: null }));
      return { by: this.product.admin, rule: changeMembers({ of, name, add, remove: [] }) };
    };
    await this.#append(names.length * parts, commandAt, 1);
  }

  /** Gives the position of the first. A seeded license's id is `lic_POSITION_000000000000`. */
  grantLicenses(count, requestAt = (turn) => this.#requestAt(turn)) {
    const { platform } = this.product;
    return this.#append(count, () => {
      const [request, key] = [requestAt(this.#granted++), randomUUID()];
      return {
        by: platform,
        idempotency: { fingerprint: hash('sha256', key, 'base64url').slice(0, 22), key },
        rule: requestLicense(request, '0'.repeat(12)),
      };
    });
  }

  #requestAt(turn) {
    const { first = 0, agreements, subjects = 2 } = this.catalog;
    const subject = Math.floor(turn / agreements) % subjects;
    return requestOf(first + scattered(turn, agreements), this.catalog, subject);
  }

  async #append(count, commandAt, chunk = CHUNK_EVENTS) {
    const sequencer = new Sequencer({ ...OPTIONS, databaseUrl: this.product.env.DATABASE_URL, ensureSigningKey() {} });
    let firstPosition;
    try {
      for (let done = 0; done < count; done += chunk) {
        const length = Math.min(chunk, count - done);
        const outcomes = await sequencer.submitAll(Array.from({ length }, (_, offset) => commandAt(done + offset)));
        const refused = outcomes.find(({ event }) => event.type === 'LicenseRefused');
        if (refused) throw new Error(`A seeded request was refused: ${refused.line}`);
        firstPosition ??= outcomes[0].event.position;
      }
    } finally {
      await sequencer.close();
    }
    return firstPosition;
  }
}
