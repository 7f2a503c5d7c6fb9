import { readFile } from 'node:fs/promises';
import { mergePortcast, readPortcast, warningsAbout, writePortcast } from '@open-membership/portcast';
import { print } from '../print.ts';

export async function validate(file: string, options: { json?: boolean }): Promise<void> {
  const warnings = warningsAbout(readPortcast(await readFile(file)));
  print(options, { valid: true, warnings }, [
    `${file} is valid.`,
    ...warnings.map(({ path, message }) => `${path}: ${message}`),
  ]);
}

export async function merge(files: string[]): Promise<void> {
  const documents = await Promise.all(files.map(async (file) => readPortcast(await readFile(file))));
  process.stdout.write(writePortcast(mergePortcast(documents)));
}
