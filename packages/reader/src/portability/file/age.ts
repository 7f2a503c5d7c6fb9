import { armor, Decrypter, Encrypter, type Stanza } from 'age-encryption';
import { DAMAGED, refusedFile, WRONG_PASSPHRASE } from './refusal.ts';

/** That of age itself: 2^18 rounds of scrypt, in 256 MB. */
const WORK_FACTOR = 18;
/** Each step doubles time and memory, and this one takes a gigabyte. */
const HIGHEST_WORK_FACTOR = 20;

export function encryptAge(text: string, passphrase: string): Promise<Uint8Array> {
  const encrypter = new Encrypter();
  encrypter.setPassphrase(passphrase);
  encrypter.setScryptWorkFactor(WORK_FACTOR);
  return encrypter.encrypt(text);
}

export function withoutArmor(text: string): Uint8Array {
  try {
    return armor.decode(
      text
        .trim()
        .split(/\s*\n\s*/)
        .join('\n'),
    );
  } catch {
    throw refusedFile(DAMAGED);
  }
}

export async function decryptAge(
  file: Uint8Array,
  passphrases: () => Promise<string[]>,
): Promise<Uint8Array> {
  checkRecipients(await recipientsOf(file));
  const decrypter = new Decrypter();
  for (const passphrase of await passphrases()) decrypter.addPassphrase(passphrase);
  let isPassphraseWrong = false;
  // Identities are tried in turn, so this one is reached only when no passphrase fits.
  decrypter.addIdentity({
    unwrapFileKey() {
      isPassphraseWrong = true;
      return null;
    },
  });
  return decrypter.decrypt(file).catch(() => {
    throw refusedFile(isPassphraseWrong ? WRONG_PASSPHRASE : DAMAGED);
  });
}

/** The library shows a header only to an identity. This one looks and opens nothing. */
async function recipientsOf(file: Uint8Array): Promise<Stanza[]> {
  let recipients: Stanza[] = [];
  const decrypter = new Decrypter();
  decrypter.addIdentity({
    unwrapFileKey(stanzas: Stanza[]) {
      recipients = stanzas;
      return null;
    },
  });
  await decrypter.decryptHeader(file).catch(() => {});
  return recipients;
}

function checkRecipients(recipients: Stanza[]): void {
  if (recipients.length === 0) throw refusedFile(DAMAGED);
  const workFactor = recipients.find(({ args }) => args[0] === 'scrypt')?.args[2];
  if (workFactor === undefined)
    throw refusedFile('The file is encrypted to an age key, and an export must have a passphrase.');
  if (Number(workFactor) > HIGHEST_WORK_FACTOR)
    throw refusedFile(`The file's scrypt work factor is over ${HIGHEST_WORK_FACTOR}, which is the limit.`);
}
