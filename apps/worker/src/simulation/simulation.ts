import { agreementChangedBy } from '#history';
import type { SimulationInput, SimulationResult } from '#jobs';
import {
  decide,
  evolve,
  isDecisionEvent,
  LedgerState,
  licensePosition,
  type Charge,
  type Decision,
  type DecisionEvent,
  type LedgerEvent,
} from '#licensing';

const EXAMPLES_EACH_WAY = 10;

/**
 * One asset's history as it would have gone with a draft. An amendment stands in for every version of its agreement,
 * from its issue on. A new agreement is in force from the start, but as the youngest, so it is charged last.
 */
export class Simulation {
  readonly result: SimulationResult;
  private readonly state = new LedgerState();
  /** By position, what was charged instead of a recorded grant, or null for nothing. A refund follows this. */
  private readonly rerouted = new Map<number, Pick<Charge, 'agreement' | 'policy'> | null>();

  constructor(private readonly input: SimulationInput) {
    const { draft, amendment, through } = input;
    const counts = { decisions: 0, unchanged: 0, newlyGranted: 0, newlyRefused: 0 };
    this.result = { agreement: draft.id, asset: draft.asset, amendment, through, ...counts, examples: [] };
    if (amendment) return;
    const position = through + 1;
    this.state.put({
      id: draft.id,
      agreement: draft,
      version: 1,
      status: 'active',
      issuedPosition: position,
      position,
    });
  }

  apply(event: LedgerEvent): void {
    const { draft } = this.input;
    if (isDecisionEvent(event)) {
      if (event.data.request.asset === draft.asset) this.decideAgain(event);
    } else if (event.type === 'AgreementIssued' || event.type === 'AgreementAmended') {
      const { agreement } = event.data;
      if (agreement.asset !== draft.asset) return;
      evolve(this.state, agreement.id === draft.id ? { ...event, data: { ...event.data, agreement: draft } } : event);
    } else if (this.state.agreements.has(agreementChangedBy(event) ?? '')) {
      if (event.type === 'LicenseRefunded') this.refund(event);
      else evolve(this.state, event);
    }
  }

  private decideAgain({ position, time, data: recorded }: DecisionEvent): void {
    const nowMs = Date.parse(time);
    const { request } = recorded;
    const simulated = decide(this.state, request, nowMs);
    const { charged } = simulated;
    if (charged)
      this.state.factsOf(charged.agreement).addUses(charged.policy, request.subject, request.quantity, nowMs);
    const sameCharge =
      charged?.agreement === recorded.charged?.agreement && charged?.policy === recorded.charged?.policy;
    if (recorded.granted && !sameCharge) this.rerouted.set(position, charged);

    const { result } = this;
    result.decisions += 1;
    if (simulated.granted === recorded.granted) {
      result.unchanged += 1;
    } else if (++result[simulated.granted ? 'newlyGranted' : 'newlyRefused'] <= EXAMPLES_EACH_WAY) {
      result.examples.push({ position, time, request, recorded: outcomeOf(recorded), simulated: outcomeOf(simulated) });
    }
  }

  private refund({ data, time }: LedgerEvent<'LicenseRefunded'>): void {
    const instead = this.rerouted.get(licensePosition(data.license) ?? 0);
    if (instead === null) return;
    const { agreement, policy } = instead ?? data;
    this.state.factsOf(agreement).addUses(policy, data.subject, -data.quantity, Date.parse(time));
  }
}

function outcomeOf({ granted, reason, charged, results }: Decision): SimulationResult['examples'][number]['recorded'] {
  const why = granted ? [] : [...new Set(results.flatMap((result) => result.why ?? []))].slice(0, EXAMPLES_EACH_WAY);
  return { granted, reason, charged, why };
}
