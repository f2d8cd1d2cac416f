import { fileURLToPath } from 'node:url';
import { FolderStore } from './folder-store.js';
import type { ArchiveStore } from './store.js';

/** The store at an `s3:` or `file:` URL, or a folder's path. Nothing is loaded or reached until it is used. */
export function openStore(location: string): ArchiveStore {
  if (!/^s3:/i.test(location)) return new FolderStore(/^file:/i.test(location) ? fileURLToPath(location) : location);
  const url = new URL(location);
  let loading: Promise<ArchiveStore> | undefined;
  const s3 = (): Promise<ArchiveStore> => (loading ??= import('./s3-store.js').then(({ S3Store }) => new S3Store(url)));
  return {
    create: async () => (await s3()).create(),
    read: async (name) => (await s3()).read(name),
    writeOnce: async (name, body) => (await s3()).writeOnce(name, body),
    replace: async (name, text, previous) => (await s3()).replace(name, text, previous),
  };
}
