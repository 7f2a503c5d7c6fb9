import { createPrivateKey, generateKeyPairSync, type JsonWebKey } from 'node:crypto';
import type { JsonObject } from '@open-membership/core';
import { z } from 'zod';
import { type Binding, signPresentation } from './data-integrity.ts';
import { askProvider, challengeFrom, discover, type Reaching } from './discovery.ts';
import type { Format } from './issuer.ts';
import { multibaseOf } from './keys.ts';
import { RemoteFailure } from './request.ts';
import { presentationOf, type Secured } from './secured.ts';

// The subscriber's side. Where a server refuses, these throw a `RemoteFailure` with its code.

/** Plain data, to be stored as a secret. Use one for each issuer: its DID shows wherever it is presented. */
export interface Holder {
  did: string;
  privateJwk: JsonWebKey;
}

export interface CredentialWishes {
  format?: Format;
  tier?: string;
  bundle_id?: string;
}

const issued = z.object({ credential: z.union([z.string(), z.record(z.string(), z.unknown())]) });
const token = z.object({ access_token: z.string(), token_type: z.string(), expires_in: z.number() });

export type PassToken = z.output<typeof token>;

/** With a key, the holder that it belongs to. */
export async function createHolder(
  privateJwk: JsonWebKey = generateKeyPairSync('ed25519').privateKey.export({ format: 'jwk' }),
): Promise<Holder> {
  const { kty, crv, x } = privateJwk;
  return { did: `did:key:${await multibaseOf({ name: '', jwk: { kty, crv, x } })}`, privateJwk };
}

export function createPresentation(
  { did, privateJwk }: Holder,
  credential: Secured | undefined,
  binding: Binding,
): Promise<JsonObject> {
  const id = `${did}#${did.slice('did:key:'.length)}`;
  const privateKey = createPrivateKey({ key: privateJwk, format: 'jwk' });
  return signPresentation(presentationOf(did, credential), { id, privateKey }, binding);
}

/** `reaching.headers` must authorise it, with a token that has the scope `account`. */
export async function obtainCredential(
  provider: string,
  holder: Holder,
  reaching: Reaching,
  wishes: CredentialWishes = {},
): Promise<Secured> {
  const discovery = await discover(provider, reaching);
  const endpoint = discovery.verifiable_credentials?.issuance_endpoint;
  if (endpoint === undefined) throw new RemoteFailure(`${provider} issues no credentials.`);
  const challenge = await challengeFrom(discovery, reaching);
  const proof = await createPresentation(holder, undefined, { challenge, domain: endpoint });
  return (await askProvider(provider, endpoint, issued, { ...reaching, json: { ...wishes, proof } }))
    .credential;
}

/** Gives a gift's code, and gets its credential and the tokens with which to renew that. */
export async function redeemGiftAsCredential(
  provider: string,
  holder: Holder,
  gift: { code: string; email?: string } & CredentialWishes,
  reaching: Reaching = {},
): Promise<JsonObject & { credential: Secured }> {
  const discovery = await discover(provider, reaching);
  const domain = discovery.verifiable_credentials?.issuance_endpoint;
  const endpoint = discovery.gifts?.redeemable_via;
  if (domain === undefined || endpoint === undefined)
    throw new RemoteFailure(`${provider} redeems no gifts as credentials.`);
  const proof = await createPresentation(holder, undefined, {
    challenge: await challengeFrom(discovery, reaching),
    domain,
  });
  return askProvider(provider, endpoint, issued.loose(), { ...reaching, json: { ...gift, proof } });
}

export function presentCredential(
  provider: string,
  holder: Holder,
  credential: Secured,
  reaching: Reaching = {},
): Promise<PassToken> {
  return presentTo(provider, reaching, (binding) => createPresentation(holder, credential, binding));
}

export async function presentTo(
  provider: string,
  reaching: Reaching,
  presentationFor: (binding: Binding) => Promise<JsonObject>,
): Promise<PassToken> {
  const discovery = await discover(provider, reaching);
  const endpoint = discovery.verifiable_credentials?.presentation_endpoint;
  if (endpoint === undefined) throw new RemoteFailure(`${provider} takes no credentials.`);
  // The domain is never the server's to say, or it could pass another publisher's challenge on to us.
  const binding = { challenge: await challengeFrom(discovery, reaching), domain: provider };
  const presentation = await presentationFor(binding);
  return askProvider(provider, endpoint, token, { ...reaching, json: { presentation } });
}
