import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { MINUTE } from '../../../packages/core/src/index.ts';
import { presentPseudonym, pseudonymAt } from '../../../packages/credentials/src/bbs/holder/index.ts';
import { readDerivedProof } from '../../../packages/credentials/src/bbs/proof-values.ts';
import { hashSecret } from '../../../packages/store/src/index.ts';
import { ENGINES } from '../../../packages/store/src/testing/databases.ts';
import { send } from '../../credentials/support.ts';
import { openGroupShop } from '../../groups/support.ts';
import { buyPseudonym, derivedFor, REQUIRED } from '../../pseudonyms/support.ts';
import { bearer, getFeed } from '../../support/client.ts';
import { passTime } from '../../support/clock.ts';
import { openShop } from '../../support/shop.ts';
import { openBundle } from './bundle.ts';
import { everythingKeptBy } from './records.ts';

const STEP = 30 * MINUTE;
const startHalfHour = () => passTime(STEP - (Date.now() % STEP));

/** Every value that a verifier gets, by its path: also those inside the proof, and each point and scalar of that. */
function fieldsOf(presentation) {
  const [{ proof }] = presentation.verifiableCredential;
  const { proof: octets, labelMap, ...parts } = readDerivedProof(proof.proofValue);
  const hex = Buffer.from(octets).toString('hex');
  const elements = [...hex.slice(0, 288).match(/.{96}/g), ...hex.slice(288).match(/.{64}/g)];
  const flatten = (value, path) => {
    if (value instanceof Uint8Array) return [[path, Buffer.from(value).toString('hex')]];
    if (typeof value !== 'object') return [[path, value]];
    return [
      [`${path} keys`, Object.keys(value).join()],
      ...Object.entries(value).flatMap(([key, inner]) => flatten(inner, `${path}/${key}`)),
    ];
  };
  return new Map(flatten({ presentation, parts, elements, labelMap: [...labelMap] }, ''));
}

const matching = (a, b) => [...a.keys()].filter((path) => a.get(path) === b.get(path));

it("links a member's presentations at two publishers by nothing that another member's lacks", async () => {
  const { aggregator, publishers } = await openBundle([REQUIRED, REQUIRED]);
  startHalfHour();
  const ada = await buyPseudonym(aggregator, 'ada@example.com');
  passTime(7 * MINUTE);
  const ben = await buyPseudonym(aggregator, 'ben@example.com', { offer_id: 'paid-yearly', psp: 'mollie' });
  const accepted = async (publisher, member) => {
    const presentation = await derivedFor(publisher, member);
    expect((await send(publisher, presentation)).status).toBe(200);
    return fieldsOf(presentation);
  };
  const adaHere = await accepted(publishers[0], ada);
  const adaThere = await accepted(publishers[1], ada);
  const benThere = await accepted(publishers[1], ben);
  expect(matching(adaHere, adaThere)).toEqual(matching(adaHere, benThere));
  expect(matching(adaHere, adaThere)).toContain('/presentation/verifiableCredential/0/validUntil');
  expect(new Set([adaHere, adaThere, benThere].map((fields) => fields.get('/parts/pseudonym'))).size).toBe(3);

  // Labels that were left to chance would be the same in all of these one time in thousands.
  for (let refreshes = 0; refreshes < 3; refreshes++) {
    const again = await accepted(publishers[1], await ada.refresh());
    const beyondBen = matching(adaThere, again).filter((path) => adaThere.get(path) !== benThere.get(path));
    expect(beyondBen).toEqual(['/presentation/subject_pseudonym', '/parts/pseudonym']);
    expect(matching(adaThere, again)).toEqual(expect.arrayContaining(matching(adaThere, benThere)));
  }
});

it('shows a group only when asked to, and never the seat', async () => {
  const shop = await openGroupShop({ config: REQUIRED });
  startHalfHour();
  const seated = await buyPseudonym(shop, 'staff@example.com', { offer_id: 'team', seats: 5 });
  const [first, second] = [
    await buyPseudonym(shop, 'ada@example.com'),
    await buyPseudonym(shop, 'ben@example.com'),
  ];
  const [hidden, ada, ben] = await Promise.all(
    [seated, first, second].map(async (each) => fieldsOf(await derivedFor(shop, each))),
  );
  expect(matching(ada, hidden)).toEqual(matching(ada, ben));

  const subjectWith = async (show) =>
    (await derivedFor(shop, seated, show)).verifiableCredential[0].credentialSubject;
  expect(Object.keys(await subjectWith()).sort()).toEqual(['publisher', 'tier', 'validFrom', 'validUntil']);
  const id = `${shop.url}/groups#team`;
  expect((await subjectWith('group')).group).toEqual({ id });
  expect((await subjectWith('organisation')).group).toEqual({ id, orgId: expect.stringMatching(/\w/) });
  expect(JSON.stringify(seated.credential)).not.toMatch(/seat/i);
  await expect(derivedFor(shop, first, 'group')).rejects.toThrow(/not for a seat/);

  for (const [show, opens] of [
    [undefined, false],
    ['group', true],
    ['organisation', true],
  ]) {
    const { access_token } = await presentPseudonym(shop.url, seated, { show });
    const { text } = await getFeed(`${shop.url}/feed/om/`, bearer(access_token));
    expect([text.includes('Paid words.'), text.includes('Team words.')]).toEqual([true, opens]);
  }
});

it.each(ENGINES)(
  'keeps no pseudonym, secret or network address where it both issues and verifies, on %s',
  async (engine) => {
    const shop = await openShop({
      engine,
      config: {
        privacy_mode: 'pseudonymous',
        auth_methods: ['bearer', 'dpop', 'vc-presentation'],
        sharing: { enforcement: 'advisory', max_devices: 1, detection: 'dpop-key' },
      },
    });
    const member = await buyPseudonym(shop, 'ada@example.com');
    const from = { 'x-forwarded-for': '203.0.113.7' };
    const presentation = await derivedFor(shop, member);
    const { access_token } = await (await send(shop, presentation, { headers: from })).json();
    expect((await send(shop, presentation, { headers: from })).status).toBe(401);
    const reading = { headers: { ...from, ...bearer(access_token).headers } };
    const feed = await getFeed(`${shop.url}/feed/om/`, reading);
    for (const url of [feed.item('Paid').om.unlock, feed.item('Episode').enclosures[0].url])
      expect((await fetch(url, reading)).status).toBe(200);
    await shop.settled();

    const kept = await everythingKeptBy(shop);
    expect(kept).toContain('ada@example.com');
    expect(kept).toMatch(/sub_\w+/);
    expect(kept).toContain(hashSecret(member.secret.commitment));
    const pseudonym = pseudonymAt(shop.url, member);
    const octets = Buffer.from(pseudonym.slice(1), 'base64url');
    const spellings = [
      octets,
      createHash('sha256').update(octets).digest(),
      createHash('sha256').update(pseudonym).digest(),
    ].flatMap((bytes) =>
      ['base64url', 'base64', 'hex', 'latin1'].map((encoding) => bytes.toString(encoding)),
    );
    const { proverNym, proverBlind } = member.secret;
    for (const trace of [...spellings, access_token, proverNym, proverBlind, '203.0.113.7'])
      expect(kept.includes(trace), trace).toBe(false);
  },
);
