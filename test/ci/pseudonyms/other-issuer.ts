import { generateKeyPairSync, randomBytes } from 'node:crypto';
import { onTestFinished } from 'vitest';
import { listen } from '../../../packages/cli/src/index.ts';
import { didOf } from '../../../packages/core/src/index.ts';
import { createSecret } from '../../../packages/credentials/src/bbs/holder/index.ts';
import { signingKeyFrom } from '../../../packages/credentials/src/bbs/keys.ts';
import { drawHmacKey } from '../../../packages/credentials/src/bbs/labels.ts';
import {
  commonCredentialOf,
  commonStatusAt,
  MANDATORY_POINTERS,
  proofOptionsOf,
} from '../../../packages/credentials/src/bbs/profile.ts';
import { scalarFrom } from '../../../packages/credentials/src/bbs/proof-values.ts';
import { openCommitment } from '../../../packages/credentials/src/bbs/signatures.ts';
import { signBase } from '../../../packages/credentials/src/bbs/suite.ts';
import { validityAt } from '../../../packages/credentials/src/bbs/validity.ts';
import { encodeList } from '../../../packages/credentials/src/vc/bitstring.ts';
import { offlineLoader, VC_CONTEXT_URL } from '../../../packages/credentials/src/vc/context.ts';
import { signJwt } from '../../../packages/credentials/src/vc/secured.ts';

/** An issuer on loopback that signs what ours never would. */
export async function otherIssuer({ revoked = [] } = {}) {
  const key = await signingKeyFrom('bbs', new Uint8Array(randomBytes(32)));
  const listKey = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const answers = new Map();
  const requests = [];
  const server = await listen('127.0.0.1', 0, (request, response) => {
    requests.push(request.url);
    const answer = answers.get(request.url);
    response.writeHead(answer ? 200 : 404).end(typeof answer === 'string' ? answer : JSON.stringify(answer));
  });
  onTestFinished(() => server.close());
  const url = `http://127.0.0.1:${server.port}`;
  const did = didOf(url);
  const { list } = commonStatusAt(url);
  const credentialSubject = {
    type: 'BitstringStatusList',
    statusPurpose: 'revocation',
    encodedList: encodeList(revoked),
  };
  const statusList = { '@context': [VC_CONTEXT_URL], id: list, issuer: did, credentialSubject };
  answers.set(
    new URL(list).pathname,
    await signJwt('vc', statusList, { id: `${did}#list`, privateKey: listKey.privateKey }),
  );
  answers.set('/.well-known/did.json', {
    assertionMethod: [
      { id: `${did}#bbs`, publicKeyMultibase: key.multibase },
      { id: `${did}#list`, publicKeyJwk: listKey.publicKey.export({ format: 'jwk' }) },
    ],
  });
  answers.set('/.well-known/open-membership', {
    provider: url,
    verifiable_credentials: { issuance_endpoint: `${url}/issue` },
  });

  /** What it last signed is also what its issuance endpoint gives. */
  async function issue({
    claims,
    change = (each) => each,
    options,
    pointers = MANDATORY_POINTERS,
    signer = key,
    drawKey = drawHmacKey,
  }) {
    const secret = await createSecret();
    const common = { issuer: did, publisher: url, tier: 'paid', bundleId: 'news', ...validityAt(Date.now()) };
    const document = change(commonCredentialOf({ ...common, ...claims }));
    const proof = { ...proofOptionsOf(`${did}#bbs`), ...options };
    const documentLoader = offlineLoader();
    const proofValue = await signBase(
      { document, proof, documentLoader },
      { mandatoryPointers: pointers, hmacKey: await drawKey(document, documentLoader) },
      {
        keyPair: { secretKey: scalarFrom(signer.secretKey), publicKey: signer.publicKey },
        commitment: openCommitment(new Uint8Array(Buffer.from(secret.commitment, 'base64url'))),
        entropy: scalarFrom(randomBytes(31)),
      },
    );
    const credential = { ...document, proof: { ...proof, proofValue } };
    answers.set('/issue', { credential });
    return { credential, secret };
  }
  return { url, issue, requests, answers };
}
