import { join } from 'node:path';

/** What `accpl export` writes into a folder, and `accpl verify` looks for there. */
export function exportFiles(folder: string): { events: string; checkpoint: string; key: string } {
  return {
    events: join(folder, 'events.jsonl'),
    checkpoint: join(folder, 'checkpoint.txt'),
    key: join(folder, 'key.txt'),
  };
}
