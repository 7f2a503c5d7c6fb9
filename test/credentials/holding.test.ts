import { readFileSync } from 'node:fs';
import { decodeJwt, decodeProtectedHeader } from 'jose';
import { expect, test } from 'vitest';
import { OM_CONTEXT } from '../../packages/credentials/src/vc/context.ts';
import {
  createHolder,
  obtainCredential,
  presentCredential,
} from '../../packages/credentials/src/vc/index.ts';
import { bearer, postJson, refusal } from '../support/client.ts';
import { buyCredential, openIssuer, readsWith } from './support.ts';

test('the published context is the one that signs', () => {
  expect(JSON.parse(readFileSync('spec/vc-v1.jsonld', 'utf8'))).toEqual(OM_CONTEXT);
});

test('a member gets a credential in either form, and it buys a token that only reads', async () => {
  const shop = await openIssuer({}, { path: '/members' });
  const { holder, credential, token, feed_token } = await buyCredential(shop);
  const did = `did:web:127.0.0.1%3A${new URL(shop.url).port}:members`;
  expect(credential).toMatchObject({
    type: ['VerifiableCredential', 'OpenMembershipCredential'],
    issuer: did,
    credentialSubject: { id: holder.did, publisher: shop.url, tier: 'paid' },
    proof: { cryptosuite: 'eddsa-rdfc-2022' },
  });
  const jwt = await obtainCredential(shop.url, holder, bearer(token), { format: 'vc+jwt' });
  expect(decodeProtectedHeader(jwt)).toMatchObject({ alg: 'ES256', typ: 'vc+jwt' });
  expect(decodeJwt(jwt).credentialStatus).toEqual(credential.credentialStatus);
  expect(await (await fetch(`${shop.url}/did.json`)).json()).toMatchObject({
    id: did,
    assertionMethod: [credential.proof.verificationMethod, decodeProtectedHeader(jwt).kid],
  });

  const fromFeedToken = await (await postJson(`${shop.url}/api/om/token`, { feed_token })).json();
  for (const held of [credential, jwt]) {
    const granted = await presentCredential(shop.url, holder, held);
    expect(granted).toMatchObject({ token_type: 'Bearer', expires_in: 3600 });
    expect(await readsWith(shop, granted)).toBe(true);
    const billing = fetch(`${shop.url}/api/om/memberships`, bearer(granted.access_token));
    expect(await refusal(billing)).toEqual([403, 'insufficient_scope']);
    for (const { access_token } of [granted, fromFeedToken]) {
      const asking = obtainCredential(shop.url, await createHolder(), bearer(access_token));
      await expect(asking).rejects.toMatchObject({ code: 'insufficient_scope' });
    }
  }
  expect(await readsWith(shop, { access_token: jwt })).toBe(401);
});

test.each(['did', 'jwks'])(
  "a publisher that issues none accepts another's, trusted by its %s",
  async (trust) => {
    const issuer = await openIssuer();
    const jwks_uri = trust === 'jwks' ? `${issuer.url}/.well-known/jwks.json` : undefined;
    const publisher = await openIssuer({
      auth_methods: ['vc-presentation'],
      credentials: { issue: false, accept: [{ url: issuer.url, jwks_uri, tiers: { founding: 'paid' } }] },
    });
    await issuer.restart({ bundles: [{ id: 'umbrella', tier: 'paid', publishers: publisher.url }] });
    for (const format of ['eddsa-rdfc-2022', 'vc+jwt']) {
      const { holder, credential } = await buyCredential(issuer, { offer_id: 'founding-yearly', format });
      expect(await readsWith(publisher, await presentCredential(publisher.url, holder, credential))).toBe(
        true,
      );
    }
    const unmapped = await buyCredential(issuer);
    await expect(
      presentCredential(publisher.url, unmapped.holder, unmapped.credential),
    ).rejects.toMatchObject({ code: 'not_entitled' });
    await expect(obtainCredential(publisher.url, unmapped.holder, {})).rejects.toThrow(
      'issues no credentials',
    );
    expect((await fetch(`${publisher.url}/.well-known/did.json`)).status).toBe(404);
  },
);
