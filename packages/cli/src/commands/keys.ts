import {
  hasPreparedKeys,
  type Keyring,
  openCredentials,
  prepareKeys,
  readKeyring,
  replaceKeyring,
  retireKeys,
  rotateKeys,
} from '@open-membership/credentials';
import { openStore } from '@open-membership/store';
import { loadSettings } from '../config/load.ts';
import { plainLog } from '../log.ts';

const CHANGES = {
  prepare: {
    apply: prepareKeys,
    report: () =>
      'New keys are ready, but not in use. Copy the key file to every machine, and then run "keys rotate".',
  },
  rotate: {
    apply: rotateKeys,
    report: (before: Keyring) =>
      `${hasPreparedKeys(before) ? 'The prepared' : 'New'} keys are in use, and all that the old ones made still works. If those have leaked, also run "keys retire".`,
  },
  retire: {
    apply: (keyring: Keyring) => {
      if (keyring.secrets[0].version === 1)
        throw new Error('There are no old keys to retire. Run "keys rotate" first.');
      return retireKeys(keyring);
    },
    report: () =>
      'Bearer tokens and stream links from the old keys are refused now. Feed URLs still work: replace those that may have leaked.',
  },
};

export type KeyChange = keyof typeof CHANGES;

/** It may run beside servers, which notice the new file by themselves. */
export async function changeKeys(change: KeyChange, { config }: { config: string }): Promise<void> {
  const { database, keyFile, publication } = await loadSettings(config, { variables: process.env });
  const log = plainLog();
  if (!(await readKeyring(keyFile))) throw new Error(`There is no key file ${keyFile}.`);
  const store = await openStore(database, log);
  try {
    await openCredentials(publication.catalog.provider, keyFile, store);
    // Of two rotations at once, one would drop a key that a server may already have used.
    await store.locks.with('keys', async () => {
      const before = (await readKeyring(keyFile)) as Keyring;
      await replaceKeyring(keyFile, CHANGES[change].apply(before));
      log.info(`${CHANGES[change].report(before)}\n${keyFile} has changed, so back it up.`);
    });
  } finally {
    await store.close();
  }
}
