import type { Agreement } from '#accpl';
import type { Charge, LicenseRequest, Reason } from '#licensing';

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
