import { describe, expect, it } from 'vitest';
import { HOUR } from '../../../packages/core/src/index.ts';
import {
  createSecret,
  derivePresentation,
  presentPseudonym,
} from '../../../packages/credentials/src/bbs/holder/index.ts';
import { MANDATORY_POINTERS } from '../../../packages/credentials/src/bbs/profile.ts';
import { readDerivedProof, writeDerivedProof } from '../../../packages/credentials/src/bbs/proof-values.ts';
import { validityAt } from '../../../packages/credentials/src/bbs/validity.ts';
import { AUTH_METHODS, challengeOf, readsWith, send } from '../../credentials/support.ts';
import { derivedFor, REQUIRED } from '../../pseudonyms/support.ts';
import { refusal } from '../../support/client.ts';
import { openShop } from '../../support/shop.ts';
import { otherIssuer } from './other-issuer.ts';

const UNPROVEN = [401, 'invalid_presentation'];
const MALFORMED = [400, 'invalid_request'];

async function publisherAndIssuer({ config = REQUIRED, revoked } = {}) {
  const issuer = await otherIssuer({ revoked });
  const credentials = { accept: [{ url: issuer.url }] };
  const shop = await openShop({ config: { ...config, credentials } });
  const issue = (wishes = {}) =>
    issuer.issue({ ...wishes, claims: { audience: [shop.url], ...wishes.claims } });
  const answerTo = async (held) => refusal(send(shop, await derivedFor(shop, held)));
  return { issuer, shop, issue, answerTo, credentials };
}

function changed(presentation, change) {
  const copy = structuredClone(presentation);
  change(copy.verifiableCredential[0], copy);
  return copy;
}

const withParts = (parts) => (credential, presentation) => {
  const { proof } = credential;
  proof.proofValue = writeDerivedProof({ ...readDerivedProof(proof.proofValue), ...parts });
  delete presentation.subject_pseudonym;
};

it('B.2: a standard publisher accepts a pseudonymous presentation', async () => {
  const { shop, issue } = await publisherAndIssuer({ config: { auth_methods: AUTH_METHODS } });
  expect(await readsWith(shop, await presentPseudonym(shop.url, await issue()))).toBe(true);
});

