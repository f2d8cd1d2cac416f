import { z } from 'zod';
import type { Constraint, Meter, NegatableConstraint } from '#accpl';
import type { LedgerEvent } from '#licensing';
import type { Answers } from './answers.js';

/** The unions whose schemas `npm run generate` derives from their types, into `declared.generated.ts`. */
export interface Declared {
  Constraint: Constraint;
  PositiveConstraint: NegatableConstraint;
  Meter: Meter;
  Event: LedgerEvent;
}

const places = new Map<string, z.ZodType>();

/** It checks nothing, and holds a place that the document fills. */
export function declared<Id extends keyof (Declared & Answers)>(id: Id): z.ZodType<(Declared & Answers)[Id]> {
  const place = places.get(id) ?? z.unknown().meta({ id });
  places.set(id, place);
  return place as z.ZodType<(Declared & Answers)[Id]>;
}
