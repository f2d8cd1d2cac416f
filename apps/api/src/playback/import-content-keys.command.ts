import { hash } from 'node:crypto';
import type { ICommandHandler } from '@nestjs/cqrs';
import { ContentKeyStore, keyPrerequisite, UnreadableKey } from '#drm';
import { createOnce } from '#ledger';
import { CallerCommand, Handles } from '../access/caller-command.js';
import { writeAs } from '../access/write-as.js';
import { Problem } from '../http/problem.js';
import { DocumentReader } from '../imports/document-reader.js';
import { Database } from '../runtime.js';
import type { CpixQuery, ImportedKeys } from './content-keys.schemas.js';

export class ImportContentKeys extends CallerCommand<
  { asset: string; cpix: Uint8Array; query: CpixQuery },
  ImportedKeys
> {}

@Handles(ImportContentKeys)
export class ImportContentKeysHandler implements ICommandHandler<ImportContentKeys> {
  constructor(
    private readonly database: Database,
    private readonly store: ContentKeyStore,
    private readonly documents: DocumentReader,
  ) {}

  async execute({ caller, input: { asset, cpix, query } }: ImportContentKeys): Promise<ImportedKeys> {
    const prerequisite = keyPrerequisite(query.prerequisite);
    const read = await this.documents.read('cpix', cpix, query.kid);
    // A Buffer comes from another thread as plain bytes.
    const keys = read.keys.map(({ kid, key, iv }) => ({ asset, kid, key: Buffer.from(key), iv, prerequisite }));
    const idempotency = caller.idempotency('import-content-keys', { asset, query, document: hash('sha256', cpix) });
    const { replaced } = await writeAs(this.database, caller, (db) =>
      createOnce(db, caller.actor, idempotency, async () => {
        const kids = await this.store.add(db, keys);
        // Throwing rolls the whole import back.
        if (kids.length > 0 && query.replace === 'false') throw differing(kids);
        return { replaced: kids };
      }),
    ).catch((error: unknown) => {
      throw error instanceof UnreadableKey ? new Problem('content_key_unreadable', error.message) : error;
    });
    return { items: keys.map(({ kid }) => ({ kid })), replaced, warnings: read.warnings };
  }
}

function differing(kids: readonly string[]): Problem {
  const which = kids.length > 1 ? `${kids[0]} and ${kids.length - 1} more` : kids[0];
  const detail = `The document has another value for the stored key ${which}, so nothing was imported.`;
  return new Problem('content_key_differs', detail, { kids });
}
