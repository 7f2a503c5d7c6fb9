export * from '@open-membership/portcast/file-mode';

/** Private URLs, each with its public one if it has any. */
export type PrivateUrls = Map<string, string | undefined>;

/** Whatever has this time loses every merge. */
export const LONG_AGO = '1970-01-01T00:00:00Z';
