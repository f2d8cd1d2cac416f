/** Each type of finding, with its meaning in the manual. */
// prettier-ignore
export const FINDINGS = {
  malformed_event: "A line is not an event. The detail names the line.",
  non_canonical_event: "A line is not canonical JSON, so it is not as the service wrote it.",
  missing_event: "Positions do not run 1, 2, 3…: one is left out.",
  reordered_event: "An event stands out of the order of positions.",
  repeated_event: "Two events have the same position.",
  time_backwards: "An event is older than the one before it.",
  rules_backwards: "An event goes back to an earlier version of the rules.",
  decision_differs: "Deciding the request again, with the agreements and facts of that moment, gives another outcome, reason, charge or policy answer. An over-grant shows here, even in a validly signed ledger.",
  invalid_license: "A token outlasts its permission or the token lifetime, or a license's id does not hold its position.",
  invalid_agreement_change: "An id is issued twice, a version is skipped, an asset changes, or a revoked agreement changes.",
  invalid_refund: "A refund is repeated, has no grant or differs from it. Or a platform's came too late, after a key delivery, or on a lease that was relied on.",
  invalid_fact: "A payment, attribution or carried use is not for a subject of an active agreement. Or a reversal is repeated or differs from its payment, or an eviction takes nothing out.",
  invalid_key_delivery: "A content key went to a license that was not for `play`, or was expired, refunded or revoked.",
  invalid_lease: "A renewal or release is not what the rules give, such as a renewal past its `max`.",
  invalid_membership: "A change of members passes a limit or changes nothing.",
  invalid_api_key: "A change of API keys breaks a rule or changes nothing.",
  invalid_pruning: "A prune is not of whole earlier segments, or goes no further than the last.",
  invalid_statement: "A final statement's figures are not what the events give, its period was not over, or it was issued twice.",
  invalid_pseudonyms: "An event breaks the rules of pseudonyms: it holds a name where an alias belongs, for instance, or forgets a subject who is still in a group.",
  unauthorized_event: "The actor's key was never created, was revoked, or lacks the role or scope.",
  repeated_request: "One client's idempotency key stands on two events, with no prune of the first between them.",
  bad_signature: "None of the keys signed the checkpoint as it stands.",
  not_witnessed: "Too few of the `--witness` keys have cosigned the checkpoint.",
  size_mismatch: "The file has fewer or more events than the checkpoint.",
  root_mismatch: "The events are not those that were signed. A root cannot say which one changed, so the position is null.",
  inconsistent_checkpoint: "The events do not begin with those that `--since` signed.",
  token_not_in_ledger: "No signed grant bears out a `--token`.",
  altered_event: "This event is not the one that was signed. Only `accpl audit` can tell, since it has every leaf hash.",
  tree_damaged: "The stored tree is wrong, but the events are intact. Only `accpl audit` finds this, and `accpl rebuild` mends it.",
  projection_drift: "A table that decisions or searches read is not what the events give. Only `accpl audit` finds this, and `accpl rebuild` mends it.",
};

export type FindingType = keyof typeof FINDINGS;

export interface Finding {
  readonly type: FindingType;
  /** Null where the fault cannot be pinned to one event. */
  readonly position: number | null;
  readonly detail: string;
}

/** One bad event can make every later one differ, and the first findings are the ones that explain the rest. */
export const MAX_FINDINGS = 1000;
