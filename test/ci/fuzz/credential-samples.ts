import { createPrivateKey } from 'node:crypto';
import { CompactSign, decodeJwt, decodeProtectedHeader } from 'jose';
import { vi } from 'vitest';
import { createHolder, obtainCredential } from '../../../packages/credentials/src/vc/index.ts';
import {
  buyCredential,
  challengeOf,
  jwtPresentationFor,
  presentationFor,
} from '../../credentials/support.ts';
import { buyPseudonym, derivedFor } from '../../pseudonyms/support.ts';
import { bearer } from '../../support/client.ts';
import { leaveBy } from '../../support/oauth.ts';
import { formOn, newAddress, newMember } from './browser-samples.ts';

// What holders of verifiable credentials send, and what an aggregator sends to its publishers.

/** What `act` posts to `path`, which is held back so that its challenge stays unused. */
async function heldBack(path, act) {
  let json = null;
  await act(async (url, init) => {
    if (!String(url).endsWith(path)) return fetch(url, init);
    json = JSON.parse(init.body);
    throw new Error('It is held back.');
  }).catch((error) => json ?? Promise.reject(error));
  return json;
}

export async function credentialSamples(shop) {
  const api = `${shop.url}/api/om`;
  const held = await buyCredential(shop, { email: newAddress() });
  const asJwt = await buyCredential(shop, { email: newAddress(), format: 'vc+jwt' });
  const key = createPrivateKey({ key: asJwt.holder.privateJwk, format: 'jwk' });
  const holder = await createHolder();
  return [
    { url: `${api}/challenge`, method: 'POST' },
    { url: held.credential.credentialStatus.statusListCredential, headers: { accept: 'application/vc+jwt' } },
    async () => ({ url: `${api}/presentation`, json: { presentation: await presentationFor(shop, held) } }),
    async () => {
      const jwt = await jwtPresentationFor(shop, asJwt);
      return {
        url: `${api}/presentation`,
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        claims: decodeJwt(jwt),
        async sign(_body, claims) {
          const signing = new CompactSign(Buffer.from(JSON.stringify(claims))).setProtectedHeader(
            decodeProtectedHeader(jwt),
          );
          return { body: JSON.stringify({ presentation: await signing.sign(key) }) };
        },
      };
    },
    async () => ({
      url: `${api}/credentials`,
      json: await heldBack('/credentials', (fetch) =>
        obtainCredential(shop.url, holder, { ...bearer(held.token), fetch }, { tier: 'paid' }),
      ),
      ...bearer(held.token),
    }),
  ];
}

export async function bundleSamples(aggregator, publisher) {
  const { browser } = await newMember(aggregator, { offer_id: 'bundle-monthly' });
  const click = await formOn(browser, `${aggregator.url}/account`, '/bundle');
  const arrival = () => leaveBy(browser, 'Get my feed');
  const sent = vi.spyOn(globalThis, 'fetch');
  await arrival();
  const [, { body }] = sent.mock.calls.find(([url]) => String(url).endsWith('/bundle-feed'));
  sent.mockRestore();
  const credential = /vc\+jwt,([\w.-]+)/.exec(JSON.stringify(decodeJwt(JSON.parse(body).presentation)))[1];
  const present = async () => aggregator.roster.vc.issuer.present(credential, await challengeOf(publisher));
  return [
    click,
    async () => ({ url: (await arrival()).href }),
    async () => ({
      url: `${publisher.url}/api/om/bundle-feed`,
      json: { presentation: await present(), open: true },
    }),
  ];
}

export async function pseudonymSamples(shop) {
  const api = `${shop.url}/api/om`;
  const held = await buyPseudonym(shop, newAddress());
  const json = { format: 'bbs-2023', commitment: held.secret.commitment, tier: 'paid', replace: false };
  return [
    { url: `${api}/credentials`, json, ...bearer(held.token) },
    async () => ({ url: `${api}/presentation`, json: { presentation: await derivedFor(shop, held) } }),
  ];
}
