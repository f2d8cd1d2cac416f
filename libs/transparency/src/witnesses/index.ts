export { witnessedCheckpoint, witnessStatuses, type WitnessStatus } from './cosignatures.js';
export { WitnessRounds } from './rounds.js';
export { readWitnesses } from './witness.js';
