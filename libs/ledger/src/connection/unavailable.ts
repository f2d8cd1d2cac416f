import pg from 'pg';

/** The database did not do what was asked, or not for certain, for a reason that may pass. */
export class DatabaseUnavailable extends Error {}

/** pg gives these no syscall. Only the start is matched, since another error may quote a name such as "connect". */
const PG_CONNECTION_ERROR =
  /^(Connection terminated|timeout (expired|exceeded)|Query read timeout|Client (has encountered|was closed|network socket))/;
const PASSING_STATES = /^(08|25006|25P0[34]|28|3D|40|53|55|57|58)/;

/** Whether the database was away, busy or cut off, so that the same request may well succeed later. */
export function isUnavailable(error: unknown): boolean {
  if (error instanceof DatabaseUnavailable) return true;
  if (error instanceof pg.DatabaseError) return PASSING_STATES.test(error.code ?? '') || isStandbyRefusal(error);
  if (error instanceof AggregateError) return error.errors.some(isUnavailable);
  if (!(error instanceof Error)) return false;
  return 'syscall' in error || codeOf(error).startsWith('ERR_SSL_') || PG_CONNECTION_ERROR.test(error.message);
}

/** A standby's answer to BEGIN READ WRITE: "not supported", from the check of a setting. */
function isStandbyRefusal({ code, routine }: pg.DatabaseError): boolean {
  return code === '0A000' && routine === 'call_bool_check_hook';
}

/** Each is looked for in an error's code and message. */
const REMEDIES: [RegExp, string][] = [
  [
    /^(DEPTH_ZERO_SELF_SIGNED_CERT|SELF_SIGNED_CERT_IN_CHAIN|UNABLE_TO_(VERIFY_LEAF|GET_ISSUER))/,
    'Add sslrootcert=/path/to/ca.pem to DATABASE_URL, or sslmode=no-verify to encrypt without checking the certificate.',
  ],
  [
    /^ERR_TLS_CERT_ALTNAME_INVALID/,
    'Use a host name that the certificate has, or uselibpqcompat=true&sslmode=verify-ca with sslrootcert.',
  ],
  [/^CERT_(HAS_EXPIRED|NOT_YET_VALID)/, "Renew the server's certificate, or check this machine's clock."],
  [/^ENOENT.* open /, 'Check sslrootcert, sslcert and sslkey in DATABASE_URL.'],
  [/does not support SSL/, 'Turn on ssl in the server, or take sslmode out of DATABASE_URL.'],
  [/^28000.*no encryption/, 'If the server insists on TLS, add sslmode=verify-full to DATABASE_URL.'],
  [/^08P01.*startup parameter/, 'A pooler refuses such parameters: take it out of DATABASE_URL.'],
];

/** Whatever keeps a connection from being made is an outage, and is told with its remedy where one is known. */
export function connectionFailure(cause: unknown): DatabaseUnavailable {
  if (cause instanceof DatabaseUnavailable) return cause;
  const message = messageOf(cause);
  const remedy = REMEDIES.find(([pattern]) => pattern.test(`${codeOf(cause)} ${message}`))?.[1];
  return new DatabaseUnavailable(remedy ? `${message.trim()}. ${remedy}` : message, { cause });
}

function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

function messageOf(error: unknown): string {
  // A host name with several addresses fails once for each, and with no message of its own.
  if (error instanceof AggregateError) return error.errors.map(messageOf).join('; ');
  return error instanceof Error ? error.message : String(error);
}
