export type * from './public/document.ts';
export { PortcastError, type Problem } from './public/error.ts';
