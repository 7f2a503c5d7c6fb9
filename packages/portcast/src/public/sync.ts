import type { PortcastDocument } from './document.ts';

export interface SyncOptions {
  /** The URL under which `/.well-known/portcast` is. */
  server: string;
  /** A bearer token, or a function that gives one. It is called once more with a token that was refused. */
  token: string | ((refused?: string) => string | Promise<string>);
  /** What this device has. It is not changed. */
  document: PortcastDocument;
  /** From the last sync of this document with this account. Without it, nothing counts as deleted. */
  memory?: SyncMemory;
  /** Also sync playback events. The token needs `portcast.history`. */
  history?: boolean;
  signal?: AbortSignal;
  fetch?: typeof fetch;
}

/** Keep it as JSON, as privately as the document. Its fields may change between releases. */
export interface SyncMemory {
  readonly format: number;
}

export interface SyncResult {
  /** Save this first, and `memory` after it. */
  document: PortcastDocument;
  memory: SyncMemory;
  /** How many entries the server changed here. The queue and the preferences count as one each. */
  received: number;
  sent: number;
  /** The sections whose changes stay on this device, since the server does not let them be written. */
  unsent: string[];
}

/** The sync did not finish. Nothing is lost, and it is safe to try again with the same document and memory. */
export class SyncError extends Error {
  override readonly name: string = 'SyncError';
  /** The HTTP status, where the server refused. */
  readonly status: number | undefined;

  constructor(message: string, status?: number) {
    super(message);
    this.status = status;
  }
}
