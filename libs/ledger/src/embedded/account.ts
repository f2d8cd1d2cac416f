import * as fs from 'node:fs';
import { join } from 'node:path';

export interface Account {
  uid: number;
  gid: number;
}

const isRoot = process.getuid?.() === 0;

/** Postgres refuses root. This id is in a range that distributions give to no one, so no other program shares it. */
export const serverAccount: Account | undefined = isRoot ? { uid: 65_521, gid: 65_521 } : undefined;

/** initdb needs a user with a name, so the first seconds belong to `nobody`. */
export const initAccount: Account | undefined = isRoot ? { uid: 65_534, gid: 65_534 } : undefined;

/** Visits what a folder holds and then the folder, and follows no link. */
export function walk(path: string, visit: (path: string, stats: fs.Stats) => void): void {
  const stats = fs.lstatSync(path);
  if (stats.isDirectory()) for (const name of fs.readdirSync(path)) walk(join(path, name), visit);
  visit(path, stats);
}

/** Also mends the owner and mode of a folder that was restored from a backup. */
export function handOver(folder: string, account: Account | undefined): void {
  fs.chmodSync(folder, 0o700);
  if (!account || fs.statSync(folder).uid === account.uid) return;
  walk(fs.realpathSync(folder), (path) => fs.lchownSync(path, account.uid, account.gid));
}
