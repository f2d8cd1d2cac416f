import { join, resolve } from 'node:path';
import { SetupError } from './setup-error.js';
import { MOST_WITNESSES, VARIABLES, type Variable } from './variables.js';

const LOG_LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'] as const;
const SEGMENT_SIZES = Array.from({ length: 13 }, (_, step) => String(256 * 2 ** step));

const SEVERAL_HOSTS = /^[^/]*\/\/(?:[^/?]*@)?[^/?@]*,[^/?@]*(?:[/?]|$)|[?&]host=[^&]*,/;
const ONE_HOST =
  'the URL of one host. For several, give the address of a proxy that follows the primary, such as HAProxy';

const WITNESS = /^([^\s+]+\+\S+) +(https?:\/\/[^\s?#@/]+(?:\/[^\s?#]*)?)$/;

export interface WitnessSettings {
  /** Each one's verifier key, and its URL with no trailing slash. */
  witnesses: { key: string; url: string }[];
  witnessQuorum: number;
}

/** `variables.ts` says what each means, and what holds where one is absent. */
export interface Settings extends WitnessSettings {
  host: string;
  port: number;
  databaseUrl?: string;
  redisUrl?: string;
  postgresHome?: string;
  dataDir: string;
  keyFile: string;
  origin?: string;
  pseudonyms?: boolean;
  privateContext?: string[];
  adminKey?: string;
  /** With no trailing slash. */
  url: string;
  key?: string;
  logLevel: (typeof LOG_LEVELS)[number];
  tokenLifetimeMs: number;
  refundWindowMs: number;
  queueLimit: number;
  requestTimeoutMs: number;
  rateLimitPerSecond: number;
  corsOrigins: string[];
  axinom?: { keyId: string; key: string };
  clearKey?: boolean;
  drmPlaybackMs: number;
  auditIntervalMs: number;
  webhookAllowPrivate: boolean;
  archiveUrl?: string;
  archiveSegmentEvents?: number;
  retainMs?: number;
  witnessIntervalMs: number;
}

export function httpUrl(host: string, port: number): string {
  const reachable = host === '0.0.0.0' ? '127.0.0.1' : host === '::' ? '::1' : host;
  return `http://${reachable.includes(':') ? `[${reachable}]` : reachable}:${port}`;
}

function hasProtocol(text: string, ...protocols: string[]): boolean {
  return URL.canParse(text) && protocols.includes(new URL(text).protocol);
}

function isArchiveUrl(text: string): boolean {
  return (
    URL.canParse(text) &&
    /^(file:\/\/\/[^?#]+|s3:\/\/[\w.-]+(\/[^?#]*)?)$/.test(text) &&
    !/%(?![\da-f]{2})|%2f/i.test(text)
  );
}

function witnessesIn(text = ''): (Settings['witnesses'][number] | undefined)[] {
  return text
    .split(',')
    .filter((entry) => entry.trim() !== '')
    .map((entry) => {
      const [, key, url = ''] = WITNESS.exec(entry.trim()) ?? [];
      return key && URL.canParse(url) ? { key, url: url.replace(/\/+$/, '') } : undefined;
    });
}

function attributesOf(list: string | undefined): string[] | undefined {
  return list === undefined ? undefined : [...new Set(list.split(',').map((name) => name.trim().normalize()))].sort();
}

/** Reads and checks every setting, and reports all the bad ones at once. An empty variable counts as unset. */
export function loadSettings(env: NodeJS.ProcessEnv = process.env): Settings {
  const problems: string[] = [];
  const read = (name: Variable): string | undefined => env[name]?.trim() || VARIABLES[name].default?.toString();

  // The value is left out of the message: keys and URLs hold secrets.
  const text = (name: Variable, expected: string, isValid: (value: string) => boolean): string | undefined => {
    const value = read(name);
    if (value === undefined || isValid(value)) return value;
    problems.push(`${name} must be ${expected}.`);
    return undefined;
  };

  // 0 where there is neither a value nor a default.
  const integer = (name: Variable, most?: number): number => {
    const [min, declaredMax] = VARIABLES[name].range ?? [0, Number.MAX_SAFE_INTEGER];
    const max = most || declaredMax;
    const expected = `a whole number from ${min} to ${max}, not ${JSON.stringify(read(name))}`;
    const value = text(name, expected, (digits) => /^\d+$/.test(digits) && +digits >= min && +digits <= max);
    return Number(value ?? VARIABLES[name].default ?? 0);
  };

  const flag = (name: Variable): boolean =>
    text(name, 'true or false', (value) => /^(true|false)$/i.test(value))?.toLowerCase() === 'true';

  const list = (value = ''): string[] => value.split(/[\s,]+/).filter(Boolean);
  const isWebOrigin = (value: string): boolean =>
    value === '*' || (URL.canParse(value) && new URL(value).origin === value);

  const host = text('HOST', 'a host name or an IP address', (value) => /^[\w.:%-]+$/.test(value)) ?? '';
  const port = integer('PORT');
  const dataDir = resolve(String(read('ACCPL_DATA_DIR')));
  const postgresHome = read('ACCPL_POSTGRES_HOME');
  const logLevel = text('ACCPL_LOG_LEVEL', `one of ${LOG_LEVELS.join(', ')}`, (value) =>
    LOG_LEVELS.some((level) => level === value),
  );
  const url = text('ACCPL_URL', 'an http:// or https:// address', (value) => hasProtocol(value, 'http:', 'https:'));

  const axinomKeyId = text('ACCPL_AXINOM_KEY_ID', "the communication key's id, a UUID", (value) =>
    /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(value),
  );
  const axinomKey = text('ACCPL_AXINOM_KEY', 'the communication key: 32 bytes in base64', (value) =>
    /^[A-Za-z\d+/]{43}=?$/.test(value),
  );
  if (!read('ACCPL_AXINOM_KEY_ID') !== !read('ACCPL_AXINOM_KEY')) {
    problems.push('ACCPL_AXINOM_KEY_ID and ACCPL_AXINOM_KEY must be set together.');
  }

  const listed = witnessesIn(read('ACCPL_WITNESSES'));
  if (listed.includes(undefined) || listed.length > MOST_WITNESSES) {
    problems.push(
      `ACCPL_WITNESSES must list up to ${MOST_WITNESSES} witnesses between commas, each a verifier key, a space and an http:// or https:// address with no password or query.`,
    );
  }
  if (listed.length === 0 && read('ACCPL_WITNESS_QUORUM')) problems.push('ACCPL_WITNESS_QUORUM needs ACCPL_WITNESSES.');

  const settings: Settings = {
    host,
    port,
    databaseUrl:
      text('DATABASE_URL', ONE_HOST, (value) => !SEVERAL_HOSTS.test(value)) &&
      text(
        'DATABASE_URL',
        'like postgres://user:password@host:5432/database, with special characters percent-encoded',
        // A URL for a Unix socket has a user but no host, which only pg's own parser takes.
        (value) => hasProtocol(value.replace('@/', '@socket/'), 'postgres:', 'postgresql:'),
      ),
    redisUrl: text('REDIS_URL', 'like redis://host:6379', (value) => hasProtocol(value, 'redis:', 'rediss:')),
    postgresHome: postgresHome && resolve(postgresHome),
    dataDir,
    keyFile: resolve(read('ACCPL_KEY_FILE') ?? join(dataDir, 'keys.json')),
    // The origin is a signed note's key name, which may hold neither.
    origin: text(
      'ACCPL_ORIGIN',
      'at most 255 printable ASCII characters with no space and no "+", like licenses.example.com/ledger',
      (value) => /^[!-*,-~]{1,255}$/.test(value),
    ),
    pseudonyms: read('ACCPL_PSEUDONYMS') === undefined ? undefined : flag('ACCPL_PSEUDONYMS'),
    privateContext: attributesOf(
      text('ACCPL_PRIVATE_CONTEXT', 'context attributes between commas, other than subject and asset', (value) =>
        value.split(',').every((name) => /^(?!(subject|asset)$)\P{Cc}{1,128}$/u.test(name.trim())),
      ),
    ),
    adminKey: text('ACCPL_ADMIN_KEY', '32 to 512 printable ASCII characters with no space', (value) =>
      /^[!-~]{32,512}$/.test(value),
    ),
    url: (url ?? httpUrl(host, port)).replace(/\/+$/, ''),
    key: text('ACCPL_KEY', 'printable ASCII characters with no space', (value) => /^[!-~]+$/.test(value)),
    logLevel: logLevel as Settings['logLevel'],
    tokenLifetimeMs: integer('ACCPL_TOKEN_LIFETIME_SECONDS') * 1000,
    refundWindowMs: integer('ACCPL_REFUND_WINDOW_SECONDS') * 1000,
    queueLimit: integer('ACCPL_QUEUE_LIMIT'),
    requestTimeoutMs: integer('ACCPL_REQUEST_TIMEOUT_SECONDS') * 1000,
    rateLimitPerSecond: integer('ACCPL_RATE_LIMIT_PER_SECOND'),
    corsOrigins: list(
      text(
        'ACCPL_CORS_ORIGINS',
        '* or origins with no path, like https://player.example.com, between commas',
        (value) => list(value).every(isWebOrigin),
      ),
    ),
    axinom: axinomKeyId && axinomKey ? { keyId: axinomKeyId, key: axinomKey } : undefined,
    clearKey: read('ACCPL_CLEAR_KEY') === undefined ? undefined : flag('ACCPL_CLEAR_KEY'),
    drmPlaybackMs: integer('ACCPL_DRM_PLAYBACK_SECONDS') * 1000,
    auditIntervalMs: integer('ACCPL_AUDIT_INTERVAL_SECONDS') * 1000,
    webhookAllowPrivate: flag('ACCPL_WEBHOOK_ALLOW_PRIVATE'),
    archiveUrl: text('ACCPL_ARCHIVE_URL', 'like file:///a/folder or s3://bucket/prefix', isArchiveUrl),
    archiveSegmentEvents:
      Number(
        text('ACCPL_ARCHIVE_SEGMENT_EVENTS', 'a power of two from 256 to 1048576', (value) =>
          SEGMENT_SIZES.includes(value),
        ),
      ) || undefined,
    retainMs: integer('ACCPL_RETAIN_SECONDS') * 1000 || undefined,
    witnesses: listed.filter((witness) => witness !== undefined),
    witnessQuorum: integer('ACCPL_WITNESS_QUORUM', listed.length) || listed.length,
    witnessIntervalMs: integer('ACCPL_WITNESS_SECONDS') * 1000,
  };
  if (settings.retainMs !== undefined) {
    if (!read('ACCPL_ARCHIVE_URL')) problems.push('ACCPL_RETAIN_SECONDS needs an archive: set ACCPL_ARCHIVE_URL.');
    const leastMs = Math.max(settings.refundWindowMs, settings.tokenLifetimeMs);
    if (settings.retainMs < leastMs) {
      problems.push(
        `ACCPL_RETAIN_SECONDS must be at least ${leastMs / 1000}, the longer of ACCPL_REFUND_WINDOW_SECONDS and ACCPL_TOKEN_LIFETIME_SECONDS.`,
      );
    }
  }
  if (problems.length > 0) throw new SetupError(problems.join('\n'));
  return settings;
}
