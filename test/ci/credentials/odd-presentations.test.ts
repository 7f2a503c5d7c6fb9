import { createPrivateKey } from 'node:crypto';
import { expect, test } from 'vitest';
import { OM_CONTEXT_URL, VC_CONTEXT_URL } from '../../../packages/credentials/src/vc/context.ts';
import { presentationOf, signJwt } from '../../../packages/credentials/src/vc/secured.ts';
import { buyCredential, challengeOf, openIssuer, presentationFor, send } from '../../credentials/support.ts';
import { refusal } from '../../support/client.ts';

const MALFORMED = [400, 'invalid_request'];

test('a document that would be costly to canonicalise is refused unread', async () => {
  const shop = await openIssuer();
  const good = await presentationFor(shop, await buyCredential(shop, { format: 'vc+jwt' }));
  const labels = Array.from({ length: 6 }, (_, index) => `_:b${index}`);
  const groups = {
    'blank nodes that are shared': [{ audience: labels }, { audience: labels }],
    'many types': { type: Array(100).fill('DataIntegrityProof') },
    'many typed objects': Array(100).fill({ type: 'VerifiableCredential' }),
    'many contexts': Array(100).fill({ '@context': VC_CONTEXT_URL }),
  };
  for (const [name, group] of Object.entries(groups)) {
    const presentation = { ...good, '@context': [VC_CONTEXT_URL, OM_CONTEXT_URL], group };
    expect.soft(await refusal(send(shop, presentation)), name).toEqual(MALFORMED);
  }
  expect((await send(shop, good)).status).toBe(200);
});

test('a JWT whose key id is no text is refused', async () => {
  const shop = await openIssuer();
  const part = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');
  const jwt = `${part({ alg: 'EdDSA', kid: { toString: 1 } })}.${part({})}.AA`;
  expect(await refusal(send(shop, jwt))).toEqual(MALFORMED);
});

test("a wallet's clock may be a few minutes off", async () => {
  const shop = await openIssuer();
  const { holder, credential } = await buyCredential(shop, { format: 'vc+jwt' });
  const privateKey = createPrivateKey({ key: holder.privateJwk, format: 'jwk' });
  const statusWhenAhead = async (seconds) => {
    const { challenge, domain } = await challengeOf(shop);
    const nbf = Math.floor(Date.now() / 1000) + seconds;
    const claims = {
      ...presentationOf(holder.did, credential),
      nonce: challenge,
      aud: domain,
      nbf,
      exp: nbf + 60,
    };
    return (await send(shop, await signJwt('vp', claims, { id: `${holder.did}#key`, privateKey }))).status;
  };
  expect(await Promise.all([-3600, -120, 120, 3600].map(statusWhenAhead))).toEqual([401, 200, 200, 401]);
});
