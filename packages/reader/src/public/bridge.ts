export interface BridgeOptions {
  /** On 127.0.0.1. With 0, a free one. The default is 4780. */
  port?: number;
  /** Gives every feed a new secret path, so that the former ones stop working. */
  newPaths?: boolean;
}

export interface BridgedFeed {
  name: string;
  title: string;
  /** A secret, for an app on this machine. It stays the same across restarts. */
  url: string;
}

/** A server that shows each of the reader's feeds as an ordinary one, and proves membership for the app. */
export interface Bridge {
  feeds(): Promise<BridgedFeed[]>;
  close(): Promise<void>;
}
