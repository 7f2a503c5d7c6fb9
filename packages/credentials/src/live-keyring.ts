import { readFileSync, statSync } from 'node:fs';
import { type Log, messageOf } from '@open-membership/core';
import { descendsFrom, type Keyring, parseKeyring } from './keyring.ts';

/** Gives the same object for as long as the keys are the same. */
export type CurrentKeys = () => Keyring;

/**
 * Looks at the file at every use, so that no process meets a token from keys that it has yet to learn of.
 * That costs one `stat`, and a request for a feed URL uses no key.
 */
export function followKeyring(file: string, initial: Keyring, log?: Log): CurrentKeys {
  let keyring = initial;
  let seen: string | undefined;
  let lastProblem: string | undefined;
  return () => {
    try {
      const { ino, ctimeMs, size } = statSync(file);
      const stamp = `${ino} ${ctimeMs} ${size}`;
      if (stamp === seen) return keyring;
      const changed = parseKeyring(readFileSync(file, 'utf8'), file);
      if (!descendsFrom(changed, keyring)) throw new Error(`${file} lacks keys that it had. Put them back.`);
      [keyring, seen, lastProblem] = [changed, stamp, undefined];
    } catch (error) {
      const problem = messageOf(error);
      if (problem !== lastProblem) log?.error(`The keys that were last read stay in use: ${problem}`);
      lastProblem = problem;
    }
    return keyring;
  };
}
