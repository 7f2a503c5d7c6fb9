import { createReadStream } from 'node:fs';
import { codeOf, decodeText, messageOf, readAtMost } from '@open-membership/core';
import { UsageError } from '../failures.ts';
import { tell } from '../print.ts';
import { askSecret } from './ask.ts';

const VARIABLE = 'OPEN_MEMBERSHIP_PASSPHRASE';
const LARGEST_FILE = 4096;
const SHORTEST_ADVISED = 16;

export interface PassphraseFlags {
  passphraseFile?: string;
}

export async function existingPassphrase(flags: PassphraseFlags): Promise<string> {
  return (await supplied(flags)) ?? askSecret('Passphrase');
}

export async function newPassphrase(flags: PassphraseFlags): Promise<string> {
  const passphrase = (await supplied(flags)) ?? (await askTwice());
  if ([...passphrase].length < SHORTEST_ADVISED)
    tell('That passphrase is short. Whoever gets the file and guesses it has your memberships.');
  return passphrase;
}

async function askTwice(): Promise<string> {
  const passphrase = await askSecret('Choose a passphrase, such as six random words');
  if (passphrase === (await askSecret('The same again'))) return passphrase;
  throw new Error('The two passphrases differ. Nothing was written.');
}

/** Undefined where it is to be asked for. */
async function supplied({ passphraseFile }: PassphraseFlags): Promise<string | undefined> {
  if (passphraseFile !== undefined) return oneLine(await read(passphraseFile), passphraseFile);
  const variable = process.env[VARIABLE];
  if (variable) return oneLine(variable, VARIABLE);
  if (process.stdin.isTTY) return undefined;
  throw new UsageError(
    `There is no terminal to ask for the passphrase in. Give --passphrase-file, or set ${VARIABLE}.`,
  );
}

async function read(path: string): Promise<string> {
  const chunks = path === '-' ? process.stdin : createReadStream(path);
  try {
    return decodeText(
      await readAtMost(chunks, LARGEST_FILE, () => new Error('it is too long for a passphrase.')),
    );
  } catch (error) {
    throw new UsageError(`${path} could not be read: ${codeOf(error) ?? messageOf(error)}`);
  }
}

/** Spaces count, but not the line's end that an editor adds: no prompt of another reader could take it. */
function oneLine(text: string, source: string): string {
  const line = text.replace(/[\r\n]+$/, '');
  if (line.trim() === '') throw new UsageError(`The passphrase in ${source} is empty.`);
  if (/[\r\n]/.test(line)) throw new UsageError(`The passphrase in ${source} must be one line.`);
  return line;
}
