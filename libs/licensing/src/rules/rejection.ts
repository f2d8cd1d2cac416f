/** Each code, with the HTTP status that answers it and its meaning in the manual. */
// prettier-ignore
export const REJECTIONS = {
  asset_changed: [400, "An amendment cannot change the asset: issue another agreement."],
  guard_changed: [400, "An amendment cannot make or unmake a guard: issue another agreement."],
  unknown_subject: [400, "The agreement does not cover the subject of this payment, attribution or carried use: check the name."],
  ambiguous_value: [400, "A context value would pass only by its letter case, as `gb` would pass `not[oneOf[territory, {GB}]]`: spell it as the agreement does."],
  unauthorized: [401, "The API key is missing, unknown or revoked: send a valid one as `Authorization: Bearer KEY`."],
  license_expired: [401, "The license's token has run out: renew the lease, or request another license."],
  forbidden: [403, "The key's role or scopes do not allow this: use a key that has them."],
  refund_window_closed: [403, "A platform's time for this refund is over: ask an admin."],
  content_key_delivered: [403, "A content key was delivered under this license: only an admin can refund it."],
  lease_relied_on: [403, "A grant, a renewal or a key delivery relied on this lease: only an admin can refund it."],
  not_a_play_license: [403, "Content keys go only to a license to `play`: request one."],
  no_longer_covered: [403, "The license's agreement has stopped covering its subject or asset, so it gets no content key: request a new license."],
  blocked: [403, "A guard no longer permits this license, so it gets no content key: stop playing."],
  agreement_not_found: [404, "No agreement that this key may see has the id, or had it at that position: check both."],
  payment_not_found: [404, "The agreement has no such payment that this key may see: list its payments."],
  license_not_found: [404, "No license that this key may see has the id: use a key of the client that asked for it."],
  key_not_found: [404, "No API key has this id: list the keys."],
  agreement_exists: [409, "The id holds an agreement with other terms: amend that one, or choose another id."],
  agreement_revoked: [409, "The agreement is revoked for good: issue one under another id. A player gets this as 403."],
  agreement_conflict: [409, "It permits what another agreement's exclusivity forbids, or the reverse: mend what `conflicts` shows, or as an admin add `?allowConflict=true`."],
  license_refunded: [409, "The license was given back: request another, under a new idempotency key. A player gets this as 403."],
  not_a_lease: [409, "Only a lease can be renewed or released, and this license is not one: request another license instead."],
  lease_ended: [409, "The lease was released or replaced, or ran out: request another, under a new idempotency key. A player gets this as 403."],
  too_many_memberships: [409, "The member would pass the limit on terms, which counts ended ones too: remove one first."],
  already_carried: [409, "Another count was carried for this subject and policy: to correct it, send `\"replace\": true`."],
  no_such_meter: [409, "The agreement has no `distinct` meter of that key per subject alone, so nothing can be evicted: check the key."],
  names_in_ledger: [409, "The ledger holds names, so it can forget nobody: only one that began with `ACCPL_PSEUDONYMS=true` can."],
  last_admin_key: [409, "The last admin key cannot be revoked: create another first."],
  statement_too_large: [409, "The statement has too many items: group by less, or split its period or its prefix."],
  record_too_large: [409, "One stored record would pass its limit, such as the agreements on one asset for one subject: spread them out, or revoke some."],
  event_too_large: [409, "The event would be too large to record, as with thousands of policies for one subject: use fewer."],
  version_mismatch: [412, "The agreement is no longer at the version in `If-Match`: read it again, and redo the change."],
  too_much_work: [413, "The call would read too many stored records, and was not decided: send it in smaller batches."],
  idempotency_mismatch: [422, "The idempotency key was used for a different request: give each request its own."],
  rate_limited: [429, "The key or the token is asking too often: wait for `Retry-After` seconds."],
} as const;

export type RejectionCode = keyof typeof REJECTIONS;

/** A command that the state does not allow. Nothing is recorded, unlike for a refused license. */
export class Rejection extends Error {
  constructor(
    readonly code: RejectionCode,
    message: string,
    readonly extra: Record<string, unknown> = {},
  ) {
    super(message);
    this.name = 'Rejection';
  }
}
