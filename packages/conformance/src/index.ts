export type { RunOptions } from './context.ts';
export { CHECKS } from './registry.ts';
export type { Report } from './report/report.ts';
export { runChecks } from './run.ts';
