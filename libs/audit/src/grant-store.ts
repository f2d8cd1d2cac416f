import { licensePosition, type LedgerEvent, type LicenseMarks } from '#licensing';
import { SpillFile } from './spill-file.js';

/** What a refund or a key delivery is checked against. */
export interface StoredGrant extends LicenseMarks {
  readonly agreement: string;
  readonly policy: string;
  readonly subject: string;
  readonly action: string;
  readonly quantity: number;
  readonly expiresAt: string;
}

// Each position has a slot: where its grant's record starts (6 bytes), its length (4), and its marks (1).
const LENGTH_AT = 6;
const MARKS_AT = 10;
const SLOT_BYTES = 11;
const REFUNDED = 1;
const KEY_DELIVERED = 2;

/** Every grant of a replay, on disk, so that memory does not grow with the number of decisions. */
export class GrantStore {
  private readonly slots = new SpillFile();
  private readonly records = new SpillFile();
  private readonly slot = Buffer.alloc(SLOT_BYTES);
  private recordsEnd = 0;

  add({ position, data }: LedgerEvent<'LicenseGranted'>): void {
    const { license, charged, request } = data;
    // A request's names hold no newline. A forged charge may, which garbles only the end of its own record.
    const record = Buffer.from(
      `${license.id}\n${request.quantity}\n${request.subject}\n${request.action}\n${license.expiresAt}\n${charged.agreement}\n${charged.policy}`,
    );
    this.slot.writeUIntLE(this.recordsEnd, 0, LENGTH_AT);
    this.slot.writeUInt32LE(record.length, LENGTH_AT);
    this.slots.write(position * SLOT_BYTES, this.slot);
    this.records.write(this.recordsEnd, record);
    this.recordsEnd += record.length;
  }

  find(licenseId: string): StoredGrant | undefined {
    const position = licensePosition(licenseId);
    if (position === undefined) return undefined;
    const slot = this.slots.read(position * SLOT_BYTES, SLOT_BYTES);
    const record = this.records.read(slot.readUIntLE(0, LENGTH_AT), slot.readUInt32LE(LENGTH_AT)).toString();
    const [id, quantity, subject = '', action = '', expiresAt = '', agreement = '', policy = ''] = record.split('\n');
    if (id !== licenseId) return undefined;
    const marks = slot.readUInt8(MARKS_AT);
    return {
      agreement,
      policy,
      subject,
      action,
      quantity: Number(quantity),
      expiresAt,
      refunded: (marks & REFUNDED) !== 0,
      keyDelivered: (marks & KEY_DELIVERED) !== 0,
    };
  }

  mark(licenseId: string, { refunded, keyDelivered }: LicenseMarks): void {
    const position = licensePosition(licenseId);
    if (position === undefined) return;
    const marks = (refunded ? REFUNDED : 0) | (keyDelivered ? KEY_DELIVERED : 0);
    this.slots.write(position * SLOT_BYTES + MARKS_AT, Uint8Array.of(marks));
  }

  close(): void {
    this.slots.close();
    this.records.close();
  }
}
