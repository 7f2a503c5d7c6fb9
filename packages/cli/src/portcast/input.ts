import { createReadStream } from 'node:fs';
import { codeOf, messageOf, readAtMost } from '@open-membership/core';
import { PortcastError } from '@open-membership/portcast';
import { UsageError } from '../failures.ts';

const MOST_MEBIBYTES = 256;

/** `-` is standard input. */
export async function readInput(file: string): Promise<Buffer> {
  const tooLarge = (): Error =>
    new PortcastError([{ path: '', message: `it is larger than ${MOST_MEBIBYTES} MiB, which is the limit` }]);
  try {
    return await readAtMost(
      file === '-' ? process.stdin : createReadStream(file),
      MOST_MEBIBYTES * 2 ** 20,
      tooLarge,
    );
  } catch (error) {
    if (error instanceof PortcastError) throw error;
    const code = codeOf(error);
    const reason =
      code === 'ENOENT' ? 'there is no such file' : code === 'EISDIR' ? 'it is a folder' : messageOf(error);
    throw new UsageError(`${file} could not be read: ${reason}.`);
  }
}

/** Says which file it is, if it is refused. */
export async function parseInput<Parsed>(file: string, parse: (bytes: Buffer) => Parsed): Promise<Parsed> {
  try {
    return parse(await readInput(file));
  } catch (error) {
    throw error instanceof PortcastError ? refusalOf(file, error) : error;
  }
}

export function refusalOf(file: string, { message }: PortcastError): Error {
  return new Error(`${nameOf(file)} is refused:\n${message.replace(/^/gm, '  ')}`);
}

export function nameOf(file: string): string {
  return file === '-' ? 'Standard input' : file;
}
