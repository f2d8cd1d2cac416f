import type * as language from '#accpl';
import type { AuditResult, Job, RebuildResult, SimulationResult, TableDifference } from '#audit/jobs';
import type { Finding } from '#audit/verifier';
import type { DecisionStats } from '#history';
import type { LivePage } from '#history/reports';
import type { PaymentRow, UsageRow, VersionRow } from '#ledger';
import type * as licensing from '#licensing';
import type { UsageItem } from '#licensing/usage';
import type { WitnessStatus } from '#transparency/witnesses';
import type { Endpoint } from '#webhooks';
import type { AgreementView, SavedAgreement } from '../agreements/agreement-view.js';
import type { Issued } from '../agreements/issue-agreements.command.js';
import type { Limit } from '../agreements/limits-page.js';
import type { DecisionPage, PastDecision, ReplayedDecision } from '../decisions/decision-reads.js';
import type { CreatedKey, ListedKey } from '../keys/keys.schemas.js';
import type { Check } from '../licenses/check.js';
import type { DecisionView } from '../licenses/decision-view.js';
import type { LicenseView } from '../licenses/license-view.js';

/** The answers whose schemas `npm run generate` derives from their types. A field's comment describes it. */
export interface Answers {
  Agreement: AgreementView;
  AgreementVersion: VersionRow;
  Answer: language.Answer;
  Audit: Job<AuditResult>;
  /** What a license request would get. `charged` is what it would charge. */
  Check: Check;
  CreatedKey: CreatedKey;
  /** The secret is shown only here, and to a repeat of this request. */
  CreatedWebhook: Endpoint & { secret: string };
  Decision: DecisionView;
  DecisionPage: DecisionPage;
  DecisionResult: licensing.DecisionResult;
  Difference: language.Difference;
  Entitlement: licensing.Entitlement;
  Finding: Finding;
  /** Why a check is `no_agreement` or `limit_reached`. */
  Hint: licensing.Hint;
  IssuedAgreement: Issued;
  /** The membership after a join. One who is no member has an empty `terms`. */
  Joined: licensing.Joined;
  Key: licensing.ApiKey;
  LeaseChange: language.LeaseChange;
  LedgerWitness: WitnessStatus;
  License: LicenseView;
  /** Only a meter has `resetsAt`: its period's end, or its first lease's. */
  Limit: Limit;
  LintFinding: language.Finding;
  ListedKey: ListedKey;
  /** `from` and `until` are those of the unbroken run of terms in force, or else the next, or else the last. */
  Membership: licensing.MemberView;
  MeterLimit: licensing.MeterLimit;
  PastDecision: PastDecision;
  Payment: PaymentRow;
  Rebuild: Job<RebuildResult>;
  ReplayedDecision: ReplayedDecision;
  SavedAgreement: SavedAgreement;
  Simulation: Job<SimulationResult>;
  Statement: licensing.IssuedStatement;
  Stats: DecisionStats;
  TableDifference: TableDifference;
  Usage: UsageRow;
  UsageItem: UsageItem;
  UsageReport: LivePage;
  Warning: licensing.Warning;
  Webhook: Endpoint;
}
