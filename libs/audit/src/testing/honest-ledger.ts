import { parseAgreement } from '#accpl';
import {
  decide,
  eventLine,
  evolve,
  LedgerState,
  licenseExpiryMs,
  licenseId,
  placeEvent,
  refund,
  type EventDraft,
  type LicenseRequest,
} from '#licensing';

/** Writes the lines that the service would, and through `append` whatever a dishonest one might. */
export class HonestLedger {
  readonly lines: string[] = [];
  readonly state = new LedgerState();
  nowMs = Date.parse('2027-01-05T10:00:00Z');

  append(type: EventDraft['type'], data: object): any {
    const draft = { type, data } as EventDraft;
    const event = placeEvent(draft, this.lines.length + 1, new Date(this.nowMs).toISOString(), {
      client: 'c',
      key: 'k',
    });
    evolve(this.state, event);
    this.lines.push(eventLine(event));
    this.nowMs += 1;
    return event;
  }

  issue(text: string, version = 1, type: EventDraft['type'] = version === 1 ? 'AgreementIssued' : 'AgreementAmended') {
    return this.append(type, { agreement: parseAgreement(text), version, warnings: [] });
  }

  request(subject: string, action: string, asset: string, extra: Partial<LicenseRequest> = {}) {
    const decision = decide(this.state, { subject, action, asset, quantity: 1, ...extra }, this.nowMs);
    if (!decision.granted) return this.append('LicenseRefused', decision);
    const expiresAt = new Date(licenseExpiryMs(this.state, decision, this.nowMs, 900_000)).toISOString();
    const license = { id: licenseId(this.lines.length + 1, 'ab'), expiresAt, kid: 'kid' };
    return this.append('LicenseGranted', { ...decision, license });
  }

  /** Grants again, whatever the limits say. */
  repeatGrant({ data }: any) {
    const license = { ...data.license, id: licenseId(this.lines.length + 1, 'ab') };
    return this.append('LicenseGranted', { ...data, license });
  }

  refund(grant: any, changes = {}) {
    return this.append('LicenseRefunded', { ...refund(new LedgerState(), grant, this.nowMs)!.data, ...changes });
  }
}
