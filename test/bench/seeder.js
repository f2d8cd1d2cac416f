import { createHash, randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { appendLines, PROJECTION_SCHEMA, projectionWrite } from '#ledger';
import { decide, eventLine, evolve, LedgerState, licenseExpiryMs, licenseId, placeEvent } from '#licensing';
import { agreementOf, requestOf } from './catalog.js';

const CHUNK_EVENTS = 500;
const TOKEN_LIFETIME_MS = 15 * 60_000;
/** A prime, so that stepping by it visits every agreement once before any twice, in a scattered order. */
const STRIDE = 15_485_863;

/**
 * Fills a ledger far faster than HTTP could, with the product's own decide, evolve and projection writes. Nothing else
 * may append from `issueAgreements` to the last `grantLicenses`.
 */
export class Seeder {
  #granted = 0;

  constructor(product, catalog) {
    this.product = product;
    this.catalog = catalog;
  }

  async issueAgreements() {
    const { rows } = await this.product.pool.query(
      'SELECT position, time_ms AS "timeMs", catalog_version AS "catalogVersion", signing_kid AS "signingKid" FROM ledger_head',
    );
    this.start = this.head = rows[0];
    await this.#append(this.catalog.agreements, (number) => {
      const data = { agreement: agreementOf(number, this.catalog), version: 1, warnings: [] };
      return { draft: { type: 'AgreementIssued', data }, actor: this.product.adminActor };
    });
  }

  async grantLicenses(count) {
    await this.#append(count, (_, state, position) => {
      const turn = this.#granted++;
      const number = (turn * STRIDE) % this.catalog.agreements;
      this.#recall(state, number, turn);
      const nowMs = this.#timeMsAt(position);
      const grant = decide(state, requestOf(number, this.catalog), nowMs);
      if (!grant.granted) throw new Error(`A seeded request was refused: ${grant.reason}`);

      const key = randomUUID();
      const license = {
        id: licenseId(position, key.slice(-12)),
        expiresAt: new Date(licenseExpiryMs(state, grant, nowMs, TOKEN_LIFETIME_MS)).toISOString(),
        kid: this.head.signingKid,
      };
      return {
        draft: { type: 'LicenseGranted', data: { ...grant, license } },
        actor: this.product.platformActor,
        idempotency: { key, fingerprint: createHash('sha256').update(key).digest('base64url').slice(0, 22) },
      };
    });
  }

  /** An agreement's state follows from its number and the turn, so a million of them need not stay in memory. */
  #recall(state, number, turn) {
    const { agreements } = this.catalog;
    const agreement = agreementOf(number, this.catalog);
    if (state.agreements.has(agreement.id)) return;
    const position = this.start.position + 1 + number;
    state.put({ id: agreement.id, agreement, version: 1, status: 'active', issuedPosition: position, position });
    const uses = Math.floor(turn / agreements);
    if (uses === 0) return;
    const firstUseMs = this.#timeMsAt(this.start.position + agreements + 1 + (turn % agreements));
    state.factsOf(agreement.id).addUses(agreement.policies[0].id, agreement.subjects[0], uses, firstUseMs);
  }

  /** A thousand events to the millisecond: slower than real time passes, so none lies in the future. */
  #timeMsAt(position) {
    this.startMs ??= Math.max(Date.now(), this.start.timeMs);
    return this.startMs + Math.floor((position - this.start.position) / 1000);
  }

  async #append(count, make) {
    const client = await this.product.pool.connect();
    try {
      await client.query('SET synchronous_commit = off');
      let writing;
      for (let done = 0; done < count; done += CHUNK_EVENTS) {
        const state = new LedgerState();
        const appended = Array.from({ length: Math.min(CHUNK_EVENTS, count - done) }, (_, offset) => {
          const position = this.head.position + 1 + offset;
          const { draft, actor, idempotency } = make(done + offset, state, position);
          const time = new Date(this.#timeMsAt(position)).toISOString();
          const event = placeEvent(draft, position, time, actor, idempotency);
          evolve(state, event);
          return { event, line: eventLine(event) };
        });
        const events = appended.map(({ event }) => event);
        const write = await projectionWrite(client, PROJECTION_SCHEMA, state, events);
        this.head = appendLines(write, this.head, this.#timeMsAt(this.head.position + events.length), appended);
        await writing;
        // Postgres stores this chunk while the next is made, once the socket has taken all of it.
        writing = client.query(write.toQuery());
        writing.catch(() => {});
        const socket = client.connection.stream;
        while (socket.writableLength > 0 && !socket.destroyed) await sleep(1);
      }
      await writing;
    } finally {
      client.release(true);
    }
  }
}
