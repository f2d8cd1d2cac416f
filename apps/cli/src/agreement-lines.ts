import { printName } from '#accpl';
import type { Schemas } from '#client';

/** As it stands after `about`. */
export function assetText({ asset, collection, anyAsset }: Schemas['SavedAgreement']): string {
  if (anyAsset) return '*';
  return collection ? `collection[${printName(asset)}]` : printName(asset);
}

export function warningLines(warnings: readonly Schemas['Warning'][]): string[] {
  return warnings.map(({ detail, type }) => `  warning: ${detail} [${type}]`);
}
