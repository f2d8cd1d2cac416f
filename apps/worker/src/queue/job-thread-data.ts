import type { JobClaim } from '#jobs';

export interface JobThreadData {
  claim: JobClaim;
  databaseUrl: string;
  origin: string;
  keyFile: string;
}
