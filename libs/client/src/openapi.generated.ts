// Made from /openapi.json by `npm run generate:client`. Do not edit.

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
     * @description Roles: admin, auditor.
     */
    get: operations['Operations_prometheus'];
  };
  '/readyz': {
    /**
     * Whether the process can reach its database
     * @description Needs no API key.
     */
    get: operations['Operations_ready'];
  };
  '/v1/agreements': {
    /**
     * List agreements, oldest first
     * @description Roles: admin, auditor.
     */
    get: operations['Agreements_list'];
    /**
     * Issue an agreement, from JSON or text
     * @description Roles: admin.
     */
    post: operations['Agreements_issue'];
  };
  '/v1/agreements/{id}': {
    /**
     * Read an agreement, now or at a position
     * @description Roles: admin, auditor.
     */
    get: operations['Agreements_get'];
    /**
     * Amend an agreement
     * @description Roles: admin.
     */
    put: operations['Agreements_amend'];
  };
  '/v1/agreements/{id}/attributions': {
    /**
     * Record an attribution
     * @description Roles: admin, platform.
     */
    post: operations['Facts_attribute'];
  };
  '/v1/agreements/{id}/limits': {
    /**
     * How much of each count is used
     * @description Roles: admin, auditor.
     */
    get: operations['Agreements_limits'];
  };
  '/v1/agreements/{id}/payments': {
    /**
     * Record a payment
     * @description Roles: admin, platform.
     */
    post: operations['Facts_pay'];
  };
  '/v1/agreements/{id}/payments/{payment}/reverse': {
    /**
     * Reverse a payment, once
     * @description Roles: admin, platform.
     */
    post: operations['Facts_reverse'];
  };
  '/v1/agreements/{id}/revoke': {
    /**
     * End an agreement for good
     * @description Roles: admin.
     */
    post: operations['Agreements_revoke'];
  };
  '/v1/agreements/{id}/usage': {
    /**
     * Uses by subject and policy
     * @description Roles: admin, auditor.
     */
    get: operations['Agreements_usage'];
  };
  '/v1/agreements/{id}/versions': {
    /**
     * Its issue, amendments and revocation
     * @description Roles: admin, auditor.
     */
    get: operations['Agreements_versions'];
  };
  '/v1/check': {
    /**
     * Decide with nothing recorded, charged or signed
     * @description Roles: admin, platform, auditor.
     */
    post: operations['Licenses_check'];
  };
  '/v1/evaluate': {
    /**
     * Evaluate one agreement against facts that you give
     * @description Roles: admin, platform, auditor.
     */
    post: operations['Licenses_evaluate'];
  };
  '/v1/keys': {
    /**
     * List the API keys
     * @description Roles: admin, auditor.
     */
    get: operations['Keys_list'];
    /**
     * Create an API key
     * @description Roles: admin.
     */
    post: operations['Keys_create'];
  };
  '/v1/keys/{id}': {
    /**
     * Revoke an API key
     * @description Roles: admin.
     */
    delete: operations['Keys_revoke'];
  };
  '/v1/ledger/events': {
    /**
     * Page through the events
     * @description Roles: admin, auditor.
     */
    get: operations['Events_list'];
  };
  '/v1/licenses': {
    /**
     * Request a license
     * @description Roles: admin, platform.
     */
    post: operations['Licenses_request'];
  };
  '/v1/licenses/{id}': {
    /**
     * Read a license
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
  '/v1/licenses/batch': {
    /**
     * Request many licenses, decided in order
     * @description Roles: admin, platform.
     */
    post: operations['Licenses_batch'];
  };
  '/v1/me': {
    /**
     * The key that makes this request
     * @description Roles: admin, platform, auditor.
     */
    get: operations['Keys_me'];
  };
}
export type webhooks = Record<string, never>;
export interface components {
  schemas: {
    Agreement: {
      asset: string;
      exclusive: boolean;
      id: string;
      policies: {
        action: string;
        id: string;
        prerequisite: components['schemas']['Constraint'][];
      }[];
      /** @description The event that last changed it. */
      position: number;
      prerequisite: components['schemas']['Constraint'][];
      /** @enum {string} */
      status: 'active' | 'revoked';
      subjects: string[];
      text: string;
      version: number;
    };
    AgreementPage: {
      items: components['schemas']['Agreement'][];
      next: string | null;
    };
    AgreementVersion: {
      position: number;
      /** @enum {string} */
      status: 'active' | 'revoked';
      time: string;
      version: number;
    };
    /** @enum {string} */
    Answer: 'Permitted' | 'NotPermitted' | 'Unregulated';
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
        subject: string;
      }[];
    };
    /** @description What a license request would get. `charged` is what it would charge. */
    Check: {
      answer: components['schemas']['Answer'];
      charged: {
        agreement: string;
        policy: string;
        remaining: number | null;
        version: number;
      } | null;
      granted: boolean;
      /** @enum {string|null} */
      license: null;
      /** @enum {string|null} */
      position: null;
      /** @enum {string} */
      reason: 'permitted' | 'exclusive' | 'no_agreement' | 'limit_reached' | 'prerequisite_failed';
      request: components['schemas']['LicenseRequest'];
      results: components['schemas']['DecisionResult'][];
      time: string;
    };
    Constraint:
      | components['schemas']['PositiveConstraint']
      | {
          constraint: components['schemas']['PositiveConstraint'];
          /** @enum {string} */
          type: 'not';
        };
    CreatedKey: {
      assetPrefix: string | null;
      client: string;
      facts: boolean;
      id: string;
      name: string;
      /** @enum {string} */
      role: 'admin' | 'platform' | 'auditor';
      /** @description Shown once: null on a repeated request. */
      secret: string | null;
    };
    Decision: {
      answer: components['schemas']['Answer'];
      charged: {
        agreement: string;
        policy: string;
        remaining: number | null;
        version: number;
      } | null;
      granted: boolean;
      license: {
        expiresAt: string;
        id: string;
        /** @description Only for the client that asked. */
        token?: string;
      } | null;
      position: number;
      /** @enum {string} */
      reason: 'permitted' | 'exclusive' | 'no_agreement' | 'limit_reached' | 'prerequisite_failed';
      request: components['schemas']['LicenseRequest'];
      results: components['schemas']['DecisionResult'][];
      time: string;
    };
    DecisionResult: {
      agreement: string;
      answer: components['schemas']['Answer'];
      policy: string;
      version: number;
      why?: string;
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
      )[];
      request: components['schemas']['LicenseRequest'];
      time?: string;
    };
    Event: {
      actor: {
        client: string;
        key: string;
      };
      data: {
        [key: string]: unknown;
      };
      /** @enum {number} */
      format: 1;
      position: number;
      time: string;
      type: string;
    };
    EventPage: {
      items: components['schemas']['Event'][];
      next: string | null;
    };
    Health: {
      /** @enum {string} */
      status: 'ok';
    };
    Jwks: {
      keys: {
        [key: string]: string;
      }[];
    };
    Key: {
      assetPrefix: string | null;
      client: string;
      facts: boolean;
      id: string;
      name: string;
      /** @enum {string} */
      role: 'admin' | 'platform' | 'auditor';
    };
    KeyPage: {
      items: components['schemas']['ListedKey'][];
      next: string | null;
    };
    License: {
      answer: components['schemas']['Answer'];
      charged: {
        agreement: string;
        policy: string;
        remaining: number | null;
        version: number;
      } | null;
      granted: boolean;
      id: string;
      keyDelivered: boolean;
      license: {
        expiresAt: string;
        id: string;
        /** @description Only for the client that asked. */
        token?: string;
      };
      position: number;
      /** @enum {string} */
      reason: 'permitted' | 'exclusive' | 'no_agreement' | 'limit_reached' | 'prerequisite_failed';
      refunded: boolean;
      request: components['schemas']['LicenseRequest'];
      results: components['schemas']['DecisionResult'][];
      time: string;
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
      subject: string;
    };
    Limit: {
      constraint: string;
      limit: number;
      /** @description Null for the set's prerequisite. */
      policy: string | null;
      used: number;
    };
    LimitPage: {
      items: components['schemas']['Limit'][];
      next: string | null;
    };
    ListedKey: {
      assetPrefix: string | null;
      client: string;
      createdAt: string;
      facts: boolean;
      id: string;
      name: string;
      revokedAt: string | null;
      /** @enum {string} */
      role: 'admin' | 'platform' | 'auditor';
    };
    NewAgreement: {
      asset: string;
      exclusive?: boolean;
      id?: string;
      policies: {
        action: string;
        id: string;
        prerequisite?: components['schemas']['Constraint'][];
      }[];
      prerequisite?: components['schemas']['Constraint'][];
      subjects: string[];
    };
    NewAttribution: {
      subject: string;
      to: string;
    };
    NewKey: {
      assetPrefix?: string;
      client?: string;
      facts?: boolean;
      name: string;
      /** @enum {string} */
      role: 'admin' | 'platform' | 'auditor';
    };
    NewPayment: {
      amount: string | number;
      currency: string;
      subject: string;
    };
    PositiveConstraint:
      | {
          subjects: string[];
          /** @enum {string} */
          type: 'principal';
        }
      | {
          limit: number;
          /** @enum {string} */
          type: 'count';
        }
      | {
          limit: number;
          subjects: string[];
          /** @enum {string} */
          type: 'countByPrin';
        }
      | {
          time: string;
          /** @enum {string} */
          type: 'from' | 'until';
        }
      | {
          duration: string;
          /** @enum {string} */
          type: 'within';
        }
      | {
          amount: string;
          currency: string;
          /** @enum {string} */
          type: 'paid';
        }
      | {
          to: string;
          /** @enum {string} */
          type: 'attributed';
        }
      | {
          attribute: string;
          /** @enum {string} */
          type: 'oneOf';
          values: string[];
        }
      | {
          attribute: string;
          /** @enum {string} */
          type: 'atMost' | 'atLeast';
          value: number;
        };
    Problem: {
      code: string;
      column?: number;
      detail: string;
      field?: string;
      line?: number;
      status: number;
      title: string;
      type: string;
    } & {
      [key: string]: unknown;
    };
    RecordedFact: {
      id: string;
      position: number;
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
    SavedAgreement: {
      asset: string;
      exclusive: boolean;
      id: string;
      policies: {
        action: string;
        id: string;
        prerequisite: components['schemas']['Constraint'][];
      }[];
      /** @description The event that last changed it. */
      position: number;
      prerequisite: components['schemas']['Constraint'][];
      /** @enum {string} */
      status: 'active' | 'revoked';
      subjects: string[];
      text: string;
      version: number;
      warnings: components['schemas']['Warning'][];
    };
    Usage: {
      count: number;
      policy: string;
      subject: string;
    };
    UsagePage: {
      items: components['schemas']['Usage'][];
      next: string | null;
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
        limit?: number;
        /** @description The start of an id or an asset. */
        q?: string;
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
        allowConflict?: 'true' | 'false';
      };
      header?: {
        /** @description A repeat with the same key gets the first response and appends nothing. */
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
      /** @description The id already holds it. */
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
        at?: number;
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
        allowConflict?: 'true' | 'false';
      };
      header?: {
        /** @description A repeat with the same key gets the first response and appends nothing. */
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
        /** @description A repeat with the same key gets the first response and appends nothing. */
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
  Agreements_limits: {
    parameters: {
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
  Facts_pay: {
    parameters: {
      header?: {
        /** @description A repeat with the same key gets the first response and appends nothing. */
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
        /** @description A repeat with the same key gets the first response and appends nothing. */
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
        /** @description A repeat with the same key gets the first response and appends nothing. */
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
  Keys_list: {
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
        /** @description A repeat with the same key gets the first response and appends nothing. */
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
        /** @description A repeat with the same key gets the first response and appends nothing. */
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
  Licenses_request: {
    parameters: {
      header?: {
        /** @description A repeat with the same key gets the first response and appends nothing. */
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
          'application/problem+json': components['schemas']['Problem'] & components['schemas']['Decision'];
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
        /** @description A repeat with the same key gets the first response and appends nothing. */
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
  Licenses_batch: {
    parameters: {
      header?: {
        /** @description A repeat with the same key gets the first response and appends nothing. */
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
}
