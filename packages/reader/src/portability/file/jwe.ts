import { createDecipheriv, pbkdf2 } from 'node:crypto';
import { promisify } from 'node:util';
import { CompactEncrypt, compactDecrypt, decodeProtectedHeader } from 'jose';
import { z } from 'zod';
import { DAMAGED, refusedFile, WRONG_PASSPHRASE } from './refusal.ts';

const ALG = 'PBES2-HS512+A256KW';
const ENC = 'A256GCM';
/** jose's own default, 2,048, would hardly slow a guesser. */
const COUNT = 600_000;
const HIGHEST_COUNT = 2_000_000;
/** RFC 3394 §2.2.3.1 */
const KEY_WRAP_IV = Buffer.alloc(8, 0xa6);

const headerShape = z.object({
  alg: z.literal(ALG),
  enc: z.literal(ENC),
  p2c: z.number().positive().refine(Number.isInteger),
  p2s: z.string(),
});
type Header = z.infer<typeof headerShape>;

export async function encryptJwe(text: string, passphrase: string): Promise<Uint8Array> {
  const token = await new CompactEncrypt(Buffer.from(text))
    .setProtectedHeader({ alg: ALG, enc: ENC, cty: 'vnd.om-membership-export+json' })
    .setKeyManagementParameters({ p2c: COUNT })
    .encrypt(Buffer.from(passphrase));
  return Buffer.from(token);
}

export async function decryptJwe(text: string, passphrases: () => Promise<string[]>): Promise<Uint8Array> {
  // Mail and editors wrap long lines.
  const token = text.replace(/\s+/g, '');
  const header = headerOf(token);
  const limits = { keyManagementAlgorithms: [ALG], maxPBES2Count: HIGHEST_COUNT };
  for (const passphrase of await passphrases()) {
    const opened = await compactDecrypt(token, Buffer.from(passphrase), limits).catch(() => undefined);
    if (opened) return opened.plaintext;
    if (await unwrapsKey(passphrase, header, token)) throw refusedFile(DAMAGED);
  }
  throw refusedFile(WRONG_PASSPHRASE);
}

function headerOf(token: string): Header {
  const parts = token.split('.');
  // A decoder overlooks a change in the spare bits of a part's last letter.
  const isExact = (part: string): boolean => Buffer.from(part, 'base64url').toString('base64url') === part;
  if (parts.length !== 5 || !parts.every(isExact)) throw refusedFile(DAMAGED);
  let stated: unknown;
  try {
    stated = decodeProtectedHeader(token);
  } catch {
    throw refusedFile(DAMAGED);
  }
  const { data: header } = headerShape.safeParse(stated);
  if (!header) throw refusedFile(`The file is a JWE, but its header is not that of ${ALG} with ${ENC}.`);
  if (header.p2c > HIGHEST_COUNT)
    throw refusedFile(
      `The file's PBES2 count is over ${HIGHEST_COUNT.toLocaleString('en')}, which is the limit.`,
    );
  return header;
}

/** jose fails alike for a wrong passphrase and a changed byte, as a server must. A person needs to know which. */
async function unwrapsKey(passphrase: string, { p2s, p2c }: Header, token: string): Promise<boolean> {
  const salt = Buffer.concat([Buffer.from(`${ALG}\0`), Buffer.from(p2s, 'base64url')]);
  const key = await promisify(pbkdf2)(passphrase, salt, p2c, 32, 'sha512');
  try {
    const [, wrapped = ''] = token.split('.');
    return createDecipheriv('id-aes256-wrap', key, KEY_WRAP_IV).update(wrapped, 'base64url').length > 0;
  } catch {
    return false;
  }
}
