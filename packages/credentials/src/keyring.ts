import { generateKeyPairSync, randomBytes, randomUUID } from 'node:crypto';
import { chown, link, mkdir, open, readFile, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { messageOf } from '@open-membership/core';
import { z } from 'zod';

// Loose, so that rewriting the file keeps what a newer version has added to it.
const secretKey = z.looseObject({
  version: z.int().positive(),
  secret: z.base64url().min(43),
  /** It still shows the feed URLs that it made and opens what the database holds, but vouches for nothing. */
  retired: z.boolean().optional(),
});
const signingKey = z.looseObject({
  kty: z.literal('EC'),
  crv: z.literal('P-256'),
  kid: z.string(),
  x: z.string(),
  y: z.string(),
  d: z.string(),
});

/** In each list the first key is used for new things, and the others are kept for what they made. */
const keyringShape = z.looseObject({
  secrets: z.tuple([secretKey], secretKey),
  signing: z.tuple([signingKey], signingKey),
});

export type Keyring = z.infer<typeof keyringShape>;
export type SecretKey = Keyring['secrets'][0];
export type SigningKey = Keyring['signing'][0];

/** The keys are unusable. The message names the file and what to do. */
export class KeyringError extends Error {
  override readonly name = 'KeyringError';
}

export function newSecretKey(version: number): SecretKey {
  return { version, secret: randomBytes(32).toString('base64url') };
}

export function newSigningKey(): SigningKey {
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  return signingKey.parse({ ...privateKey.export({ format: 'jwk' }), kid: randomUUID() });
}

/** Whether `keyring` is `earlier`, or what rotations made of it. */
export function descendsFrom(keyring: Keyring, earlier: Keyring): boolean {
  return earlier.secrets.every(({ version, secret }) =>
    keyring.secrets.some((key) => key.version === version && key.secret === secret),
  );
}

export function parseKeyring(text: string, file: string): Keyring {
  try {
    return keyringShape.parse(JSON.parse(text.trim()));
  } catch {
    // The parser's own message would quote the keys.
    throw new KeyringError(`${file} is damaged, or is no key file. Restore it from a backup.`);
  }
}

/** Undefined if the file does not exist. */
export async function readKeyring(file: string): Promise<Keyring | undefined> {
  let text: string;
  try {
    text = await readFile(file, 'utf8');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw new KeyringError(`Cannot read the keys in ${file}: ${messageOf(error)}`);
  }
  return parseKeyring(text, file);
}

/** If another process gets there first, its keys are the ones that both use. */
export async function createKeyring(file: string): Promise<Keyring> {
  try {
    await mkdir(dirname(file), { recursive: true, mode: 0o700 });
    await throughDraft(file, { secrets: [newSecretKey(1)], signing: [newSigningKey()] }, (draft) =>
      // Unlike a rename, a link never replaces a file that exists.
      link(draft, file).catch((error: NodeJS.ErrnoException) => {
        if (error.code !== 'EEXIST') throw error;
      }),
    );
  } catch (error) {
    throw new KeyringError(`Cannot create the keys in ${file}: ${messageOf(error)}`);
  }
  return (await readKeyring(file)) as Keyring;
}

/** In one step, so that a running server reads either the old keys or the new. */
export async function replaceKeyring(file: string, keyring: Keyring): Promise<void> {
  try {
    const target = await realpath(file);
    const { uid, gid } = await stat(target);
    await throughDraft(target, keyring, async (draft) => {
      // Under sudo, the server would otherwise lose the right to read them.
      if (process.getuid?.() === 0) await chown(draft, uid, gid);
      await rename(draft, target);
    });
  } catch (error) {
    throw new KeyringError(`Cannot change the keys in ${file}: ${messageOf(error)}`);
  }
}

async function throughDraft(
  file: string,
  keyring: Keyring,
  publish: (draft: string) => Promise<void>,
): Promise<void> {
  const draft = `${file}.${randomUUID()}`;
  try {
    await writeFile(draft, `${JSON.stringify(keyring, null, 2)}\n`, { mode: 0o600, flush: true });
    await publish(draft);
  } finally {
    await rm(draft, { force: true });
  }
  await flushFolder(dirname(file));
}

/** Makes a new name in the folder survive a power cut. Windows has no way to ask for that. */
export async function flushFolder(folder: string): Promise<void> {
  if (process.platform === 'win32') return;
  const handle = await open(folder, 'r');
  await handle.sync().finally(() => handle.close());
}
