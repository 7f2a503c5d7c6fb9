import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { open, stat, writeFile } from 'node:fs/promises';
import { z } from 'zod';

// A backup is a line that names the format, a line of JSON, a SQLite file, and the SHA-256 of all those.

const FORMAT = 1;
const FIRST_LINE = /^open-membership backup (\d+)\n/;
const DIGEST_BYTES = 32;
const LARGEST_HEAD = 1024 * 1024;

const labelShape = z.object({
  taken_at: z.iso.datetime(),
  version: z.string(),
  url: z.string(),
  /** The text of the key file. */
  keys: z.string(),
});

export type Label = z.infer<typeof labelShape>;

export async function pack(archive: string, label: Label, database: string): Promise<void> {
  async function* parts(): AsyncGenerator<Buffer> {
    const head = Buffer.from(`open-membership backup ${FORMAT}\n${JSON.stringify(label)}\n`);
    const digest = createHash('sha256').update(head);
    yield head;
    for await (const chunk of createReadStream(database)) {
      digest.update(chunk);
      yield chunk;
    }
    yield digest.digest();
  }
  await writeNew(archive, parts());
}

/** Writes the SQLite file to `database`, but only once the whole backup has proved to be as it was written. */
export async function unpack(archive: string, database: string): Promise<Label> {
  const head = await readPart(archive, 0, LARGEST_HEAD);
  const [firstLine, format] = FIRST_LINE.exec(head.toString('latin1', 0, 64)) ?? [];
  if (firstLine === undefined) throw new Error('it is not a file that "open-membership backup" wrote.');
  if (Number(format) > FORMAT) throw new Error('a newer version of open-membership wrote it. Upgrade first.');
  const start = head.indexOf('\n', firstLine.length) + 1;
  const end = (await stat(archive)).size - DIGEST_BYTES;
  if (start === 0 || end <= start || !(await matchesDigest(archive, end))) {
    throw new Error('it is damaged or cut off. Copy it again, or use another backup.');
  }
  await writeNew(database, createReadStream(archive, { start, end: end - 1 }));
  return labelShape.parse(JSON.parse(head.toString('utf8', firstLine.length, start)));
}

/** Only its owner may read it, and it is on the disk when this returns. */
export async function writeNew(file: string, contents: string | AsyncIterable<Buffer>): Promise<void> {
  const handle = await open(file, 'wx', 0o600);
  try {
    await writeFile(handle, contents);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

async function matchesDigest(archive: string, end: number): Promise<boolean> {
  const digest = createHash('sha256');
  for await (const chunk of createReadStream(archive, { end: end - 1 })) digest.update(chunk);
  return digest.digest().equals(await readPart(archive, end, DIGEST_BYTES));
}

async function readPart(file: string, position: number, length: number): Promise<Buffer> {
  const handle = await open(file);
  const { buffer, bytesRead } = await handle
    .read({ buffer: Buffer.alloc(length), position })
    .finally(() => handle.close());
  return buffer.subarray(0, bytesRead);
}
