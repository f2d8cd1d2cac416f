import type { Witness } from './witness.js';

/** A conflict carries its witness. */
export interface Finding extends Partial<Witness> {
  readonly type: 'never_permits' | 'preempted' | 'no_effect' | 'conflict' | 'unknown';
  /** The agreement's id or, for one of several that has none, its place among them: `#2`. */
  readonly agreement?: string;
  readonly policy?: string;
  /** The text of a constraint that has no effect. */
  readonly constraint?: string;
  /** The other agreement in a conflict. */
  readonly other?: string;
  readonly detail: string;
}
