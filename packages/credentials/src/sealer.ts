import { createCipheriv, createDecipheriv, createHmac, randomBytes } from 'node:crypto';
import type { Sealer } from '@open-membership/store';
import type { Keyring, SecretKey } from './keyring.ts';

const CIPHER = 'aes-256-gcm';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/** A sealed value is its key's version, a dot, and base64url of nonce, tag and ciphertext. */
export function createSealer(keys: () => Pick<Keyring, 'secrets'>): Sealer {
  const trustedSecrets = (): SecretKey[] => keys().secrets.filter(({ retired }) => !retired);
  return {
    seal(purpose, value) {
      const [{ version, secret }] = keys().secrets;
      const nonce = randomBytes(NONCE_BYTES);
      const cipher = createCipheriv(CIPHER, keyFor(purpose, secret), nonce);
      const ciphertext = Buffer.concat([cipher.update(JSON.stringify(value)), cipher.final()]);
      return `${version}.${Buffer.concat([nonce, cipher.getAuthTag(), ciphertext]).toString('base64url')}`;
    },
    open: (purpose, sealed) => openWith(trustedSecrets(), purpose, sealed),
    openStored: (purpose, sealed) => openWith(keys().secrets, purpose, sealed),
    digest: (purpose, text) =>
      createHmac('sha256', keyFor(`digest ${purpose}`, keys().secrets[0].secret))
        .update(text)
        .digest('base64url'),
  };
}

function keyFor(purpose: string, secret: string): Buffer {
  return createHmac('sha256', Buffer.from(secret, 'base64url')).update(`seal ${purpose}`).digest();
}

function openWith<Value>(secrets: SecretKey[], purpose: string, sealed: string): Value | undefined {
  const [version, encoded = ''] = sealed.split('.');
  const secret = secrets.find((each) => String(each.version) === version)?.secret;
  if (secret === undefined) return undefined;
  const bytes = Buffer.from(encoded, 'base64url');
  try {
    const nonce = bytes.subarray(0, NONCE_BYTES);
    const decipher = createDecipheriv(CIPHER, keyFor(purpose, secret), nonce, {
      authTagLength: TAG_BYTES,
    });
    decipher.setAuthTag(bytes.subarray(NONCE_BYTES, NONCE_BYTES + TAG_BYTES));
    const json = Buffer.concat([decipher.update(bytes.subarray(NONCE_BYTES + TAG_BYTES)), decipher.final()]);
    return JSON.parse(json.toString());
  } catch {
    return undefined;
  }
}
