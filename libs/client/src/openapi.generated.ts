// Made from /openapi.json by `npm run generate`. Do not edit.

export interface paths {
  '/.well-known/jwks.json': {
    /**
     * The public keys of license tokens, past ones too
     * @description Needs no API key.
     */
    get: operations['Operations_jwks'];
  };
  '/healthz': {
    /**
     * Whether the process is alive
     * @description Needs no API key.
     */
    get: operations['Operations_health'];
  };
  '/metrics': {
    /**
     * Prometheus metrics
     * @description Roles: admin, auditor, monitor.
     */
    get: operations['Operations_prometheus'];
  };
  '/readyz': {
    /**
     * Whether the process can grant a license now
     * @description Needs no API key.
     */
    get: operations['Operations_ready'];
  };
  '/v1/agreements': {
    /**
     * List agreements, by age
     * @description Roles: admin, platform, auditor.
     */
    get: operations['Agreements_list'];
    /**
     * Issue an agreement, from JSON or text
     * @description Roles: admin, platform. An auditor may make a dry run.
     */
    post: operations['Agreements_issue'];
  };
  '/v1/agreements/{id}': {
    /**
     * Read an agreement, now or at a position
     * @description Roles: admin, platform, auditor.
     */
    get: operations['Agreements_get'];
    /**
     * Replace an agreement's terms with a new version, and keep its counts
     * @description Roles: admin, platform. An auditor may make a dry run.
     */
    put: operations['Agreements_amend'];
  };
  '/v1/agreements/{id}/attributions': {
    /**
     * Record that a subject has credited someone
     * @description Roles: admin, platform.
     */
    post: operations['Facts_attribute'];
  };
  '/v1/agreements/{id}/carried-uses': {
    /**
     * Record what was used of an agreement in an old system
     * @description Roles: admin.
     */
    post: operations['MovingIn_carry'];
  };
  '/v1/agreements/{id}/evictions': {
    /**
     * Take a value, such as a device, out of a subject's `distinct` meters
     * @description Roles: admin, platform.
     */
    post: operations['Facts_evict'];
  };
  '/v1/agreements/{id}/limits': {
    /**
     * Show how much of each of an agreement's counts and meters is used
     * @description Roles: admin, platform, auditor.
     */
    get: operations['Agreements_limits'];
  };
  '/v1/agreements/{id}/payments': {
    /**
     * List an agreement's payments
     * @description Roles: admin, platform, auditor.
     */
    get: operations['Facts_payments'];
    /**
     * Record a subject's payment, for the agreement's `paid` constraints
     * @description Roles: admin, platform.
     */
    post: operations['Facts_pay'];
  };
  '/v1/agreements/{id}/payments/{payment}/reverse': {
    /**
     * Reverse a payment, as for a chargeback; a repeat changes nothing
     * @description Roles: admin, platform.
     */
    post: operations['Facts_reverse'];
  };
  '/v1/agreements/{id}/revoke': {
    /**
     * End an agreement for good; tokens already signed last until they expire
     * @description Roles: admin, platform.
     */
    post: operations['Agreements_revoke'];
  };
  '/v1/agreements/{id}/usage': {
    /**
     * List an agreement's uses by subject and policy
     * @description Roles: admin, platform, auditor.
     */
    get: operations['Agreements_usage'];
  };
  '/v1/agreements/{id}/versions': {
    /**
     * List an agreement's issue, amendments and revocation
     * @description Roles: admin, platform, auditor.
     */
    get: operations['Agreements_versions'];
  };
  '/v1/agreements/batch': {
    /**
     * Issue up to 1,000 agreements, all or none
     * @description Roles: admin, platform. An auditor may make a dry run.
     */
    post: operations['MovingIn_issueMany'];
  };
  '/v1/assets': {
    /**
     * List or search the assets that are in collections
     * @description Roles: admin, auditor.
     */
    get: operations['Assets_list'];
  };
  '/v1/assets/{asset}/content-keys': {
    /**
     * List the ids and terms of an asset's content keys
     * @description Roles: admin, auditor.
     */
    get: operations['ContentKeys_list'];
    /**
     * Store the keys of a CPIX document, all or none
     * @description Roles: admin.
     */
    post: operations['ContentKeys_importCpix'];
  };
  '/v1/assets/{asset}/content-keys/{kid}': {
    /**
     * Store or replace one of an asset's content keys
     * @description Roles: admin.
     */
    put: operations['Playback_store'];
    /**
     * Remove one of an asset's content keys
     * @description Roles: admin.
     */
    delete: operations['ContentKeys_remove'];
  };
  '/v1/audits': {
    /**
     * List audits, newest first
     * @description Roles: admin, auditor.
     */
    get: operations['Audits_list'];
    /**
     * Start an audit of the whole ledger
     * @description Roles: admin, auditor.
     */
    post: operations['Audits_start'];
  };
  '/v1/audits/{id}': {
    /**
     * Read an audit and its progress
     * @description Roles: admin, auditor.
     */
    get: operations['Audits_get'];
  };
  '/v1/check': {
    /**
     * Decide a request with nothing recorded, charged or signed; a refusal is 200 too
     * @description Roles: admin, platform, auditor.
     */
    post: operations['Licenses_check'];
  };
  '/v1/check/batch': {
    /**
     * Check many requests, each as though it were the only one
     * @description Roles: admin, platform, auditor.
     */
    post: operations['Licenses_checkBatch'];
  };
  '/v1/clearkey': {
    /**
     * Answer a W3C Clear Key request
     * @description Needs a `play` or offline license's token as the bearer, and no API key.
     */
    post: operations['Playback_deliver'];
  };
  '/v1/collections': {
    /**
     * List the collections that have members
     * @description Roles: admin, platform, auditor.
     */
    get: operations['Collections_list'];
  };
  '/v1/collections/{collection}/members': {
    /**
     * List a collection's members
     * @description Roles: admin, platform, auditor.
     */
    get: operations['Collections_members'];
    /**
     * Add and remove many of a collection's members, as one event
     * @description Roles: admin, platform.
     */
    post: operations['Collections_change'];
  };
  '/v1/collections/{collection}/members/{asset}': {
    /**
     * Read a membership of a collection
     * @description Roles: admin, platform, auditor.
     */
    get: operations['Collections_member'];
    /**
     * Join a collection, or replace a source's term
     * @description Roles: admin, platform.
     */
    put: operations['Collections_join'];
    /**
     * Leave a collection, or remove a source's term
     * @description Roles: admin, platform.
     */
    delete: operations['Collections_leave'];
  };
  '/v1/decisions': {
    /**
     * Search decisions, as JSON or CSV
     * @description Roles: admin, auditor.
     */
    get: operations['Decisions_search'];
  };
  '/v1/decisions/{position}': {
    /**
     * A decision, replayed and explained as things then stood
     * @description Roles: admin, auditor.
     */
    get: operations['Decisions_get'];
  };
  '/v1/diff': {
    /**
     * Say whether a new version of an agreement is equivalent, wider, narrower or both
     * @description Roles: admin, auditor.
     */
    post: operations['Analysis_diff'];
  };
  '/v1/drm/axinom': {
    /**
     * Make the token that a DRM vendor's license server takes
     * @description Needs a `play` or offline license's token as the bearer, and no API key.
     */
    post: operations['Playback_vendorToken'];
  };
  '/v1/evaluate': {
    /**
     * Evaluate one agreement against facts that you give
     * @description Roles: admin, platform, auditor.
     */
    post: operations['Licenses_evaluate'];
  };
  '/v1/groups': {
    /**
     * List the groups that have members
     * @description Roles: admin, platform, auditor.
     */
    get: operations['Groups_list'];
  };
  '/v1/groups/{group}/members': {
    /**
     * List a group's members
     * @description Roles: admin, platform, auditor.
     */
    get: operations['Groups_members'];
    /**
     * Add and remove many of a group's members, as one event
     * @description Roles: admin, platform.
     */
    post: operations['Groups_change'];
  };
  '/v1/groups/{group}/members/{subject}': {
    /**
     * Read a membership of a group
     * @description Roles: admin, platform, auditor.
     */
    get: operations['Groups_member'];
    /**
     * Join a group, or replace a source's term
     * @description Roles: admin, platform.
     */
    put: operations['Groups_join'];
    /**
     * Leave a group, or remove a source's term
     * @description Roles: admin, platform.
     */
    delete: operations['Groups_leave'];
  };
  '/v1/hls/{kid}': {
    /**
     * A content key's 16 bytes, for HLS with AES-128
     * @description Needs a `play` or offline license's token as the bearer, and no API key.
     */
    get: operations['Playback_hlsKey'];
  };
  '/v1/imports': {
    /**
     * Translate an ODRL or OMA DRM document into agreements, storing nothing
     * @description Roles: admin.
     */
    post: operations['Imports_translate'];
  };
  '/v1/keys': {
    /**
     * List the API keys
     * @description Roles: admin, auditor.
     */
    get: operations['Keys_list'];
    /**
     * Create an API key, and show its secret this once
     * @description Roles: admin.
     */
    post: operations['Keys_create'];
  };
  '/v1/keys/{id}': {
    /**
     * Revoke an API key, unless it is the last admin key
     * @description Roles: admin.
     */
    delete: operations['Keys_revoke'];
  };
  '/v1/leases': {
    /**
     * List open leases, the soonest to end first
     * @description Roles: admin, platform, auditor.
     */
    get: operations['Leases_list'];
  };
  '/v1/ledger/archive': {
    /**
     * How far the ledger is archived and pruned
     * @description Roles: admin, auditor.
     */
    get: operations['Operations_archive'];
  };
  '/v1/ledger/checkpoint': {
    /**
     * The newest signed tree head, as a C2SP checkpoint
     * @description Roles: admin, auditor, reporter.
     */
    get: operations['Proofs_checkpoint'];
  };
  '/v1/ledger/clock': {
    /**
     * The ledger's time, beside the database's clock
     * @description Roles: admin, auditor.
     */
    get: operations['Operations_clock'];
  };
  '/v1/ledger/events': {
    /**
     * List the ledger's events in order
     * @description Roles: admin, auditor.
     */
    get: operations['Events_list'];
  };
  '/v1/ledger/export': {
    /**
     * The first `size` events, by default all, byte for byte
     * @description Roles: admin, auditor.
     */
    get: operations['Proofs_export'];
  };
  '/v1/ledger/key': {
    /**
     * The checkpoints' verifier keys, newest first
     * @description Roles: admin, auditor, reporter.
     */
    get: operations['Proofs_keys'];
  };
  '/v1/ledger/proofs/consistency': {
    /**
     * Prove that the tree of `to` events, by default the newest checkpoint's, begins with that of `from`
     * @description Roles: admin, auditor, reporter.
     */
    get: operations['Proofs_consistency'];
  };
  '/v1/ledger/proofs/inclusion': {
    /**
     * Prove that an event is in the tree of `size` events, by default the newest checkpoint's
     * @description Roles: admin, auditor.
     */
    get: operations['Proofs_inclusion'];
  };
  '/v1/ledger/witnesses': {
    /**
     * The witnesses, each with its lag and last error
     * @description Roles: admin, auditor.
     */
    get: operations['Proofs_witnesses'];
  };
  '/v1/licenses': {
    /**
     * Request a license: decide, record the decision, and sign a token if it is granted
     * @description Roles: admin, platform.
     */
    post: operations['Licenses_request'];
  };
  '/v1/licenses/{id}': {
    /**
     * Read a grant, and whether it has been refunded or released
     * @description Roles: admin, platform, auditor.
     */
    get: operations['Licenses_get'];
  };
  '/v1/licenses/{id}/refund': {
    /**
     * Give a license's uses back, once
     * @description Roles: admin, platform.
     */
    post: operations['Licenses_refund'];
  };
  '/v1/licenses/{id}/release': {
    /**
     * End a lease, and free its seats
     * @description Roles: admin, platform. Or the license's own token as the bearer.
     */
    post: operations['Leases_release'];
  };
  '/v1/licenses/{id}/renew': {
    /**
     * Renew a lease, and get a new token
     * @description Roles: admin, platform. Or the license's own token as the bearer.
     */
    post: operations['Leases_renew'];
  };
  '/v1/licenses/batch': {
    /**
     * Request many licenses, decided in order
     * @description Roles: admin, platform.
     */
    post: operations['Licenses_batch'];
  };
  '/v1/licenses/release': {
    /**
     * End many leases
     * @description Roles: admin, platform.
     */
    post: operations['Leases_releaseMany'];
  };
  '/v1/licenses/renew': {
    /**
     * Renew many leases, in order
     * @description Roles: admin, platform.
     */
    post: operations['Leases_renewMany'];
  };
  '/v1/lint': {
    /**
     * Find dead policies, idle constraints and conflicts in agreements that you give
     * @description Roles: admin, auditor.
     */
    post: operations['Analysis_lint'];
  };
  '/v1/me': {
    /**
     * Describe the key that makes this request
     * @description Roles: admin, platform, auditor, reporter.
     */
    get: operations['Keys_me'];
  };
  '/v1/rebuilds': {
    /**
     * List rebuilds, newest first
     * @description Roles: admin, auditor.
     */
    get: operations['Rebuilds_list'];
    /**
     * Rebuild every projection from the events
     * @description Roles: admin.
     */
    post: operations['Rebuilds_start'];
  };
  '/v1/rebuilds/{id}': {
    /**
     * Read a rebuild and its progress
     * @description Roles: admin, auditor.
     */
    get: operations['Rebuilds_get'];
  };
  '/v1/reports/usage': {
    /**
     * Uses in a period, net of refunds, as JSON or CSV
     * @description Roles: admin, auditor, reporter.
     */
    get: operations['Reports_usage'];
  };
  '/v1/simulations': {
    /**
     * List simulations, newest first
     * @description Roles: admin, auditor.
     */
    get: operations['Simulations_list'];
    /**
     * Replay recorded requests against a draft agreement or amendment
     * @description Roles: admin, auditor.
     */
    post: operations['Simulations_start'];
  };
  '/v1/simulations/{id}': {
    /**
     * Read a simulation and its progress
     * @description Roles: admin, auditor.
     */
    get: operations['Simulations_get'];
  };
  '/v1/statements': {
    /**
     * List the issued statements
     * @description Roles: admin, auditor, reporter.
     */
    get: operations['Statements_list'];
    /**
     * Issue a rights holder's final statement
     * @description Roles: admin.
     */
    post: operations['Statements_issue'];
  };
  '/v1/statements/{position}': {
    /**
     * A statement's file, which `accpl verify` checks
     * @description Roles: admin, auditor, reporter.
     */
    get: operations['Statements_file'];
  };
  '/v1/stats': {
    /**
     * Decisions over time, by default in the last 24 hours
     * @description Roles: admin, auditor.
     */
    get: operations['Decisions_stats'];
  };
  '/v1/subjects/{subject}': {
    /**
     * A subject's name and alias, from either
     * @description Roles: admin, auditor.
     */
    get: operations['Subjects_get'];
  };
  '/v1/subjects/{subject}/entitlements': {
    /**
     * List what a subject may do, and until when
     * @description Roles: admin, platform, auditor.
     */
    get: operations['Entitlements_list'];
  };
  '/v1/subjects/{subject}/forget': {
    /**
     * Forget whom an alias stands for, for good
     * @description Roles: admin.
     */
    post: operations['Subjects_forget'];
  };
  '/v1/webhooks': {
    /**
     * List the webhooks, each with its lag and last error
     * @description Roles: admin, auditor.
     */
    get: operations['Webhooks_list'];
    /**
     * Create a webhook, which posts events to an address from now on
     * @description Roles: admin.
     */
    post: operations['Webhooks_create'];
  };
  '/v1/webhooks/{id}': {
    /**
     * Delete a webhook
     * @description Roles: admin.
     */
    delete: operations['Webhooks_delete'];
  };
  '/v1/webhooks/{id}/resume': {
    /**
     * Go on from where a webhook stopped
     * @description Roles: admin.
     */
    post: operations['Webhooks_resume'];
  };
}
export type webhooks = Record<string, never>;
export interface components {
  schemas: {
    Agreement: {
      /**
       * @description `about *`, which only a guard may be. `asset` is then `*`.
       * @enum {boolean}
       */
      anyAsset?: true;
      /**
       * @description `for *`, with no subjects or groups.
       * @enum {boolean}
       */
      anyone?: true;
      asset: string;
      /**
       * @description `asset` names a collection.
       * @enum {boolean}
       */
      collection?: true;
      exclusive: boolean;
      /** @description Their members are covered too. Never empty. */
      groups?: string[];
      /**
       * @description It grants nothing, and must also permit what an agreement grants.
       * @enum {boolean}
       */
      guard?: true;
      id: string;
      policies: {
        action: string;
        id: string;
        prerequisite: components['schemas']['Constraint'][];
      }[];
      /**
       * Format: int64
       * @description The event that last changed it.
       */
      position: number;
      prerequisite: components['schemas']['Constraint'][];
      /**
       * @description By its `from`, `until` and `within` alone.
       * @enum {string}
       */
      standing: 'current' | 'ended' | 'revoked' | 'upcoming';
      /** @enum {string} */
      status: 'active' | 'revoked';
      subjects: string[];
      text: string;
      /** @description With `include=usedUp`: whether limits and time leave no use, ever. */
      usedUp?: boolean;
      /** Format: int64 */
      version: number;
    };
    AgreementAmendedData: {
      agreement: {
        /**
         * @description `about *`, which only a guard may be. `asset` is then `*`.
         * @enum {boolean}
         */
        anyAsset?: true;
        /**
         * @description `for *`, with no subjects or groups.
         * @enum {boolean}
         */
        anyone?: true;
        asset: string;
        /**
         * @description `asset` names a collection.
         * @enum {boolean}
         */
        collection?: true;
        exclusive: boolean;
        /** @description Their members are covered too. Never empty. */
        groups?: string[];
        /**
         * @description It grants nothing, and must also permit what an agreement grants.
         * @enum {boolean}
         */
        guard?: true;
        id: string;
        policies: components['schemas']['RecordedPolicy'][];
        prerequisite: components['schemas']['Constraint'][];
        subjects: string[];
      };
      idempotency?: components['schemas']['RecordedIdempotency'];
      /** Format: int64 */
      version: number;
      warnings: components['schemas']['RecordedWarning'][];
    } & {
      [key: string]: unknown;
    };
    AgreementAmendedEvent: {
      actor: components['schemas']['RecordedActor'];
      data: components['schemas']['AgreementAmendedData'];
      /** @enum {integer} */
      format: 1;
      /** Format: int64 */
      position: number;
      rules?: components['schemas']['RecordedRulesInForce'];
      time: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'AgreementAmended';
    };
    AgreementBatch: {
      agreements: (components['schemas']['NewAgreement'] | string)[] | string;
    };
    AgreementIssuedData: {
      agreement: {
        /**
         * @description `about *`, which only a guard may be. `asset` is then `*`.
         * @enum {boolean}
         */
        anyAsset?: true;
        /**
         * @description `for *`, with no subjects or groups.
         * @enum {boolean}
         */
        anyone?: true;
        asset: string;
        /**
         * @description `asset` names a collection.
         * @enum {boolean}
         */
        collection?: true;
        exclusive: boolean;
        /** @description Their members are covered too. Never empty. */
        groups?: string[];
        /**
         * @description It grants nothing, and must also permit what an agreement grants.
         * @enum {boolean}
         */
        guard?: true;
        id: string;
        policies: components['schemas']['RecordedPolicy'][];
        prerequisite: components['schemas']['Constraint'][];
        subjects: string[];
      };
      idempotency?: components['schemas']['RecordedIdempotency'];
      /** Format: int64 */
      version: number;
      warnings: components['schemas']['RecordedWarning'][];
    } & {
      [key: string]: unknown;
    };
    AgreementIssuedEvent: {
      actor: components['schemas']['RecordedActor'];
      data: components['schemas']['AgreementIssuedData'];
      /** @enum {integer} */
      format: 1;
      /** Format: int64 */
      position: number;
      rules?: components['schemas']['RecordedRulesInForce'];
      time: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'AgreementIssued';
    };
    AgreementPage: {
      items: components['schemas']['Agreement'][];
      next: string | null;
    };
    AgreementRevokedData: {
      agreement: string;
      idempotency?: components['schemas']['RecordedIdempotency'];
    } & {
      [key: string]: unknown;
    };
    AgreementRevokedEvent: {
      actor: components['schemas']['RecordedActor'];
      data: components['schemas']['AgreementRevokedData'];
      /** @enum {integer} */
      format: 1;
      /** Format: int64 */
      position: number;
      rules?: components['schemas']['RecordedRulesInForce'];
      time: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'AgreementRevoked';
    };
    AgreementVersion: {
      /** Format: int64 */
      position: number;
      /** @enum {string} */
      status: 'active' | 'revoked';
      time: string;
      /** Format: int64 */
      version: number;
    };
    /** @enum {string} */
    Answer: 'NotPermitted' | 'Permitted' | 'Unregulated';
    ApiKeyCreatedData: {
      assetPrefix: string | null;
      client: string;
      collections?: string[];
      /** @description What a reporter may break figures down by, of the keys that can name a person. */
      dimensions?: string[];
      /** @description It may list all of a subject's entitlements. */
      entitlements?: boolean;
      /** @description It may free a subject's device slots, under agreements for its `groups`. */
      evict?: boolean;
      facts: boolean;
      /** @description The groups, and the collections, whose members it may change. */
      groups?: string[];
      id: string;
      idempotency?: components['schemas']['RecordedIdempotency'];
      /** @description It may issue agreements within its reach. */
      issue?: boolean;
      name: string;
      /** @enum {string} */
      role: 'admin' | 'auditor' | 'monitor' | 'platform' | 'reporter';
      /** @description The collections that those may be about. */
      sells?: string[];
      /** @description It names and reads only the subjects that start with this. */
      subjectPrefix?: string;
    } & {
      [key: string]: unknown;
    };
    ApiKeyCreatedEvent: {
      actor: components['schemas']['RecordedActor'];
      data: components['schemas']['ApiKeyCreatedData'];
      /** @enum {integer} */
      format: 1;
      /** Format: int64 */
      position: number;
      rules?: components['schemas']['RecordedRulesInForce'];
      time: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'ApiKeyCreated';
    };
    ApiKeyRevokedData: {
      id: string;
      idempotency?: components['schemas']['RecordedIdempotency'];
    } & {
      [key: string]: unknown;
    };
    ApiKeyRevokedEvent: {
      actor: components['schemas']['RecordedActor'];
      data: components['schemas']['ApiKeyRevokedData'];
      /** @enum {integer} */
      format: 1;
      /** Format: int64 */
      position: number;
      rules?: components['schemas']['RecordedRulesInForce'];
      time: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'ApiKeyRevoked';
    };
    Archive: {
      /** @description The last position that is in the archive, or 0. */
      archivedThrough: number;
      /** @description Why archiving and pruning have stopped. */
      error: string | null;
      /** @description The last position that is only in the archive, or 0. */
      prunedThrough: number;
    };
    AssetPage: {
      items: {
        name: string;
      }[];
      next: string | null;
    };
    AtLeastConstraint: {
      attribute: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'atLeast';
      value: number;
    };
    AtMostConstraint: {
      attribute: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'atMost';
      value: number;
    };
    AtOnceConstraint: {
      /** Format: int64 */
      limit: number;
      per?: string[];
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'atOnce';
    };
    AttributedConstraint: {
      to: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'attributed';
    };
    AttributionRecordedData: {
      agreement: string;
      id: string;
      idempotency?: components['schemas']['RecordedIdempotency'];
      subject: string;
      to: string;
    } & {
      [key: string]: unknown;
    };
    AttributionRecordedEvent: {
      actor: components['schemas']['RecordedActor'];
      data: components['schemas']['AttributionRecordedData'];
      /** @enum {integer} */
      format: 1;
      /** Format: int64 */
      position: number;
      rules?: components['schemas']['RecordedRulesInForce'];
      time: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'AttributionRecorded';
    };
    Audit: {
      /**
       * Format: int64
       * @description How many times a worker has taken it up.
       */
      attempts: number;
      createdAt: string;
      /** @description Why the job failed. */
      error: string | null;
      finishedAt: string | null;
      id: string;
      /**
       * Format: int64
       * @description Percent, from 0 to 100.
       */
      progress: number;
      result: {
        /** Format: int64 */
        decisions: number;
        /** Format: int64 */
        events: number;
        findings: components['schemas']['Finding'][];
        ok: boolean;
        /** Format: int64 */
        omittedFindings: number;
        /**
         * Format: int64
         * @description Events up to this position were checked by earlier audits. 0 for a whole audit.
         */
        resumedAfter: number;
      } | null;
      /** @description Started by the audit schedule rather than by a request. */
      scheduled: boolean;
      /** @enum {string} */
      status: 'completed' | 'failed' | 'queued' | 'running';
    };
    AuditPage: {
      items: components['schemas']['Audit'][];
      next: string | null;
    };
    Batch: {
      items: (components['schemas']['Decision'] | components['schemas']['Problem'])[];
    };
    BatchRequest: {
      requests: {
        action: string;
        /** @description The only agreement that may be charged. */
        agreement?: string;
        asset: string;
        context?: {
          [key: string]: string | number | boolean;
        };
        idempotencyKey?: string;
        quantity?: number;
        /** @description The license of a lease that ends if this is granted. */
        replaces?: string;
        subject: string;
      }[];
    };
    Carried: {
      /** @description How many items change something. */
      carried: number;
      /** @description Its event, or null where nothing was recorded. */
      position: number | null;
      warnings: components['schemas']['Warning'][];
    };
    CarriedUse: {
      count: number;
      /** @description Required for a policy under `within`, whose clock it starts. */
      firstUsedAt?: string;
      policy: string;
      subject: string;
    };
    CarriedUses: {
      items: components['schemas']['CarriedUse'][];
      /** @description An item corrects the count that was carried before. */
      replace?: boolean;
    };
    ChangedMembers: {
      /** @description The joins that changed something. */
      added: number;
      /** @description The event. Null where nothing changed. */
      position: number | null;
      /** @description The leaves that did. */
      removed: number;
    };
    /** @description What a license request would get. `charged` is what it would charge. */
    Check: {
      answer: components['schemas']['Answer'];
      charged: {
        agreement: string;
        policy: string;
        /** Format: int64 */
        remaining: number | null;
        /** Format: int64 */
        version: number;
      } | null;
      /** @description On a grant, when time alone ends the permission. */
      endsAt?: string | null;
      granted: boolean;
      /** @description The guard that refused. */
      guard?: string;
      /** @description Each policy of a guard that was judged. On a grant, those that permit are charged. */
      guards?: components['schemas']['DecisionResult'][];
      hint?: components['schemas']['Hint'];
      /** @enum {string|null} */
      license: null;
      /** @description The meters that a grant was entered in, or that refused it. */
      limits?: components['schemas']['MeterLimit'][];
      /** @enum {string|null} */
      position: null;
      /** @enum {string} */
      reason: 'exclusive' | 'limit_reached' | 'no_agreement' | 'permitted' | 'prerequisite_failed';
      /** @description The license of the lease that this grant ended. */
      replaced?: string;
      request: components['schemas']['LicenseRequest'];
      results: components['schemas']['DecisionResult'][];
      time: string;
    };
    CheckBatch: {
      items: (components['schemas']['Check'] | components['schemas']['Problem'])[];
    };
    CheckBatchRequest: {
      requests: components['schemas']['LicenseRequest'][];
    };
    ClearKeyLicense: {
      keys: {
        k: string;
        kid: string;
        /** @enum {string} */
        kty: 'oct';
      }[];
      /** @enum {string} */
      type: 'temporary' | 'persistent-license';
    };
    ClearKeyRequest: {
      kids: string[];
      /**
       * @description `persistent-license` only for an offline license.
       * @enum {string}
       */
      type?: 'temporary' | 'persistent-license';
    };
    Clock: {
      databaseTime: string;
      /** @description The time that an event would get now. */
      ledgerTime: string;
      /** @description Whether the database's clock is over 5 seconds behind the ledger's time. */
      standsStill: boolean;
    };
    Constraint:
      | components['schemas']['AtLeastConstraint']
      | components['schemas']['AtMostConstraint']
      | components['schemas']['AtOnceConstraint']
      | components['schemas']['AttributedConstraint']
      | components['schemas']['CountConstraint']
      | components['schemas']['CountByPrinConstraint']
      | components['schemas']['DistinctConstraint']
      | components['schemas']['FromConstraint']
      | components['schemas']['HoldsConstraint']
      | components['schemas']['InConstraint']
      | components['schemas']['LeaseConstraint']
      | components['schemas']['NotConstraint']
      | components['schemas']['OneOfConstraint']
      | components['schemas']['PaidConstraint']
      | components['schemas']['PrincipalConstraint']
      | components['schemas']['QuotaConstraint']
      | components['schemas']['UntilConstraint']
      | components['schemas']['WithinConstraint'];
    ContentKey: {
      asset: string;
      /** @description In hex. */
      iv?: string;
      kid: string;
      prerequisite: components['schemas']['Constraint'][];
      /**
       * @description Only in a PUT's answer: the key id had another value or IV.
       * @enum {boolean}
       */
      replaced?: true;
      usagePolicy?: {
        [key: string]: unknown;
      };
    };
    ContentKeyDeliveredData: {
      idempotency?: components['schemas']['RecordedIdempotency'];
      kids: string[];
      license: string;
    } & {
      [key: string]: unknown;
    };
    ContentKeyDeliveredEvent: {
      actor: components['schemas']['RecordedActor'];
      data: components['schemas']['ContentKeyDeliveredData'];
      /** @enum {integer} */
      format: 1;
      /** Format: int64 */
      position: number;
      rules?: components['schemas']['RecordedRulesInForce'];
      time: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'ContentKeyDelivered';
    };
    ContentKeyPage: {
      items: components['schemas']['ContentKey'][];
      next: string | null;
    };
    CountByPrinConstraint: {
      /** Format: int64 */
      limit: number;
      subjects: string[];
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'countByPrin';
    };
    CountConstraint: {
      /** Format: int64 */
      limit: number;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'count';
    };
    CreatedKey: {
      assetPrefix: string | null;
      client: string;
      collections?: string[];
      /** @description What a reporter may break figures down by, of the keys that can name a person. */
      dimensions?: string[];
      /** @description It may list all of a subject's entitlements. */
      entitlements?: boolean;
      /** @description It may free a subject's device slots, under agreements for its `groups`. */
      evict?: boolean;
      facts: boolean;
      /** @description The groups, and the collections, whose members it may change. */
      groups?: string[];
      id: string;
      /** @description It may issue agreements within its reach. */
      issue?: boolean;
      name: string;
      /** @enum {string} */
      role: 'admin' | 'auditor' | 'monitor' | 'platform' | 'reporter';
      /** @description Shown once: null on a repeated request. */
      secret: string | null;
      /** @description The collections that those may be about. */
      sells?: string[];
      /** @description It names and reads only the subjects that start with this. */
      subjectPrefix?: string;
    };
    /** @description The secret is shown only here, and to a repeat of this request. */
    CreatedWebhook: {
      createdAt: string;
      /**
       * Format: int64
       * @description Failed attempts since the last success.
       */
      failures: number;
      id: string;
      /**
       * Format: int64
       * @description The ledger's events after that position, of any type.
       */
      lag: number;
      lastError: {
        code: string;
        detail: string;
        time: string;
      } | null;
      /** @enum {string|null} */
      pausedBecause: 'failing' | 'gone' | null;
      /**
       * Format: int64
       * @description Every event through this position was delivered, or not wanted.
       */
      position: number;
      retryAt: string | null;
      secret: string;
      /** @enum {string} */
      status: 'active' | 'paused';
      types: (
        | 'AgreementAmended'
        | 'AgreementIssued'
        | 'AgreementRevoked'
        | 'ApiKeyCreated'
        | 'ApiKeyRevoked'
        | 'AttributionRecorded'
        | 'ContentKeyDelivered'
        | 'LeaseReleased'
        | 'LedgerPruned'
        | 'LicenseGranted'
        | 'LicenseRefunded'
        | 'LicenseRefused'
        | 'LicenseRenewed'
        | 'LimitReached'
        | 'MembersChanged'
        | 'PaymentRecorded'
        | 'PaymentReversed'
        | 'RenewalRefused'
        | 'StatementIssued'
        | 'SubjectForgotten'
        | 'TermsChanged'
        | 'UsesCarried'
        | 'ValueEvicted'
      )[];
      /** @description An auditor sees only its origin, since a path may hold a secret. */
      url: string;
    };
    Decision: {
      answer: components['schemas']['Answer'];
      charged: {
        agreement: string;
        policy: string;
        /** Format: int64 */
        remaining: number | null;
        /** Format: int64 */
        version: number;
      } | null;
      /** @description On a grant, when time alone ends the permission. */
      endsAt?: string | null;
      granted: boolean;
      /** @description The guard that refused. */
      guard?: string;
      /** @description Each policy of a guard that was judged. On a grant, those that permit are charged. */
      guards?: components['schemas']['DecisionResult'][];
      license: {
        expiresAt: string;
        id: string;
        /** @description Only a lease has it. Null is no end. */
        leaseEndsAt?: string | null;
        /**
         * @description A device may keep its content keys.
         * @enum {boolean}
         */
        offline?: true;
        /** @description Only for the client that asked, and not after a refund or a release. */
        token?: string;
      } | null;
      /** @description The meters that a grant was entered in, or that refused it. */
      limits?: components['schemas']['MeterLimit'][];
      /** Format: int64 */
      position: number;
      /** @enum {string} */
      reason: 'exclusive' | 'limit_reached' | 'no_agreement' | 'permitted' | 'prerequisite_failed';
      /** @description The license of the lease that this grant ended. */
      replaced?: string;
      request: components['schemas']['LicenseRequest'];
      results: components['schemas']['DecisionResult'][];
      time: string;
    };
    DecisionPage: {
      /**
       * Format: int64
       * @description The search covers the events up to this position.
       */
      indexedThrough: number;
      items: components['schemas']['PastDecision'][];
      next: string | null;
      /**
       * Format: int64
       * @description The search covers the events from this position. Earlier ones are pruned.
       */
      retainedFrom: number;
    };
    DecisionResult: {
      agreement: string;
      answer: components['schemas']['Answer'];
      policy: string;
      /** Format: int64 */
      version: number;
      why?: string;
    };
    DeletedWebhook: {
      /** @enum {boolean} */
      deleted: true;
      id: string;
    };
    Diff: {
      /**
       * @deprecated
       * @description Never sent: see `leases`.
       */
      detail?: string;
      /** @description The leases that change, if any. They count in the relation. */
      leases?: components['schemas']['LeaseChange'][];
      narrower: components['schemas']['Difference'] | null;
      /** @enum {string} */
      relation: 'equivalent' | 'wider' | 'narrower' | 'both' | 'unknown';
      wider: components['schemas']['Difference'] | null;
    };
    Difference: {
      facts: (
        | {
            /** Format: int64 */
            count: number;
            policy: string;
            subject: string;
          }
        | {
            policy: string;
            startedAt: string;
          }
        | {
            amount: string;
            currency: string;
            subject?: string;
          }
        | {
            subject: string;
            to: string;
          }
        | {
            from?: string;
            group: string;
            member: string;
            until?: string;
          }
        | {
            collection: string;
            from?: string;
            member: string;
            until?: string;
          }
        | {
            context?: {
              [key: string]: string | number | boolean;
            };
            holds: string;
            subject: string;
            until?: string;
          }
        | {
            hasValue?: boolean;
            meter: string;
            /** Format: int64 */
            used: number;
          }
        | {
            hasValue?: boolean;
            meter: string;
            policy: string;
            /** Format: int64 */
            used: number;
          }
      )[];
      new: components['schemas']['Answer'];
      old: components['schemas']['Answer'];
      request: components['schemas']['LicenseRequest'];
      time?: string;
    };
    DiffRequest: {
      new: string | components['schemas']['NewAgreement'];
      old: string | components['schemas']['NewAgreement'];
    };
    DistinctConstraint: {
      /** @description Where one period starts. Its UTC offset is kept. */
      anchor?: string;
      /** @description A duration, or whole years and months. */
      every?: string;
      /** Format: int64 */
      limit: number;
      of: string;
      per?: string[];
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'distinct';
    };
    Entitlement: {
      action: string;
      agreement: string;
      /** @description The agreement's asset, or its collection's name. */
      asset: string;
      collection: boolean;
      /** @description When time alone ends the permission. */
      endsAt: string | null;
      /** @description The meters that can be read with no request. */
      limits: components['schemas']['MeterLimit'][];
      policy: string;
      /**
       * Format: int64
       * @description The uses that its limits leave. Null is no limit.
       */
      remaining: number | null;
      /** @enum {string} */
      state: 'available' | 'blocked' | 'conditional' | 'ended' | 'excluded' | 'upcoming' | 'used_up';
    };
    EntitlementPage: {
      items: components['schemas']['Entitlement'][];
      next: string | null;
    };
    Evaluation: {
      answer: components['schemas']['Answer'];
      results: {
        answer: components['schemas']['Answer'];
        policy: string;
        why?: string;
      }[];
    };
    EvaluationRequest: {
      agreement: components['schemas']['NewAgreement'] | string;
      facts?: (
        | {
            count: number;
            policy: string;
            subject: string;
          }
        | {
            policy: string;
            startedAt: string;
          }
        | {
            amount: string;
            currency: string;
            subject?: string;
          }
        | {
            subject: string;
            to: string;
          }
        | {
            from?: string;
            group: string;
            member: string;
            until?: string;
          }
        | {
            collection: string;
            from?: string;
            member: string;
            until?: string;
          }
        | {
            holds: string;
            subject: string;
            until?: string;
          }
        | {
            hasValue?: boolean;
            meter: string;
            policy?: string;
            used: number;
          }
      )[];
      request: {
        action: string;
        /** @description The only agreement that may be charged. */
        agreement?: string;
        asset: string;
        context?: {
          [key: string]: string | number | boolean;
        };
        quantity?: number;
        subject: string;
      };
      time?: string;
    };
    Event:
      | components['schemas']['AgreementAmendedEvent']
      | components['schemas']['AgreementIssuedEvent']
      | components['schemas']['AgreementRevokedEvent']
      | components['schemas']['ApiKeyCreatedEvent']
      | components['schemas']['ApiKeyRevokedEvent']
      | components['schemas']['AttributionRecordedEvent']
      | components['schemas']['ContentKeyDeliveredEvent']
      | components['schemas']['LeaseReleasedEvent']
      | components['schemas']['LedgerPrunedEvent']
      | components['schemas']['LicenseGrantedEvent']
      | components['schemas']['LicenseRefundedEvent']
      | components['schemas']['LicenseRefusedEvent']
      | components['schemas']['LicenseRenewedEvent']
      | components['schemas']['MembersChangedEvent']
      | components['schemas']['PaymentRecordedEvent']
      | components['schemas']['PaymentReversedEvent']
      | components['schemas']['RenewalRefusedEvent']
      | components['schemas']['StatementIssuedEvent']
      | components['schemas']['SubjectForgottenEvent']
      | components['schemas']['TermsChangedEvent']
      | components['schemas']['UsesCarriedEvent']
      | components['schemas']['ValueEvictedEvent'];
    EventPage: {
      items: components['schemas']['Event'][];
      next: string | null;
    };
    Evicted: {
      /** @description False where no meter held the value. */
      evicted: boolean;
    };
    Eviction: {
      /** @description What the `distinct` counts, such as `device`. */
      key: string;
      subject: string;
      value: string;
    };
    Finding: {
      detail: string;
      /**
       * Format: int64
       * @description Null where the fault cannot be pinned to one event.
       */
      position: number | null;
      type: string;
    };
    Forbidden: {
      /** @enum {string} */
      code: 'forbidden';
      column?: number;
      detail: string;
      field?: string;
      line?: number;
      /** @description As in the header `X-Request-Id`. */
      requestId?: string;
      status: number;
      title: string;
      type: string;
    } & {
      [key: string]: unknown;
    };
    Forgetting: {
      /** @description Up to 100 active agreements that list the alias. */
      agreements?: string[];
      /** @description False for a subject that is unknown, or was forgotten before. */
      forgotten: boolean;
      position?: number;
    };
    FromConstraint: {
      time: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'from';
    };
    Health: {
      /** @enum {string} */
      status: 'ok';
    };
    /** @description Why a check is `no_agreement` or `limit_reached`. */
    Hint: {
      agreement: string | null;
      /** @description The next start, the last end, or when the limits reset. */
      at: string | null;
      /** @enum {string} */
      code:
        | 'asset_ended'
        | 'asset_upcoming'
        | 'limit_resets'
        | 'limit_spent'
        | 'membership_ended'
        | 'membership_upcoming'
        | 'not_a_member'
        | 'not_offered';
    };
    HoldsConstraint: {
      per?: string[];
      policy: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'holds';
    };
    Import: {
      agreements: components['schemas']['NewAgreement'][];
      notes: string[];
      text: string;
    };
    ImportedContentKeys: {
      items: {
        kid: string;
      }[];
      /** @description The key ids that had another value or IV. */
      replaced: string[];
      warnings: components['schemas']['Warning'][];
    };
    InConstraint: {
      collection?: string;
      group?: string;
      per?: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'in';
    } & (
      | {
          group: string;
          /** @enum {string} */
          type: 'in';
        }
      | {
          collection: string;
          per?: string;
          /** @enum {string} */
          type: 'in';
        }
    );
    IssuedAgreement: {
      /**
       * @description `about *`, which only a guard may be. `asset` is then `*`.
       * @enum {boolean}
       */
      anyAsset?: true;
      /**
       * @description `for *`, with no subjects or groups.
       * @enum {boolean}
       */
      anyone?: true;
      asset: string;
      /**
       * @description `asset` names a collection.
       * @enum {boolean}
       */
      collection?: true;
      /** @description False where the id already held this very agreement. */
      created: boolean;
      exclusive: boolean;
      /** @description Their members are covered too. Never empty. */
      groups?: string[];
      /**
       * @description It grants nothing, and must also permit what an agreement grants.
       * @enum {boolean}
       */
      guard?: true;
      id: string;
      policies: {
        action: string;
        id: string;
        prerequisite: components['schemas']['Constraint'][];
      }[];
      /**
       * Format: int64
       * @description The event that last changed it.
       */
      position: number;
      prerequisite: components['schemas']['Constraint'][];
      /**
       * @description By its `from`, `until` and `within` alone.
       * @enum {string}
       */
      standing: 'current' | 'ended' | 'revoked' | 'upcoming';
      /** @enum {string} */
      status: 'active' | 'revoked';
      subjects: string[];
      text: string;
      /** @description With `include=usedUp`: whether limits and time leave no use, ever. */
      usedUp?: boolean;
      /** Format: int64 */
      version: number;
      warnings: components['schemas']['Warning'][];
    };
    IssuedAgreements: {
      items: components['schemas']['IssuedAgreement'][];
    };
    /** @description The membership after a join. One who is no member has an empty `terms`. */
    Joined: {
      /** @description False where `version` or `ifLater` had the join ignored. */
      applied: boolean;
      from: string | null;
      member: string;
      terms: {
        from: string | null;
        source: string | null;
        until: string | null;
        /** Format: int64 */
        version: number | null;
      }[];
      until: string | null;
    };
    Jwks: {
      keys: ({
        alg: string;
        crv: string;
        kid: string;
        kty: string;
        use: string;
        x: string;
      } & {
        [key: string]: string;
      })[];
    };
    Key: {
      assetPrefix: string | null;
      client: string;
      collections?: string[];
      /** @description What a reporter may break figures down by, of the keys that can name a person. */
      dimensions?: string[];
      /** @description It may list all of a subject's entitlements. */
      entitlements?: boolean;
      /** @description It may free a subject's device slots, under agreements for its `groups`. */
      evict?: boolean;
      facts: boolean;
      /** @description The groups, and the collections, whose members it may change. */
      groups?: string[];
      id: string;
      /** @description It may issue agreements within its reach. */
      issue?: boolean;
      name: string;
      /** @enum {string} */
      role: 'admin' | 'auditor' | 'monitor' | 'platform' | 'reporter';
      /** @description The collections that those may be about. */
      sells?: string[];
      /** @description It names and reads only the subjects that start with this. */
      subjectPrefix?: string;
    };
    KeyPage: {
      items: components['schemas']['ListedKey'][];
      next: string | null;
    };
    Lease: {
      agreement: string;
      id: string;
      /** @description Null is no end. */
      leaseEndsAt: string | null;
      policy: string;
      request: components['schemas']['LicenseRequest'];
      /** @description Its grant's. */
      time: string;
    };
    LeaseBatch: {
      licenses: string[];
    };
    LeaseChange: {
      detail: string;
      /** @enum {string} */
      effect: 'both' | 'narrower' | 'wider';
      new: string | null;
      /** @description The lease's text, or null where there is none. */
      old: string | null;
      /** @description In the old version. Null for the set's own lease. */
      policy: string | null;
    };
    LeaseConstraint: {
      max?: string;
      /**
       * @description The device may keep its content keys. It changes no decision.
       * @enum {boolean}
       */
      offline?: true;
      term: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'lease';
    };
    LeasePage: {
      items: components['schemas']['Lease'][];
      next: string | null;
    };
    LeaseReleasedData: {
      agreement: string;
      /** @enum {boolean} */
      byToken?: true;
      idempotency?: components['schemas']['RecordedIdempotency'];
      license: string;
    } & {
      [key: string]: unknown;
    };
    LeaseReleasedEvent: {
      actor: components['schemas']['RecordedActor'];
      data: components['schemas']['LeaseReleasedData'];
      /** @enum {integer} */
      format: 1;
      /** Format: int64 */
      position: number;
      rules?: components['schemas']['RecordedRulesInForce'];
      time: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'LeaseReleased';
    };
    LedgerPrunedData: {
      idempotency?: components['schemas']['RecordedIdempotency'];
      /** Format: int64 */
      through: number;
    } & {
      [key: string]: unknown;
    };
    LedgerPrunedEvent: {
      actor: components['schemas']['RecordedActor'];
      data: components['schemas']['LedgerPrunedData'];
      /** @enum {integer} */
      format: 1;
      /** Format: int64 */
      position: number;
      rules?: components['schemas']['RecordedRulesInForce'];
      time: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'LedgerPruned';
    };
    LedgerWitness: {
      cosignedAt: string | null;
      key: string;
      /** Format: int64 */
      lag: number;
      lastError: {
        /** @enum {string} */
        code: 'bad_answer' | 'fork' | 'no_proof' | 'timeout' | 'unknown_key' | 'unreachable';
        detail: string;
        time: string;
      } | null;
      name: string;
      /**
       * Format: int64
       * @description The events that it has cosigned, and those that it has not.
       */
      size: number;
    };
    LedgerWitnesses: {
      quorum: number;
      /** @description The last position that a quorum has cosigned, or 0. */
      witnessedThrough: number;
      witnesses: components['schemas']['LedgerWitness'][];
    };
    License: {
      answer: components['schemas']['Answer'];
      charged: {
        agreement: string;
        policy: string;
        /** Format: int64 */
        remaining: number | null;
        /** Format: int64 */
        version: number;
      } | null;
      /** @description The counts of the agreement's present version that a refund frees. */
      counts?: string[];
      /** @description On a grant, when time alone ends the permission. */
      endsAt?: string | null;
      granted: boolean;
      /** @description The guard that refused. */
      guard?: string;
      /** @description Each policy of a guard that was judged. On a grant, those that permit are charged. */
      guards?: components['schemas']['DecisionResult'][];
      id: string;
      /** @description It may be null once the license is pruned. */
      keyDelivered: boolean | null;
      license: {
        expiresAt: string;
        id: string;
        /** @description Only a lease has it. Null is no end. */
        leaseEndsAt?: string | null;
        /**
         * @description A device may keep its content keys.
         * @enum {boolean}
         */
        offline?: true;
        /** @description Only for the client that asked, and not after a refund or a release. */
        token?: string;
      };
      /** @description The meters that a grant was entered in, or that refused it. */
      limits?: components['schemas']['MeterLimit'][];
      /** Format: int64 */
      position: number;
      /** @enum {string} */
      reason: 'exclusive' | 'limit_reached' | 'no_agreement' | 'permitted' | 'prerequisite_failed';
      refunded: boolean;
      /** @description Whether a lease was released or replaced. It may be null once the lease is pruned. */
      released?: boolean | null;
      /** @description The license of the lease that this grant ended. */
      replaced?: string;
      request: components['schemas']['LicenseRequest'];
      results: components['schemas']['DecisionResult'][];
      time: string;
    };
    LicenseGrantedData: {
      /** @enum {string} */
      answer: 'NotPermitted' | 'Permitted' | 'Unregulated';
      charged: components['schemas']['RecordedCharge'];
      /** @description When time alone ends the permission. Grants of the first release lack it. */
      endsAt?: string | null;
      /**
       * @description It used the last of a count or a quota.
       * @enum {boolean}
       */
      exhausted?: true;
      /** @enum {boolean} */
      granted: true;
      /** @description Each policy of a guard that was judged. On a grant, those that permit are charged. */
      guards?: components['schemas']['RecordedDecisionResult'][];
      idempotency?: components['schemas']['RecordedIdempotency'];
      license: components['schemas']['RecordedLicenseTerms'];
      /** @description The meters that a grant was entered in, or that refused it. */
      limits?: components['schemas']['RecordedMeterLimit'][];
      /** @enum {string} */
      reason: 'exclusive' | 'limit_reached' | 'no_agreement' | 'permitted' | 'prerequisite_failed';
      replaced?: {
        agreement: string;
        license: string;
      };
      request: components['schemas']['RecordedLicenseRequest'];
      results: components['schemas']['RecordedDecisionResult'][];
    } & {
      [key: string]: unknown;
    };
    LicenseGrantedEvent: {
      actor: components['schemas']['RecordedActor'];
      data: components['schemas']['LicenseGrantedData'];
      /** @enum {integer} */
      format: 1;
      /** Format: int64 */
      position: number;
      rules?: components['schemas']['RecordedRulesInForce'];
      time: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'LicenseGranted';
    };
    LicenseRefundedData: {
      agreement: string;
      idempotency?: components['schemas']['RecordedIdempotency'];
      license: string;
      policy: string;
      /** Format: int64 */
      quantity: number;
      subject: string;
    } & {
      [key: string]: unknown;
    };
    LicenseRefundedEvent: {
      actor: components['schemas']['RecordedActor'];
      data: components['schemas']['LicenseRefundedData'];
      /** @enum {integer} */
      format: 1;
      /** Format: int64 */
      position: number;
      rules?: components['schemas']['RecordedRulesInForce'];
      time: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'LicenseRefunded';
    };
    LicenseRefusedData: {
      /** @enum {string} */
      answer: 'NotPermitted' | 'Permitted' | 'Unregulated';
      /** @enum {string|null} */
      charged: null;
      /** @enum {boolean} */
      granted: false;
      /** @description The guard that refused. */
      guard?: string;
      /** @description Each policy of a guard that was judged. On a grant, those that permit are charged. */
      guards?: components['schemas']['RecordedDecisionResult'][];
      idempotency?: components['schemas']['RecordedIdempotency'];
      /** @description The meters that a grant was entered in, or that refused it. */
      limits?: components['schemas']['RecordedMeterLimit'][];
      /** @enum {string} */
      reason: 'exclusive' | 'limit_reached' | 'no_agreement' | 'permitted' | 'prerequisite_failed';
      request: components['schemas']['RecordedLicenseRequest'];
      results: components['schemas']['RecordedDecisionResult'][];
    } & {
      [key: string]: unknown;
    };
    LicenseRefusedEvent: {
      actor: components['schemas']['RecordedActor'];
      data: components['schemas']['LicenseRefusedData'];
      /** @enum {integer} */
      format: 1;
      /** Format: int64 */
      position: number;
      rules?: components['schemas']['RecordedRulesInForce'];
      time: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'LicenseRefused';
    };
    LicenseRenewedData: {
      agreement: string;
      /**
       * @description The lease's own token asked, and so the actor is the grant's.
       * @enum {boolean}
       */
      byToken?: true;
      endsAt: string | null;
      /** @description Whether the lease's end moved. Renewals from before rules version 3 lack it. */
      extended?: boolean;
      idempotency?: components['schemas']['RecordedIdempotency'];
      license: components['schemas']['RecordedLicenseTerms'];
      policy: string;
      request: components['schemas']['RecordedLicenseRequest'];
    } & {
      [key: string]: unknown;
    };
    LicenseRenewedEvent: {
      actor: components['schemas']['RecordedActor'];
      data: components['schemas']['LicenseRenewedData'];
      /** @enum {integer} */
      format: 1;
      /** Format: int64 */
      position: number;
      rules?: components['schemas']['RecordedRulesInForce'];
      time: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'LicenseRenewed';
    };
    LicenseRequest: {
      action: string;
      /** @description The only agreement that may be charged. */
      agreement?: string;
      asset: string;
      context?: {
        [key: string]: string | number | boolean;
      };
      quantity?: number;
      /** @description The license of a lease that ends if this is granted. */
      replaces?: string;
      subject: string;
    };
    /** @description Only a meter has `resetsAt`: its period's end, or its first lease's. */
    Limit: {
      constraint: string;
      /** Format: int64 */
      limit: number;
      /** @description Null for a meter in the set's prerequisite. */
      policy: string | null;
      resetsAt?: string | null;
      /** Format: int64 */
      used: number;
      /** @description Up to 100 of those in a `distinct` bucket. */
      values?: string[];
    };
    LimitPage: {
      items: components['schemas']['Limit'][];
      next: string | null;
    };
    LintFinding: {
      /** @description The agreement's id or, for one of several that has none, its place among them: `#2`. */
      agreement?: string;
      /** @description The text of the constraint that it is about. */
      constraint?: string;
      detail: string;
      facts?: (
        | {
            /** Format: int64 */
            count: number;
            policy: string;
            subject: string;
          }
        | {
            policy: string;
            startedAt: string;
          }
        | {
            amount: string;
            currency: string;
            subject?: string;
          }
        | {
            subject: string;
            to: string;
          }
        | {
            from?: string;
            group: string;
            member: string;
            until?: string;
          }
        | {
            collection: string;
            from?: string;
            member: string;
            until?: string;
          }
        | {
            context?: {
              [key: string]: string | number | boolean;
            };
            holds: string;
            subject: string;
            until?: string;
          }
        | {
            hasValue?: boolean;
            meter: string;
            /** Format: int64 */
            used: number;
          }
        | {
            hasValue?: boolean;
            meter: string;
            policy: string;
            /** Format: int64 */
            used: number;
          }
      )[];
      /** @description The other agreement in a conflict. */
      other?: string;
      policy?: string;
      request?: components['schemas']['LicenseRequest'];
      time?: string;
      /** @enum {string} */
      type:
        | 'conflict'
        | 'doubtful_key'
        | 'lower_case_code'
        | 'never_permits'
        | 'no_effect'
        | 'preempted'
        | 'shared_by_group'
        | 'unknown';
    };
    LintReport: {
      findings: components['schemas']['LintFinding'][];
    };
    LintRequest: {
      agreements: (string | components['schemas']['NewAgreement']) | (string | components['schemas']['NewAgreement'])[];
    };
    ListedKey: {
      assetPrefix: string | null;
      client: string;
      collections?: string[];
      createdAt: string;
      /** @description What a reporter may break figures down by, of the keys that can name a person. */
      dimensions?: string[];
      /** @description It may list all of a subject's entitlements. */
      entitlements?: boolean;
      /** @description It may free a subject's device slots, under agreements for its `groups`. */
      evict?: boolean;
      facts: boolean;
      /** @description The groups, and the collections, whose members it may change. */
      groups?: string[];
      id: string;
      /** @description It may issue agreements within its reach. */
      issue?: boolean;
      name: string;
      revokedAt: string | null;
      /** @enum {string} */
      role: 'admin' | 'auditor' | 'monitor' | 'platform' | 'reporter';
      /** @description The collections that those may be about. */
      sells?: string[];
      /** @description It names and reads only the subjects that start with this. */
      subjectPrefix?: string;
    };
    MemberChange: {
      add?: {
        /** @description A time, or the start of a UTC day. */
        from?: string | null;
        /** @description Changes nothing unless it is new, or ends later than its source's term. */
        ifLater?: boolean;
        member: string;
        /** @description Such as a subscription id. Each source has its own term. */
        source?: string | null;
        /** @description A time, which is excluded, or the end of a UTC day. */
        until?: string | null;
        /** @description Needs a source. The write is ignored unless this is higher than the source's last version. */
        version?: number | null;
      }[];
      remove?: (
        | string
        | {
            member: string;
            /** @description Such as a subscription id. Each source has its own term. */
            source?: string | null;
            /** @description Needs a source. The write is ignored unless this is higher than the source's last version. */
            version?: number | null;
          }
      )[];
    };
    MembersChangedData: {
      add: components['schemas']['RecordedMembership'][];
      idempotency?: components['schemas']['RecordedIdempotency'];
      name: string;
      /** @enum {string} */
      of: 'collection' | 'group';
      remove: string[];
    } & {
      [key: string]: unknown;
    };
    MembersChangedEvent: {
      actor: components['schemas']['RecordedActor'];
      data: components['schemas']['MembersChangedData'];
      /** @enum {integer} */
      format: 1;
      /** Format: int64 */
      position: number;
      rules?: components['schemas']['RecordedRulesInForce'];
      time: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'MembersChanged';
    };
    /** @description `from` and `until` are those of the unbroken run of terms in force, or else the next, or else the last. */
    Membership: {
      from: string | null;
      member: string;
      terms: {
        from: string | null;
        source: string | null;
        until: string | null;
        /** Format: int64 */
        version: number | null;
      }[];
      until: string | null;
    };
    MembershipPage: {
      items: components['schemas']['Membership'][];
      next: string | null;
    };
    MembershipTerm: {
      /** @description A time, or the start of a UTC day. */
      from?: string | null;
      /** @description Changes nothing unless it is new, or ends later than its source's term. */
      ifLater?: boolean;
      /** @description Such as a subscription id. Each source has its own term. */
      source?: string | null;
      /** @description A time, which is excluded, or the end of a UTC day. */
      until?: string | null;
      /** @description Needs a source. The write is ignored unless this is higher than the source's last version. */
      version?: number | null;
    };
    Meter:
      | components['schemas']['AtOnceConstraint']
      | components['schemas']['DistinctConstraint']
      | components['schemas']['QuotaConstraint'];
    MeterLimit: {
      agreement: string;
      constraint: string;
      /** Format: int64 */
      limit: number;
      /** @description Null for the set's prerequisite. */
      policy: string | null;
      resetsAt: string | null;
      /** Format: int64 */
      used: number;
    };
    NewAgreement: {
      /** @description For a guard about everything, whose `asset` is `*`. */
      anyAsset?: boolean;
      anyone?: boolean;
      asset: string;
      /** @description Whether `asset` names a collection. */
      collection?: boolean;
      exclusive?: boolean;
      groups?: string[];
      /** @description A guard grants nothing, and must also permit. */
      guard?: boolean;
      id?: string;
      policies: {
        action: string;
        id: string;
        prerequisite?: components['schemas']['Constraint'][];
      }[];
      prerequisite?: components['schemas']['Constraint'][];
      /** @description Required, unless there are `groups` or it is for `anyone`. */
      subjects?: string[];
    };
    NewAttribution: {
      subject: string;
      to: string;
    };
    NewContentKey: {
      /** @description For FairPlay: 16 bytes, in hex or base64. */
      iv?: string;
      /** @description The content key, as 32 hex digits. */
      key: string;
      /** @description What a license's context must meet to get the key, such as `atLeast[resolution, 2160]`. */
      prerequisite?: string | components['schemas']['Constraint'][];
      usagePolicy?: {
        [key: string]: unknown;
      };
    };
    NewKey: {
      /** @description Holds a platform or a reporter to the assets that start with this. */
      assetPrefix?: string;
      /** @description Who owns its licenses and idempotency keys. By default, its name. */
      client?: string;
      /** @description The collections whose members a platform may change. */
      readonly collections?: string[];
      /** @description Which of `agreement` and `context.NAME` a reporter may use. */
      readonly dimensions?: string[];
      /** @description A platform may list all of a subject's entitlements. */
      entitlements?: boolean;
      /** @description A platform may free device slots, under agreements for its `groups`. */
      evict?: boolean;
      /** @description A platform may record payments and attributions. */
      facts?: boolean;
      /** @description The groups whose members a platform may change. */
      readonly groups?: string[];
      /** @description A platform may issue agreements within its reach. */
      issue?: boolean;
      name: string;
      /** @enum {string} */
      role: 'admin' | 'platform' | 'auditor' | 'reporter' | 'monitor';
      /** @description The collections that the agreements which it issues may be about. */
      readonly sells?: string[];
      /** @description Holds a platform to the subjects that start with this. */
      subjectPrefix?: string;
    };
    NewPayment: {
      amount: string | number;
      currency: string;
      subject: string;
    };
    NewStatement: {
      action?: string;
      assetPrefix: string;
      /** @description As a usage report's `by`, or as a list. */
      by?: string[] | string;
      /** @description The first moment included. A bare date is the start of that UTC day. */
      from: string;
      /** @description The first moment left out, which must be past. A bare date includes that whole UTC day. */
      to: string;
      /** @description Also state the net of all assets, for a share of a pool. */
      withTotal?: boolean;
    };
    NewWebhook: {
      types: (
        | 'AgreementIssued'
        | 'AgreementAmended'
        | 'AgreementRevoked'
        | 'LicenseGranted'
        | 'LicenseRefused'
        | 'LicenseRefunded'
        | 'LicenseRenewed'
        | 'RenewalRefused'
        | 'LeaseReleased'
        | 'MembersChanged'
        | 'TermsChanged'
        | 'UsesCarried'
        | 'ValueEvicted'
        | 'PaymentRecorded'
        | 'PaymentReversed'
        | 'AttributionRecorded'
        | 'ContentKeyDelivered'
        | 'ApiKeyCreated'
        | 'ApiKeyRevoked'
        | 'LedgerPruned'
        | 'StatementIssued'
        | 'SubjectForgotten'
        | 'LimitReached'
      )[];
      /** @example https://shop.example.com/hooks/accpl */
      url: string;
    };
    NotConstraint: {
      constraint: components['schemas']['PositiveConstraint'];
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'not';
    };
    OneOfConstraint: {
      attribute: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'oneOf';
      values: string[];
    };
    PaidConstraint: {
      amount: string;
      currency: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'paid';
    };
    PastDecision: {
      answer: components['schemas']['Answer'];
      charged: {
        agreement: string;
        policy: string;
        /** Format: int64 */
        remaining: number | null;
        /** Format: int64 */
        version: number;
      } | null;
      /** @description On a grant, when time alone ends the permission. */
      endsAt?: string | null;
      granted: boolean;
      /** @description The guard that refused. */
      guard?: string;
      /** @description Each policy of a guard that was judged. On a grant, those that permit are charged. */
      guards?: components['schemas']['DecisionResult'][];
      license: {
        expiresAt: string;
        id: string;
        /** @description Only a lease has it. Null is no end. */
        leaseEndsAt?: string | null;
        /**
         * @description A device may keep its content keys.
         * @enum {boolean}
         */
        offline?: true;
        /** @description Only for the client that asked, and not after a refund or a release. */
        token?: string;
      } | null;
      /** @description The meters that a grant was entered in, or that refused it. */
      limits?: components['schemas']['MeterLimit'][];
      /** Format: int64 */
      position: number;
      /** @enum {string} */
      reason: 'exclusive' | 'limit_reached' | 'no_agreement' | 'permitted' | 'prerequisite_failed';
      /** @description Whether it is a grant that has since been refunded. */
      refunded: boolean;
      /** @description The license of the lease that this grant ended. */
      replaced?: string;
      request: components['schemas']['LicenseRequest'];
      results: components['schemas']['DecisionResult'][];
      time: string;
    };
    Payment: {
      agreement: string;
      amount: string;
      /** @description Who recorded it. */
      client: string;
      currency: string;
      id: string;
      /** Format: int64 */
      position: number;
      reversed: boolean;
      subject: string;
      time: string;
    };
    PaymentPage: {
      items: components['schemas']['Payment'][];
      next: string | null;
    };
    PaymentRecordedData: {
      agreement: string;
      amount: string;
      currency: string;
      id: string;
      idempotency?: components['schemas']['RecordedIdempotency'];
      subject: string;
    } & {
      [key: string]: unknown;
    };
    PaymentRecordedEvent: {
      actor: components['schemas']['RecordedActor'];
      data: components['schemas']['PaymentRecordedData'];
      /** @enum {integer} */
      format: 1;
      /** Format: int64 */
      position: number;
      rules?: components['schemas']['RecordedRulesInForce'];
      time: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'PaymentRecorded';
    };
    PaymentReversedData: {
      agreement: string;
      amount: string;
      currency: string;
      id: string;
      idempotency?: components['schemas']['RecordedIdempotency'];
      subject: string;
    } & {
      [key: string]: unknown;
    };
    PaymentReversedEvent: {
      actor: components['schemas']['RecordedActor'];
      data: components['schemas']['PaymentReversedData'];
      /** @enum {integer} */
      format: 1;
      /** Format: int64 */
      position: number;
      rules?: components['schemas']['RecordedRulesInForce'];
      time: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'PaymentReversed';
    };
    PositiveConstraint:
      | components['schemas']['AtLeastConstraint']
      | components['schemas']['AtMostConstraint']
      | components['schemas']['AttributedConstraint']
      | components['schemas']['CountConstraint']
      | components['schemas']['CountByPrinConstraint']
      | components['schemas']['FromConstraint']
      | components['schemas']['HoldsConstraint']
      | components['schemas']['InConstraint']
      | components['schemas']['OneOfConstraint']
      | components['schemas']['PaidConstraint']
      | components['schemas']['PrincipalConstraint']
      | components['schemas']['UntilConstraint']
      | components['schemas']['WithinConstraint'];
    PrincipalConstraint: {
      subjects: string[];
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'principal';
    };
    Problem: {
      code: string;
      column?: number;
      detail: string;
      field?: string;
      line?: number;
      /** @description As in the header `X-Request-Id`. */
      requestId?: string;
      status: number;
      title: string;
      type: string;
    } & {
      [key: string]: unknown;
    };
    Proof: {
      hashes: string[];
    };
    QuotaConstraint: {
      /** @description Where one period starts. Its UTC offset is kept. */
      anchor?: string;
      /** @description A duration, or whole years and months. */
      every?: string;
      /** Format: int64 */
      limit: number;
      per?: string[];
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'quota';
    };
    Rebuild: {
      /**
       * Format: int64
       * @description How many times a worker has taken it up.
       */
      attempts: number;
      createdAt: string;
      /** @description Why the job failed. */
      error: string | null;
      finishedAt: string | null;
      id: string;
      /**
       * Format: int64
       * @description Percent, from 0 to 100.
       */
      progress: number;
      result: {
        differences: components['schemas']['TableDifference'][];
        /** Format: int64 */
        events: number;
        /** @description What made it refuse the ledger. */
        findings?: components['schemas']['Finding'][];
      } | null;
      /** @description Started by the audit schedule rather than by a request. */
      scheduled: boolean;
      /** @enum {string} */
      status: 'completed' | 'failed' | 'queued' | 'running';
    };
    RebuildPage: {
      items: components['schemas']['Rebuild'][];
      next: string | null;
    };
    RecordedActor: {
      client: string;
      key: string;
    };
    RecordedCarriedUse: {
      /** Format: int64 */
      count: number;
      firstUsedAt?: string;
      policy: string;
      subject: string;
    };
    RecordedCharge: {
      agreement: string;
      policy: string;
      /** Format: int64 */
      remaining: number | null;
      /** Format: int64 */
      version: number;
    };
    RecordedDecisionResult: {
      agreement: string;
      /** @enum {string} */
      answer: 'NotPermitted' | 'Permitted' | 'Unregulated';
      policy: string;
      /** Format: int64 */
      version: number;
      why?: string;
    };
    RecordedFact: {
      id: string;
      position: number;
    };
    RecordedIdempotency: {
      /** @description A digest of the request, which tells a repeat from another request under the same key. */
      fingerprint: string;
      key: string;
    };
    RecordedLicenseRequest: {
      action: string;
      /** @description The only agreement that may be charged. */
      agreement?: string;
      asset: string;
      context?: {
        [key: string]: string | number | boolean;
      };
      /**
       * Format: int64
       * @description Uses asked for, all or nothing. One where absent.
       */
      quantity: number;
      /** @description The license of a lease that is to end if this is granted. */
      replaces?: string;
      subject: string;
    };
    RecordedLicenseTerms: {
      expiresAt: string;
      id: string;
      kid: string;
      /** @description Only a lease has it. Null is no end. */
      leaseEndsAt?: string | null;
      /**
       * @description A device may keep its content keys.
       * @enum {boolean}
       */
      offline?: true;
    };
    RecordedMembership: {
      from: string | null;
      member: string;
      until: string | null;
    };
    RecordedMeterLimit: {
      agreement: string;
      constraint: string;
      /** Format: int64 */
      limit: number;
      /** @description Null for the set's prerequisite. */
      policy: string | null;
      resetsAt: string | null;
      /** Format: int64 */
      used: number;
    };
    RecordedPolicy: {
      action: string;
      id: string;
      prerequisite: components['schemas']['Constraint'][];
    };
    RecordedRulesInForce: {
      privateContext?: string[];
      /**
       * @description The ledger holds aliases for subjects, and for the values of these attributes. Neither ever changes.
       * @enum {boolean}
       */
      pseudonyms?: true;
      /** Format: int64 */
      refundWindowMs: number;
      /** Format: int64 */
      tokenLifetimeMs: number;
      /** Format: int64 */
      version: number;
    };
    RecordedWarning: {
      agreement?: string;
      detail: string;
      policy?: string;
      type: string;
    };
    Refund: {
      agreement: string;
      id: string;
      policy: string;
      quantity: number;
      /** @enum {boolean} */
      refunded: true;
      subject: string;
    };
    RefusedRenewal: {
      /** @enum {boolean} */
      granted: false;
      /** @description The guard that refused. */
      guard?: string;
      /** @enum {string|null} */
      license: null;
      /** @description Null where a token asked, since that refusal is not recorded. */
      position: number | null;
      /** @enum {string} */
      reason: 'lease_ended' | 'exclusive' | 'no_agreement' | 'prerequisite_failed';
      time: string;
      why: string;
    };
    Release: {
      id: string;
      /** @enum {boolean} */
      released: true;
    };
    ReleaseBatch: {
      items: (components['schemas']['Release'] | components['schemas']['Problem'])[];
    };
    Renewal: {
      /** @description When time alone ends the permission. */
      endsAt: string | null;
      /** @description Whether the lease's end moved. Only a repeat from version 1.1 lacks it. */
      extended?: boolean;
      /** @enum {boolean} */
      granted: true;
      license: {
        expiresAt: string;
        id: string;
        /** @description Null is no end. */
        leaseEndsAt: string | null;
        /**
         * @description A device may keep its content keys.
         * @enum {boolean}
         */
        offline?: true;
        token: string;
      };
      position: number;
      /** @enum {string} */
      reason: 'permitted';
      time: string;
    };
    RenewalBatch: {
      items: (
        components['schemas']['Renewal'] | components['schemas']['RefusedRenewal'] | components['schemas']['Problem']
      )[];
    };
    RenewalRefusedData: {
      /** @description The guard that refused. */
      guard?: string;
      idempotency?: components['schemas']['RecordedIdempotency'];
      license: string;
      /** @enum {string} */
      reason: 'exclusive' | 'lease_ended' | 'no_agreement' | 'prerequisite_failed';
      why: string;
    } & {
      [key: string]: unknown;
    };
    RenewalRefusedEvent: {
      actor: components['schemas']['RecordedActor'];
      data: components['schemas']['RenewalRefusedData'];
      /** @enum {integer} */
      format: 1;
      /** Format: int64 */
      position: number;
      rules?: components['schemas']['RecordedRulesInForce'];
      time: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'RenewalRefused';
    };
    ReplayedDecision: {
      answer: components['schemas']['Answer'];
      charged: {
        agreement: string;
        policy: string;
        /** Format: int64 */
        remaining: number | null;
        /** Format: int64 */
        version: number;
      } | null;
      /** @description On a grant, when time alone ends the permission. */
      endsAt?: string | null;
      granted: boolean;
      /** @description The guard that refused. */
      guard?: string;
      /** @description Each policy of a guard that was judged. On a grant, those that permit are charged. */
      guards?: components['schemas']['DecisionResult'][];
      license: {
        expiresAt: string;
        id: string;
        /** @description Only a lease has it. Null is no end. */
        leaseEndsAt?: string | null;
        /**
         * @description A device may keep its content keys.
         * @enum {boolean}
         */
        offline?: true;
        /** @description Only for the client that asked, and not after a refund or a release. */
        token?: string;
      } | null;
      /** @description The meters that a grant was entered in, or that refused it. */
      limits?: components['schemas']['MeterLimit'][];
      /** Format: int64 */
      position: number;
      /** @enum {string} */
      reason: 'exclusive' | 'limit_reached' | 'no_agreement' | 'permitted' | 'prerequisite_failed';
      /** @description Whether it is a grant that has since been refunded. */
      refunded: boolean;
      /** @description The license of the lease that this grant ended. */
      replaced?: string;
      /** @description Null once the decision is pruned. */
      replay: {
        answer: components['schemas']['Answer'];
        charged: {
          agreement: string;
          policy: string;
          /** Format: int64 */
          remaining: number | null;
          /** Format: int64 */
          version: number;
        } | null;
        explanation: {
          agreement: string;
          policies: {
            constraints: {
              detail: string;
              /** @description For the whole quantity asked for. */
              holds: boolean;
              /** @enum {string} */
              scope: 'policy' | 'set';
              text: string;
            }[];
            policy: string;
          }[];
          /** @description The agreement as it then stood. */
          text: string;
          /** Format: int64 */
          version: number;
        }[];
        granted: boolean;
        guard?: string;
        /** @description Each policy of a guard that was judged. On a grant, those that permit are charged. */
        guards?: components['schemas']['DecisionResult'][];
        /** @description The meters that a grant was entered in, or that refused it. */
        limits?: components['schemas']['MeterLimit'][];
        matches: boolean;
        /** @enum {string} */
        reason: 'exclusive' | 'limit_reached' | 'no_agreement' | 'permitted' | 'prerequisite_failed';
        results: components['schemas']['DecisionResult'][];
      } | null;
      request: components['schemas']['LicenseRequest'];
      results: components['schemas']['DecisionResult'][];
      time: string;
    };
    ReversedPayment: {
      id: string;
      /** @enum {boolean} */
      reversed: true;
    };
    RevokedKey: {
      id: string;
      /** @enum {boolean} */
      revoked: true;
    };
    /** @description A group or a collection. */
    Roster: {
      /** @description With `?member=`, as in that member's membership. */
      from?: string | null;
      /** @description Ended memberships included. */
      members: number;
      name: string;
      terms?: {
        from: string | null;
        source: string | null;
        until: string | null;
        version: number | null;
      }[];
      until?: string | null;
    };
    RosterPage: {
      items: components['schemas']['Roster'][];
      next: string | null;
    };
    SavedAgreement: {
      /**
       * @description `about *`, which only a guard may be. `asset` is then `*`.
       * @enum {boolean}
       */
      anyAsset?: true;
      /**
       * @description `for *`, with no subjects or groups.
       * @enum {boolean}
       */
      anyone?: true;
      asset: string;
      /**
       * @description `asset` names a collection.
       * @enum {boolean}
       */
      collection?: true;
      exclusive: boolean;
      /** @description Their members are covered too. Never empty. */
      groups?: string[];
      /**
       * @description It grants nothing, and must also permit what an agreement grants.
       * @enum {boolean}
       */
      guard?: true;
      id: string;
      policies: {
        action: string;
        id: string;
        prerequisite: components['schemas']['Constraint'][];
      }[];
      /**
       * Format: int64
       * @description The event that last changed it.
       */
      position: number;
      prerequisite: components['schemas']['Constraint'][];
      /**
       * @description By its `from`, `until` and `within` alone.
       * @enum {string}
       */
      standing: 'current' | 'ended' | 'revoked' | 'upcoming';
      /** @enum {string} */
      status: 'active' | 'revoked';
      subjects: string[];
      text: string;
      /** @description With `include=usedUp`: whether limits and time leave no use, ever. */
      usedUp?: boolean;
      /** Format: int64 */
      version: number;
      warnings: components['schemas']['Warning'][];
    };
    Simulation: {
      /**
       * Format: int64
       * @description How many times a worker has taken it up.
       */
      attempts: number;
      createdAt: string;
      /** @description Why the job failed. */
      error: string | null;
      finishedAt: string | null;
      id: string;
      /**
       * Format: int64
       * @description Percent, from 0 to 100.
       */
      progress: number;
      result: {
        agreement: string;
        amendment: boolean;
        asset: string;
        /** Format: int64 */
        decisions: number;
        /** @description The first few decisions that flip each way. */
        examples: {
          /** Format: int64 */
          position: number;
          recorded: {
            charged: {
              agreement: string;
              policy: string;
              /** Format: int64 */
              remaining: number | null;
              /** Format: int64 */
              version: number;
            } | null;
            granted: boolean;
            guard?: string;
            /** @enum {string} */
            reason: 'exclusive' | 'limit_reached' | 'no_agreement' | 'permitted' | 'prerequisite_failed';
            why: string[];
          };
          request: components['schemas']['LicenseRequest'];
          simulated: {
            charged: {
              agreement: string;
              policy: string;
              /** Format: int64 */
              remaining: number | null;
              /** Format: int64 */
              version: number;
            } | null;
            granted: boolean;
            guard?: string;
            /** @enum {string} */
            reason: 'exclusive' | 'limit_reached' | 'no_agreement' | 'permitted' | 'prerequisite_failed';
            why: string[];
          };
          time: string;
        }[];
        /** Format: int64 */
        newlyGranted: number;
        /** Format: int64 */
        newlyRefused: number;
        /** Format: int64 */
        through: number;
        /** Format: int64 */
        unchanged: number;
      } | null;
      /** @description Started by the audit schedule rather than by a request. */
      scheduled: boolean;
      /** @enum {string} */
      status: 'completed' | 'failed' | 'queued' | 'running';
    };
    SimulationPage: {
      items: components['schemas']['Simulation'][];
      next: string | null;
    };
    StartedJob: {
      id: string;
    };
    Statement: {
      action?: string;
      assetPrefix: string;
      by: string[];
      /** @description The base64 SHA-256 of the list of items as canonical JSON (RFC 8785). */
      digest: string;
      from: string;
      /** Format: int64 */
      items: number;
      /** Format: int64 */
      net: number;
      /** Format: int64 */
      position: number;
      time: string;
      to: string;
      /**
       * Format: int64
       * @description The net of all assets, for a share of a pool.
       */
      total?: number;
    };
    StatementFile: {
      /** @description With cosignatures, where a witnessed checkpoint covers the event. */
      checkpoint: string;
      /** @description The event's line, byte for byte. */
      event: string;
      items: components['schemas']['UsageItem'][];
      /** @description The event's inclusion proof, as base64 hashes. */
      proof: string[];
    };
    StatementIssuedData: {
      action?: string;
      assetPrefix: string;
      by: string[];
      /** @description The base64 SHA-256 of the list of items as canonical JSON (RFC 8785). */
      digest: string;
      from: string;
      idempotency?: components['schemas']['RecordedIdempotency'];
      /** Format: int64 */
      items: number;
      /** Format: int64 */
      net: number;
      nonce?: string;
      to: string;
      /**
       * Format: int64
       * @description The net of all assets, for a share of a pool.
       */
      total?: number;
    } & {
      [key: string]: unknown;
    };
    StatementIssuedEvent: {
      actor: components['schemas']['RecordedActor'];
      data: components['schemas']['StatementIssuedData'];
      /** @enum {integer} */
      format: 1;
      /** Format: int64 */
      position: number;
      rules?: components['schemas']['RecordedRulesInForce'];
      time: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'StatementIssued';
    };
    StatementPage: {
      items: components['schemas']['Statement'][];
      next: string | null;
    };
    Stats: {
      /** @description The assets with the most decisions. */
      assets: {
        asset: string;
        /** Format: int64 */
        count: number;
      }[];
      /** Format: int64 */
      bucketMs: number;
      /** @description Every bucket of the span, the empty ones too. */
      buckets: {
        /** Format: int64 */
        granted: number;
        /** Format: int64 */
        refunded: number;
        /** Format: int64 */
        refused: number;
        time: string;
      }[];
      from: string;
      /**
       * Format: int64
       * @description The search covers the events up to this position.
       */
      indexedThrough: number;
      /** @description Why requests were refused, commonest first. */
      reasons: {
        /** Format: int64 */
        count: number;
        reason: string;
      }[];
      /**
       * Format: int64
       * @description A refund counts when it is made.
       */
      refunded: number;
      /**
       * Format: int64
       * @description The search covers the events from this position. Earlier ones are pruned.
       */
      retainedFrom: number;
      to: string;
    };
    Subject: {
      /** @description Null in a ledger of names, and for an unknown name. */
      alias: string | null;
      /** @description The name. For an alias that is not tied, that alias. */
      subject: string;
    };
    SubjectForgottenData: {
      idempotency?: components['schemas']['RecordedIdempotency'];
      subject: string;
    } & {
      [key: string]: unknown;
    };
    SubjectForgottenEvent: {
      actor: components['schemas']['RecordedActor'];
      data: components['schemas']['SubjectForgottenData'];
      /** @enum {integer} */
      format: 1;
      /** Format: int64 */
      position: number;
      rules?: components['schemas']['RecordedRulesInForce'];
      time: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'SubjectForgotten';
    };
    TableDifference: {
      /** Format: int64 */
      changed: number;
      examples: components['schemas']['Finding'][];
      /** Format: int64 */
      extra: number;
      /** Format: int64 */
      missing: number;
      table: string;
      /** @description It was dropped, or its columns were changed. */
      unreadable: boolean;
    };
    TermsChangedData: {
      add: {
        from: string | null;
        member: string;
        source: string | null;
        until: string | null;
        /** Format: int64 */
        version: number | null;
      }[];
      /** @description Ended or removed sources that were forgotten, to keep a member within its limit. */
      dropped: {
        member: string;
        source: string;
      }[];
      idempotency?: components['schemas']['RecordedIdempotency'];
      name: string;
      /** @enum {string} */
      of: 'collection' | 'group';
      remove: {
        member: string;
        source: string | null;
        /** Format: int64 */
        version: number | null;
      }[];
    } & {
      [key: string]: unknown;
    };
    TermsChangedEvent: {
      actor: components['schemas']['RecordedActor'];
      data: components['schemas']['TermsChangedData'];
      /** @enum {integer} */
      format: 1;
      /** Format: int64 */
      position: number;
      rules?: components['schemas']['RecordedRulesInForce'];
      time: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'TermsChanged';
    };
    UntilConstraint: {
      time: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'until';
    };
    Usage: {
      /** Format: int64 */
      count: number;
      policy: string;
      subject: string;
    };
    UsageItem: {
      /** Format: int64 */
      granted: number;
      key: {
        [key: string]: (string | number | boolean) | null;
      };
      /** Format: int64 */
      net: number;
      /** Format: int64 */
      refunded: number;
    };
    UsagePage: {
      items: components['schemas']['Usage'][];
      next: string | null;
    };
    UsageReport: {
      /** @description Whether the period is over and every event of it is counted. */
      complete: boolean;
      items: components['schemas']['UsageItem'][];
      next: string | null;
      /**
       * Format: int64
       * @description The ledger position that the figures reach.
       */
      through: number;
    };
    UsesCarriedData: {
      agreement: string;
      idempotency?: components['schemas']['RecordedIdempotency'];
      items: components['schemas']['RecordedCarriedUse'][];
      warnings: components['schemas']['RecordedWarning'][];
    } & {
      [key: string]: unknown;
    };
    UsesCarriedEvent: {
      actor: components['schemas']['RecordedActor'];
      data: components['schemas']['UsesCarriedData'];
      /** @enum {integer} */
      format: 1;
      /** Format: int64 */
      position: number;
      rules?: components['schemas']['RecordedRulesInForce'];
      time: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'UsesCarried';
    };
    ValueEvictedData: {
      agreement: string;
      idempotency?: components['schemas']['RecordedIdempotency'];
      key: string;
      subject: string;
      value: string;
      /** Format: int64 */
      version: number;
    } & {
      [key: string]: unknown;
    };
    ValueEvictedEvent: {
      actor: components['schemas']['RecordedActor'];
      data: components['schemas']['ValueEvictedData'];
      /** @enum {integer} */
      format: 1;
      /** Format: int64 */
      position: number;
      rules?: components['schemas']['RecordedRulesInForce'];
      time: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'ValueEvicted';
    };
    VendorToken: {
      expiresAt: string;
      token: string;
    };
    VersionPage: {
      items: components['schemas']['AgreementVersion'][];
      next: string | null;
    };
    Warning: {
      agreement?: string;
      detail: string;
      policy?: string;
      type: string;
    };
    Webhook: {
      createdAt: string;
      /**
       * Format: int64
       * @description Failed attempts since the last success.
       */
      failures: number;
      id: string;
      /**
       * Format: int64
       * @description The ledger's events after that position, of any type.
       */
      lag: number;
      lastError: {
        code: string;
        detail: string;
        time: string;
      } | null;
      /** @enum {string|null} */
      pausedBecause: 'failing' | 'gone' | null;
      /**
       * Format: int64
       * @description Every event through this position was delivered, or not wanted.
       */
      position: number;
      retryAt: string | null;
      /** @enum {string} */
      status: 'active' | 'paused';
      types: (
        | 'AgreementAmended'
        | 'AgreementIssued'
        | 'AgreementRevoked'
        | 'ApiKeyCreated'
        | 'ApiKeyRevoked'
        | 'AttributionRecorded'
        | 'ContentKeyDelivered'
        | 'LeaseReleased'
        | 'LedgerPruned'
        | 'LicenseGranted'
        | 'LicenseRefunded'
        | 'LicenseRefused'
        | 'LicenseRenewed'
        | 'LimitReached'
        | 'MembersChanged'
        | 'PaymentRecorded'
        | 'PaymentReversed'
        | 'RenewalRefused'
        | 'StatementIssued'
        | 'SubjectForgotten'
        | 'TermsChanged'
        | 'UsesCarried'
        | 'ValueEvicted'
      )[];
      /** @description An auditor sees only its origin, since a path may hold a secret. */
      url: string;
    };
    WebhookPage: {
      items: components['schemas']['Webhook'][];
      next: string | null;
    };
    WithinConstraint: {
      duration: string;
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: 'within';
    };
  };
  responses: never;
  parameters: never;
  requestBodies: never;
  headers: never;
  pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
  Operations_jwks: {
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['Jwks'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Operations_health: {
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['Health'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Operations_prometheus: {
    responses: {
      /** @description Done. */
      200: {
        content: {
          'text/plain': string;
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Operations_ready: {
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['Health'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Agreements_list: {
    parameters: {
      query?: {
        after?: number;
        asset?: string;
        collection?: string;
        /** @description About it, or a collection that it is in. Not for a platform. */
        forAsset?: string;
        /** @description For them, or a group that they are in. Not for a platform. */
        forSubject?: string;
        /** @description Keeps the active agreements that name it. */
        group?: string;
        /** @description Adds `usedUp` to each agreement, except with `at`. */
        include?: 'usedUp';
        limit?: number;
        /** @description `desc` is newest first. */
        order?: 'asc' | 'desc';
        /** @description The start of an id or an asset. */
        q?: string;
        /** @description Any part of an id or an asset, in any letter case and with any accents. A page may be empty before the last. */
        search?: string;
        status?: 'active' | 'revoked';
        subject?: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['AgreementPage'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Agreements_issue: {
    parameters: {
      query?: {
        /** @description Saves it even where it conflicts with another. Only for an admin. */
        allowConflict?: 'true' | 'false';
        /** @description Answers as it would, with 200 and the `position` 0, and records nothing. */
        dryRun?: 'true' | 'false';
      };
      header?: {
        /** @description A repeat with the same key gets the first response and changes nothing. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['NewAgreement'];
        'text/plain': string;
      };
    };
    responses: {
      /** @description The id already holds it, or this is a dry run. */
      200: {
        content: {
          'application/json': components['schemas']['SavedAgreement'];
        };
      };
      /** @description Done. */
      201: {
        content: {
          'application/json': components['schemas']['SavedAgreement'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Agreements_get: {
    parameters: {
      query?: {
        /** @description A position in the ledger: as things stood after that event. */
        at?: number;
        /** @description Adds `usedUp` to each agreement, except with `at`. */
        include?: 'usedUp';
      };
      path: {
        id: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['Agreement'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Agreements_amend: {
    parameters: {
      query?: {
        /** @description Saves it even where it conflicts with another. Only for an admin. */
        allowConflict?: 'true' | 'false';
        /** @description Answers as it would, with 200 and the `position` 0, and records nothing. */
        dryRun?: 'true' | 'false';
      };
      header?: {
        /** @description A repeat with the same key gets the first response and changes nothing. */
        'Idempotency-Key'?: string;
        /** @description The ETag of the version that you edited. */
        'If-Match'?: string;
      };
      path: {
        id: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['NewAgreement'];
        'text/plain': string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['SavedAgreement'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Facts_attribute: {
    parameters: {
      header?: {
        /** @description A repeat with the same key gets the first response and changes nothing. */
        'Idempotency-Key'?: string;
      };
      path: {
        id: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['NewAttribution'];
      };
    };
    responses: {
      /** @description Done. */
      201: {
        content: {
          'application/json': components['schemas']['RecordedFact'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  MovingIn_carry: {
    parameters: {
      query?: {
        /** @description Check it, and record nothing. */
        dryRun?: 'true' | 'false';
      };
      header?: {
        /** @description A repeat with the same key gets the first response and changes nothing. */
        'Idempotency-Key'?: string;
      };
      path: {
        id: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['CarriedUses'];
      };
    };
    responses: {
      /** @description Nothing was recorded. */
      200: {
        content: {
          'application/json': components['schemas']['Carried'];
        };
      };
      /** @description Done. */
      201: {
        content: {
          'application/json': components['schemas']['Carried'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Facts_evict: {
    parameters: {
      header?: {
        /** @description A repeat with the same key gets the first response and changes nothing. */
        'Idempotency-Key'?: string;
      };
      path: {
        id: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['Eviction'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['Evicted'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Agreements_limits: {
    parameters: {
      query?: {
        after?: number;
        /** @description Picks the bucket of a meter `per asset`. */
        asset?: string;
        /** @description Picks the bucket of a meter per attribute, as `NAME=VALUE`. It may be repeated. */
        context?: string[];
        limit?: number;
        /** @description Picks the bucket of a meter `per subject`. */
        subject?: string;
      };
      path: {
        id: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['LimitPage'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Facts_payments: {
    parameters: {
      query?: {
        after?: number;
        limit?: number;
        /** @description `desc` is newest first. */
        order?: 'asc' | 'desc';
      };
      path: {
        id: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['PaymentPage'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Facts_pay: {
    parameters: {
      header?: {
        /** @description A repeat with the same key gets the first response and changes nothing. */
        'Idempotency-Key'?: string;
      };
      path: {
        id: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['NewPayment'];
      };
    };
    responses: {
      /** @description Done. */
      201: {
        content: {
          'application/json': components['schemas']['RecordedFact'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Facts_reverse: {
    parameters: {
      header?: {
        /** @description A repeat with the same key gets the first response and changes nothing. */
        'Idempotency-Key'?: string;
      };
      path: {
        id: string;
        payment: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['ReversedPayment'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Agreements_revoke: {
    parameters: {
      header?: {
        /** @description A repeat with the same key gets the first response and changes nothing. */
        'Idempotency-Key'?: string;
      };
      path: {
        id: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['Agreement'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Agreements_usage: {
    parameters: {
      query?: {
        after?: string;
        /** @description A position in the ledger: as things stood after that event. */
        at?: number;
        limit?: number;
      };
      path: {
        id: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['UsagePage'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Agreements_versions: {
    parameters: {
      query?: {
        after?: number;
        limit?: number;
        /** @description `desc` is newest first. */
        order?: 'asc' | 'desc';
      };
      path: {
        id: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['VersionPage'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  MovingIn_issueMany: {
    parameters: {
      query?: {
        /** @description Saves it even where it conflicts with another. Only for an admin. */
        allowConflict?: 'true' | 'false';
        /** @description Answers as it would, with 200 and the `position` 0, and records nothing. */
        dryRun?: 'true' | 'false';
      };
      header?: {
        /** @description A repeat with the same key gets the first response and changes nothing. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['AgreementBatch'];
        'text/plain': string;
      };
    };
    responses: {
      /** @description A dry run. */
      200: {
        content: {
          'application/json': components['schemas']['IssuedAgreements'];
        };
      };
      /** @description Done. */
      201: {
        content: {
          'application/json': components['schemas']['IssuedAgreements'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Assets_list: {
    parameters: {
      query?: {
        after?: string;
        limit?: number;
        /** @description Any part of a name, in any letter case and with any accents. A page may be empty before the last. */
        search?: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['AssetPage'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  ContentKeys_list: {
    parameters: {
      query?: {
        after?: string;
        limit?: number;
      };
      path: {
        asset: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['ContentKeyPage'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  ContentKeys_importCpix: {
    parameters: {
      query?: {
        /** @description Takes only these keys: repeated, or between commas. */
        kid?: string[];
        /** @description What a license's context must meet to get the new keys. */
        prerequisite?: string;
        /** @description `false` refuses to give a stored key id another value. */
        replace?: 'true' | 'false';
      };
      header?: {
        /** @description A repeat with the same key gets the first response and changes nothing. */
        'Idempotency-Key'?: string;
      };
      path: {
        asset: string;
      };
    };
    /** @description A DASH-IF CPIX document whose keys are in the clear. */
    requestBody: {
      content: {
        'application/xml': string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['ImportedContentKeys'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Playback_store: {
    parameters: {
      path: {
        asset: string;
        kid: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['NewContentKey'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['ContentKey'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  ContentKeys_remove: {
    parameters: {
      path: {
        asset: string;
        kid: string;
      };
    };
    responses: {
      /** @description Done. */
      204: { content?: never };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Audits_list: {
    parameters: {
      query?: {
        after?: number;
        limit?: number;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['AuditPage'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Audits_start: {
    parameters: {
      header?: {
        /** @description A repeat with the same key gets the first response and changes nothing. */
        'Idempotency-Key'?: string;
      };
    };
    responses: {
      /** @description Done. */
      202: {
        content: {
          'application/json': components['schemas']['StartedJob'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Audits_get: {
    parameters: {
      path: {
        id: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['Audit'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Licenses_check: {
    requestBody: {
      content: {
        'application/json': components['schemas']['LicenseRequest'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['Check'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Licenses_checkBatch: {
    requestBody: {
      content: {
        'application/json': components['schemas']['CheckBatchRequest'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['CheckBatch'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Playback_deliver: {
    requestBody: {
      content: {
        'application/json': components['schemas']['ClearKeyRequest'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['ClearKeyLicense'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Collections_list: {
    parameters: {
      query?: {
        after?: string;
        limit?: number;
        member?: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['RosterPage'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Collections_members: {
    parameters: {
      query?: {
        after?: string;
        limit?: number;
      };
      path: {
        collection: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['MembershipPage'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Collections_change: {
    parameters: {
      header?: {
        /** @description A repeat with the same key gets the first response and changes nothing. */
        'Idempotency-Key'?: string;
      };
      path: {
        collection: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['MemberChange'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['ChangedMembers'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Collections_member: {
    parameters: {
      path: {
        asset: string;
        collection: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['Membership'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Collections_join: {
    parameters: {
      header?: {
        /** @description A repeat with the same key gets the first response and changes nothing. */
        'Idempotency-Key'?: string;
      };
      path: {
        asset: string;
        collection: string;
      };
    };
    requestBody?: {
      content: {
        'application/json': components['schemas']['MembershipTerm'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['Joined'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Collections_leave: {
    parameters: {
      query?: {
        /** @description Removes only this source's term. Without it, every term goes. */
        source?: string;
        /** @description Needs a source. The write is ignored unless this is higher than the source's last version. */
        version?: number;
      };
      header?: {
        /** @description A repeat with the same key gets the first response and changes nothing. */
        'Idempotency-Key'?: string;
      };
      path: {
        asset: string;
        collection: string;
      };
    };
    responses: {
      /** @description Done. */
      204: { content?: never };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Decisions_search: {
    parameters: {
      query?: {
        after?: number;
        /** @description Grants charged to it, and refusals that considered it. */
        agreement?: string;
        asset?: string;
        /** @description `Accept: text/csv` does the same. */
        format?: 'json' | 'csv';
        /** @description The first moment included. A bare date is the start of that UTC day. */
        from?: string;
        granted?: 'true' | 'false';
        /** @description 100 by default. A CSV has every match by default. */
        limit?: number;
        order?: 'asc' | 'desc';
        subject?: string;
        /** @description The first moment left out. A bare date includes that whole UTC day. */
        to?: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['DecisionPage'];
          'text/csv': string;
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Decisions_get: {
    parameters: {
      path: {
        position: number;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['ReplayedDecision'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Analysis_diff: {
    requestBody: {
      content: {
        'application/json': components['schemas']['DiffRequest'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['Diff'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Playback_vendorToken: {
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['VendorToken'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Licenses_evaluate: {
    requestBody: {
      content: {
        'application/json': components['schemas']['EvaluationRequest'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['Evaluation'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Groups_list: {
    parameters: {
      query?: {
        after?: string;
        limit?: number;
        member?: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['RosterPage'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Groups_members: {
    parameters: {
      query?: {
        after?: string;
        limit?: number;
      };
      path: {
        group: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['MembershipPage'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Groups_change: {
    parameters: {
      header?: {
        /** @description A repeat with the same key gets the first response and changes nothing. */
        'Idempotency-Key'?: string;
      };
      path: {
        group: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['MemberChange'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['ChangedMembers'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Groups_member: {
    parameters: {
      path: {
        group: string;
        subject: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['Membership'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Groups_join: {
    parameters: {
      header?: {
        /** @description A repeat with the same key gets the first response and changes nothing. */
        'Idempotency-Key'?: string;
      };
      path: {
        group: string;
        subject: string;
      };
    };
    requestBody?: {
      content: {
        'application/json': components['schemas']['MembershipTerm'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['Joined'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Groups_leave: {
    parameters: {
      query?: {
        /** @description Removes only this source's term. Without it, every term goes. */
        source?: string;
        /** @description Needs a source. The write is ignored unless this is higher than the source's last version. */
        version?: number;
      };
      header?: {
        /** @description A repeat with the same key gets the first response and changes nothing. */
        'Idempotency-Key'?: string;
      };
      path: {
        group: string;
        subject: string;
      };
    };
    responses: {
      /** @description Done. */
      204: { content?: never };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Playback_hlsKey: {
    parameters: {
      query?: {
        /** @description The license's token, for a player that sends no header. */
        token?: string;
      };
      path: {
        kid: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/octet-stream': string;
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Imports_translate: {
    parameters: {
      query?: {
        /** @description Imports an Offer as if it were agreed. */
        acceptOffer?: 'true' | 'false';
        /** @description Reads a policy with an unknown profile as plain ODRL. */
        anyProfile?: 'true' | 'false';
        /** @description The asset of a permission that has no target. */
        asset?: string;
        /** @description The subject of a permission that has no assignee. It may be repeated. */
        subject?: string[];
        /** @description The zone of times that have none, such as `Europe/Paris` or `+01:00`. */
        timeZone?: string;
      };
    };
    /** @description The document. Its content decides its format. */
    requestBody: {
      content: {
        'application/ld+json': string;
        'application/xml': string;
        'text/turtle': string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['Import'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Keys_list: {
    parameters: {
      query?: {
        after?: number;
        limit?: number;
        /** @description `desc` is newest first. */
        order?: 'asc' | 'desc';
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['KeyPage'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Keys_create: {
    parameters: {
      header?: {
        /** @description A repeat with the same key gets the first response and changes nothing. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['NewKey'];
      };
    };
    responses: {
      /** @description Done. */
      201: {
        content: {
          'application/json': components['schemas']['CreatedKey'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Keys_revoke: {
    parameters: {
      header?: {
        /** @description A repeat with the same key gets the first response and changes nothing. */
        'Idempotency-Key'?: string;
      };
      path: {
        id: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['RevokedKey'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Leases_list: {
    parameters: {
      query?: {
        after?: string;
        agreement?: string;
        asset?: string;
        limit?: number;
        subject?: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['LeasePage'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Operations_archive: {
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['Archive'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Proofs_checkpoint: {
    parameters: {
      query?: {
        /** @description The newest that a quorum of witnesses has cosigned, with their lines. */
        witnessed?: 'true' | 'false';
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'text/plain': string;
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Operations_clock: {
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['Clock'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Events_list: {
    parameters: {
      query?: {
        after?: number;
        limit?: number;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['EventPage'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Proofs_export: {
    parameters: {
      query?: {
        size?: number;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/x-ndjson': string;
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Proofs_keys: {
    responses: {
      /** @description Done. */
      200: {
        content: {
          'text/plain': string;
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Proofs_consistency: {
    parameters: {
      query: {
        from: number;
        to?: number;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['Proof'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Proofs_inclusion: {
    parameters: {
      query: {
        position: number;
        size?: number;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['Proof'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Proofs_witnesses: {
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['LedgerWitnesses'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Licenses_request: {
    parameters: {
      header?: {
        /** @description A repeat with the same key gets the first response and changes nothing. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['LicenseRequest'];
      };
    };
    responses: {
      /** @description Done. */
      201: {
        content: {
          'application/json': components['schemas']['Decision'];
        };
      };
      /** @description With the code `license_refused`, a recorded refusal. */
      403: {
        content: {
          'application/problem+json':
            (components['schemas']['Problem'] & components['schemas']['Decision']) | components['schemas']['Forbidden'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Licenses_get: {
    parameters: {
      path: {
        id: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['License'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Licenses_refund: {
    parameters: {
      header?: {
        /** @description A repeat with the same key gets the first response and changes nothing. */
        'Idempotency-Key'?: string;
      };
      path: {
        id: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['Refund'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Leases_release: {
    parameters: {
      header?: {
        /** @description A repeat with the same key gets the first response and changes nothing. */
        'Idempotency-Key'?: string;
      };
      path: {
        id: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['Release'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Leases_renew: {
    parameters: {
      header?: {
        /** @description A repeat with the same key gets the first response and changes nothing. */
        'Idempotency-Key'?: string;
      };
      path: {
        id: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['Renewal'];
        };
      };
      /** @description With the code `renewal_refused`, a refusal. The lease is as it was. */
      403: {
        content: {
          'application/problem+json':
            | (components['schemas']['Problem'] & components['schemas']['RefusedRenewal'])
            | components['schemas']['Forbidden'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Licenses_batch: {
    parameters: {
      header?: {
        /** @description A repeat with the same key gets the first response and changes nothing. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['BatchRequest'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['Batch'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Leases_releaseMany: {
    parameters: {
      header?: {
        /** @description A repeat with the same key gets the first response and changes nothing. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['LeaseBatch'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['ReleaseBatch'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Leases_renewMany: {
    parameters: {
      header?: {
        /** @description A repeat with the same key gets the first response and changes nothing. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['LeaseBatch'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['RenewalBatch'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Analysis_lint: {
    requestBody: {
      content: {
        'application/json': components['schemas']['LintRequest'];
        'text/plain': string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['LintReport'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Keys_me: {
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['Key'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Rebuilds_list: {
    parameters: {
      query?: {
        after?: number;
        limit?: number;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['RebuildPage'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Rebuilds_start: {
    parameters: {
      header?: {
        /** @description A repeat with the same key gets the first response and changes nothing. */
        'Idempotency-Key'?: string;
      };
    };
    responses: {
      /** @description Done. */
      202: {
        content: {
          'application/json': components['schemas']['StartedJob'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Rebuilds_get: {
    parameters: {
      path: {
        id: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['Rebuild'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Reports_usage: {
    parameters: {
      query?: {
        action?: string;
        after?: string;
        agreement?: string;
        asset?: string;
        assetPrefix?: string;
        /** @description Up to four of asset, action, agreement, client, day, month and context.NAME, between commas. */
        by?: string;
        /** @description `Accept: text/csv` does the same. */
        format?: 'json' | 'csv';
        /** @description The first moment included. A bare date is the start of that UTC day. */
        from?: string;
        /** @description 100 by default. A CSV has every item by default. */
        limit?: number;
        /** @description An earlier answer's `through`, to count the same events. */
        through?: number;
        /** @description The first moment left out. A bare date includes that whole UTC day. */
        to?: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['UsageReport'];
          'text/csv': string;
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Simulations_list: {
    parameters: {
      query?: {
        after?: number;
        limit?: number;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['SimulationPage'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Simulations_start: {
    parameters: {
      header?: {
        /** @description A repeat with the same key gets the first response and changes nothing. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['NewAgreement'];
        'text/plain': string;
      };
    };
    responses: {
      /** @description Done. */
      202: {
        content: {
          'application/json': components['schemas']['StartedJob'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Simulations_get: {
    parameters: {
      path: {
        id: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['Simulation'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Statements_list: {
    parameters: {
      query?: {
        after?: number;
        limit?: number;
        /** @description `desc` is newest first. */
        order?: 'asc' | 'desc';
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['StatementPage'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Statements_issue: {
    parameters: {
      header?: {
        /** @description A repeat with the same key gets the first response and changes nothing. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['NewStatement'];
      };
    };
    responses: {
      /** @description It was already issued. */
      200: {
        content: {
          'application/json': components['schemas']['Statement'];
        };
      };
      /** @description Done. */
      201: {
        content: {
          'application/json': components['schemas']['Statement'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Statements_file: {
    parameters: {
      path: {
        position: number;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['StatementFile'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Decisions_stats: {
    parameters: {
      query?: {
        /** @description The first moment included. A bare date is the start of that UTC day. */
        from?: string;
        /** @description The first moment left out. A bare date includes that whole UTC day. */
        to?: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['Stats'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Subjects_get: {
    parameters: {
      path: {
        subject: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['Subject'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Entitlements_list: {
    parameters: {
      query?: {
        after?: string;
        /** @description Keeps those that cover this asset. */
        asset?: string;
        limit?: number;
      };
      path: {
        subject: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['EntitlementPage'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Subjects_forget: {
    parameters: {
      header?: {
        /** @description A repeat with the same key gets the first response and changes nothing. */
        'Idempotency-Key'?: string;
      };
      path: {
        subject: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['Forgetting'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Webhooks_list: {
    parameters: {
      query?: {
        after?: number;
        limit?: number;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['WebhookPage'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Webhooks_create: {
    parameters: {
      header?: {
        /** @description A repeat with the same key gets the first response and changes nothing. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['NewWebhook'];
      };
    };
    responses: {
      /** @description Done. */
      201: {
        content: {
          'application/json': components['schemas']['CreatedWebhook'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Webhooks_delete: {
    parameters: {
      path: {
        id: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['DeletedWebhook'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  Webhooks_resume: {
    parameters: {
      path: {
        id: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        content: {
          'application/json': components['schemas']['Webhook'];
        };
      };
      /** @description A problem, with a stable `code`. */
      default: {
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
}
