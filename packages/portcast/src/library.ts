// What `open-membership/portcast` exports. The signatures stand here, since its types are made from this file alone.
import * as reading from './document/read.ts';
import * as writing from './document/write.ts';
import * as merging from './merge/merge.ts';
import * as opmlReading from './opml/read.ts';
import * as opmlWriting from './opml/write.ts';
import type { CredentialOptions } from './public/credentials.ts';
import type { PortcastDocument } from './public/document.ts';
import type { ReadOpmlOptions, WriteOpmlOptions } from './public/opml.ts';
import type { SyncOptions, SyncResult } from './public/sync.ts';
import * as syncing from './sync/sync.ts';

export type * from './public/credentials.ts';
export type * from './public/document.ts';
export { PortcastError, type Problem } from './public/error.ts';
export type * from './public/opml.ts';
export * from './public/sync.ts';

/** Throws a PortcastError with the path of each fault. Fields that we do not know are kept. */
export const readPortcast: (source: Uint8Array | string) => PortcastDocument = reading.readPortcast;

/** JSON in the published schema's shape, without any credential. */
export const writePortcast: (document: PortcastDocument, options?: CredentialOptions) => string =
  writing.writePortcast;

/** The newest of everything, whatever the order of the documents. It needs at least one. */
export const mergePortcast: (documents: PortcastDocument[]) => PortcastDocument = merging.mergePortcast;

/** The shows of an OPML list, with its folders as tags. Throws a PortcastError for anything else. */
export const readOpml: (source: Uint8Array | string, options?: ReadOpmlOptions) => PortcastDocument =
  opmlReading.readOpml;

/** The shows that are still followed and have a public feed URL. */
export const writeOpml: (document: PortcastDocument, options?: WriteOpmlOptions) => string =
  opmlWriting.writeOpml;

/** Makes a document and a sync server agree. Throws a SyncError where the server cannot be used. */
export const syncPortcast: (options: SyncOptions) => Promise<SyncResult> = syncing.syncPortcast;
