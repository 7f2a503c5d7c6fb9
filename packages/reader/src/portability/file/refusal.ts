import { ReaderError } from '../../public/error.ts';

/** A fault of the whole file, which is found before any of it is used. */
export function refusedFile(cause: string): ReaderError {
  return new ReaderError('invalid_input', `${cause} Nothing was imported.`);
}

export const WRONG_PASSPHRASE = 'The passphrase is wrong, or the start of the file was changed.';
export const DAMAGED = 'The file is damaged: it was changed or cut short after it was encrypted.';
