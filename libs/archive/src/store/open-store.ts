import { fileURLToPath } from 'node:url';
import { FolderStore } from './folder-store.js';
import type { ArchiveStore } from './store.js';

/** The store at a `file:` URL or a folder's path. Nothing is reached until it is used. */
export function openStore(location: string): ArchiveStore {
  return new FolderStore(/^file:/i.test(location) ? fileURLToPath(location) : location);
}
