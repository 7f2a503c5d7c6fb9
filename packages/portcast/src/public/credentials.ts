export interface CredentialOptions {
  /** URLs that are private although nothing in them shows it, each with its public one or with `undefined`. */
  privateUrls?: ReadonlyMap<string, string | undefined>;
  /** Is told of each credential that was taken out. */
  onRemoved?: (removal: Removal) => void;
}

/** It never holds the credential. */
export interface Removal {
  /** Such as `subscriptions[0].feedUrl`. */
  path: string;
  /** What stands there now: the URL less its secret, a one-way digest of it, or nothing. */
  left: 'public-url' | 'digest' | 'nothing';
}
