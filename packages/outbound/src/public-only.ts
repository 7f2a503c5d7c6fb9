import { lookup } from 'node:dns';
import { isIP, type LookupFunction } from 'node:net';
import { isPrivateAddress } from './addresses.ts';
import { OutboundFailure } from './failure.ts';

let guarded: Promise<typeof fetch> | undefined;

/**
 * A `fetch` for URLs that strangers supply. It judges the very address that it connects to, so neither a
 * redirect nor a name that changes its answer gets past it.
 */
export const publicOnlyFetch: typeof fetch = async (input, init) => {
  guarded ??= createGuardedFetch();
  return (await guarded)(input, init);
};

async function createGuardedFetch(): Promise<typeof fetch> {
  const undici = await import('undici');
  const connect = undici.buildConnector({ lookup: lookUpPublic });
  const dispatcher = new undici.Agent({
    connect: (options, callback) => {
      // An address that is written out is never looked up.
      if (isIP(options.hostname) && isPrivateAddress(options.hostname)) callback(refusal(), null);
      else connect(options, callback);
    },
  });
  // Node's own fetch is another version of undici, which may not take this dispatcher.
  const send = undici.fetch as unknown as typeof fetch;
  return (input, init) => send(input, { ...init, dispatcher } as unknown as RequestInit);
}

const lookUpPublic: LookupFunction = (hostname, options, callback) => {
  lookup(hostname, options, (error, found, family) => {
    if (error) return callback(error, found, family);
    const addresses = typeof found === 'string' ? [found] : found.map(({ address }) => address);
    callback(addresses.some(isPrivateAddress) ? refusal() : null, found, family);
  });
};

function refusal(): OutboundFailure {
  return new OutboundFailure('private_address', 'it leads to a private address');
}
