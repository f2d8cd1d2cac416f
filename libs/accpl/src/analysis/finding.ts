import type { Witness } from './witness.js';

/** A conflict carries its witness. */
export interface Finding extends Partial<Witness> {
  readonly type:
    | 'never_permits'
    | 'preempted'
    | 'no_effect'
    | 'shared_by_group'
    | 'lower_case_code'
    | 'doubtful_key'
    | 'conflict'
    | 'unknown';
  /** The agreement's id or, for one of several that has none, its place among them: `#2`. */
  readonly agreement?: string;
  readonly policy?: string;
  /** The text of the constraint that it is about. */
  readonly constraint?: string;
  /** The other agreement in a conflict. */
  readonly other?: string;
  readonly detail: string;
}
