import { didDocumentUrl, type Instant, type JsonObject, SECOND } from '@open-membership/core';
import { z } from 'zod';
import { askProvider, discover, type Reaching } from '../../vc/discovery.ts';
import { type PassToken, presentTo } from '../../vc/holder.ts';
import { keysIn } from '../../vc/keys.ts';
import { RemoteFailure } from '../../vc/request.ts';
import { CRYPTOSUITE } from '../profile.ts';
import { renewalOf } from '../validity.ts';
import { checkCredential, openCredential } from './credential.ts';
import { derivePresentation, type GroupDisclosure, type Held } from './derive.ts';
import type { HolderSecret } from './secret.ts';

// Where a server refuses, these throw a `RemoteFailure` with its code.

/** A request may have to wait its turn for the server's one BBS thread. */
const TIME_OUT = 30 * SECOND;
const jsonObject = z.record(z.string(), z.unknown());

export interface PseudonymWishes {
  tier?: string;
  bundle_id?: string;
  /** The membership's former secret is lost. It changes every pseudonym, and works once in 30 days. */
  replace?: boolean;
}

/** Store the secret first: once this has been sent, the membership is tied to it. `reaching.headers` need the scope `account`. */
export async function obtainPseudonymousCredential(
  provider: string,
  secret: HolderSecret,
  reaching: Reaching,
  wishes: PseudonymWishes = {},
): Promise<JsonObject> {
  const endpoint = (await discover(provider, reaching)).verifiable_credentials?.issuance_endpoint;
  if (endpoint === undefined) throw new RemoteFailure(`${provider} issues no credentials.`);
  const json = { ...wishes, format: CRYPTOSUITE, commitment: secret.commitment };
  const { credential } = await askProvider(provider, endpoint, z.object({ credential: jsonObject }), {
    timeOut: TIME_OUT,
    ...reaching,
    json,
  });
  // Without the token, so that these are the keys that everyone is shown.
  const keys = keysIn(
    await askProvider(provider, didDocumentUrl(provider), jsonObject, { fetch: reaching.fetch }),
  );
  await checkCredential(credential, secret, { provider, keys });
  return credential;
}

/** Gives a token that reads. `headers` are for a DPoP proof, by a key that is used with this pseudonym alone. */
export function presentPseudonym(
  provider: string,
  held: Held,
  { show, ...reaching }: Reaching & { show?: GroupDisclosure } = {},
): Promise<PassToken> {
  return presentTo(provider, { timeOut: TIME_OUT, ...reaching }, (binding) =>
    derivePresentation(held, binding, show),
  );
}

/** Drawn at random, so ask once for each credential. */
export function nextRenewal(credential: JsonObject): { fetchAt: Instant; presentAt: Instant } {
  return renewalOf(openCredential(credential).claims);
}
