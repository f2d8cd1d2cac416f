import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { EmbeddedPostgres } from '#ledger/embedded';

export interface TestPostgres {
  /** A superuser's. */
  url: string;
  stop: () => Promise<void>;
}

export interface TestDatabase {
  url: string;
  /** Runs a statement as the superuser and gives its rows. pg returns a bigint as text. */
  sql: (text: string, values?: unknown[]) => Promise<any[]>;
  drop: () => Promise<void>;
}

export const temporaryFolder = () => mkdtempSync(join(tmpdir(), 'accpl-test-'));
export const removeFolder = (path: string) => rmSync(path, { recursive: true, force: true, maxRetries: 5 });

export const openEmbedded = (folder: string, settings?: Record<string, string>) =>
  EmbeddedPostgres.open(folder, { settings, home: process.env.ACCPL_POSTGRES_HOME });

/** The Postgres at TEST_DATABASE_URL, else a container where TESTCONTAINERS=1, else a new embedded one. */
export async function startPostgres(settings: Record<string, string> = {}): Promise<TestPostgres> {
  if (process.env.TEST_DATABASE_URL) return { url: process.env.TEST_DATABASE_URL, stop: () => Promise.resolve() };
  const allSettings = { max_connections: '300', ...settings };

  if (process.env.TESTCONTAINERS === '1') {
    const { PostgreSqlContainer } = await import('@testcontainers/postgresql');
    const flags = Object.entries(allSettings).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
    const container = await new PostgreSqlContainer('postgres:18').withCommand(['postgres', ...flags]).start();
    return { url: container.getConnectionUri(), stop: async () => void (await container.stop()) };
  }

  const folder = temporaryFolder();
  const postgres = await openEmbedded(folder, allSettings);
  return { url: postgres.url, stop: () => postgres.close().then(() => removeFolder(folder)) };
}

/** One connection a statement, so that a test may end every connection or restart the server. */
export async function query(url: string, text: string, values?: unknown[]): Promise<any[]> {
  const client = new pg.Client(url).on('error', () => undefined);
  await client.connect();
  const results = await client.query(text, values).finally(() => client.end());
  return [results].flat().at(-1)!.rows;
}

/** An empty database on `serverUrl`, by default the test run's Postgres. */
export async function createDatabase(serverUrl?: string, encoding = 'UTF8'): Promise<TestDatabase> {
  const server = serverUrl ? { url: serverUrl, stop: () => Promise.resolve() } : await startPostgres();
  const name = `accpl_test_${randomBytes(6).toString('hex')}`;
  const locale = encoding === 'UTF8' ? '' : `LOCALE 'C'`;
  await query(server.url, `CREATE DATABASE ${name} TEMPLATE template0 ENCODING '${encoding}' ${locale}`);
  const url = Object.assign(new URL(server.url), { pathname: `/${name}` }).href;
  return {
    url,
    sql: (text, values) => query(url, text, values),
    drop: async () => void (await query(server.url, `DROP DATABASE ${name} WITH (FORCE)`).finally(server.stop)),
  };
}
