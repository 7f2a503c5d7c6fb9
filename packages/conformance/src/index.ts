export type { RunOptions } from './context.ts';
export { inputFault } from './input.ts';
export { CHECKS } from './registry.ts';
export { reportHtml } from './report/html.ts';
export { reportJson } from './report/json.ts';
export type { Report } from './report/report.ts';
export { reportLines } from './report/text.ts';
export { runChecks } from './run.ts';
