import type { VNode } from 'preact';
import { href } from '../shell/router.js';

export type NamedKind = 'subject' | 'asset' | 'agreement' | 'group' | 'collection';

/** A name that leads to its own screen. */
export function Named({ kind, name }: { kind: NamedKind; name: string }): VNode {
  return <a href={href([`${kind}s`, name])}>{name}</a>;
}

/** What an agreement is about. A collection can have an asset's name, so it says which it is. */
export function About({
  asset,
  collection,
  anyAsset,
}: {
  asset: string;
  collection?: boolean;
  anyAsset?: true;
}): VNode {
  if (anyAsset) return <>anything</>;
  if (!collection) return <Named kind="asset" name={asset} />;
  return (
    <span>
      <span class="muted">collection</span> <Named kind="collection" name={asset} />
    </span>
  );
}

export function EventLink({ position, as = 'events' }: { position: number; as?: 'events' | 'decisions' }): VNode {
  return (
    <a class="nowrap" href={href([as, position])}>
      #{position}
    </a>
  );
}
