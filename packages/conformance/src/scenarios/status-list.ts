import { gunzipSync } from 'node:zlib';
import { Failed, Skipped } from '../check.ts';
import type { Context } from '../context.ts';
import { textAt, valueAt } from '../json.ts';
import { documentOf, type Held } from './credentials.ts';
import { sendPlainly } from './keys.ts';

const LARGEST_LIST = 16 * 1024 * 1024;

export function statusEntryOf({ credential }: Held): unknown {
  return [documentOf(credential).credentialStatus ?? []]
    .flat()
    .find((entry) => textAt(entry, 'type') === 'BitstringStatusListEntry');
}

/** Bitstring Status List 1.0 §3.2, without checking the list's own proof. */
export async function isBitSet(context: Context, held: Held): Promise<boolean> {
  const entry = statusEntryOf(held);
  if (!entry) throw new Skipped('The credential has no status entry.');
  const url = textAt(entry, 'statusListCredential') ?? '';
  const reply = await sendPlainly(context, url, { headers: { 'cache-control': 'no-cache' } });
  const list = documentOf(reply.text.startsWith('eyJ') ? reply.text.trim() : reply.json);
  const encoded = textAt(list, 'credentialSubject', 'encodedList');
  if (!reply.ok || !encoded) throw new Failed(`${url} answers ${reply.status}, with no status list.`);
  const index = Number(valueAt(entry, 'statusListIndex'));
  const byte = inflate(encoded, url)[Math.floor(index / 8)];
  if (byte === undefined) throw new Failed(`The credential's index is not in the list at ${url}.`);
  return (byte & (0x80 >> (index % 8))) !== 0;
}

function inflate(encoded: string, url: string): Buffer {
  try {
    return gunzipSync(Buffer.from(encoded.replace(/^u/, ''), 'base64url'), { maxOutputLength: LARGEST_LIST });
  } catch {
    throw new Failed(`The status list at ${url} does not inflate.`);
  }
}
