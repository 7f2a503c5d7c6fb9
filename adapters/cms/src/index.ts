export { unlessUnchanged } from './content.ts';
export { withLengths } from './lengths.ts';
export { type JsonAnswer, type JsonRequest, RequestError, requestJson } from './request.ts';
