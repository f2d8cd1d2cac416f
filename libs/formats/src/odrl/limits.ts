export const IMPORT_LIMITS = {
  documentBytes: 1024 * 1024,
  /** Levels of JSON, and of logical constraints or collections within one another. */
  nesting: 64,
  /** Alternatives that the `or`s of one rule multiply out to. */
  branches: 256,
  agreements: 1000,
  causes: 1000,
  statements: 250_000,
  /** A small document can multiply rules, targets and parties into a huge result, so the work itself is bounded. */
  steps: 2_000_000,
} as const;
