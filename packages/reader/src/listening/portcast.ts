// File mode alone: the package's index would also load the sync API, and with it Express and the store.
import { type PortcastDocument, writePortcast } from '@open-membership/portcast/library';

export * from '@open-membership/portcast/library';

/** Private URLs, each with its public one if it has any. */
export type PrivateUrls = Map<string, string | undefined>;

/** Whatever has this time loses every merge. */
export const LONG_AGO = '1970-01-01T00:00:00Z';

export const GENERATOR = { name: 'open-membership' };

export function emptyDocument(): PortcastDocument {
  return { portcast: '0.2.0', generatedAt: LONG_AGO, generator: GENERATOR, subscriptions: [], episodes: [] };
}

/** What stands for a URL in a file: itself, itself less a secret, or a digest. */
export function asWritten(url: string, privateUrls?: PrivateUrls): string {
  const carrier = { ...emptyDocument(), generator: { ...GENERATOR, url } };
  return (JSON.parse(writePortcast(carrier, { privateUrls })) as typeof carrier).generator.url;
}

export function digestOf(url: string): string {
  return asWritten(url, new Map([[url, undefined]]));
}
