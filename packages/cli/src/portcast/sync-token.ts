import type { SyncOptions } from '@open-membership/portcast';
import { type Grant, renew, signIn } from '@open-membership/portcast/sign-in';
import { UsageError } from '../failures.ts';
import { showPage } from '../reader/browser.ts';
import { digestOf, type SyncState } from './sync-state.ts';
import { givenToken } from './token.ts';

export interface TokenFlags {
  tokenFile?: string;
  signIn?: boolean;
  clientId?: string;
  history?: boolean;
  open: boolean;
}

/** The token that was given, or else OAuth's. This changes `state`, and saves it where a token would be lost. */
export async function tokenFor(
  state: SyncState,
  flags: TokenFlags,
  save: () => Promise<void>,
): Promise<SyncOptions['token']> {
  // The variable names no server, and may be meant for another than the one at which the listener signs in.
  const signsIn = flags.tokenFile === undefined && (flags.signIn || state.grant !== undefined);
  const given = signsIn ? undefined : await givenToken(flags);
  if (given !== undefined) {
    if (state.tokenDigest !== digestOf(given)) state.memory = undefined;
    Object.assign(state, { tokenDigest: digestOf(given), grant: undefined });
    return given;
  }

  const { server } = state;
  let grant = state.grant;
  if (!grant || flags.signIn || (flags.history && !grant.history)) {
    grant = await signInAt(server, flags);
    Object.assign(state, { grant, tokenDigest: undefined, memory: undefined });
    await save();
  }
  if (flags.history && !grant.history)
    throw new Error('You connected without your history, so nothing was synced. Run this without --history.');
  let current: Grant = grant;
  return async (refused) => {
    if (refused === undefined) return current.accessToken;
    const renewed = await renew({ server }, current);
    if (!renewed) throw new Error(`${server} has ended your sign-in. Run this again with --sign-in.`);
    state.grant = current = renewed;
    await save();
    return current.accessToken;
  };
}

async function signInAt(server: string, flags: TokenFlags): Promise<Grant> {
  const grant = await signIn({
    server,
    history: flags.history ?? false,
    clientId: flags.clientId,
    open: (url) => showPage('Sign in at', url, flags),
  });
  if (grant) return grant;
  throw new UsageError(
    `${server} offers no sign-in. Give its token in OM_PORTCAST_TOKEN, or with --token-file.`,
  );
}
