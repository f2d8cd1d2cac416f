import { randomUUID } from 'node:crypto';
import type { ICommandHandler } from '@nestjs/cqrs';
import { Sequencer } from '#ledger';
import { requestLicense, withSortedKeys, type LicenseRequest } from '#licensing';
import { CallerCommand, Handles } from '../access/caller-command.js';
import { Metrics } from '../operations/metrics.js';
import { Runtime } from '../runtime.js';
import { decisionView, licenseToken, verdictFor, type DecisionView } from './decision-view.js';

export class RequestLicense extends CallerCommand<LicenseRequest, DecisionView> {}

@Handles(RequestLicense)
export class RequestLicenseHandler implements ICommandHandler<RequestLicense> {
  constructor(
    private readonly sequencer: Sequencer,
    private readonly runtime: Runtime,
    private readonly metrics: Metrics,
  ) {}

  /** Submits before its first await, which keeps a batch's requests in order. */
  async execute({ caller, input: asked }: RequestLicense): Promise<DecisionView> {
    // Sorted once, for both the fingerprint and the event.
    const request = withSortedKeys(asked);
    const { event, line, repeated } = await this.sequencer.submit<'LicenseGranted' | 'LicenseRefused'>({
      // randomUUID draws on a pool of random bytes, which makes it far cheaper than randomBytes.
      rule: requestLicense(request, randomUUID().slice(-12)),
      by: caller.key,
      idempotency: caller.idempotency('license', request),
      allowance: caller.allowance,
    });
    if (!repeated) this.metrics.decisions.inc({ reason: event.data.reason });
    const token =
      event.type === 'LicenseGranted' ? await licenseToken(this.runtime, event, line, caller.key) : undefined;
    return verdictFor(caller.key, decisionView(event, token));
  }
}
