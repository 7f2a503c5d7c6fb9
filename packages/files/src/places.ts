import { homedir } from 'node:os';
import { join } from 'node:path';

/** Where the subscriber's tools keep what they remember. */
export function configFolder(): string {
  return join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'open-membership');
}
