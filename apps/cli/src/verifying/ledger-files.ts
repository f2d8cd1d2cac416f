import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Evidence, Progress } from '#audit/verifier';

export interface Opened {
  readonly chunks: AsyncIterable<Buffer>;
  /** How many of the first events the chunks leave out. */
  readonly leftOut: number;
}

/** An export or an archive. Nothing in it is trusted yet. */
export interface LedgerFiles extends Pick<Evidence, 'checkpoint' | 'archived'> {
  readonly name: string;
  keys(): Promise<Evidence['keys']>;
  chunks(): AsyncIterable<Buffer>;
  /** Leaves out what it can of the events that a saved state stands for. */
  after(progress: Progress): Promise<Opened>;
}

export function isFolder(path: string): boolean {
  return path !== '-' && existsSync(path) && statSync(path).isDirectory();
}

export function isArchive(path: string): boolean {
  const has = (name: string): boolean => existsSync(join(path, name));
  return (
    /^(s3|file):\/\//i.test(path) || (isFolder(path) && !has('events.jsonl') && (has('head.txt') || has('events')))
  );
}
