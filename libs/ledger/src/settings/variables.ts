interface Declaration {
  readonly default?: string | number;
  /** What holds where there is no value and no default. */
  readonly unset?: string;
  /** The least and the most of a whole number. */
  readonly range?: readonly [number, number];
  readonly meaning: string;
}

const DAY = 86_400;
const TEN_YEARS = 3650 * DAY;
/** Node's timers overflow a little past 24 days. */
const LONGEST_TIMER = 24 * DAY;
/** A checkpoint has room for 100 signatures. */
export const MOST_WITNESSES = 32;

/** Every environment variable that is a setting, under its heading in the manual. */
// prettier-ignore
export const VARIABLE_GROUPS = {
  "The service": {
    HOST: { default: "127.0.0.1", meaning: "The address that the API listens on." },
    PORT: { default: 8080, range: [0, 65_535], meaning: "The port that the API listens on. 0 takes a free one." },
    ACCPL_LOG_LEVEL: { default: "info", meaning: "One of `trace`, `debug`, `info`, `warn`, `error`, `fatal` and `silent`. `debug` adds a line for each request." },
    ACCPL_QUEUE_LIMIT: { default: 10_000, range: [1, 1_000_000], meaning: "How many commands may wait in one API process. A longer batch always gets 503." },
    ACCPL_REQUEST_TIMEOUT_SECONDS: { default: 15, range: [1, 3600], meaning: "The longest wait for a request's body, for its turn, and for its batch." },
    ACCPL_RATE_LIMIT_PER_SECOND: { default: 0, range: [0, 1_000_000], meaning: "The requests that each API key may make of each API process. 0 is no limit." },
    ACCPL_AUDIT_INTERVAL_SECONDS: { default: 3600, range: [0, LONGEST_TIMER], meaning: "The time between scheduled audits. 0 turns them off." },
    ACCPL_WEBHOOK_ALLOW_PRIVATE: { unset: "`false`", meaning: "`true` lets webhooks go to addresses that are not public, such as those of your own network." },
  },
  "Storage": {
    DATABASE_URL: { unset: "an embedded Postgres", meaning: "An outside Postgres, 15 or later. It names one host, and a database that its user owns." },
    REDIS_URL: { unset: "the queues run on Postgres", meaning: "A Redis for the job queues. While it is away, jobs wait." },
    ACCPL_DATA_DIR: { default: ".accpl", meaning: "The folder of the embedded database and the key file." },
    ACCPL_KEY_FILE: { unset: "`keys.json` in the data folder", meaning: "The file of private keys. The first start makes it, with mode 600." },
    ACCPL_POSTGRES_HOME: { unset: "the copy from npm", meaning: "The folder of an installed Postgres, for the embedded server to run." },
  },
  "The first start": {
    ACCPL_ADMIN_KEY: { unset: "made and shown once", meaning: "The first admin key. It has 32 to 512 characters, and later starts ignore it." },
    ACCPL_ORIGIN: { unset: "made at random", meaning: "The ledger's name in checkpoints and tokens, such as `licenses.example.com/ledger`. It can never change." },
    ACCPL_PSEUDONYMS: { unset: "as at the first start, or `false`", meaning: "`true` records an alias in place of each subject's name, so that a subject can be forgotten. It can never change." },
    ACCPL_PRIVATE_CONTEXT: { unset: "as at the first start, or none", meaning: "With pseudonyms, the context attributes whose values get aliases too, between commas, such as `device`. It can never change." },
  },
  "Licenses and playback": {
    ACCPL_TOKEN_LIFETIME_SECONDS: { default: 900, range: [1, TEN_YEARS], meaning: "The longest life of a license's token." },
    ACCPL_REFUND_WINDOW_SECONDS: { default: DAY, range: [0, TEN_YEARS], meaning: "How long a platform may refund a license. An admin always may." },
    ACCPL_CORS_ORIGINS: { unset: "none", meaning: "The web origins whose players may call the service with a token, between commas, or `*`." },
    ACCPL_CLEAR_KEY: { unset: "`true`, unless a DRM vendor is set", meaning: "Whether `/v1/clearkey` and `/v1/hls` hand out content keys." },
    ACCPL_AXINOM_KEY_ID: { unset: "none", meaning: "The id of Axinom's communication key, a UUID. It turns that DRM vendor on." },
    ACCPL_AXINOM_KEY: { unset: "none", meaning: "That key: 32 bytes in base64. Set both or neither." },
    ACCPL_DRM_PLAYBACK_SECONDS: { default: DAY, range: [1, TEN_YEARS], meaning: "The longest that a vendor's license plays, from the grant or the renewal." },
  },
  "The archive": {
    ACCPL_ARCHIVE_URL: { unset: "nothing is archived", meaning: "Where events are archived: `file:///a/folder` or `s3://bucket/prefix`. S3 takes the usual `AWS_` variables." },
    ACCPL_ARCHIVE_SEGMENT_EVENTS: { unset: "as in the first segment, or 65536", meaning: "The events in each segment: a power of two from 256 to 1048576. It can never change." },
    ACCPL_RETAIN_SECONDS: { unset: "for ever", range: [1, 10 * TEN_YEARS], meaning: "How long an archived event stays in Postgres. It needs an archive, and is at least the refund window and the token lifetime." },
  },
  "Witnesses": {
    ACCPL_WITNESSES: { unset: "none", meaning: "Up to 32 witnesses, between commas. Each is a verifier key, a space, and the URL before `/add-checkpoint`." },
    ACCPL_WITNESS_QUORUM: { unset: "all", range: [1, MOST_WITNESSES], meaning: "How many of them must cosign a checkpoint for it to be witnessed. Choose more than half." },
    ACCPL_WITNESS_SECONDS: { default: 10, range: [1, DAY], meaning: "How often a worker offers them the newest checkpoint, if it has changed." },
  },
  "Commands that talk to a service": {
    ACCPL_URL: { unset: "`HOST` and `PORT`", meaning: "The service's address." },
    ACCPL_KEY: { unset: "`ACCPL_ADMIN_KEY`, unless `ACCPL_URL` is set", meaning: "The API key to send." },
  },
} satisfies Record<string, Record<string, Declaration>>;

type Groups = typeof VARIABLE_GROUPS;
export type Variable = { [Heading in keyof Groups]: keyof Groups[Heading] }[keyof Groups];

export const VARIABLES = Object.assign({}, ...Object.values(VARIABLE_GROUPS)) as Record<Variable, Declaration>;
