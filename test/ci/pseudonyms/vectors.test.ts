import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { contexts as credentials } from '@digitalbazaar/credentials-context';
import { contexts as dataIntegrity } from '@digitalbazaar/data-integrity-context';
import { contexts as aamva } from '@digitalbazaar/vdl-aamva-context';
import { contexts as licences } from '@digitalbazaar/vdl-context';
import { describe, expect, it } from 'vitest';
import { bbs, SUITE } from '../../../packages/credentials/src/bbs/primitives.ts';
import { readBaseProof, readDerivedProof } from '../../../packages/credentials/src/bbs/proof-values.ts';
import { nymSecretOf, openCommitment } from '../../../packages/credentials/src/bbs/signatures.ts';
import {
  derive,
  isBaseValid,
  isDerivedValid,
  signBase,
} from '../../../packages/credentials/src/bbs/suite.ts';
import { SHARED_DATA } from '../outside.ts';

const vector = (name) => JSON.parse(readFileSync(join(SHARED_DATA, 'bbs-vectors', `${name}.json`), 'utf8'));
const bytes = (hex) => new Uint8Array(Buffer.from(hex, 'hex'));
const scalar = (hex) => BigInt(`0x${hex}`);
const octetsOf = (proofValue) => Buffer.from(proofValue.slice(1), 'base64url');

const contexts = new Map([...credentials, ...dataIntegrity, ...licences, ...aamva]);
const documentLoader = async (url) => ({ documentUrl: url, document: contexts.get(url) });
const secured = ({ proof, ...document }) => ({ document, proof, documentLoader });

const keys = vector('BBSKeyMaterial');
const publicKey = bytes(keys.publicKeyHex);
const commitment = vector('Pseudonym/commitmentInfo');
const entropy = scalar(vector('FeatureInputs/signerNymEntropy').signerNymEntropyHex);
const secret = {
  proverNym: scalar(vector('FeatureInputs/proverNym').proverNymHex),
  proverBlind: scalar(commitment.secretProverBlind),
};
const nymDomain = vector('FeatureInputs/verifierInfo').verifierId;
const signed = vector('Pseudonym/addSignedSDBase');
const revealed = vector('Pseudonym/derivedRevealDocument');

describe("the W3C's pseudonym vectors", () => {
  it('give the same base proof, under the prefix that the text names', async () => {
    const proofValue = await signBase(
      secured({ ...vector('FeatureInputs/license'), proof: vector('Pseudonym/addProofConfig') }),
      { hmacKey: bytes(keys.hmacKeyString), mandatoryPointers: vector('FeatureInputs/licenseMandatory') },
      {
        keyPair: { secretKey: scalar(keys.privateKeyHex), publicKey },
        commitment: openCommitment(bytes(commitment.commitmentWithProof)),
        entropy,
      },
    );
    expect(octetsOf(proofValue).toString('hex')).toBe(
      `d95d06${octetsOf(signed.proof.proofValue).subarray(3).toString('hex')}`,
    );
  });

  it("give the holder the same secret, and a signature that holds for nobody else's", async () => {
    const base = readBaseProof(signed.proof.proofValue);
    expect(nymSecretOf(secret, base.entropy)).toBe(scalar(vector('Pseudonym/nymSecret').nymSecretHex));
    expect(await isBaseValid(secured(signed), base, secret)).toBe(true);
    expect(await isBaseValid(secured(signed), base, { ...secret, proverNym: 7n })).toBe(false);
  });

  it('give the same derived document, proof and pseudonym', async () => {
    const { presentationHeaderHex, pseudoRandSeedHex } = vector('BBSDeriveMaterial');
    const ours = await derive(
      secured(signed),
      readBaseProof(signed.proof.proofValue),
      secret,
      {
        nymDomain,
        presentationHeader: bytes(presentationHeaderHex),
        selectivePointers: vector('FeatureInputs/licenseSelective'),
      },
      async (count) =>
        bbs.mocked_calculate_random_scalars({
          ...SUITE,
          count,
          seed: bytes(pseudoRandSeedHex),
          dst: SUITE.api_id,
        }),
    );
    expect(ours).toEqual({ ...revealed, proof: { ...revealed.proof, proofValue: ours.proof.proofValue } });
    expect(octetsOf(ours.proof.proofValue).subarray(0, 3).toString('hex')).toBe('d95d07');
    const parts = readDerivedProof(ours.proof.proofValue);
    expect(parts).toEqual({ ...readDerivedProof(revealed.proof.proofValue), nymDomain });
    const { bbsProof, pseudonym } = vector('Pseudonym/derivedDisclosureData');
    expect([parts.proof, parts.pseudonym]).toEqual([bytes(bbsProof), bytes(pseudonym)]);
  });

  it('verify for their verifier alone, and only as they are', async () => {
    const derived = readDerivedProof(revealed.proof.proofValue);
    const verify = (document, domain) =>
      isDerivedValid(secured(document), derived, { publicKey, nymDomain: domain });
    expect(await verify(revealed, nymDomain)).toBe(true);
    expect(await verify(revealed, 'https://other.example/')).toBe(false);
    expect(await verify({ ...revealed, expirationDate: '2038-11-15T12:00:00-06:00' }, nymDomain)).toBe(false);
  });
});
