import type { Env } from '../../support/command.js';

export type Mend = () => unknown;
export type Change = (bytes: Buffer) => Buffer;

/** Where the archives of a run are kept, and what can go wrong there. `read` and `write` go round every fault. */
export interface Store {
  /** Names the archive in use. */
  prefix: string;
  readonly env: Env;
  url(): string;
  read(name: string): Promise<Buffer | undefined>;
  write(name: string, bytes: Buffer): Promise<void>;
  /** Calls `spring` when the next such object is on its way, and not yet stored. */
  catchWrite(name: RegExp, spring: () => Promise<void>): Promise<void>;
  stop(): Mend;
  /** Whoever asks for that object waits until it is mended. */
  stall(name: string): Mend;
  fill(workerPid: number): Mend;
  spoil(name: string, change: Change): Mend;
}

export const SEGMENT = 256;

export const segmentAfter = (position: number) => `events/${String(position + 1).padStart(16, '0')}.jsonl.gz`;
