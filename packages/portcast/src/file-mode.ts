// For our packages that only read and write files. The index would also load the sync API, with Express and the store.
export { asWritten } from './document/credentials.ts';
export { emptyDocument } from './document/empty.ts';
export { withoutEvents } from './document/events.ts';
export { digestOf } from './document/private-urls.ts';
export * from './library.ts';
