import { generateKeyPairSync } from 'node:crypto';
import { onTestFinished } from 'vitest';
import { listen } from '../../packages/cli/src/index.ts';
import { DAY, didOf, formatInstant } from '../../packages/core/src/index.ts';
import { encodeList } from '../../packages/credentials/src/vc/bitstring.ts';
import { signCredential } from '../../packages/credentials/src/vc/data-integrity.ts';
import { createHolder, credentialOf } from '../../packages/credentials/src/vc/index.ts';

/** An issuer that signs whatever a test asks for, and whose status lists can be anything. */
export async function otherIssuer() {
  const answers = new Map();
  const asked = [];
  const server = await listen('127.0.0.1', 0, (request, response) => {
    asked.push(request.url);
    const answer = answers.get(request.url);
    if (answer instanceof URL) response.writeHead(302, { location: answer.href }).end();
    else response.writeHead(answer ? 200 : 503).end(JSON.stringify(answer));
  });
  onTestFinished(server.close);
  const url = `http://127.0.0.1:${server.port}`;
  const did = didOf(url);
  const { privateKey, publicKey } = generateKeyPairSync('ed25519');
  const sign = (credential) => signCredential(credential, { id: `${did}#key`, privateKey });
  answers.set('/.well-known/did.json', {
    id: did,
    assertionMethod: [{ id: '#key', publicKeyJwk: publicKey.export({ format: 'jwk' }) }],
  });
  const listAt = (path, { encodedList = encodeList([7]), validUntil = Date.now() + DAY } = {}) =>
    sign({
      '@context': ['https://www.w3.org/ns/credentials/v2'],
      id: url + path,
      type: ['VerifiableCredential', 'BitstringStatusListCredential'],
      issuer: did,
      validUntil: formatInstant(validUntil),
      credentialSubject: { type: 'BitstringStatusList', statusPurpose: 'revocation', encodedList },
    });
  answers.set('/status', await listAt('/status'));
  const holder = await createHolder();
  const issue = async (publisher, changes = {}) => {
    const claims = {
      issuer: did,
      subject: holder.did,
      publisher: publisher.url,
      tier: 'paid',
      validFrom: Date.now() - 2 * DAY,
      validUntil: Date.now() + DAY,
      status: { list: `${url}/status`, index: 8 },
    };
    return { holder, credential: await sign(credentialOf({ ...claims, ...changes })) };
  };
  return { url, answers, asked, listAt, issue };
}
