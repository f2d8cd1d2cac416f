export { batchesOf } from './batches.js';
export { type CarriedUse, readCarriedUses } from './carried-uses.js';
export { type MemberRow, readMembers } from './members.js';
export type { Sheet } from './sheet.js';
