import { randomBytes } from 'node:crypto';
import { canonicalize } from '@digitalbazaar/di-sd-primitives';
import { type Loader, labellerFor } from './statements.ts';

const TO_SUBJECT = /^_:(\S+) <https:\/\/www\.w3\.org\/2018\/credentials#credentialSubject> _:(\S+) /m;
const TO_STATUS = /^_:\S+ <https:\/\/www\.w3\.org\/2018\/credentials#credentialStatus> _:(\S+) /m;

/**
 * Every derived proof carries the labels of its credential's blank nodes. Left to chance they would be a
 * fingerprint, so keys are drawn until the credential is b0, its subject b1 and its status b2. One in six fits.
 */
export async function drawHmacKey(credential: object, documentLoader: Loader): Promise<Uint8Array> {
  const nodes = await blankNodesOf(credential, documentLoader);
  for (;;) {
    const hmacKey = new Uint8Array(randomBytes(32));
    if (await labelsInOrder(nodes, hmacKey)) return hmacKey;
  }
}

export async function hasCommonLabels(
  credential: object,
  hmacKey: Uint8Array,
  documentLoader: Loader,
): Promise<boolean> {
  return labelsInOrder(await blankNodesOf(credential, documentLoader), hmacKey);
}

async function blankNodesOf(credential: object, documentLoader: Loader): Promise<string[]> {
  const statements = await canonicalize(credential, { documentLoader });
  return [TO_SUBJECT, TO_STATUS].flatMap((pattern) => pattern.exec(statements)?.slice(1) ?? []);
}

async function labelsInOrder(nodes: string[], hmacKey: Uint8Array): Promise<boolean> {
  const label = await labellerFor(hmacKey);
  const labels = await label({ canonicalIdMap: new Map(nodes.map((node) => [node, node])) });
  return nodes.every((node, index) => labels.get(node) === `b${index}`);
}
