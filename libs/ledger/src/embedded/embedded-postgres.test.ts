import { cpSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { EmbeddedPostgres } from './index.js';

async function query(url: string, text: string) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(text).finally(() => client.end())).rows;
}

describe('the embedded Postgres', () => {
  // Private like root's home, with a path too long for a Unix socket.
  const home = mkdtempSync(join(tmpdir(), 'accpl-embedded-'));
  const dataDir = join(home, `it's "my" $data é`, 'x'.repeat(120));
  let postgres: EmbeddedPostgres;
  let twin: EmbeddedPostgres;

  beforeAll(async () => {
    [postgres, twin] = await Promise.all([EmbeddedPostgres.open(dataDir), EmbeddedPostgres.open(dataDir)]);
    await query(postgres.url, `CREATE TABLE kept AS SELECT 'é' AS word`);
  });

  afterAll(async () => {
    await postgres.close();
    rmSync(home, { recursive: true });
  });

  it('is one server for two who open it together, and runs until the last has closed', async () => {
    expect(twin.url).toBe(postgres.url);
    await twin.close();
    expect(await query(postgres.url, 'SHOW server_encoding')).toEqual([{ server_encoding: 'UTF8' }]);
    await postgres.close();
    expect(postgres.pid).toBeUndefined();
    postgres = await EmbeddedPostgres.open(dataDir);
    expect(await query(postgres.url, 'TABLE kept')).toEqual([{ word: 'é' }]);
  });

  it('lets no one in without the password, and opens no folder to others', async () => {
    await expect(query(postgres.url.replace(/:\w+@/, ':guess@'), 'SELECT 1')).rejects.toThrow(
      'password authentication',
    );
    expect(await query(postgres.url, 'SHOW unix_socket_directories')).toEqual([{ unix_socket_directories: '' }]);
    for (const folder of [home, dataDir, join(dataDir, 'postgres')]) expect(statSync(folder).mode & 0o077).toBe(0);
  });

  it('does not take the running server for that of a copied folder', async () => {
    await query(postgres.url, 'CHECKPOINT');
    cpSync(join(dataDir, 'postgres'), join(home, 'copy', 'postgres'), { recursive: true });
    const copy = await EmbeddedPostgres.open(join(home, 'copy'));
    await query(copy.url, 'DROP TABLE kept').finally(() => copy.close());
    expect(await query(postgres.url, 'TABLE kept')).toEqual([{ word: 'é' }]);
  });

  it('comes back after kill -9 at the same address, with its data', async () => {
    const { url, pid } = postgres;
    await query(url, `INSERT INTO kept VALUES ('last')`);
    const report = vi.fn();
    postgres.keepRunning(report);
    process.kill(pid!, 'SIGKILL');
    await vi.waitFor(() => expect(report).toHaveBeenCalledWith(), 40_000);
    expect(await query(url, 'TABLE kept')).toEqual([{ word: 'é' }, { word: 'last' }]);
  });
});
