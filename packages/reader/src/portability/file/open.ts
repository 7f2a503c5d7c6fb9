import type { Passphrase } from '../../public/portability.ts';
import { readExport } from './disk.ts';
import { type ParsedDocument, parseJson, readDocument } from './document.ts';
import { openEnvelope } from './envelope.ts';
import { needForEncryption } from './plain.ts';
import { refusedFile } from './refusal.ts';

/** Every check of the file as a whole. It asks no publisher and changes nothing. */
export async function openExport(path: string, passphrase: Passphrase | undefined): Promise<ParsedDocument> {
  const { text, isPlain } = await openEnvelope(await readExport(path), passphrase);
  const json = parseJson(text);
  const document = readDocument(json);
  const secret = isPlain && needForEncryption(json);
  if (!secret) return document;
  throw refusedFile(
    `The file is not encrypted, yet holds ${secret}. Only url-token memberships may be plain: export it again with a passphrase.`,
  );
}
