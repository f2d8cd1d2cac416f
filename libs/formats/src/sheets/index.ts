export { type Answers, Question } from './answers.js';
export { batchesOf } from './batches.js';
export { type CarriedUse, readCarriedUses } from './carried-uses.js';
export { losingDates } from './lost-dates.js';
export { type MemberRow, readMembers, termName } from './members.js';
export { linesWhere } from './part-load.js';
export type { ReadOptions, Sheet } from './sheet.js';
