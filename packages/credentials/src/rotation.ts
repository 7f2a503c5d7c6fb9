import { type Keyring, newSecretKey, newSigningKey, type SecretKey, type SigningKey } from './keyring.ts';

// No secret is ever dropped, since feed URLs are derived from the one that first made them.

/** Prepared keys stand last in their lists, where they are accepted but not used. */
export function hasPreparedKeys({ secrets }: Keyring): boolean {
  return secrets.some(({ version }) => version > secrets[0].version);
}

export function prepareKeys(keyring: Keyring): Keyring {
  if (hasPreparedKeys(keyring)) return keyring;
  const { secrets, signing } = keyring;
  return {
    ...keyring,
    secrets: [...secrets, newSecretKey(secrets[0].version + 1)],
    signing: [...signing, newSigningKey()],
  };
}

/** Starts to use the prepared keys, or else new ones. */
export function rotateKeys(keyring: Keyring): Keyring {
  const { secrets, signing } = prepareKeys(keyring);
  return {
    ...keyring,
    secrets: [secrets.at(-1) as SecretKey, ...secrets.slice(0, -1)],
    signing: [signing.at(-1) as SigningKey, ...signing.slice(0, -1)],
  };
}

/** Stops trusting the keys that came before those in use. */
export function retireKeys(keyring: Keyring): Keyring {
  const [current, ...others] = keyring.secrets;
  const { signing } = keyring;
  return {
    ...keyring,
    secrets: [
      current,
      ...others.map((key) => (key.version < current.version ? { ...key, retired: true } : key)),
    ],
    signing: [signing[0], ...(hasPreparedKeys(keyring) ? signing.slice(-1) : [])],
  };
}
