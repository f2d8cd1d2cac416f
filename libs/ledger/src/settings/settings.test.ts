import { resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadSettings } from './settings.js';

describe('settings', () => {
  it('listens on loopback with the embedded database unless told otherwise', () => {
    expect(loadSettings({ DATABASE_URL: '', PORT: ' ' })).toMatchObject({
      url: 'http://127.0.0.1:8080',
      databaseUrl: undefined,
      keyFile: resolve('.accpl/keys.json'),
      tokenLifetimeMs: 900_000,
      rateLimitPerSecond: 0,
    });
  });

  it.each([
    [{ HOST: '0.0.0.0', PORT: '9000' }, 'http://127.0.0.1:9000'],
    [{ HOST: '::' }, 'http://[::1]:8080'],
    [{ ACCPL_URL: 'https://example.com/accpl/\r' }, 'https://example.com/accpl'],
  ])('finds the service of %j at %s', (env, url) => {
    expect(loadSettings(env).url).toBe(url);
  });

  it('takes a database on a Unix socket', () => {
    const url = 'postgresql://accpl@/accpl?host=/run/postgresql';
    expect(loadSettings({ DATABASE_URL: url }).databaseUrl).toBe(url);
  });

  it.each([
    ['PORT', '80a'],
    ['PORT', '65536'],
    ['ACCPL_QUEUE_LIMIT', '0'],
    ['ACCPL_TOKEN_LIFETIME_SECONDS', '15m'],
    ['ACCPL_ORIGIN', 'my ledger'],
    ['ACCPL_ORIGIN', 'a+b'],
    ['ACCPL_LOG_LEVEL', 'loud'],
    ['ACCPL_CORS_ORIGINS', 'https://a.example, https://b.example/player'],
    ['REDIS_URL', 'localhost:6379'],
    ['ACCPL_ARCHIVE_URL', '/a/folder'],
    ['ACCPL_ARCHIVE_URL', 'file://a/folder'],
    ['ACCPL_ARCHIVE_URL', 's3://key:secret@bucket/prefix'],
    ['ACCPL_ARCHIVE_SEGMENT_EVENTS', '128'],
    ['ACCPL_ARCHIVE_SEGMENT_EVENTS', '1000'],
    ['ACCPL_RETAIN_SECONDS', '0'],
  ])('refuses %s=%s by name', (name, value) => {
    expect(() => loadSettings({ [name]: value })).toThrow(`${name} must be`);
  });

  it('takes a retention only with an archive, and no shorter than a refund or a token lasts', () => {
    const env = { ACCPL_ARCHIVE_URL: 's3://bucket', ACCPL_RETAIN_SECONDS: '900', ACCPL_REFUND_WINDOW_SECONDS: '60' };
    expect(loadSettings(env).retainMs).toBe(900_000);
    expect(() => loadSettings({ ...env, ACCPL_ARCHIVE_URL: '' })).toThrow('needs an archive');
    expect(() => loadSettings({ ...env, ACCPL_RETAIN_SECONDS: '899' })).toThrow('at least 900');
    expect(() => loadSettings({ ...env, ACCPL_REFUND_WINDOW_SECONDS: '' })).toThrow('at least 86400');
  });

  it('reports every bad setting at once, and repeats no secret', () => {
    const load = () => loadSettings({ DATABASE_URL: 'mysql://u:hunter2@h/d', ACCPL_ADMIN_KEY: 'hunter2' });
    expect(load).toThrow(/DATABASE_URL.*\nACCPL_ADMIN_KEY/);
    expect(load).not.toThrow(/hunter2/);
  });
});
