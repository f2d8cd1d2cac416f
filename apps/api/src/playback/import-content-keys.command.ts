import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { ContentKeyStore, keyPrerequisite, UnreadableKey } from '#drm';
import { Problem } from '../http/problem.js';
import { DocumentReader } from '../imports/document-reader.js';
import type { CpixQuery, ImportedKeys } from './content-keys.schemas.js';

export class ImportContentKeys extends Command<ImportedKeys> {
  constructor(
    readonly asset: string,
    readonly cpix: Uint8Array,
    readonly query: CpixQuery,
  ) {
    super();
  }
}

@CommandHandler(ImportContentKeys)
export class ImportContentKeysHandler implements ICommandHandler<ImportContentKeys> {
  constructor(
    private readonly store: ContentKeyStore,
    private readonly documents: DocumentReader,
  ) {}

  async execute({ asset, cpix, query }: ImportContentKeys): Promise<ImportedKeys> {
    const prerequisite = keyPrerequisite(query.prerequisite);
    const read = await this.documents.read('cpix', cpix, query.kid);
    // A Buffer comes from another thread as plain bytes.
    const keys = [...read].map(([kid, key]) => ({ asset, kid, key: Buffer.from(key), prerequisite }));
    await this.store.add(keys).catch((error: unknown) => {
      throw error instanceof UnreadableKey ? new Problem(409, 'content_key_unreadable', error.message) : error;
    });
    return { items: keys.map(({ kid }) => ({ kid })) };
  }
}
