import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { fieldError, parsePrerequisite, positiveOf, prerequisiteFromJson, type Prerequisite } from '#accpl';
import { ContentKeyStore } from './content-key-store.js';
import type { ContentKeyTerms, NewContentKey } from './playback.schemas.js';

export class StoreContentKey extends Command<ContentKeyTerms> {
  constructor(
    readonly asset: string,
    readonly kid: string,
    readonly body: NewContentKey,
  ) {
    super();
  }
}

@CommandHandler(StoreContentKey)
export class StoreContentKeyHandler implements ICommandHandler<StoreContentKey> {
  constructor(private readonly store: ContentKeyStore) {}

  async execute({ asset, kid, body }: StoreContentKey): Promise<ContentKeyTerms> {
    const terms = { asset, kid, prerequisite: contextPrerequisite(body.prerequisite) };
    await this.store.put(terms, Buffer.from(body.key, 'hex'));
    return terms;
  }
}

function contextPrerequisite(given: unknown): Prerequisite {
  const prerequisite =
    typeof given === 'string' ? parsePrerequisite(given) : prerequisiteFromJson(given, 'prerequisite');
  const other = prerequisite.map(positiveOf).find((constraint) => !('attribute' in constraint));
  if (!other) return prerequisite;
  throw fieldError(
    'prerequisite',
    `can hold only oneOf, atMost and atLeast, not ${other.type}: put that in the agreement`,
  );
}
