import { isLocal, OutboundFailure, publicOnlyFetch } from '@open-membership/outbound';
import type { ReaderContext } from '../context.ts';
import type { ReaderOptions } from '../public/reader.ts';
import { asReaderError } from './http.ts';

// A publisher on the internet must not send the reader into its user's own network. What counts is the address
// that the user gave, as it is written: what a name resolves to is for its owner to say.

const counterparts = new WeakMap<ReaderContext, ReaderContext>();

/** A context starts with the narrower reach, so that forgetting `contextFor` opens nothing. */
export function reachOf(options: ReaderOptions): Pick<ReaderContext, 'fetch' | 'fetchFor'> {
  const anywhere = options.fetch ?? fetch;
  if (options.allowPrivate) return { fetch: anywhere, fetchFor: () => anywhere };
  const publicOnly: typeof fetch = async (input, init) => {
    if (isLocal(new URL(input instanceof Request ? input.url : input))) throw privateAddress();
    return (options.fetch ?? publicOnlyFetch)(input, init);
  };
  return { fetch: publicOnly, fetchFor: (url) => (isLocal(new URL(url)) ? anywhere : publicOnly) };
}

/** For all that follows from an address which the user gave: a feed, a gift's link or an imported provider. */
export function contextFor(context: ReaderContext, givenUrl: string): ReaderContext {
  const fetch = context.fetchFor(givenUrl);
  if (fetch === context.fetch) return context;
  // Always the same one, since results are shared by context.
  const counterpart = counterparts.get(context) ?? { ...context, fetch };
  counterparts.set(context, counterpart).set(counterpart, context);
  return counterpart;
}

/** For an address from a feed that is kept, and later taken as the user's own. */
export function requireInReach(context: ReaderContext, feedUrl: string, url: string): void {
  if (isLocal(new URL(url)) && context.fetchFor(url) !== context.fetchFor(feedUrl))
    throw asReaderError(privateAddress(), url);
}

function privateAddress(): OutboundFailure {
  return new OutboundFailure('private_address', 'it leads to a private address');
}
