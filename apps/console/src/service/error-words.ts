import { InputError } from '#accpl';
import { AccplError } from '#client';

const NO_ANSWER = 'Try again: what was already done is not done twice.';

/** By code, where the service's own sentence speaks to a programmer: of headers, parameters or commands. */
const SENTENCES: Readonly<Record<string, string>> = {
  unreachable: `The service did not answer. Check that it is running. ${NO_ANSWER}`,
  unexpected_response: `The service did not answer, and something in front of it did. ${NO_ANSWER}`,
  unavailable: `The service cannot reach its database, or is shutting down. ${NO_ANSWER}`,
  unauthorized: 'That API key is unknown, or has been revoked.',
  version_mismatch: 'Someone else changed this meanwhile. Open it again to see their change.',
  idempotency_mismatch: 'An earlier attempt was recorded with other values. Look at what is stored before you go on.',
  agreement_conflict: 'It conflicts with an exclusive agreement.',
  checkpoint_not_found: 'No checkpoint is signed yet. Check that a worker is running.',
  payload_too_large: 'That is more than the service takes at once. Split it.',
  private_address:
    'That address is not on the public internet. Only whoever runs the service can allow private addresses.',
};

/** The labels that the console's forms give the API's fields, where they are more than the name in plain words. */
const LABELS: Readonly<Record<string, string>> = {
  url: 'Address',
  types: 'Events to send',
  sells: 'Collections that it may sell',
  groups: 'Groups that it may change',
  collections: 'Collections that it may change',
  dimensions: 'May also group by',
  by: 'Group by',
  kid: 'Key id',
  from: 'First day',
  to: 'Last day',
  until: 'Last day',
  after: 'The page in this link',
  at: 'The position in this link',
};

/** The service's wording, and the console's for it. Each is tied to an end of the text, so no quoted name is changed. */
const REWORDINGS: readonly (readonly [RegExp, string])[] = [
  [/To ask again, use a new Idempotency-Key\.$/, 'Ask again for a new one.'],
  [/\. To allow it, set ACCPL_\w+=true$/, '. Only whoever runs the service can allow private addresses.'],
  [/ with \?kid=$/, ' under “Only these key ids”.'],
  [/^Only a key made with "facts": true may/, 'This key may not'],
  [/^Only an admin may pass allowConflict/, 'Only an admin may save in spite of a conflict'],
  [/^(“Last day”) (?:is before|must be after) from\b/, '$1 must not be before “First day”'],
  [/^(“Events to send”) is not valid\..*/, 'Choose at least one event to send.'],
  [/^(“The page in this link”) .*/, 'This link is to a page that the list does not have. Open the list again.'],
];

/** What the console says of any error. Nothing else shows an error's `message`. */
export function errorWords(error: Error): string {
  if (error instanceof AccplError) {
    return SENTENCES[error.code] ?? consoleWords(withLabel(error.message, error.problem?.field));
  }
  return error instanceof InputError ? withLabel(error.message, error.field) : error.message;
}

/** The same for a sentence of the service's that comes as data, such as a webhook's last error. */
export function consoleWords(text: string): string {
  return REWORDINGS.reduce((words, [pattern, replacement]) => words.replace(pattern, replacement), text);
}

/** `assetPrefix must not…` becomes `“Asset prefix” must not…`, and `add[0].until` is named by its last part. */
function withLabel(message: string, field: unknown): string {
  if (typeof field !== 'string' || !message.startsWith(`${field} `)) return message;
  const name = field.startsWith('context.') ? 'context' : (/(\w+)(?:\[\d+\])?$/.exec(field)?.[1] ?? field);
  const plain = name.charAt(0).toUpperCase() + name.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  const label = Object.hasOwn(LABELS, name) ? LABELS[name] : plain;
  const attribute = field.startsWith('context.') ? `: ${field.slice('context.'.length)}` : '';
  return `“${label}”${attribute}${message.slice(field.length)}`;
}
