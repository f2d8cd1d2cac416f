export interface Release {
  commit: string;
  /** Where its build is kept. */
  folder: string;
  /** False in a copy with no history, such as a shallow clone. */
  isInHistory: boolean;
  /** Compiles it from the project's history, once, and gives its command. */
  cli: () => string;
}

export const FIRST_RELEASE: Release;
export const LAST_RELEASE: Release;
