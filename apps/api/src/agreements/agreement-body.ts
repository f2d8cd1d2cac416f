import {
  agreementFromJson,
  fieldError,
  InputError,
  LIMITS,
  objectOf,
  parseAgreement,
  readAgreements,
  refuseUnknownFields,
  show,
  withoutReadOnlyFields,
  type Agreement,
} from '#accpl';
import { PlainText } from '../http/bodies.js';
import { withinField } from '../http/within-field.js';

export function agreementOfBody(body: unknown): Agreement {
  return nameable(body instanceof PlainText ? onlyAgreement(body.text) : agreementFromJson(body));
}

function nameable(agreement: Agreement): Agreement {
  // URL parsers resolve these away, even when they are percent-encoded.
  if (agreement.id === '.' || agreement.id === '..')
    throw fieldError('id', 'must not be "." or "..": no path can name it');
  return agreement;
}

function onlyAgreement(text: string): Agreement {
  const [first, ...rest] = readAgreements(text);
  if (first && rest.length === 0) return first;
  const found = first ? rest.length + 1 : 'none';
  throw new InputError('agreement_count', `the body must hold one agreement, and holds ${found}`);
}

/** Text, or `{agreements}` with text or with a list of agreements in either form. */
export function batchOfBody(body: unknown): Agreement[] {
  const json = body instanceof PlainText ? { agreements: body.text } : objectOf(body, 'the body');
  refuseUnknownFields(json, ['agreements'], '');
  const { agreements } = json;
  const isText = typeof agreements === 'string';
  const items = isText ? withinField('agreements', () => readAgreements(agreements)) : agreements;
  if (!Array.isArray(items))
    throw fieldError('agreements', items === undefined ? 'is required' : 'must be a list or text');
  if (items.length === 0) throw fieldError('agreements', 'holds no agreement', 'agreement_count');
  if (items.length > LIMITS.batch) throw fieldError('agreements', 'is over the limit of 1,000', 'limit_exceeded');
  return items.map((item: unknown, index) =>
    withinField(`agreements[${index}]`, () =>
      isText ? nameable(item as Agreement) : agreementOfBody(typeof item === 'string' ? new PlainText(item) : item),
    ),
  );
}

export interface Amendment {
  readonly agreement: Agreement & { readonly id: string };
  readonly changesStatus?: boolean;
  /** What the body's read-only `text` says, and the `position` that came with it. */
  readonly echoed?: { readonly agreement: Agreement; readonly position?: number };
}

/** What GET returned may be edited and sent back, so its read-only fields are accepted. */
export function amendmentOfBody(id: string, body: unknown): Amendment {
  if (body instanceof PlainText) return { agreement: withId(id, agreementOfBody(body)) };
  const json = objectOf(body, 'the agreement');
  const { status = 'active', position, text } = json;
  const agreement = withId(id, agreementOfBody(withoutReadOnlyFields(json)));
  const changesStatus = status !== 'active';
  if (text === undefined) return { agreement, changesStatus };
  if (typeof text !== 'string') throw fieldError('text', `must be a string, not ${show(text)}`);
  const known = typeof position === 'number' && Number.isSafeInteger(position) ? position : undefined;
  return { agreement, changesStatus, echoed: { agreement: parseAgreement(text), position: known } };
}

function withId(id: string, agreement: Agreement): Agreement & { id: string } {
  if ((agreement.id ?? id) !== id) throw fieldError('id', `is ${show(agreement.id)}, but the path says ${show(id)}`);
  return { ...agreement, id };
}

/** The versions that an If-Match header accepts, or nothing where it accepts any. */
export function versionsOfIfMatch(header: string | undefined): number[] | undefined {
  if (header === undefined || header.trim() === '*') return undefined;
  // A proxy that compresses adds a suffix, as in "2-gzip". A tag that is not ours becomes NaN, which matches no version.
  return header.split(',').map((tag) => Number(/^\s*(?:W\/)?"?(\d+)(?:[-;][a-z-]+)?"?\s*$/.exec(tag)?.[1]));
}
