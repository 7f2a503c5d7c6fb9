import { createPrivateKey } from 'node:crypto';
import { Bitstring } from '@digitalbazaar/bitstring';
import { decodeJwt } from 'jose';
import { aggregatorOf, BUNDLE_PRICES } from '../../packages/cli/src/demo/bundle.ts';
import {
  createHolder,
  createPresentation,
  obtainCredential,
} from '../../packages/credentials/src/vc/index.ts';
import { presentationOf, signJwt } from '../../packages/credentials/src/vc/secured.ts';
import { bearer, buy, postJson } from '../support/client.ts';
import { openShop } from '../support/shop.ts';

export const AUTH_METHODS = ['url-token', 'bearer', 'dpop', 'vc-presentation'];

export const openIssuer = (config = {}, options = {}) =>
  openShop({ ...options, config: { auth_methods: AUTH_METHODS, ...config } });

/** Someone who has paid, and holds a credential for it. */
export async function buyCredential(
  shop,
  { email = 'reader@example.com', offer_id = 'paid-monthly', ...wishes } = {},
) {
  const member = await buy(shop.url, { offer_id }, { email });
  const holder = await createHolder();
  return {
    ...member,
    holder,
    credential: await obtainCredential(shop.url, holder, bearer(member.token), wishes),
  };
}

export const challengeOf = async (shop) => (await postJson(`${shop.url}/api/om/challenge`)).json();

export const presentationFor = async (shop, { holder, credential }) =>
  createPresentation(holder, credential, await challengeOf(shop));

export const send = (shop, presentation, init) =>
  postJson(`${shop.url}/api/om/presentation`, { presentation }, init);

export const present = async (shop, held, init) => send(shop, await presentationFor(shop, held), init);

/** Whether a token gets the post "Paid" in full, or else the status of its refusal. */
export async function readsWith(shop, { access_token }) {
  const response = await fetch(`${shop.url}/feed/om/`, bearer(access_token));
  return response.ok ? (await response.text()).includes('Paid words.') : response.status;
}

/** As a wallet that speaks VC-JOSE would make it. */
export async function jwtPresentationFor(shop, { holder, credential }) {
  const { challenge, domain } = await challengeOf(shop);
  const signer = {
    id: `${holder.did}#key`,
    privateKey: createPrivateKey({ key: holder.privateJwk, format: 'jwk' }),
  };
  return signJwt('vp', { ...presentationOf(holder.did, credential), nonce: challenge, aud: domain }, signer);
}

/** A credential's bit in the published list, as a library that is not ours reads it. */
export async function isSet({ credential }) {
  const { credentialStatus } = typeof credential === 'string' ? decodeJwt(credential) : credential;
  const { credentialSubject } = await (await fetch(credentialStatus.statusListCredential)).json();
  const buffer = await Bitstring.decodeBits({ encoded: credentialSubject.encodedList.slice(1) });
  return new Bitstring({ buffer }).get(Number(credentialStatus.statusListIndex));
}

export const BUNDLE = { offer_id: 'bundle-monthly' };

/** An aggregator and its publishers, each with its own server, keys, database and payment accounts. */
export async function openBundle(titles, engine = 'sqlite') {
  const aggregator = await openIssuer({}, { prices: BUNDLE_PRICES, engine });
  const trust = [{}, { jwks_uri: `${aggregator.url}/.well-known/jwks.json` }];
  const publishers = [];
  for (const [index, title] of titles.entries()) {
    const bundled_from = [{ url: aggregator.url, tier: 'paid', ...trust[index] }];
    publishers.push(
      await openIssuer({ title, bundled_from, credentials: { cache: '1 second' } }, { engine }),
    );
  }
  const config = {
    ...aggregatorOf(
      publishers.map(({ url }) => url),
      aggregator.sandbox,
    ),
    revocation: { policy: 'chargeback-revocation', grace_hours: 48 },
  };
  const resume = () => aggregator.restart(config);
  await resume();
  return { aggregator, publishers, resume };
}
