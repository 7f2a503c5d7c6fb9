import { decodeJwt } from 'jose';
import { holderOf } from '../access/credentials/stored.ts';
import { credentialsOf, type Holding, isBundle, isTokens, nameOf } from '../access/holdings.ts';
import { hostOf, isSameProvider } from '../publisher/origins.ts';
import type { StoredKey } from '../state/records.ts';
import type { State } from '../state/state.ts';
import { counterpartIn, entryOf, type Held } from './records.ts';

/**
 * What the subscriber reads with now, and would no longer: a record that is not just an earlier state of the
 * arriving one, or a bundle, since a membership of their own is always tried first.
 */
export function displacedBy(arriving: Held, state: State): Held | undefined {
  const held = counterpartIn(state, arriving);
  if (held && held.kind !== 'gift') {
    const identity = identityOf(held.record);
    return identity !== undefined && identity === identityOf(arriving.record) ? undefined : held;
  }
  if (arriving.kind === 'bundle') return undefined;
  const record = state.bundles.find(({ aggregator, audience }) =>
    [aggregator, ...audience].some((each) => isSameProvider(each, arriving.record.provider)),
  );
  return record && { kind: 'bundle', record };
}

export function displacementWarning(arriving: Held, state: State): string | undefined {
  const displaced = displacedBy(arriving, state);
  if (!displaced) return undefined;
  const host = hostOf(nameOf(arriving.record).issuer);
  const { publisher, method } = entryOf(displaced);
  const change =
    displaced.kind === arriving.kind
      ? `The file's ${arriving.kind} at ${host} has another credential than yours (${method}), which replacing forgets.`
      : `You read ${host} with your bundle from ${hostOf(publisher)}. The file's membership would be used in its place.`;
  const secret = pseudonymSecretOf(displaced.record);
  const losesPseudonym = secret !== undefined && secret.d !== pseudonymSecretOf(arriving.record)?.d;
  return losesPseudonym ? `${change} You would no longer read under your pseudonym.` : change;
}

/** As when a purchase replaces a record: the issuer has tied the membership to the secret, and takes no other. */
export function keepPseudonymSecret(record: Holding, former: Holding): void {
  const secret = pseudonymSecretOf(former) ?? former.spare_secret_jwk;
  if (secret && !pseudonymSecretOf(record)) record.spare_secret_jwk ??= secret;
}

function pseudonymSecretOf(holding: Holding): StoredKey | undefined {
  return credentialsOf(holding).find((each) => each.type === 'OM-VC-SD')?.holder_secret_jwk;
}

/** What stays the same through renewals. Undefined for an opaque token. */
function identityOf(holding: Holding): string | undefined {
  if (!isBundle(holding) && holding.auth_method === 'url-token') return holding.feed_url;
  const { credential } = holding;
  if (!credential) return undefined;
  if (!isTokens(credential)) return holderOf(credential);
  try {
    return decodeJwt(credential.access_token ?? '').sub;
  } catch {
    return undefined;
  }
}
