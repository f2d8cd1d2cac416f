import type { Agreement } from '#accpl';
import type { Finding } from '#audit/verifier';
import type { Charge, LicenseRequest, Reason } from '#licensing';

export interface AuditResult {
  ok: boolean;
  events: number;
  decisions: number;
  /** Events up to this position were checked by earlier audits. 0 for a whole audit. */
  resumedAfter: number;
  findings: Finding[];
  omittedFindings: number;
}

/** How a live table differs from what the events give, in rows. */
export interface TableDifference {
  table: string;
  /** It was dropped, or its columns were changed. */
  unreadable: boolean;
  missing: number;
  extra: number;
  changed: number;
  examples: Finding[];
}

export interface RebuildResult {
  events: number;
  differences: TableDifference[];
  /** What made it refuse the ledger. */
  findings?: Finding[];
}

export interface SimulationInput {
  draft: Agreement & { id: string };
  /** Whether the draft's id is that of an issued agreement. */
  amendment: boolean;
  /** The ledger's last position when the simulation was asked for. */
  through: number;
}

interface Outcome {
  granted: boolean;
  reason: Reason;
  guard?: string;
  charged: Charge | null;
  why: string[];
}

export interface SimulationResult {
  agreement: string;
  asset: string;
  amendment: boolean;
  through: number;
  decisions: number;
  unchanged: number;
  newlyGranted: number;
  newlyRefused: number;
  /** The first few decisions that flip each way. */
  examples: { position: number; time: string; request: LicenseRequest; recorded: Outcome; simulated: Outcome }[];
}
