import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { DAY, HOUR, MINUTE } from '../../packages/core/src/index.ts';
import { offlineLoader } from '../../packages/credentials/src/vc/context.ts';
import { createHolder, createPresentation } from '../../packages/credentials/src/vc/index.ts';
import { runSql } from '../../packages/store/src/testing/databases.ts';
import { postJson, refusal } from '../support/client.ts';
import { passTime } from '../support/clock.ts';
import { otherIssuer } from './other-issuer.ts';
import {
  challengeOf,
  jwtPresentationFor,
  openIssuer,
  present,
  presentationFor,
  readsWith,
  send,
} from './support.ts';

const accepting = ({ url }) => openIssuer({ credentials: { accept: [{ url }] } });
const INVALID = [401, 'invalid_presentation'];
const MALFORMED = [400, 'invalid_request'];

test('a credential is refused unless it is whole, current, for us, and shown by its holder', async () => {
  const [issuer, stranger] = [await otherIssuer(), await otherIssuer()];
  const shop = await accepting(issuer);
  const good = await issuer.issue(shop);
  const { credential, holder } = good;
  const { credentialStatus, credentialSubject, ...others } = credential;
  const changed = (changes) => ({ holder, credential: { ...credential, ...changes } });
  const withoutStatus = (more) => ({ holder, credential: { ...others, credentialSubject, ...more } });
  const issued = (changes) => issuer.issue(shop, changes);
  const thief = await createHolder();
  const nested = (depth) => (depth === 0 ? 'x' : { description: nested(depth - 1) });
  const cases = {
    'another publisher': [await issuer.issue(stranger), [403, 'wrong_audience']],
    'another audience': [
      await issuer.issue(stranger, { audience: [`${shop.url}/other`] }),
      [403, 'wrong_audience'],
    ],
    'an issuer that is not listed': [await stranger.issue(shop), [403, 'untrusted_issuer']],
    "a stranger's signature under a listed name": [
      await stranger.issue(shop, { issuer: credential.issuer }),
      INVALID,
    ],
    'a changed claim': [changed({ credentialSubject: { ...credentialSubject, tier: 'founding' } }), INVALID],
    'an unknown tier': [await issued({ tier: 'gold' }), [403, 'not_entitled']],
    expired: [await issued({ validUntil: Date.now() - 1000 }), [401, 'credential_expired']],
    'not valid yet': [await issued({ validFrom: Date.now() + HOUR }), INVALID],
    'no status, and over a day old': [await issued({ status: undefined }), [401, 'credential_expired']],
    revoked: [
      await issued({ status: { list: `${issuer.url}/status`, index: 7 } }),
      [403, 'credential_revoked'],
    ],
    'beyond its list': [
      await issued({ status: { list: `${issuer.url}/status`, index: 131_072 } }),
      [403, 'credential_revoked'],
    ],
    'its status left out': [withoutStatus(), [401, 'credential_expired']],
    // These two keep the signature whole.
    'its status under its IRI': [
      withoutStatus({ 'https://www.w3.org/2018/credentials#credentialStatus': credentialStatus }),
      MALFORMED,
    ],
    'its status below a keyword': [withoutStatus({ '@nest': { credentialStatus } }), MALFORMED],
    'another holder': [{ holder: thief, credential }, INVALID],
    "another key under the holder's name": [{ holder: { ...thief, did: holder.did }, credential }, INVALID],
    'an unknown context': [
      changed({ '@context': [...credential['@context'], `${stranger.url}/context`] }),
      MALFORMED,
    ],
    'a context of its own': [
      changed({ '@context': [...credential['@context'], { hidden: '@nest' }] }),
      MALFORMED,
    ],
    'deeply nested': [changed(nested(9)), MALFORMED],
    'too many values': [changed({ description: Array(600).fill(1) }), MALFORMED],
    oversized: [changed({ description: 'x'.repeat(20_000) }), [413, 'request_too_large']],
  };
  for (const [name, [held, expected]] of Object.entries(cases))
    expect(await refusal(send(shop, await jwtPresentationFor(shop, held))), name).toEqual(expected);
  expect(await refusal(present(shop, cases["another key under the holder's name"][0]))).toEqual(INVALID);

  const recent = await issued({ validFrom: Date.now() - HOUR });
  delete recent.credential.credentialStatus;
  expect(await refusal(present(shop, recent))).toEqual(INVALID);
  for (const presentation of [7, 'a.b.c', [], {}, { proof: [] }, await presentationFor(shop, { holder })])
    expect(await refusal(send(shop, presentation))).toEqual(MALFORMED);
  expect(await runSql(shop.database, 'select * from nonces')).toEqual([]);
  expect(stranger.asked).toEqual([]);
  await expect(offlineLoader()(`${stranger.url}/context`)).rejects.toThrow('never fetched');
  expect((await send(shop, await jwtPresentationFor(shop, good))).status).toBe(200);
});

