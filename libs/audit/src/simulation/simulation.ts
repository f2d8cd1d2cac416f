import { assetCoveredUntilMs } from '#accpl';
import { ReplayState } from '#audit/verifier';
import type { SimulationInput, SimulationResult } from '#audit/jobs';
import {
  actorOf,
  adminKey,
  evolve,
  isDecisionEvent,
  msOf,
  placeEvent,
  refundLicense,
  renewLease,
  requestLicense,
} from '#licensing';
import type { Decision, DecisionEvent, EventDraft, LedgerEvent, Turn, Unchanged } from '#licensing';

const EXAMPLES_EACH_WAY = 10;
/** Whoever asked had the right to, so a simulation asks as an admin. */
const ADMIN = adminKey('simulation');

/**
 * History as it would have gone with a draft. An amendment stands in for every version of its agreement, from its issue
 * on. A new agreement is in force from the start, but as the youngest. It counts the requests for the draft's assets,
 * and any other whose outcome changes.
 */
export class Simulation {
  readonly result: SimulationResult;
  readonly memory = new ReplayState();

  /** With `standsAlone`, the events are only those that bear on the draft's one asset. */
  constructor(
    private readonly input: SimulationInput,
    private readonly standsAlone: boolean,
  ) {
    const { draft, amendment, through } = input;
    const counts = { decisions: 0, unchanged: 0, newlyGranted: 0, newlyRefused: 0 };
    this.result = { agreement: draft.id, asset: draft.asset, amendment, through, ...counts, examples: [] };
    if (amendment) return;
    const issued = { type: 'AgreementIssued', data: { agreement: draft, version: 1, warnings: [] } } as const;
    this.record({ position: through + 1, time: new Date(0).toISOString() }, issued);
  }

  apply(event: LedgerEvent): void {
    const { state } = this.memory;
    const { draft } = this.input;
    const { type, data, position } = event;
    const turn = { state, nowMs: msOf(event.time), position, rules: null, kid: '' };
    if (isDecisionEvent(event)) return this.decideAgain(turn, event);
    if (type === 'AgreementIssued' || type === 'AgreementAmended') {
      this.record(event, { type, data: data.agreement.id === draft.id ? { ...data, agreement: draft } : data });
    } else if (type === 'LicenseRefunded') {
      if (state.grant(data.license)) this.record(event, refundLicense(data.license).decide(turn, ADMIN));
    } else if (type === 'LicenseRenewed' || type === 'RenewalRefused') {
      const id = type === 'LicenseRenewed' ? data.license.id : data.license;
      if (state.grant(id)?.leaseEndsMs) this.record(event, renewLease(id).decide(turn, ADMIN));
    } else {
      this.record(event, event);
    }
  }

  private record(
    { position, time }: Pick<LedgerEvent, 'position' | 'time'>,
    draft: EventDraft | Unchanged<unknown>,
  ): void {
    if (!('unchanged' in draft)) evolve(this.memory.state, placeEvent(draft, position, time, actorOf(ADMIN)));
  }

  private decideAgain(turn: Turn, event: DecisionEvent): void {
    const { state, nowMs } = turn;
    const { position, time, data: recorded } = event;
    const { request } = recorded;
    const { draft } = this.input;
    const isOfDraft = assetCoveredUntilMs(draft, state.environment(draft.id), request.asset, nowMs) !== undefined;
    if (this.standsAlone && !isOfDraft) return this.record(event, event);

    // Under its recorded id, so that its refund, renewals and release find it.
    const randomHex = recorded.granted ? (recorded.license.id.split('_')[2] ?? '') : '0';
    const replaces = request.replaces === undefined ? undefined : state.grant(request.replaces)?.id;
    const decided = requestLicense({ ...request, replaces }, randomHex).decide(turn, ADMIN);
    this.record(event, decided);

    const [{ result }, simulated] = [this, decided.data];
    const isUnchanged = simulated.granted === recorded.granted;
    if (isUnchanged && !isOfDraft) return;
    result.decisions += 1;
    if (isUnchanged) {
      result.unchanged += 1;
    } else if (++result[simulated.granted ? 'newlyGranted' : 'newlyRefused'] <= EXAMPLES_EACH_WAY) {
      result.examples.push({ position, time, request, recorded: outcomeOf(recorded), simulated: outcomeOf(simulated) });
    }
  }
}

function outcomeOf(decision: Decision): SimulationResult['examples'][number]['recorded'] {
  const { granted, reason, charged, results, guards } = decision;
  const why = granted
    ? []
    : [...new Set((guards ?? results).flatMap((result) => result.why ?? []))].slice(0, EXAMPLES_EACH_WAY);
  return { granted, reason, guard: granted ? undefined : decision.guard, charged, why };
}
