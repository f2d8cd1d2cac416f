import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { AccplClient, InputOf, ItemOf, ListPath } from '#client';
import { LIVE, useResource, type Resource } from '../service/hooks.js';
import type { Cursor } from '../service/types.js';
import { Loaded } from './states.js';

interface ItemPage<Item> {
  readonly items: Item[];
  readonly next: Cursor | null;
}

export interface Pages<Item> extends Resource<ItemPage<Item>> {
  readonly turnBack?: () => void;
  readonly turnOn?: () => void;
}

const CARD_PAGE_SIZE = 10;

/** A live list that shares its screen with others, so its place is not part of the link. New `inputs` start it over. */
export function usePages<Item>(
  load: (page: { after: Cursor | undefined; limit: number }, api: AccplClient) => Promise<ItemPage<Item>>,
  inputs: unknown[],
  isLive = true,
): Pages<Item> {
  const key = JSON.stringify(inputs);
  const [turned, setTurned] = useState<{ key: string; cursors: Cursor[] }>();
  const cursors = turned?.key === key ? turned.cursors : [];
  const after = cursors.at(-1);
  const page = useResource(
    (api) => load({ after, limit: CARD_PAGE_SIZE }, api),
    [key, after],
    isLive ? LIVE : undefined,
  );
  const next = page.loaded?.value.next;
  return {
    ...page,
    turnBack: after === undefined ? undefined : () => setTurned({ key, cursors: cursors.slice(0, -1) }),
    turnOn: next ? () => setTurned({ key, cursors: [...cursors, next] }) : undefined,
  };
}

/** The same for a route that lists. A change in `revision` also starts it over. */
export function useList<Path extends ListPath>(
  path: Path,
  input: InputOf<'get', Path>,
  revision?: number,
): Pages<ItemOf<Path>> {
  return usePages(
    ({ after, limit }, api) =>
      api.call('get', path, { ...input, query: { limit, ...input.query, after } as never }) as Promise<never>,
    [path, input, revision],
  );
}

interface PagedProps<Item> {
  from: Pages<Item>;
  /** Said where the whole list is empty. */
  empty: string;
  children: (items: Item[]) => ComponentChildren;
}

export function Paged<Item>({ from, empty, children }: PagedProps<Item>): VNode {
  const { turnBack, turnOn } = from;
  const hasOthers = (turnBack ?? turnOn) !== undefined;
  return (
    <>
      <Loaded from={from}>
        {({ items }) =>
          items.length > 0 ? children(items) : <p class="muted">{hasOthers ? 'Nothing on this page.' : empty}</p>
        }
      </Loaded>
      {hasOthers && (
        <div class="row">
          {turnBack && <button onClick={turnBack}>Previous page</button>}
          {turnOn && <button onClick={turnOn}>Next page</button>}
        </div>
      )}
    </>
  );
}
