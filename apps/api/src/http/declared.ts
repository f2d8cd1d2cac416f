import { z } from 'zod';
import type { Constraint, Meter, NegatableConstraint } from '#accpl';
import type { LedgerEvent } from '#licensing';

/** The unions whose schemas `npm run generate:client` derives from their types, into `declared.generated.ts`. */
export interface Declared {
  Constraint: Constraint;
  PositiveConstraint: NegatableConstraint;
  Meter: Meter;
  Event: LedgerEvent;
}

// These check nothing. Each holds a place that the document fills.
export const constraintSchema = z.unknown().meta({ id: 'Constraint' satisfies keyof Declared });
export const eventSchema = z.unknown().meta({ id: 'Event' satisfies keyof Declared });
