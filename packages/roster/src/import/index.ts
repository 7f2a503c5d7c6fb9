export { importMembers } from './import.ts';
export type { ImportOptions } from './model.ts';
export { BadFile, type Problem } from './problems.ts';
export type { ImportSummary } from './summary.ts';
