import { decodeText, messageOf } from '@open-membership/core';
import { ReaderError } from '../../public/error.ts';
import type { Passphrase } from '../../public/portability.ts';
import { decryptAge, encryptAge, withoutArmor } from './age.ts';
import { decryptJwe, encryptJwe } from './jwe.ts';
import { refusedFile } from './refusal.ts';

export type Encryption = 'age' | 'jwe';

const AGE_START = 'age-encryption.org/';
const ARMOR_START = '-----BEGIN AGE ENCRYPTED FILE-----';
/** `{` in base64url, and the rest of a header up to the first dot. */
const JWE_START = /^e[wy][\w\s-]+\./;

export function encrypt(text: string, encryption: Encryption, passphrase: string): Promise<Uint8Array> {
  return encryption === 'age' ? encryptAge(text, passphrase) : encryptJwe(text, passphrase);
}

/** Goes by the content, since a file's name may not survive its journey. The passphrase is asked for last. */
export async function openEnvelope(
  file: Buffer,
  passphrase: Passphrase | undefined,
): Promise<{ text: string; isPlain: boolean }> {
  const passphrases = async (): Promise<string[]> => spellingsOf(await passphraseFrom(passphrase));
  const opened = (bytes: Uint8Array) => ({ text: textOf(bytes), isPlain: false });
  if (file.toString('latin1', 0, AGE_START.length) === AGE_START)
    return opened(await decryptAge(file, passphrases));
  const text = textOf(file);
  if (text.startsWith(ARMOR_START)) return opened(await decryptAge(withoutArmor(text), passphrases));
  if (JWE_START.test(text)) return opened(await decryptJwe(text, passphrases));
  return { text, isPlain: true };
}

export async function passphraseFrom(source: Passphrase | undefined): Promise<string> {
  const passphrase = typeof source === 'function' ? await source() : source;
  if (passphrase?.trim()) return passphrase;
  throw new ReaderError('invalid_input', 'An encrypted export needs a passphrase that is not empty.');
}

/** One keyboard writes é as one character and another as two, while both formats take bytes. */
function spellingsOf(passphrase: string): string[] {
  return [...new Set([passphrase, passphrase.normalize('NFC'), passphrase.normalize('NFD')])];
}

function textOf(bytes: Uint8Array): string {
  try {
    return decodeText(bytes).trim();
  } catch (error) {
    throw refusedFile(`The file is damaged, or is no export of memberships: ${messageOf(error)}`);
  }
}
