import { useEffect, useState } from 'preact/hooks';

export type Query = Readonly<Record<string, string | number | boolean | undefined>>;

/** A screen's whole state is in the fragment, so links can be shared and names never reach a server's access log. */
export interface Route {
  readonly segments: readonly string[];
  readonly query: Readonly<Record<string, string | undefined>>;
}

function queryString(query: Query): string {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== '');
  return given.length === 0 ? '' : `?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}`;
}

export function href(segments: readonly (string | number)[], query: Query = {}): string {
  return `#/${segments.map(encodeURIComponent).join('/')}${queryString(query)}`;
}

export function navigate(segments: readonly (string | number)[], query?: Query): void {
  location.hash = href(segments, query);
}

function decodeSegment(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment; // typed by hand, like "50%"
  }
}

function parseRoute(hash: string): Route {
  const [, segments = '', query = ''] = /^#?\/?([^?]*)\??(.*)$/s.exec(hash) ?? [];
  return {
    segments: segments.split('/').filter(Boolean).map(decodeSegment),
    query: Object.fromEntries([...new URLSearchParams(query)].filter(([, value]) => value !== '')),
  };
}

export function useRoute(): Route {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const update = (): void => setHash(location.hash);
    addEventListener('hashchange', update);
    update();
    return () => removeEventListener('hashchange', update);
  }, []);
  return parseRoute(hash);
}