test('a presentation works once, here, and for five minutes', async () => {
  const issuer = await otherIssuer();
  const [shop, other] = [await accepting(issuer), await accepting(issuer)];
  const held = await issuer.issue(shop, { audience: [other.url] });
  const presentation = await presentationFor(shop, held);
  const refused = [401, 'invalid_challenge'];
  expect(await refusal(send(other, presentation))).toEqual(refused);
  const answers = await Promise.all([
    send(shop, presentation),
    postJson(`${shop.url}/api/om/presentation`, presentation),
  ]);
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 401]);

  // One publisher passes the other's challenge on to a holder, and then that holder's answer back.
  const theirs = await challengeOf(other);
  const relayed = await createPresentation(held.holder, held.credential, { ...theirs, domain: shop.url });
  expect(await refusal(send(other, relayed))).toEqual(refused);
  expect(await refusal(send(shop, relayed))).toEqual(refused);
  expect(await refusal(send(other, { ...relayed, proof: { ...relayed.proof, domain: other.url } }))).toEqual(
    INVALID,
  );
  const late = await presentationFor(shop, held);
  passTime(5 * MINUTE);
  expect(await refusal(send(shop, late))).toEqual(refused);
});

test('a status list counts only if it is fresh, signed, small, and where the config says', async () => {
  const [issuer, stranger] = [await otherIssuer(), await otherIssuer()];
  const shop = await accepting(issuer);
  const { answers, listAt } = issuer;
  const bomb = `u${gzipSync(Buffer.alloc(3 * 1024 * 1024)).toString('base64url')}`;
  answers.set('/inflating', await listAt('/inflating', { encodedList: bomb }));
  answers.set('/expired', await listAt('/expired', { validUntil: Date.now() - MINUTE }));
  answers.set('/changed', { ...(await listAt('/changed')), validUntil: new Date(Date.now() + 9 * DAY) });
  answers.set('/swapped', answers.get('/status'));
  answers.set('/huge', 'x'.repeat(600_000));
  answers.set('/moved', new URL(`${stranger.url}/status`));
  const paths = ['/inflating', '/expired', '/changed', '/swapped', '/huge', '/moved', '/down'];
  for (const list of [...paths.map((path) => issuer.url + path), `${stranger.url}/status`]) {
    const held = await issuer.issue(shop, { status: { list, index: 8 } });
    expect(await refusal(send(shop, await jwtPresentationFor(shop, held))), list).toEqual([
      503,
      'issuer_unavailable',
    ]);
  }
  expect(shop.log.lines.join()).toContain('inflate past 2 MB');
  expect(stranger.asked).toEqual([]);

  const token = await (await present(shop, await issuer.issue(shop))).json();
  answers.delete('/status');
  passTime(4 * MINUTE);
  expect(await readsWith(shop, token)).toBe(true);
  passTime(MINUTE);
  expect(await readsWith(shop, token)).toBe(503);
});
