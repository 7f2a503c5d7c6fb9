export { createPortcastApi, type PortcastApi } from './api/api.ts';
export { deleteListenerData, exportListenerData } from './api/library/documents.ts';
export {
  PORTCAST_SCOPES,
  type PortcastApiOptions,
  type PortcastCaller,
  type PortcastRefusal,
} from './api/settings.ts';
export { withoutCredentials } from './document/credentials.ts';
export { emptyDocument } from './document/empty.ts';
export { toPublishedShape } from './document/published-shape.ts';
export { readPortcast, warningsAbout } from './document/read.ts';
export { writePortcast } from './document/write.ts';
export { mergePortcast } from './merge/merge.ts';
export { readOpml } from './opml/read.ts';
export { writeOpml } from './opml/write.ts';
export type * from './public/credentials.ts';
export type * from './public/document.ts';
export { PortcastError, type Problem } from './public/error.ts';
export * from './public/sync.ts';
export { serverUrl } from './sync/discovery.ts';
export { syncPortcast } from './sync/sync.ts';
export { absorbListener, eraseListener } from './upkeep.ts';
