import type { Discovery } from './discovery/load.ts';
import type { Feed } from './feed/model.ts';
import type { Http } from './http/client.ts';

export interface RunOptions {
  feedUrl: string;
  /** A member's feed token, feed URL or bearer token. */
  token?: string;
  /** Allows buying, refunding and disputing through the sandbox's controls. */
  sandbox?: boolean;
  /** Every request goes through it. */
  fetch?: typeof fetch;
  /** For one request with its body, in milliseconds. */
  requestTime?: number;
  /** For the whole run, in milliseconds. */
  totalTime?: number;
  /** How long a provider's event may take to show, in milliseconds. B.1 allows 60 seconds. */
  eventTime?: number;
  /** The ids of the checks to run. Without it, all are. */
  only?: string[];
  signal?: AbortSignal;
}

export type Settings = RunOptions & Required<Pick<RunOptions, 'requestTime' | 'totalTime' | 'eventTime'>>;

/** Makes a thing that several checks need. See `Context.shared`. */
export type Maker<T> = (context: Context) => Promise<T>;

/** What one check is given. */
export interface Context {
  options: Settings;
  /** Writes to this check's transcript. */
  http: Http;
  /** Aborts when the run is out of time. Pass it to whatever waits. */
  signal: AbortSignal;
  /** The public feed. The check is skipped where it cannot be read. */
  feed(): Promise<Feed>;
  /** The discovery document. The check is skipped where it cannot be read. */
  discovery(): Promise<Discovery>;
  /** Masks it everywhere in the report, in earlier checks too. Tokens under their usual names need no call. */
  secret(value: string): void;
  /**
   * Calls `make` once in a run, when it is first asked for: the function itself is the key. Each check that
   * asks gets the same value or the same error, and the requests that it took in its own transcript.
   */
  shared<T>(make: Maker<T>): Promise<T>;
}