describe('a derived proof is refused', () => {
  it('for a wrong audience', async () => {
    const { shop, issue } = await publisherAndIssuer();
    const elsewhere = 'https://elsewhere.example';
    const held = await issue({ claims: { audience: [elsewhere] } });
    await expect(derivedFor(shop, held)).rejects.toThrow(/is not for/);
    const presentation = await derivePresentation(held, { challenge: '', domain: elsewhere });
    const presentationHeader = new TextEncoder().encode(JSON.stringify(await challengeOf(shop)));
    expect(await refusal(send(shop, changed(presentation, withParts({ presentationHeader }))))).toEqual([
      403,
      'wrong_audience',
    ]);
  });

  it('from an issuer that is not listed, which is not contacted', async () => {
    const { shop, answerTo } = await publisherAndIssuer();
    const stranger = await otherIssuer();
    expect(await answerTo(await stranger.issue({ claims: { audience: [shop.url] } }))).toEqual([
      403,
      'untrusted_issuer',
    ]);
    expect(stranger.requests).toEqual([]);
  });

  it('with a changed claim or pseudonym, and the true one still holds afterwards', async () => {
    const { shop, issue } = await publisherAndIssuer();
    const presentation = await derivedFor(shop, await issue());
    const another = readDerivedProof(
      (await derivedFor(shop, await issue())).verifiableCredential[0].proof.proofValue,
    );
    const later = '2099-01-01T00:00:00Z';
    for (const change of [
      ({ credentialSubject }) => Object.assign(credentialSubject, { tier: 'founding' }),
      ({ credentialSubject }) => Object.assign(credentialSubject, { bundleId: 'other' }),
      ({ credentialSubject }) => Object.assign(credentialSubject, { group: `${shop.url}/groups#team` }),
      ({ credentialSubject }) => Object.assign(credentialSubject, { group: 'team' }),
      ({ credentialSubject }) => Object.assign(credentialSubject, { group: { id: 'team' } }),
      ({ proof }) => Object.assign(proof, { undefinedTerm: 1 }),
      (credential) => [credential, credential.proof].map((each) => Object.assign(each, { undefinedTerm: 1 })),
      withParts({ labelMap: new Map() }),
      withParts({ mandatoryIndexes: [] }),
      ({ credentialSubject }) => Object.assign(credentialSubject, { undefinedTerm: 1 }),
      (credential) =>
        [credential, credential.credentialSubject].map((each) => Object.assign(each, { validUntil: later })),
      ({ credentialStatus }) => Object.assign(credentialStatus, { statusListIndex: '1' }),
      withParts({ pseudonym: another.pseudonym }),
      withParts({ pseudonym: new Uint8Array(48) }),
      withParts({ presentationHeader: another.presentationHeader }),
      withParts({ selectiveIndexes: [1, 1] }),
      withParts({ messageCount: 3 }),
    ])
      expect(await refusal(send(shop, changed(presentation, change))), String(change)).toEqual(UNPROVEN);
    const withBlankNode = changed(presentation, ({ credentialSubject }) =>
      Object.assign(credentialSubject, { group: '_:team' }),
    );
    expect(await refusal(send(shop, withBlankNode))).toEqual([400, 'invalid_request']);
    expect((await send(shop, presentation)).status).toBe(200);
  });

  it('once expired', async () => {
    const { issue, answerTo } = await publisherAndIssuer();
    expect(await answerTo(await issue({ claims: validityAt(Date.now() - HOUR) }))).toEqual([
      401,
      'credential_expired',
    ]);
  });

  it('once revoked, and also with its status hidden', async () => {
    const { issue, answerTo } = await publisherAndIssuer({ revoked: [0] });
    expect(await answerTo(await issue())).toEqual([403, 'credential_revoked']);
    const pointers = MANDATORY_POINTERS.filter((pointer) => pointer !== '/credentialStatus');
    expect(await answerTo(await issue({ pointers }))).toEqual(UNPROVEN);
  });

  it('while its status list cannot be had', async () => {
    const { issuer, issue, answerTo } = await publisherAndIssuer();
    issuer.answers.delete('/api/om/status/0');
    expect(await answerTo(await issue())).toEqual([503, 'issuer_unavailable']);
  });

  it("when replayed here or at another publisher, or made on another's challenge", async () => {
    const { shop, issue, credentials } = await publisherAndIssuer();
    const other = await openShop({ config: { ...REQUIRED, credentials } });
    const held = await issue({ claims: { audience: [shop.url, other.url] } });
    const presentation = await derivedFor(shop, held);
    expect((await send(shop, presentation)).status).toBe(200);
    const relayed = await derivePresentation(held, { ...(await challengeOf(other)), domain: shop.url });
    for (const [publisher, sent] of [
      [shop, presentation],
      [other, presentation],
      [other, relayed],
    ])
      expect(await refusal(send(publisher, sent))).toEqual([401, 'invalid_challenge']);
  });

  it('from someone who has the credential but not its secret', async () => {
    const { shop, issue, answerTo } = await publisherAndIssuer();
    const { credential } = await issue();
    expect(await answerTo({ credential, secret: await createSecret() })).toEqual(UNPROVEN);
    expect(await refusal(send(shop, { verifiableCredential: [credential] }))).toEqual(MALFORMED);
  });

  it('where pseudonyms are required and it shows an id', async () => {
    const { issue, answerTo } = await publisherAndIssuer();
    const change = ({ credentialSubject, ...rest }) => ({
      ...rest,
      credentialSubject: { ...credentialSubject, id: 'urn:member:1' },
    });
    const drawKey = () => new Uint8Array(32);
    expect(await answerTo(await issue({ change, drawKey }))).toEqual([403, 'pseudonym_required']);
  });

  it('with an unknown context, too much in it, or an unreadable proof, before its issuer is asked', async () => {
    const { issuer, shop, issue } = await publisherAndIssuer();
    const presentation = await derivedFor(shop, await issue());
    const nested = JSON.parse(`${'{"group":'.repeat(50)}1${'}'.repeat(50)}`);
    for (const change of [
      (credential) => credential['@context'].push(`${issuer.url}/context`),
      ({ credentialSubject }) => Object.assign(credentialSubject, nested),
      ({ credentialSubject }) => Object.assign(credentialSubject, { feature: Array(1000).fill('a') }),
      ({ proof }) => Object.assign(proof, { proofValue: proof.proofValue.slice(0, -20) }),
      (_credential, whole) => Object.assign(whole, { subject_pseudonym: 'someone else' }),
      withParts({ messageCount: 1_000_000 }),
      withParts({
        labelMap: new Map([
          [0, 1],
          [1, 1],
          [2, 2],
        ]),
      }),
    ])
      expect(await refusal(send(shop, changed(presentation, change))), String(change)).toEqual(MALFORMED);
    expect(await refusal(send(shop, { ...presentation, padding: 'x'.repeat(2_000_000) }))).toEqual([
      413,
      'request_too_large',
    ]);
    expect(issuer.requests).toEqual([]);
  });
});
