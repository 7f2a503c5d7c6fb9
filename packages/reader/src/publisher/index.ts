export { type Discovery, discover } from './discovery.ts';
export {
  asReaderError,
  isOutage,
  Refused,
  readJson,
  refusalOf,
  requestJson,
  send,
  withJson,
} from './http.ts';
export { feedIn, loadPublisher, type Publisher, podcastGuidOf } from './load.ts';
export { isOnOriginOf, isSameProvider } from './origins.ts';
export { contextFor } from './reach.ts';
