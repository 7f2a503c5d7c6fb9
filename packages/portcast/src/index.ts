export { withoutCredentials } from './document/credentials.ts';
export { fromPublishedShape, toPublishedShape } from './document/published-shape.ts';
export { readPortcast, warningsAbout } from './document/read.ts';
export { writePortcast } from './document/write.ts';
export { mergePortcast } from './merge/merge.ts';
export type * from './public/credentials.ts';
export type * from './public/document.ts';
export { PortcastError, type Problem } from './public/error.ts';
